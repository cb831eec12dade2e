using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The inputs of one amplitude test, but for its random bits.</summary>
/// <param name="Point">The projector's momentum, or the transfer.</param>
/// <param name="Norm">The N at which its radial function is read.</param>
/// <param name="Function">That function.</param>
/// <param name="Halvings">Is added to the halvings of the function's row.</param>
/// <param name="Planes">Its factors after the radial function.</param>
internal readonly record struct AmplitudeSource(Int3 Point, long Norm, int Function, int Halvings, ImmutableArray<Plane> Planes);

/// <summary>A number that is known to lie within a radius of a centre.</summary>
internal readonly record struct Enclosure(double Centre, double Radius)
{
    public static Enclosure operator *(double factor, Enclosure number) =>
        new(factor * number.Centre, Math.Abs(factor) * number.Radius);
}

/// <summary>
/// The arithmetic of the amplitude test, as a certificate fixes it: exactly for given random bits, and as a mean over them.
/// Each rounding has bits of its own and is right on average, so the mean is the plain polynomial.
/// </summary>
/// <remarks>The random bits come as one number for each step of Horner's rule, then each plane, then each product.</remarks>
internal sealed class AmplitudeModel(SquaresCertificate plan)
{
    private readonly ImmutableArray<HornerStep> steps = plan.Radial.Steps;
    private readonly ProductFormat product = plan.Product;
    private readonly int testBits = plan.Draws.Amplitude;

    /// <summary>How many thresholds a signed result accepts.</summary>
    public static long Count(long signed) => signed >= 0 ? signed : -signed - 1;

    public static long Round(long value, long dither, int bits) => (value + dither) >> bits;

    /// <summary>Null past the function's end, where the amplitude is 0.</summary>
    /// <exception cref="VerificationFault">The norm is outside the table.</exception>
    public RadialRow? Row(in AmplitudeSource source)
    {
        var (norm, function, segmentBits) = (source.Norm, plan.Radial.Functions[source.Function], plan.Radial.SegmentBits);
        long index = norm <= 0 || norm >> plan.Radial.NormBits != 0
            ? -1
            : Leading(norm, segmentBits) + ((long.Log2(norm) - 1) << segmentBits) - function.FirstSegment;
        return index < 0
            ? throw new VerificationFault($"the certificate's radial table has no row for {TransferBox.Name(source.Point)}")
            : index < function.Rows.Length ? function.Rows[(int)index] : null;
    }

    /// <summary>The test's signed result y. It accepts the first <see cref="Count"/> thresholds, at the sign of y.</summary>
    public long Signed(in AmplitudeSource source, ReadOnlySpan<long> dithers)
    {
        if (Row(source) is not { } row)
        {
            return 0;
        }

        // The value is held times 2^scale, so that it stays whole.
        Int128 value = row.Coefficients[steps.Length];
        for (int k = steps.Length - 1, scale = 0; k >= 0; k--)
        {
            var (kept, dither) = steps[k];
            long rounded = Round(Fraction(source.Norm, kept + dither), dithers[k], dither);
            scale += Math.Max(0, kept - 1);
            value = ((Int128)row.Coefficients[k] << scale) + value * Centred(rounded, kept);
        }

        int planes = product.Dithers.Length;
        for (int k = 0; k < planes; k++)
        {
            long plane = Wrapped(PlaneAt(source.Planes[k], source.Point, dithers[steps.Length + k]), product.PlaneBits[k]);
            value = ((value + dithers[steps.Length + planes + k]) >> product.Dithers[k]) * plane;
        }

        int shift = Shift(source, row);
        return Wrapped((long)(shift >= 0 ? value << Math.Min(shift, 64) : value >> Math.Min(-shift, 127)), testBits + 1);
    }

    /// <summary>The mean over the random bits of the signed share of all thresholds that pass.</summary>
    /// <param name="source">The test.</param>
    /// <param name="ranks">How many thresholds lead to it. A greater count is clipped.</param>
    public Enclosure Mean(in AmplitudeSource source, long ranks)
    {
        if (ranks == 0 || Row(source) is not { } row)
        {
            return default;
        }

        var value = Radial(row, source.Norm);
        bool fits = true;
        for (int k = 0; k < product.Dithers.Length; k++)
        {
            var plane = PlaneRange(source.Planes[k], source.Point);
            fits &= Fits(plane, product.PlaneBits[k]);
            value = value.Rounded(product.Dithers[k]) * plane;
        }

        value *= Spread.Of(Math.ScaleB(1, Shift(source, row)));
        var counts = fits && Fits(value, testBits + 1) ? Truncated(value, ranks) : new(0, ranks);
        return Math.ScaleB(1, -testBits) * counts;
    }

    /// <summary>Making a result whole takes up to 1 off its magnitude, and clipping takes what is past the ranks.</summary>
    private static Enclosure Truncated(Spread value, long ranks)
    {
        double lostAbove = Lost(Math.Max(0, value.Most)), lostBelow = Lost(Math.Max(0, -value.Least));
        return new(value.Mean + (lostBelow - lostAbove) / 2, (lostBelow + lostAbove) / 2);

        double Lost(double magnitude) => Math.Min(magnitude, Math.Max(1, magnitude - ranks));
    }

    private static bool Fits(Spread value, int bits) =>
        value.Least >= -Math.ScaleB(1, bits - 1) && value.Most < Math.ScaleB(1, bits - 1);

    private static long Wrapped(long value, int bits) => value << (64 - bits) >> (64 - bits);

    /// <summary>A positive number's highest 1 and so many bits after it.</summary>
    private static long Leading(long norm, int bits)
    {
        int excess = (int)long.Log2(norm) - bits;
        return excess >= 0 ? norm >> excess : norm << -excess;
    }

    /// <summary>x = 2r / 2^kept - 1, times 2^(kept - 1) unless no bit is kept.</summary>
    private static long Centred(long rounded, int kept) => kept == 0 ? 2 * rounded - 1 : rounded - (1L << (kept - 1));

    private long Fraction(long norm, int bits) => Leading(norm, plan.Radial.SegmentBits + bits) & ((1L << bits) - 1);

    private int Shift(in AmplitudeSource source, RadialRow row) =>
        testBits - product.FractionBits - row.Halvings - source.Halvings;

    private long PlaneAt(Plane plane, Int3 p, long dither)
    {
        int bits = product.PlaneDither;
        return Round(plane.X, dither, bits) * p.X + Round(plane.Y, dither, bits) * p.Y + Round(plane.Z, dither, bits) * p.Z
            + Round(plane.Constant, dither, bits);
    }

    private Spread Radial(RadialRow row, long norm)
    {
        var value = Spread.Of(row.Coefficients[steps.Length]);
        for (int k = steps.Length - 1, scale = 0; k >= 0; k--)
        {
            var (kept, dither) = steps[k];
            var rounded = Spread.Of(Fraction(norm, kept + dither)).Rounded(dither);
            scale += Math.Max(0, kept - 1);
            var x = kept == 0 ? rounded * Spread.Of(2) + -1 : rounded + -(1L << (kept - 1));
            value = value * x + Math.ScaleB(row.Coefficients[k], scale);
        }

        return value;
    }

    /// <summary>The coefficients share their random bits, so a plane changes only where one of them starts to round up.</summary>
    private Spread PlaneRange(Plane plane, Int3 p)
    {
        long mask = (1L << product.PlaneDither) - 1, least = long.MaxValue, most = long.MinValue;
        foreach (long coefficient in (ReadOnlySpan<long>)[0, plane.X, plane.Y, plane.Z, plane.Constant])
        {
            long value = PlaneAt(plane, p, -coefficient & mask);
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        }

        return new((double)(plane.X * p.X + plane.Y * p.Y + plane.Z * p.Z + plane.Constant) / (mask + 1), least, most);
    }

    /// <summary>A random number's mean and extremes. Those of independent numbers multiply.</summary>
    private readonly record struct Spread(double Mean, double Least, double Most)
    {
        public static Spread operator +(Spread a, double b) => new(a.Mean + b, a.Least + b, a.Most + b);

        public static Spread operator *(Spread a, Spread b)
        {
            double p = a.Least * b.Least, q = a.Least * b.Most, r = a.Most * b.Least, s = a.Most * b.Most;
            return new(a.Mean * b.Mean, Math.Min(Math.Min(p, q), Math.Min(r, s)), Math.Max(Math.Max(p, q), Math.Max(r, s)));
        }

        public static Spread Of(double value) => new(value, value, value);

        public Spread Rounded(int bits)
        {
            double unit = 1.0 / (1L << bits);
            return new(Mean * unit, Math.Floor(Least * unit), Math.Ceiling(Most * unit));
        }
    }
}
