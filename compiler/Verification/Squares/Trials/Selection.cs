using Umklapp.Ir;
using Umklapp.Materials;
using Names = Umklapp.Verification.SquaresRegisterNames;

namespace Umklapp.Verification;

/// <summary>
/// One input to V: a value of every selector and of the gradient, and the momentum of whichever electron the square acts on. The
/// flags are 0. The other electrons are random, and must not matter.
/// </summary>
/// <param name="fields">How many numbers that is; see <see cref="FieldsOf"/>.</param>
internal sealed class Selection(int fields)
{
    private const int FirstDither = 12;

    public long[] Values { get; } = new long[fields];

    public Int3 Momentum { get; set; }

    public ref long Family => ref Values[0];

    public ref long Member => ref Values[1];

    public ref long TileOffset => ref Values[2];

    public ref long Threshold => ref Values[3];

    public ref long HoleResidue => ref Values[4];

    public ref long OuterPlace => ref Values[5];

    public ref long Branch => ref Values[6];

    public ref long Amplitude => ref Values[7];

    public ref long ParticleResidue => ref Values[8];

    public ref long MirrorPlace => ref Values[9];

    public ref long SiteDither => ref Values[10];

    public ref long Gradient => ref Values[11];

    /// <summary>In the order that an <see cref="AmplitudeModel"/> takes them.</summary>
    public ReadOnlySpan<long> Dithers => Values.AsSpan(FirstDither);

    /// <summary>The qubits of each of the <see cref="Values"/>.</summary>
    /// <exception cref="VerificationFault">The circuit's selectors are not those of its certificate.</exception>
    public static NamedRegister[] FieldsOf(SquaresModel model, Circuit circuit)
    {
        var (plan, draws) = (model.Plan, model.Plan.Draws);
        int placeBits = model.IsWalk ? 0 : draws.BlockPlace;
        NamedRegister[] fields =
        [
            .. Outer(Names.Family, draws.Family),
            .. Outer(Names.Member, draws.Member),
            .. Outer(Names.TileOffset, model.Job.Bits.Sum),
            .. Outer(Names.Threshold, draws.Threshold),
            .. Outer(Names.HoleResidue, FoldModel.CountBits(model.HoleBits)),
            .. Outer(Names.OuterPlace, placeBits),
            .. Mirror(Names.Branch, draws.Branch),
            .. Mirror(Names.Amplitude, draws.Amplitude),
            .. Mirror(Names.ParticleResidue, FoldModel.CountBits(model.ParticleBits)),
            .. Mirror(Names.MirrorPlace, placeBits),
            .. Mirror(Names.SiteDither, plan.Sites.Dither),
            .. Split(circuit, Names.Gradient, RegisterRole.Gradient, plan.Sites.TurnBits),
            .. Mirror(Names.HornerDither, [.. plan.Radial.Steps.Select(step => step.Dither)]),
            .. Mirror(Names.PlaneDither, [.. plan.Product.Dithers.Select(_ => plan.Product.PlaneDither)]),
            .. Mirror(Names.ProductDither, [.. plan.Product.Dithers]),
        ];
        foreach (var stranger in circuit.Registers.Where(register => register.Has(RegisterRole.Selector)).ExceptBy(
            fields.Select(field => field.Name), register => register.Name))
        {
            throw new VerificationFault($"the circuit has a selector, '{stranger.Name}', that its certificate does not know");
        }

        return fields;

        NamedRegister[] Outer(string name, int width) => Split(circuit, name, RegisterRole.Selector, width);

        NamedRegister[] Mirror(string name, params int[] widths) => Split(circuit, name, RegisterRole.Mirror, widths);
    }

    /// <summary>A register in parts, lowest first. One of no qubits is not declared.</summary>
    /// <exception cref="VerificationFault">It has another role or width.</exception>
    public static NamedRegister[] Split(Circuit circuit, string name, RegisterRole role, params int[] widths)
    {
        var whole = circuit.Registers.FirstOrDefault(register => register.Name == name) ?? new(name, role, 0, 0);
        VerificationFault.Unless(whole.Role == role && whole.Width == widths.Sum(), FormattableString.Invariant(
            $"by the certificate, '{name}' must be a {role.ToString().ToLowerInvariant()} register of {widths.Sum()} qubits"));
        return [.. widths.Select((width, index) => whole with { Start = whole.Start + widths.Take(index).Sum(), Width = width })];
    }
}
