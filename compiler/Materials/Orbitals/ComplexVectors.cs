using System.Numerics;

namespace Umklapp.Materials.Orbitals;

/// <summary>Linear algebra on long columns. Each sum runs in one order, so that no result depends on the threads.</summary>
internal static class ComplexVectors
{
    /// <summary>A column with less than this of its weight outside the earlier ones depends on them.</summary>
    private const double Dependent = 1e-10;

    public static double Weight(this Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    /// <summary>⟨a|b⟩.</summary>
    public static Complex Dot(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b)
    {
        double real = 0, imaginary = 0;
        for (int k = 0; k < a.Length; k++)
        {
            real += a[k].Real * b[k].Real + a[k].Imaginary * b[k].Imaginary;
            imaginary += a[k].Real * b[k].Imaginary - a[k].Imaginary * b[k].Real;
        }

        return new(real, imaginary);
    }

    /// <summary>target += factor × source.</summary>
    public static void AddScaled(Span<Complex> target, Complex factor, ReadOnlySpan<Complex> source)
    {
        for (int k = 0; k < target.Length; k++)
        {
            target[k] += factor * source[k];
        }
    }

    /// <summary>Gram-Schmidt, in place.</summary>
    /// <returns>Each column's weight outside the earlier ones; null if one has none, or is not finite.</returns>
    public static double[]? Orthonormalise(Complex[][] columns)
    {
        double[] weights = Array.ConvertAll(columns, column => Dot(column, column).Real);
        for (int done = 0; done < columns.Length; done++)
        {
            var column = columns[done];
            double left = Dot(column, column).Real;
            if (!(left > Dependent * weights[done] && double.IsNormal(left)))
            {
                return null;
            }

            weights[done] = left;
            double scale = 1 / Math.Sqrt(left);
            foreach (ref var value in column.AsSpan())
            {
                value *= scale;
            }

            Parallel.For(done + 1, columns.Length, later => AddScaled(columns[later], -Dot(column, columns[later]), column));
        }

        return weights;
    }
}
