using Umklapp.Encodings.Terms;
using Umklapp.Ir;

namespace Umklapp.Encodings.Select;

/// <summary>A <see cref="RadialFactor"/> in qubits.</summary>
internal sealed record RadialData(
    Bit IsLinearOrMore, Bit IsQuadraticOrMore, Bit IsCubic, Register Centre, Register Spread, Register ThirdRoot);

/// <summary>A number of bits to shift by: Least + Amount.</summary>
internal sealed record ShiftData(int Least, Register Amount);

/// <summary>
/// What SELECT needs to know of the drawn term, from one lookup (a QROM): step 2 of the paper's Section V. What is the same for
/// all terms costs nothing.
/// </summary>
internal sealed class TermData
{
    // The columns stand in the order of their keys, so renaming one renumbers the qubits of every circuit.
    private const string IsLocalKey = "IsLocal", IsProjectorKey = "IsProjector", MovesPairKey = "MovesPair",
        DividesByNormKey = "DividesByNorm", DecaysKey = "Decays", IsNegativeKey = "IsNegative", NormShiftKey = "Shift",
        ProjectorShiftKey = "ProjectorShift", AngularMomentumKey = "L", DecayRateKey = "DecayRate",
        ExponentOffsetKey = "ExponentOffset", FirstRadialKey = "First", SecondRadialKey = "Second";

    private readonly Dictionary<string, Register> fields;
    private readonly int leastShift;
    private readonly int leastProjectorShift;

    /// <param name="program">Takes the lookup.</param>
    /// <param name="plan">The terms.</param>
    /// <param name="index">The drawn term.</param>
    /// <param name="logBound">The part of log2 Ψ that depends on the term alone.</param>
    /// <param name="extra">Columns of the construction's own, by name.</param>
    public TermData(
        ProgramBuilder program, SelectPlan plan, Register index, Func<Term, double> logBound,
        Dictionary<string, TableColumn> extra)
    {
        var (terms, formats) = (plan.Terms, plan.Formats);
        leastShift = terms.Min(term => term.NormShift).GetValueOrDefault();
        leastProjectorShift = terms.Min(ShiftIfProjector).GetValueOrDefault();
        Dictionary<string, TableColumn> columns = new(extra)
        {
            [IsLocalKey] = Flags(term => term.Term.IsLocal),
            [IsProjectorKey] = Flags(term => term.Term.Kind == TermKind.Projector),
            [MovesPairKey] = Flags(term => term.Term.MovesPair),
            [DividesByNormKey] = Flags(term => term.Term.DividesByNorm),
            [DecaysKey] = Flags(term => term.XSquaredPerY > 0),
            [IsNegativeKey] = Flags(term => term.Prefactor < 0),
            [NormShiftKey] = Integers(term => (term.NormShift ?? leastShift) - leastShift),
            [ProjectorShiftKey] = Integers(term => (ShiftIfProjector(term) ?? leastProjectorShift) - leastProjectorShift),
            [AngularMomentumKey] = Integers(term => OneHot(term.Term.L)),
            [DecayRateKey] = Reals(term => term.DecayRate, formats.DecayRateBits),
            [ExponentOffsetKey] = Reals(term => plan.ExponentOffset(term) + logBound(term.Term), formats.ExponentBits + 1),
        };
        AddRadial(FirstRadialKey, term => term.FirstRadial, formats.FirstRadialBits);
        AddRadial(SecondRadialKey, term => term.SecondRadial, formats.SecondRadialBits);

        var ordered = columns.OrderBy(column => column.Key, StringComparer.Ordinal).ToList();
        var row = program.Lookup(index, [.. ordered.Select(column => column.Value)]);
        fields = ordered.Select(column => column.Key).Zip(row).ToDictionary();

        TableColumn Flags(Func<ScaledTerm, bool> flag) => TableColumn.Flags(terms.Select(flag));

        TableColumn Integers(Func<ScaledTerm, int> value) => TableColumn.Integers(terms.Select(value));

        TableColumn Reals(Func<ScaledTerm, double> value, int fractionBits) =>
            TableColumn.Reals(terms.Select(value), fractionBits);

        void AddRadial(string key, Func<ScaledTerm, RadialFactor> factor, int fractionBits)
        {
            columns[key + "Degree"] = Integers(term => Unary(factor(term).Degree));
            columns[key + "Centre"] = Reals(term => factor(term).Centre, formats.ScaledNormBits);
            columns[key + "Spread"] = Reals(term => factor(term).Spread, fractionBits + 1);
            columns[key + "ThirdRoot"] = Reals(term => factor(term).ThirdRoot, formats.ScaledNormBits);
        }
    }

    public Bit IsLocal => this[IsLocalKey][0];

    public Bit IsProjector => this[IsProjectorKey][0];

    public Bit MovesPair => this[MovesPairKey][0];

    public Bit DividesByNorm => this[DividesByNormKey][0];

    /// <summary>Whether the term has a Gaussian, and so may be rejected where y reaches 1.</summary>
    public Bit Decays => this[DecaysKey][0];

    /// <summary>The sign of its prefactor.</summary>
    public Bit IsNegative => this[IsNegativeKey][0];

    /// <summary>What takes a norm to y.</summary>
    public ShiftData NormShift => new(leastShift, this[NormShiftKey]);

    /// <summary>The same shift for norms that only projectors use, over their narrower range.</summary>
    public ShiftData ProjectorNormShift => new(leastProjectorShift, this[ProjectorShiftKey]);

    public Register DecayRate => this[DecayRateKey];

    public Register ExponentOffset => this[ExponentOffsetKey];

    public RadialData FirstRadial => Radial(FirstRadialKey);

    public RadialData SecondRadial => Radial(SecondRadialKey);

    /// <summary>One of the construction's own columns.</summary>
    public Register this[string key] => fields[key];

    /// <summary>For <paramref name="l"/> from 1 to 3.</summary>
    public Bit HasAngularMomentum(int l) => this[AngularMomentumKey].AtPower(l - 1);

    /// <summary>Bit n - 1 alone, and no bit for 0.</summary>
    private static int OneHot(int n) => n == 0 ? 0 : 1 << (n - 1);

    /// <summary>The lowest n bits.</summary>
    private static int Unary(int n) => (1 << n) - 1;

    private static int? ShiftIfProjector(ScaledTerm term) => term.Term.Kind == TermKind.Projector ? term.NormShift : null;

    private RadialData Radial(string key)
    {
        var degree = this[key + "Degree"];
        return new(
            degree.AtPower(0), degree.AtPower(1), degree.AtPower(2),
            this[key + "Centre"], this[key + "Spread"], this[key + "ThirdRoot"]);
    }
}
