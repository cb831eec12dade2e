using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;
using Names = Umklapp.Verification.SquaresRegisterNames;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The declared registers that a walk and a block encoding share. Outer selectors label a square O and are not reflected by the
/// mirror. Mirror selectors sum the terms inside one O, and round its amplitude at random.
/// </summary>
internal sealed class SquaresRegisters
{
    public SquaresRegisters(ProgramBuilder program, Job job, SquaresCertificate plan)
    {
        var draws = plan.Draws;
        Gradient = program.Declare(Names.Gradient, new(plan.Sites.TurnBits), RegisterRole.Gradient);

        Family = program.Declare(Names.Family, new(draws.Family), RegisterRole.Selector);
        Member = program.Declare(Names.Member, new(draws.Member), RegisterRole.Selector);
        TileOffset = program.Declare(Names.TileOffset, new(job.Bits.Sum), RegisterRole.Selector);
        Threshold = program.Declare(Names.Threshold, new(draws.Threshold), RegisterRole.Selector);
        HoleResidue = Residue(Names.HoleResidue, SquareKind.Hole, RegisterRole.Selector);

        Branch = Mirror(Names.Branch, [draws.Branch])[0];
        Amplitude = Mirror(Names.Amplitude, [draws.Amplitude])[0];
        ParticleResidue = Residue(Names.ParticleResidue, SquareKind.Particle, RegisterRole.Mirror);
        HornerDithers = Mirror(Names.HornerDither, [.. plan.Radial.Steps.Select(step => step.Dither)]);
        PlaneDithers = Mirror(Names.PlaneDither, [.. plan.Product.PlaneBits.Select(_ => plan.Product.PlaneDither)]);
        ProductDithers = Mirror(Names.ProductDither, plan.Product.Dithers);
        SiteDither = Mirror(Names.SiteDither, [plan.Sites.Dither])[0];

        Slot = Momentum.Split(program.Declare(Names.Slot, new(job.Bits.Sum), RegisterRole.Flag), job.Bits);
        Edge = program.Declare(Names.Edge, new(2), RegisterRole.Flag);
        Rejected = program.Declare(Names.Rejected, new(2), RegisterRole.Flag);

        ImmutableArray<Register> Mirror(string name, ImmutableArray<int> widths) =>
            program.Declare(name, new(widths.Sum()), RegisterRole.Mirror).Split(widths);

        // A qubit for each bit that some residue of this kind has, with zeros in the other bits of a momentum.
        ImmutableArray<Register> Residue(string name, SquareKind kind, RegisterRole role)
        {
            var projectors = plan.Families.Where(family => family.Kind == kind)
                .Select(family => plan.Projectors[family.Projector]);
            var masks = Int3.From(axis => projectors.Aggregate(0, (mask, projector) => mask | projector.Folds[axis].Mask));
            Queue<Bit> qubits = new(program.Declare(name, new(Int3.From(axis => int.PopCount(masks[axis])).Sum), role).Bits);
            return [.. Enumerable.Range(0, 3).Select(axis => new Register(
                Enumerable.Range(0, job.Bits[axis]).Select(bit => (masks[axis] >> bit & 1) == 1 ? qubits.Dequeue() : Bit.Zero)))];
        }
    }

    public Register Gradient { get; }

    /// <summary>Outer: alias sampling turns it into a <see cref="SquareFamily"/>.</summary>
    public Register Family { get; }

    /// <summary>Outer: the family's atom or tile.</summary>
    public Register Member { get; }

    /// <summary>Outer: ν inside the tile.</summary>
    public Register TileOffset { get; }

    /// <summary>Outer: the uniform number of the mirror's own tests.</summary>
    public Register Threshold { get; }

    /// <summary>Outer: the |+⟩ that a hole's new electron is made of, axis by axis.</summary>
    public ImmutableArray<Register> HoleResidue { get; }

    /// <summary>Mirror: a charge square's spin or nucleus, or whether a hole exchanges its electron.</summary>
    public Register Branch { get; }

    /// <summary>
    /// Mirror: the uniform number of the <see cref="AmplitudeTest"/>. Its top bits also draw a projector's images, or whether a
    /// charge square takes the electrons or a species.
    /// </summary>
    public Register Amplitude { get; }

    /// <summary>Mirror: takes a particle's residue, axis by axis, so that the mirror sums over it.</summary>
    public ImmutableArray<Register> ParticleResidue { get; }

    /// <summary>Mirror: the random bits of each step of Horner's rule.</summary>
    public ImmutableArray<Register> HornerDithers { get; }

    /// <summary>Mirror: those of each plane's coefficients.</summary>
    public ImmutableArray<Register> PlaneDithers { get; }

    /// <summary>Mirror: those of the product, before each plane.</summary>
    public ImmutableArray<Register> ProductDithers { get; }

    /// <summary>Mirror: those of an atom's position.</summary>
    public Register SiteDither { get; }

    /// <summary>Flag: room for one more electron.</summary>
    public Momentum Slot { get; }

    /// <summary>Two flags, for spin up and down: a move has taken that spin's front over the edge of the basis.</summary>
    public Register Edge { get; }

    /// <summary>Two flags, which the mirror asks to be 0.</summary>
    public Register Rejected { get; }

    /// <summary>The first of them: the amplitude test failed.</summary>
    public Bit FailsTest => Rejected[0];

    /// <summary>The second: a particle was not in the drawn image, or a far move left the basis.</summary>
    public Bit IsMisplaced => Rejected[1];
}
