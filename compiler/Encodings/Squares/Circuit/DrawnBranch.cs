using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The term of O that the mirror selectors name: a spin's electrons or a nucleus of ρ_ν - n_ν, or one of the two terms of a hole.
/// This is PREPARE for the inner sum. Its values live only inside V, and again inside V†.
/// </summary>
internal sealed class DrawnBranch
{
    public DrawnBranch(ProgramBuilder program, Job job, SquaresCertificate plan, SquaresRegisters registers, DrawnSquare square)
    {
        // The top bits of the threshold fall in a species' share, or in what is left, which has the last row.
        int fineBits = plan.Draws.Amplitude - plan.Draws.Share, species = plan.IonFunctions.Length;
        var share = new Interval(program, registers.Amplitude.Slice(fineBits, plan.Draws.Share), square.ShareEnds);
        ShareStart = share.Start.Scaled(fineBits);

        // The square brings the electrons' function, so a species' row holds the difference.
        var radial = new RadialLookup(plan.Radial);
        int[] functions = [.. plan.IonFunctions, plan.ElectronFunction];
        var table = new TableRow<int>([.. Enumerable.Range(0, species + 1)]);
        var isNucleus = table.Flags(row => row < species);
        var rowOffset = table.Integers(row => radial.RowOffset(functions[row]) ^ radial.RowOffset(plan.ElectronFunction));
        var end = table.Integers(row => radial.End(functions[row]) ^ radial.End(plan.ElectronFunction));
        var firstSite = table.Integers(row => SitesOf(row).First);
        var atoms = table.Integers(row => SitesOf(row).Count);
        var unfairValues = table.Integers(row => Sampling.UnfairValues(SitesOf(row).Count, plan.Draws.Atom));
        table.LookUp(program, program.Evaluate(share.Index, NumberFormat.Index(species + 1)));
        Function = new(
            Xor(square.Projector.Read(row => radial.RowOffset(row.Function)), rowOffset.Value),
            Xor(square.Projector.Read(row => radial.End(row.Function)), end.Value));

        int mostAtoms = Enumerable.Range(0, species + 1).Max(row => SitesOf(row).Count);
        var atom = program.UniformDraw(registers.Branch.Slice(0, plan.Draws.Atom), atoms.Value, unfairValues.Value, mostAtoms);
        Site = program.Evaluate(Polynomial.Of(Xor(square.Site, firstSite.Value)) + atom.Index, square.Site.Format);

        var isSecond = !program.LessThan(registers.Branch, square.ReadOfBranchDraw(draw => draw.Split));
        MovesElectron = program.Xored(square.Is(SquareKind.Charge), isNucleus.Bit)[0];
        Exchanges = program.All(square.Is(SquareKind.Hole), isSecond);
        IsSpinDown = program.Xored(square.IsSpinDown, program.All(MovesElectron, isSecond))[0];

        var hasTwoWays = program.Xored(MovesElectron, square.Is(SquareKind.Hole))[0];
        var isLeftOver = !program.LessThan(registers.Branch, square.ReadOfBranchDraw(draw => draw.End));
        IsFair = program.All(atom.IsFair, !program.All(hasTwoWays, isLeftOver));

        (int First, int Count) SitesOf(int row) => NuclearPhase.RangeOf(job, row < species ? row : -1);

        Register Xor(Register a, Register b)
        {
            var wider = new NumberFormat(Math.Max(a.Width, b.Width));
            return program.Xored(a.In(wider), b.In(wider));
        }
    }

    /// <summary>0 if a uniform draw met a value that is left over, so that this term is 0.</summary>
    public Bit IsFair { get; }

    /// <summary>The spin whose front is acted on.</summary>
    public Bit IsSpinDown { get; }

    /// <summary>A term of ρ_ν.</summary>
    public Bit MovesElectron { get; }

    /// <summary>A hole's term that swaps the slot with the front.</summary>
    public Bit Exchanges { get; }

    /// <summary>The atom of the nuclear phase; the origin where there is none.</summary>
    public Register Site { get; }

    /// <summary>The radial function of the amplitude.</summary>
    public FunctionRow Function { get; }

    /// <summary>Where this term's share of the mirror's threshold starts.</summary>
    public Register ShareStart { get; }
}
