using System.Numerics;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Tests.Algorithm;

/// <summary>Orbitals for tests: those that ABINIT and pw.x made, and random ones.</summary>
internal static class SampleOrbitals
{
    /// <summary>The flags of the job whose orbitals are called "twist" and "hdf5".</summary>
    public const string TwistFlags = "--twist 0.25 -0.1 0.4 --charge -1";

    public static Job Gamma { get; } = JobLoader.Load(PathOf("lih.toml"));

    public static Job Twisted { get; } = Gamma with { Twist = new(0.25, -0.1, 0.4), Electrons = 3, Bits = new(3, 3, 3) };

    /// <summary>The fixtures stay in the source tree, four folders above the built tests.</summary>
    public static string PathOf(string name) =>
        Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../../tests/Umklapp.Tests/Algorithm/Fixtures", name));

    /// <summary>On some of the basis, drawn at random.</summary>
    public static OrbitalSet Random(Job job, int waves, int seed, bool isRestricted = false)
    {
        var random = new Random(seed);
        var chosen = new ReferenceHamiltonian(job).Basis.OrderBy(_ => random.Next()).Take(waves).ToList();
        var up = Matrix(job.SpinUp);
        return new(chosen, up, isRestricted ? up : Matrix(job.SpinDown));

        Complex[,] Matrix(int columns)
        {
            var matrix = new Complex[chosen.Count, columns];
            for (int k = 0; k < matrix.Length; k++)
            {
                matrix[k / columns, k % columns] = new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
            }

            return matrix;
        }
    }

    /// <summary>The coefficient of a plane wave, or 0.</summary>
    public static Complex At(this OrbitalSet set, Complex[] orbital, Int3 wave) =>
        set.Waves.IndexOf(wave) is >= 0 and var row ? orbital[row] : 0;

    /// <summary>A determinant by its expansion.</summary>
    public static Complex Determinant(int size, Func<int, int, Complex> element) =>
        States.Permutations([.. Enumerable.Range(0, size)]).Aggregate(Complex.Zero, (sum, term) =>
            sum + term.Sign * term.Order.Select((column, row) => element(row, column)).Aggregate(Complex.One, Complex.Multiply));

    /// <summary>The squared overlap of two determinants, where the second's plane waves may be named otherwise.</summary>
    public static double Overlap(OrbitalSet a, OrbitalSet b, Func<Int3, Int3>? nameInB = null)
    {
        return Math.Pow((OfSpin(a.Up, b.Up) * OfSpin(a.Down, b.Down)).Magnitude, 2);

        Complex OfSpin(Complex[][] left, Complex[][] right) => Determinant(left.Length, (i, j) => a.Waves.Aggregate(
            Complex.Zero, (sum, p) => sum + Complex.Conjugate(a.At(left[i], p)) * b.At(right[j], nameInB?.Invoke(p) ?? p)));
    }
}
