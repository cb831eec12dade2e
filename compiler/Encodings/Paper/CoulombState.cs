using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Select;
using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Encodings.Paper;

/// <summary>
/// The state Σ_ν |ν⟩ / |k_ν| of the paper's Section VII A and Appendix B. Alias sampling draws a box with the weights of its
/// Eq. (B14), Hadamards a point in it, and the test u |k_ν|² &lt; T keeps that with a chance that leaves 1/|k_ν|². One round of
/// amplitude amplification follows.
/// </summary>
/// <remarks>
/// Whole boxes overlap, so a point's chance before the test depends on its shell and not on the box that was drawn. So does T,
/// which is fitted to the boxes' rounded probabilities. Only the test's own rounding is then an error.
/// </remarks>
internal sealed class CoulombState
{
    public const string BoxName = "coulomb_box", PointName = "coulomb_point", ThresholdName = "coulomb_threshold";

    private const string Name = "coulomb";

    // Of the allowed mean error, for a last bit of the threshold or of the norm. The state then uses under an eighth, and
    // SELECT may have the rest. It is fitted, and CoulombStateTests holds it.
    private const double LastBitShare = 0.5;

    // At a low precision the mean would allow the innermost shell, which has little weight, to be rounded away.
    private const double LeastBoundInLastBits = 32;

    private readonly NestedBoxes boxes;
    private readonly SquaredNorm squaredNorm;

    /// <param name="job">The job.</param>
    /// <param name="boxes">Its nested boxes.</param>
    /// <param name="squaredNorm">Its norm.</param>
    /// <param name="keepBits">The precision of the alias sampling.</param>
    public CoulombState(Job job, NestedBoxes boxes, SquaredNorm squaredNorm, int keepBits = RoundedWeights.DefaultKeepBits)
    {
        this.boxes = boxes;
        this.squaredNorm = squaredNorm;
        double unit = squaredNorm.Unit;

        // Box 1 is only ν = 0, so it is never drawn, and these lists start with the next.
        var drawn = boxes.Boxes[1..];
        Weights = new([.. drawn.Select((box, k) => BoxPoint.Patterns(box) * boxes.Drop(k + 1))], keepBits);

        // Before the test, a point has a chance from its own box and from each larger one.
        double[] chanceOfPoint = [.. drawn.Select((_, shell) =>
            Enumerable.Range(shell, drawn.Length - shell).Sum(box => Weights.Probability(box) / BoxPoint.Patterns(drawn[box])))];

        // After it, the chance is scale / |k_ν|². The greatest scale is that at which some shell's nearest point always passes.
        double scale = drawn.Zip(chanceOfPoint, (box, chance) => chance * box.Nearest * box.Nearest).Min();
        Bounds = [.. chanceOfPoint.Select(chance => scale / chance / unit)];

        InverseNormSum = CoulombSum.Over(Transfers.Of(job));
        Round = new(scale * InverseNormSum);

        // An error in the test counts relative to the chance of passing, and one in the norm relative to that norm too.
        double lastBit = LastBitShare * SelectFormats.AllowedError(job.Precision.Bits) * Round.Chance;
        double meanInverseNorm = drawn
            .Zip(chanceOfPoint, (box, chance) => chance * box.ShellPoints * unit / (box.Nearest * box.Nearest))
            .Sum();
        ThresholdBits = (int)Math.Ceiling(-Math.Log2(lastBit));
        double normSensitivity = Math.Max(meanInverseNorm / lastBit, LeastBoundInLastBits / Bounds.Min());
        NormBits = Math.Max(0, (int)Math.Ceiling(Math.Log2(normSensitivity)));
    }

    /// <summary>Of the boxes from the second on.</summary>
    public RoundedWeights Weights { get; }

    /// <summary>T for the shells from the second on, in the unit of norms.</summary>
    public ImmutableArray<double> Bounds { get; }

    /// <summary>Σ 1/|k_ν|².</summary>
    public double InverseNormSum { get; }

    public Amplification Round { get; }

    public int ThresholdBits { get; init; }

    /// <summary>The fraction bits of the norm and of T.</summary>
    public int NormBits { get; init; }

    /// <summary>The chance of any one ν, times its |k_ν|².</summary>
    public double ChanceTimesNorm => Round.Success / InverseNormSum;

    public AmplifiedDraw<Momentum> Declare(ProgramBuilder program)
    {
        var boxDraw = program.Declare(BoxName, new(Weights.DrawBits), RegisterRole.Selector);
        var pattern = program.Declare(PointName, new(BoxPoint.Widths(boxes.Boxes[^1].Bits).Sum()), RegisterRole.Selector);
        var threshold = program.Declare(ThresholdName, NumberFormat.Unsigned(0, ThresholdBits), RegisterRole.Selector);
        var angle = program.Lookup(Register.Empty, [Amplification.Angles([Round])])[0];
        return new(program, Name, Register.Join(boxDraw, pattern, threshold), angle, () =>
        {
            var point = program.Scope("draw point", () => DrawPoint(program, boxDraw, pattern));
            var nu = program.Scope("draw point", () => point.Transfer(program));
            var norm = program.Scope("norm", () => squaredNorm.Of(program, nu, NormBits));
            return (nu, program.Scope("inequality test", () => Passes(program, point, norm, threshold)));
        });
    }

    private BoxPoint DrawPoint(ProgramBuilder program, Register boxDraw, Register pattern)
    {
        var box = program.AliasSample(boxDraw, Weights.Counts);
        var masks = program.Lookup(box, [.. BoxPoint.Masks(boxes).Select(column => column with { Values = column.Values[1..] })]);
        return BoxPoint.Read(program, boxes, pattern, masks);
    }

    private Bit Passes(ProgramBuilder program, BoxPoint point, Register norm, Register threshold)
    {
        var bound = program.Lookup(point.Shell, [TableColumn.Reals([0, .. Bounds], NormBits + 1)])[0];
        var isBelow = new InequalityTest(NormBits + 1).Passes(program, threshold, norm, bound);
        return program.All(isBelow, !point.HasNegativeZero, !program.IsZero(point.Shell));
    }
}
