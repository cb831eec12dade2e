using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Umklapp.Materials;
using Umklapp.Verification;
using static Umklapp.Tests.Materials.Inputs;

namespace Umklapp.Tests.Materials;

/// <summary>
/// The constants and the one-electron spectrum, against ABINIT 9.6.2 and against lattice sums of the literature.
/// </summary>
public class EnergyTests
{
    [Fact]
    public void TheConstantsAreAbinits()
    {
        Job job = Triclinic("Pt", 10, "O", 6);
        Assert.Equal(-43.7016802787, EnergyConstants.Ewald(job), 1e-9);
        Assert.Equal(8.7891446857, EnergyConstants.Core(job), 1e-9);
        Assert.Equal(8.7891446857 * 3 / 16, EnergyConstants.Core(job with { Electrons = 3 }), 1e-9);
    }

    /// <summary>A Wigner crystal has the energy -M / r_s an electron, with a well-known M for sc, fcc and bcc.</summary>
    [Theory]
    [InlineData("[[6, 0, 0], [0, 6, 0], [0, 0, 6]]", 0.880059442)]
    [InlineData("[[6, 0, 0], [18, 6, 0], [-6, 12, 6]]", 0.880059442)]
    [InlineData("[[0, 3, 3], [3, 0, 3], [3, 3, 0]]", 0.895873615)]
    [InlineData("[[-3, 3, 3], [3, -3, 3], [3, 3, -3]]", 0.895929256)]
    public void TheLatticeSumsAreThoseOfWignerCrystals(string vectors, double constant)
    {
        Job job = Load("a.toml", $"cell = {{ unit = 'bohr', vectors = {vectors} }}\natoms.H = [[7.3, 0, -0.2]]", WithCutoff);
        double radius = Math.Cbrt(3 * job.Cell.Volume / (4 * Math.PI));
        Assert.Equal(-constant / radius, EnergyConstants.Ewald(job), 1e-9);
        Assert.Equal(-5 * constant / radius, EnergyConstants.Madelung(job with { Electrons = 5 }), 5e-9);
    }

    /// <summary>Each size splits the Ewald sum differently between real and reciprocal space.</summary>
    [Theory]
    [InlineData(1, 1, 40)]
    [InlineData(7, 6, 5)]
    public void BothConstantsAreExtensive(int a, int b, int c)
    {
        Job job = Triclinic("Pt", 10, "O", 6, new(a, b, c));
        Assert.Equal(-43.7016802787, EnergyConstants.Ewald(job) / (a * b * c), 1e-9);
        Assert.Equal(8.7891446857, EnergyConstants.Core(job) / (a * b * c), 1e-9);
    }

    [Fact]
    public void TheCoreEnergyIsTheIntegralOfAllFourLocalTerms()
    {
        Job job = Triclinic("Li", 3, "Be", 4);
        double Integrand(Potential potential, double r)
        {
            double x = r / potential.LocalRadius;
            double polynomial = potential.LocalCoefficients.Select((c, j) => c * Math.Pow(x, 2 * j)).Sum();
            double screened = potential.Charge * MathNet.Numerics.SpecialFunctions.Erfc(x / Math.Sqrt(2)) / r;
            return 4 * Math.PI * r * r * (screened + polynomial * Math.Exp(-x * x / 2));
        }

        double integral = job.Species.Sum(each =>
            Enumerable.Range(0, 60_000).Sum(i => 1e-4 * Integrand(each.Potential, (i + 0.5) * 1e-4)));
        Assert.All(job.Species, each => Assert.Equal(4, each.Potential.LocalCoefficients.Length));
        Assert.Equal(7 * integral / job.Cell.Volume, EnergyConstants.Core(job), 1e-7);
    }

    /// <summary>At Γ, on the 505 plane waves within 20 hartree, with ixc 0 and 1e-7 electrons.</summary>
    [Theory]
    [InlineData("Pt", 10, "O", 6, new[] { -1.78109, -1.03260, -0.89195, -0.75505, -0.09181, 0.01761, 0.03444, 0.12291 })]
    [InlineData("Ce", 12, "Be", 4, new[] { -3.96955, -1.08829, -0.26527, -0.08676, -0.04985, 0.15517, 0.47142, 0.72598 })]
    public void TheReferenceHamiltonianHasAbinitsEigenvalues(
        string first, int firstCharge, string second, int secondCharge, double[] levels)
    {
        Job job = Triclinic(first, firstCharge, second, secondCharge) with { Electrons = 1 };
        IEnumerable<int> indices = Enumerable.Range(-7, 15);
        Int3[] waves = [.. from x in indices from y in indices from z in indices
                           let k = job.Cell.Wavevector(new(x, y, z)) where k.Dot(k) / 2 <= 20 select new Int3(x, y, z)];
        Assert.Equal(505, waves.Length);

        var reference = new ReferenceHamiltonian(job);
        Complex[][] matrix = [.. waves.Select(_ => new Complex[waves.Length])];
        for (int i = 0; i < waves.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                matrix[i][j] = reference.OneAtomElement(waves[i], waves[j]);
                matrix[j][i] = Complex.Conjugate(matrix[i][j]);
            }
        }

        Assert.All(levels.Zip(LowestEigenvalues(matrix)), pair => Assert.Equal(pair.First, pair.Second, 6e-6));
    }

    /// <summary>By the Lanczos method, since a whole diagonalisation would take ten seconds.</summary>
    private static IEnumerable<double> LowestEigenvalues(Complex[][] matrix)
    {
        const int Steps = 160;
        static Complex Dot(Complex[] bra, Complex[] ket)
        {
            Complex sum = 0;
            for (int i = 0; i < bra.Length; i++)
            {
                sum += Complex.Conjugate(bra[i]) * ket[i];
            }

            return sum;
        }

        var random = new Random(1);
        Complex[] next = Array.ConvertAll(matrix, _ => new Complex(random.NextDouble(), random.NextDouble()));
        List<Complex[]> basis = [];
        Matrix<double> tridiagonal = Matrix<double>.Build.Dense(Steps, Steps);
        for (int step = 0; step < Steps; step++)
        {
            double norm = Math.Sqrt(Dot(next, next).Real);
            basis.Add(Array.ConvertAll(next, entry => entry / norm));

            // The conjugate of the matrix, which has the same eigenvalues.
            next = Array.ConvertAll(matrix, row => Dot(row, basis[step]));
            tridiagonal[step, step] = Dot(basis[step], next).Real;
            if (step > 0)
            {
                tridiagonal[step, step - 1] = tridiagonal[step - 1, step] = norm;
            }

            foreach (Complex[] earlier in Enumerable.Reverse(basis))
            {
                Complex overlap = Dot(earlier, next);
                for (int i = 0; i < next.Length; i++)
                {
                    next[i] -= overlap * earlier[i];
                }
            }
        }

        return tridiagonal.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).Order();
    }

    private static Job Triclinic(string first, int firstCharge, string second, int secondCharge, Int3? supercell = null) => Load(
        "a.toml",
        FormattableString.Invariant($"""
            cell.unit = "bohr"
            cell.vectors = [[5.1, 0.3, -0.4], [1.4, 5.6, 0.2], [-0.8, 1.1, 4.3]]
            basis.bits = [4, 4, 4]
            potentials.{first} = "GTH-PADE-q{firstCharge}"
            potentials.{second} = "GTH-PADE-q{secondCharge}"
            atoms.{first} = [[0.69, 0.82, 0.34]]
            atoms.{second} = [[0.04, 0.57, 0.15]]
            """),
        new() { Supercell = supercell });
}
