namespace Umklapp.Encodings.Squares;

/// <summary>
/// A Bessel transform of a potential that is given as numbers. Each value is a sum over its radial grid, so it is tabulated
/// once, as a Chebyshev series on each stretch of |k|.
/// </summary>
internal sealed class TabulatedTransform(Func<double, double> ofWavenumber, double greatestRadius) : IRadialFunction
{
    // sin(kr) turns by at most this many radians on a stretch, where the series then follows it to 1e-13.
    private const double RadiansPerStretch = 3;

    // Potentials reach to two or three bohr, and so vary little below this |k|².
    private const double SmoothNorm = 6;

    private readonly double stretch = RadiansPerStretch / greatestRadius;
    private readonly Lock gate = new();
    private double[][] stretches = [];

    public double End => double.PositiveInfinity;

    public double SmoothBelow => SmoothNorm;

    public double At(double norm)
    {
        double position = Math.Sqrt(Math.Max(0, norm)) / stretch;
        int index = (int)position;
        var known = Volatile.Read(ref stretches);
        return Chebyshev.At((index < known.Length ? known : ExtendedTo(index))[index], 2 * (position - index) - 1);
    }

    private double[][] ExtendedTo(int last)
    {
        lock (gate)
        {
            var missing = Enumerable.Range(stretches.Length, Math.Max(0, last + 1 - stretches.Length));
            double[][] longer = [.. stretches, .. missing.Select(SeriesOf)];
            Volatile.Write(ref stretches, longer);
            return longer;
        }
    }

    private double[] SeriesOf(int index) => Chebyshev.Of(ofWavenumber, index * stretch, (index + 1) * stretch);
}
