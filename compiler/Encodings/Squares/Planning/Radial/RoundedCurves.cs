using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The <see cref="RadialCurves"/> as polynomials with whole coefficients. Each row is in floating point, so a function keeps its
/// relative precision in its tail. The functions of a charge square share one scale, and each mode has its own.
/// </summary>
internal sealed class RoundedCurves
{
    // A row's Σ |c_k| is about this share of 2^bits at most, so that rounding it up needs no further bit.
    private const double Fill = 0.97;

    // With the halvings of a family, so many fit a shift of five levels. Smaller rows lose leading bits instead.
    private const int MostHalvings = 20;

    // A row that matters little has its low bits cleared, which saves Cliffords, until its error is this share of
    // the worst row's.
    private const double Negligible = 1.0 / 16;

    // But a row that is not 0 keeps so many bits, so that it does not outgrow its function.
    private const int FewestBits = 8;

    private readonly RadialCurves curves;
    private readonly double[] scales;
    private readonly double[][] errors;

    /// <param name="curves">The functions.</param>
    /// <param name="factors">What each is multiplied by, before the scale.</param>
    /// <param name="degree">That of the polynomials.</param>
    /// <param name="bits">The bits of a row's value, without its sign.</param>
    public RoundedCurves(RadialCurves curves, ImmutableArray<double> factors, int degree, int bits)
    {
        (this.curves, Degree, Bits) = (curves, degree, bits);
        double[] peaks = [.. curves.All.Select((curve, function) =>
            Math.Abs(factors[function]) * curve.Segments.Max(row => row.Bound))];
        double ofCharges = peaks.Take(curves.OfMode(0)).Max();
        scales = [.. peaks.Select((peak, function) =>
            Math.ScaleB(Fill, bits) * factors[function] / (curves.ModeOf(function) is null ? ofCharges : peak > 0 ? peak : 1))];

        double worst = curves.All
            .SelectMany((curve, function) => curve.Segments.Select(row => ErrorOfLastBit(function, row)))
            .Max();
        errors = [.. curves.All.Select(curve => new double[curve.Segments.Length])];
        Rows = [.. curves.All.Select((curve, function) =>
            curve.Segments.Select((_, row) => Round(function, row, worst)).ToImmutableArray())];
    }

    public int Degree { get; }

    public int Bits { get; }

    /// <summary>For each function.</summary>
    public ImmutableArray<ImmutableArray<RadialRow>> Rows { get; }

    /// <summary>‖δO ψ‖ from the polynomials' degree and the rounding of their coefficients.</summary>
    public double Error => curves.Error((function, row, _) => errors[function][row]);

    /// <summary>A row's value over the function's.</summary>
    public double Scale(int function) => scales[function];

    /// <summary>‖δO ψ‖ if one step of Horner's rule sees only so many bits of the place in a segment.</summary>
    public double FractionError(int step, int bits) => curves.Error((function, row, _) =>
    {
        var (halvings, coefficients) = Rows[function][row];
        double multiplied = coefficients.Skip(step + 1).Sum(Math.Abs);
        return Math.ScaleB(multiplied, 1 - bits - halvings) / Math.Abs(scales[function]);
    });

    private int HalvingsOf(int function, RadialSegment segment) => segment.Bound > 0
        ? Math.Clamp(Math.ILogB(Math.ScaleB(Fill, Bits) / Math.Abs(scales[function] * segment.Bound)), 0, MostHalvings)
        : 0;

    private double ErrorOfLastBit(int function, RadialSegment segment) =>
        Math.Sqrt(segment.Weight) / Math.ScaleB(Math.Abs(scales[function]), HalvingsOf(function, segment));

    private RadialRow Round(int function, int row, double worstError)
    {
        var segment = curves.All[function].Segments[row];
        int halvings = HalvingsOf(function, segment);
        double scale = Math.ScaleB(scales[function], halvings), magnitude = Math.Abs(scale) * segment.Bound;
        double affordable = function == RadialCurves.Electrons ? 1 : Negligible * worstError / ErrorOfLastBit(function, segment);
        if (!(affordable < magnitude))
        {
            errors[function][row] = segment.Bound;
            return new(0, [.. new long[Degree + 1]]);
        }

        double step = Math.ScaleB(1, Math.Max(0, Math.ILogB(Math.Min(affordable, Math.ScaleB(magnitude, -FewestBits)))));
        double[] series = Array.ConvertAll(segment.Series, term => scale * term);
        double[] coefficients = Chebyshev.TakePolynomial(series, Degree, value => Math.Round(value / step) * step);
        errors[function][row] = Chebyshev.Bound(series) / Math.Abs(scale);
        return new(halvings, [.. coefficients.Select(coefficient => (long)coefficient)]);
    }
}
