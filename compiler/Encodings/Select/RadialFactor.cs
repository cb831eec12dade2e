using MathNet.Numerics.RootFinding;

namespace Umklapp.Encodings.Select;

/// <summary>
/// The polynomial of a projector, the bracket of the paper's Eq. (15), made monic in the scaled norm y and written by its roots:
/// <code>
/// degree 0: Absent     1: y - Centre     2: (y - Centre)² - Spread     3: ((y - Centre)² - Spread) (y - ThirdRoot)
/// </code>
/// So degree 2 takes one square, where the paper's coefficients take a square and two products.
/// </summary>
/// <param name="Degree">From 0 to 3.</param>
/// <param name="Centre">The root, or the middle of two. For degree 0, minus the constant.</param>
/// <param name="Spread">Half the distance of two roots, squared.</param>
/// <param name="ThirdRoot">Below degree 3, minus the constant.</param>
/// <param name="Typical">About how large it is where the Gaussian has its weight: its magnitude at y = 0.</param>
internal sealed record RadialFactor(int Degree, double Centre, double Spread, double ThirdRoot, double Typical)
{
    /// <summary>
    /// What stands in for a factor that a term lacks. It is the largest power of two that the factors' format holds.
    /// </summary>
    public const double Absent = 0.5;

    public static RadialFactor Constant { get; } = new(0, Centre: -Absent, Spread: 0, ThirdRoot: -Absent, Typical: Absent);

    public static RadialFactor Linear(double root) => new(1, Centre: root, Spread: 0, ThirdRoot: -Absent, Typical: root);

    /// <summary>L_i^(l+1/2)(x²/2), made monic in y = x² / <paramref name="xSquaredPerY"/>.</summary>
    public static RadialFactor Laguerre(int l, int i, double xSquaredPerY)
    {
        // In x² the monic polynomials are x² - a, (x² - a)² - 2a and x⁶ - 3a x⁴ + 3a(a-2) x² - a(a-2)(a-4).
        double a = 2 * l + 2 * i + 1;
        switch (i)
        {
            case 0:
                return Constant;
            case 1:
                return Linear(a / xSquaredPerY);
            case 2:
                double squaredScale = xSquaredPerY * xSquaredPerY;
                return new(2, a / xSquaredPerY, 2 * a / squaredScale, -Absent, Typical: a * (a - 2) / squaredScale);
            default:
                var (first, second, third) = Cubic.RealRoots(-a * (a - 2) * (a - 4), 3 * a * (a - 2), -3 * a);
                double[] roots = [.. new[] { first, second, third }.Order().Select(root => root / xSquaredPerY)];
                double centre = (roots[0] + roots[1]) / 2;
                double spread = Math.Pow((roots[1] - roots[0]) / 2, 2);
                return new(3, centre, spread, roots[2], Typical: roots[0] * roots[1] * roots[2]);
        }
    }
}
