using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The one table of radial functions, and the norm that addresses it, each with the fewest bits that its share of the error
/// allows. For random bits it gives an estimate of a function, in a few bits and a power of two, whose mean is right.
/// </summary>
internal sealed class RadialPlan
{
    /// <summary>The bits of an estimate, without its sign. Rounding it up adds at most 2^(1 - these) of it.</summary>
    public const int EstimateBits = 8;

    // Horner's rule rounds the place in a segment coarsely, but so that each step adds at most about 2^-these to an estimate.
    private const int ExcessBits = 8;

    // Doubles hold a coefficient and a norm, with room for their sums.
    private const int MostBits = 46, MostNormBits = 61;
    private const int MostSegmentBits = 8, MostDegree = 9;

    // For choosing a table's shape, and fitted on the paper's jobs: what one more degree is worth in Toffolis, with the Λ that
    // long segments waste, and one more bit of the table. The second is for its Cliffords, to keep files small for other tools.
    private const double ToffolisPerDegree = 200, ToffolisPerTableBit = 0.004;

    // A coefficient has about so many bits, on average.
    private const int TypicalBits = 17;

    // The share of the norm's allowance that each of its six weights may take, to be made simple.
    private const double SnapShare = 1.0 / 12;

    private readonly SumOfSquares squares;
    private readonly RoundedCurves rounded;

    public RadialPlan(SumOfSquares squares, double height, UniformDraws draws, ErrorBudget budget)
    {
        this.squares = squares;
        (Curves, int degree) =
            CheapestShape(height, budget.Allowance(BitPrices.Tails), budget.Allowance(BitPrices.Interpolation));
        double ofDegree = ErrorOfDegree(Curves, degree);
        budget.Spend(BitPrices.Tails, Curves.TailError);
        budget.Spend(BitPrices.Interpolation, ofDegree);

        Norm = PlanNorm(budget);
        int normBits = BitsOfGreatestNorm(Norm.FractionBits);

        // A nucleus enters ρ - n with a minus sign, and its draw has another chance than an electron's.
        ImmutableArray<double> factors =
        [
            1,
            .. squares.Ions.Select(ion => -draws.ChanceOfElectron / draws.Atom.ChanceOfEach(ion.Sites.Length)),
            .. squares.Modes.Select(_ => 1.0),
        ];
        int bits = budget.FewestBits(
            BitPrices.Coefficients, EstimateBits + 2, MostBits,
            each => new RoundedCurves(Curves, factors, degree, each).Error - ofDegree);
        rounded = new(Curves, factors, degree, bits);

        ImmutableArray<HornerStep> steps = [.. Enumerable.Range(0, degree).Select(step => PlanStep(step, normBits, budget))];
        var functions = Curves.All.Select((curve, function) =>
            new RadialFunctionRows(curve.FirstSegment + (Norm.FractionBits << Curves.SegmentBits), rounded.Rows[function]));
        Table = new(normBits, Curves.SegmentBits, steps, [.. functions]);
        Greatest = new(Table, bits - EstimateBits);
    }

    public RadialCurves Curves { get; }

    public NormTables Norm { get; }

    public RadialTable Table { get; }

    public GreatestEstimates Greatest { get; }

    /// <summary>The bits that are rounded away to make an estimate of the result of Horner's rule.</summary>
    public int Dither => rounded.Bits - EstimateBits + Table.Steps.Sum(step => Math.Max(0, step.KeptBits - 1));

    /// <summary>The mean estimate over the function's value.</summary>
    public double Gain(int function) => Math.ScaleB(rounded.Scale(function), EstimateBits - rounded.Bits);

    /// <summary>What is added to the norm of a momentum, but for the twist.</summary>
    public long NormOffset(int function) => (long)Math.Round(Curves.All[function].Offset / Norm.Unit);

    private static double ErrorOfDegree(RadialCurves curves, int degree) =>
        curves.Error((_, _, segment) => Chebyshev.Bound(segment.Series, degree + 1));

    /// <summary>Shorter segments allow a lower degree, but take more rows.</summary>
    private (RadialCurves Curves, int Degree) CheapestShape(double height, double allowedTails, double allowedError)
    {
        (RadialCurves Curves, int Degree, double Error, double Price)? best = null;
        for (int segmentBits = 1; segmentBits <= MostSegmentBits; segmentBits++)
        {
            var curves = new RadialCurves(squares, height, segmentBits, allowedTails);
            int degree = Enumerable.Range(1, MostDegree)
                .FirstOrDefault(each => ErrorOfDegree(curves, each) <= allowedError, MostDegree);
            double error = Math.Max(allowedError, ErrorOfDegree(curves, degree));

            // V and V† each read the table, for sqrt(2 × its bits) Toffolis, and each multiply by every kept bit.
            double tableBits = curves.Rows * (degree + 1.0) * TypicalBits;
            double keptBits = Enumerable.Range(0, degree).Sum(step => KeptBits(step, segmentBits));
            double price = 2 * Math.Sqrt(2 * tableBits) + ToffolisPerTableBit * tableBits + ToffolisPerDegree * degree
                + 2 * TypicalBits * keptBits;
            if (best is { } old && error > old.Error / 2 && price > old.Price && (error >= old.Error || error > allowedError))
            {
                break;
            }

            best = (curves, degree, error, price);
        }

        return (best!.Value.Curves, best.Value.Degree);
    }

    /// <summary>Each power of x has about 2^-(segmentBits + 1) of the coefficient of the one below it.</summary>
    private static int KeptBits(int step, int segmentBits) => Math.Max(0, ExcessBits - (step + 1) * (segmentBits + 1));

    private HornerStep PlanStep(int step, int normBits, ErrorBudget budget)
    {
        // A norm has only so many bits below those of its segment.
        int whole = Math.Max(0, normBits - 1 - Curves.SegmentBits), kept = KeptBits(step, Curves.SegmentBits);
        int bits = budget.FewestBits(
            BitPrices.Fractions / rounded.Degree, kept, Math.Max(kept, whole),
            each => each >= whole ? 0 : rounded.FractionError(step, each));
        return new(kept, bits - kept);
    }

    private NormTables PlanNorm(ErrorBudget budget)
    {
        var transfers = squares.Transfers;
        double ofRelativeError = Curves.Error((_, _, segment) => segment.Slope * segment.High);
        double mostRelativeError = Math.Min(RadialCurve.NormMargin, transfers.Clearance / transfers.GreatestNorm);
        double tolerance = SnapShare * Math.Min(budget.Allowance(BitPrices.Norm) / ofRelativeError, mostRelativeError / 2);

        // Whatever the allowance, no norm may leave the table's first segment, or cross the edge of a ball.
        int most = MostNormBits - BitsOfGreatestNorm(0);
        int least = Math.Max(0, 1 - Math.ILogB(transfers.LeastNorm / transfers.Octave));
        while (least < most && !IsSafe(new(squares, least, tolerance)))
        {
            least++;
        }

        int fractionBits = budget.FewestBits(BitPrices.Norm, least, most, bits => ErrorOf(new(squares, bits, tolerance)));
        return new(squares, fractionBits, tolerance);

        bool IsSafe(NormTables norm) =>
            norm.MomentumError(transfers.LeastNorm) < RadialCurve.NormMargin * transfers.LeastNorm
            && norm.TransferError(transfers.GreatestNorm) < transfers.Clearance;

        double ErrorOf(NormTables norm) => Curves.Error((function, _, segment) => segment.Slope
            * (Curves.ModeOf(function) is null ? norm.TransferError(segment.High) : norm.MomentumError(segment.High)));
    }

    private int BitsOfGreatestNorm(int fractionBits)
    {
        double ofMomenta = squares.Basis.GreatestNorm + Curves.All.Max(curve => curve.Offset);
        double greatest = Math.Max(squares.Transfers.LeastNorm, Math.Max(ofMomenta, squares.Transfers.CornerNorm));
        return Math.ILogB(greatest * (1 + RadialCurve.NormMargin) / squares.Transfers.Octave) + 1 + fractionBits;
    }
}
