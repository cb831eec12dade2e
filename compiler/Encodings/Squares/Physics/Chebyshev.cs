namespace Umklapp.Encodings.Squares;

/// <summary>
/// Series Σ_j a_j T_j(x) for x from -1 to 1. Since |T_j| ≤ 1, Σ |a_j| bounds a series, and Σ j² |a_j| its slope.
/// </summary>
internal static class Chebyshev
{
    /// <summary>Past so many terms, a segment of any radial function has only the noise of doubles.</summary>
    public const int Terms = 14;

    private static readonly double[][] Cosines = [.. Enumerable.Range(0, Terms).Select(CosinesOf)];

    /// <summary>The series through a function's values at the Chebyshev nodes of an interval.</summary>
    public static double[] Of(Func<double, double> function, double low, double high)
    {
        double[] values = Array.ConvertAll(Cosines[1], node => function((low + high + node * (high - low)) / 2));
        double[] series = new double[Terms];
        for (int j = 0; j < Terms; j++)
        {
            for (int node = 0; node < Terms; node++)
            {
                series[j] += values[node] * Cosines[j][node];
            }

            series[j] *= (j == 0 ? 1.0 : 2.0) / Terms;
        }

        return series;
    }

    /// <summary>The value, by Clenshaw's recurrence.</summary>
    public static double At(double[] series, double x)
    {
        double next = 0, afterNext = 0;
        for (int j = series.Length - 1; j > 0; j--)
        {
            (next, afterNext) = (series[j] + 2 * x * next - afterNext, next);
        }

        return series[0] + x * next - afterNext;
    }

    /// <summary>Σ |a_j| from one term on.</summary>
    public static double Bound(double[] series, int firstTerm = 0)
    {
        double sum = 0;
        for (int j = firstTerm; j < series.Length; j++)
        {
            sum += Math.Abs(series[j]);
        }

        return sum;
    }

    /// <summary>Σ j² |a_j|.</summary>
    public static double SlopeBound(double[] series) => series.Select((a, j) => j * j * Math.Abs(a)).Sum();

    /// <summary>
    /// Takes a polynomial Σ c_k x^k out of a series, from the highest power down, so that each lower one makes up for the
    /// rounding of those above it. The series is left with the polynomial's error.
    /// </summary>
    public static double[] TakePolynomial(double[] series, int degree, Func<double, double> round)
    {
        double[] coefficients = new double[degree + 1];
        for (int k = degree; k >= 0; k--)
        {
            // x^k = 2^-k Σ_i (k choose i) T_|k-2i|.
            coefficients[k] = round(Math.ScaleB(series[k], Math.Max(0, k - 1)));
            double binomial = 1;
            for (int i = 0; i <= k; i++)
            {
                series[Math.Abs(k - 2 * i)] -= Math.ScaleB(coefficients[k] * binomial, -k);
                binomial = binomial * (k - i) / (i + 1);
            }
        }

        return coefficients;
    }

    private static double[] CosinesOf(int j) =>
        [.. Enumerable.Range(0, Terms).Select(node => double.CosPi(j * (node + 0.5) / Terms))];
}
