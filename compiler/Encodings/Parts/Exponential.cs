using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Encodings.Parts;

/// <summary>
/// 2^-z for z ≥ 0, as floating point. With z = k + f, a whole part and a fraction, 2^f is interpolated from a table and
/// 2^-k is left to a shift. The <see cref="InequalityTest"/> takes both without dividing. This is the paper's Section VI C.
/// </summary>
/// <param name="Order">The degree of the interpolating polynomials, 1 or 2.</param>
/// <param name="Points">The number of pieces of [0, 1).</param>
/// <param name="ExponentBits">The fraction bits of z.</param>
/// <param name="PowerBits">The fraction bits of 2^f.</param>
internal sealed record Exponential(int Order, int Points, int ExponentBits, int PowerBits)
{
    // A larger table than is needed shortens the products, which can pay for a doubling or two.
    private const int SizesTried = 3;

    /// <summary>The greatest relative error of the polynomials, before rounding.</summary>
    public double InterpolationError => Interpolation.ErrorBound(Order, Points);

    /// <summary>
    /// The cheapest interpolation with at most the allowed error, among those that the job's precision leaves open; the finest
    /// of them if none is that good.
    /// </summary>
    public static Exponential Cheapest(Precision precision, double allowedError, int exponentBits, int powerBits)
    {
        int[] orders = precision.InterpolationOrder is { } fixedOrder ? [fixedOrder] : [1, 2];
        int[] sizes = precision.InterpolationPoints is { } fixedPoints
            ? [fixedPoints]
            : [.. Enumerable.Range(1, int.Log2(Limits.MaxInterpolationPoints)).Select(bits => 1 << bits)];
        var candidates =
            from order in orders
            from points in sizes.Where(points => Interpolation.ErrorBound(order, points) <= allowedError).Take(SizesTried)
            select new Exponential(order, points, exponentBits, powerBits);
        return candidates.MinBy(candidate => candidate.Price()) ?? new(orders[^1], sizes[^1], exponentBits, powerBits);
    }

    /// <summary>The value z, rounded for <see cref="Split"/>. It must lie from 0 to <paramref name="greatest"/>.</summary>
    public Register Exponent(ProgramBuilder program, Polynomial z, double greatest)
    {
        // The fraction is read at the midpoint of its last bit, so that flipping its bits gives exactly 1 - f.
        double halfLastBit = Math.ScaleB(0.5, -ExponentBits);
        return program.Round(z - halfLastBit, NumberFormat.Covering(0, greatest, ExponentBits));
    }

    /// <summary>The values 2^f, or 2^(1-f) where <paramref name="complement"/> is 1, and k.</summary>
    public (Register Power, Register Halvings) Split(ProgramBuilder program, Register exponent, Bit complement)
    {
        var fraction = program.Flipped(exponent.In(NumberFormat.Unsigned(0, ExponentBits)), complement);
        var whole = exponent.In(NumberFormat.Unsigned(exponent.Format.IntegerBits));
        return (program.Exp2(fraction.Midpoint(), Order, Points, PowerBits), whole);
    }

    private long Price() => ProgramBuilder.Price(program =>
        program.Exp2(program.Fresh(NumberFormat.Unsigned(0, ExponentBits)), Order, Points, PowerBits));
}
