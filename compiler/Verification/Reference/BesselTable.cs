namespace Umklapp.Verification;

/// <summary>
/// T(k) = 4π Σ_i w_i r_i f_i j_l(k r_i), for a function f on a radial grid with the weights w. It is summed on an even grid of
/// k, and interpolated between.
/// </summary>
internal sealed class BesselTable
{
    // T turns by at most r per unit of k. With steps of this many radians at the greatest r, a polynomial through so many
    // points is off by under 1e-11 of Σ |terms|.
    private const double Radians = 0.3;
    private const int Points = 12;

    // The barycentric weights of evenly spaced points: (-1)^j (n choose j).
    private static readonly double[] Barycentric =
        [.. Enumerable.Range(0, Points).Select(j => Math.Pow(-1, j) * MathNet.Numerics.SpecialFunctions.Binomial(Points - 1, j))];

    private readonly int l;
    private readonly double[] radii, terms, table;
    private readonly double step;

    /// <param name="l">From 0 to 3.</param>
    /// <param name="radii">r.</param>
    /// <param name="weights">w.</param>
    /// <param name="values">f, which is 0 past its end.</param>
    /// <param name="greatestK">How far to tabulate. Past it each value is summed anew.</param>
    public BesselTable(
        int l, ImmutableArray<double> radii, ImmutableArray<double> weights, ImmutableArray<double> values, double greatestK)
    {
        // A very fine grid in a small cell would otherwise make a table of millions.
        const int MostSteps = 1 << 14;
        int[] used = [.. Enumerable.Range(0, values.Length).Where(i => values[i] * weights[i] != 0)];
        this.l = l;
        this.radii = [.. used.Select(i => radii[i])];
        terms = [.. used.Select(i => 4 * Math.PI * weights[i] * radii[i] * values[i])];
        step = Radians / this.radii.Append(1).Max();

        // The table starts below 0, so that every k has points on both sides.
        int steps = (int)Math.Min(MostSteps, greatestK / step + 1);
        table = [.. Enumerable.Range(1 - Points / 2, steps + Points).Select(index => Sum(index * step))];
    }

    public double At(double k)
    {
        if (k / step >= table.Length - Points)
        {
            return Sum(k);
        }

        int first = (int)(k / step);
        double place = k / step - first + (Points / 2 - 1), numerator = 0, denominator = 0;
        for (int j = 0; j < Points; j++)
        {
            if (place == j)
            {
                return table[first + j];
            }

            double weight = Barycentric[j] / (place - j);
            (numerator, denominator) = (numerator + weight * table[first + j], denominator + weight);
        }

        return numerator / denominator;
    }

    /// <summary>j_l(x), by its closed form, or by its power series where that would cancel.</summary>
    private static double SphericalBessel(int l, double x)
    {
        if (Math.Abs(x) < 1)
        {
            // Σ_n (-x²/2)^n x^l / (n! (2l + 2n + 1)!!), by Horner's rule.
            const int Terms = 9;
            double series = 1;
            for (int n = Terms; n > 0; n--)
            {
                series = 1 - series * x * x / (2 * n * (2 * l + 2 * n + 1));
            }

            return series * l switch { 0 => 1, 1 => x / 3, 2 => x * x / 15, _ => x * x * x / 105 };
        }

        var (sin, cos) = Math.SinCos(x);
        double u = 1 / x;
        return u * l switch
        {
            0 => sin,
            1 => u * sin - cos,
            2 => (3 * u * u - 1) * sin - 3 * u * cos,
            _ => (15 * u * u - 6) * u * sin - (15 * u * u - 1) * cos,
        };
    }

    private double Sum(double k)
    {
        double sum = 0;
        for (int i = 0; i < terms.Length; i++)
        {
            sum += terms[i] * SphericalBessel(l, k * radii[i]);
        }

        return sum;
    }
}
