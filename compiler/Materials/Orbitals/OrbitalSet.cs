using System.Numerics;
using Umklapp.Materials.Orbitals;
using Umklapp.Materials.Text;
using static System.FormattableString;

namespace Umklapp.Materials;

/// <summary>
/// The occupied orbitals of each spin, φ(r) = Σ_p c_p exp(i k_p·r) / √Ω, which stand for their Slater determinant. Only the
/// space that a spin's orbitals span matters, so they are made orthonormal.
/// </summary>
public sealed class OrbitalSet
{
    /// <summary>The most coefficients of both spins together: 1.6 GB.</summary>
    internal const long MaxCoefficients = 100_000_000;

    /// <summary>A determinant that loses more of its weight than this to the basis gets a warning.</summary>
    private const double GreatLoss = 0.1;

    /// <summary>Orbitals from matrices with a row for each plane wave and a column for each electron.</summary>
    /// <param name="waves">The Miller indices of the rows.</param>
    /// <param name="up">The orbitals of spin up.</param>
    /// <param name="down">The orbitals of spin down. It may be the same matrix, or have no columns.</param>
    /// <exception cref="InputException">The sizes differ, a wave is repeated, or the columns are not independent.</exception>
    public OrbitalSet(IEnumerable<Int3> waves, Complex[,] up, Complex[,] down)
    {
        ArgumentNullException.ThrowIfNull(up);
        ArgumentNullException.ThrowIfNull(down);
        Waves = [.. waves];
        if (Waves.Distinct().Count() != Waves.Length)
        {
            throw new InputException("the orbitals name a plane wave twice");
        }

        Up = Columns(up);
        Down = ReferenceEquals(up, down) ? Up : Columns(down);

        Complex[][] Columns(Complex[,] matrix)
        {
            if (matrix.GetLength(1) > 0 && matrix.GetLength(0) != Waves.Length)
            {
                throw new InputException(
                    Invariant($"there are {Waves.Length} plane waves, but a matrix of orbitals has {matrix.GetLength(0)} rows"));
            }

            Complex[][] columns = [.. Enumerable.Range(0, matrix.GetLength(1))
                .Select(column => Enumerable.Range(0, Waves.Length).Select(row => matrix[row, column]).ToArray())];
            return ComplexVectors.Orthonormalise(columns) is not null
                ? columns
                : throw new InputException("the orbitals of a spin must be finite and linearly independent");
        }
    }

    /// <summary>From orbitals that are orthonormal already.</summary>
    internal OrbitalSet(ImmutableArray<Int3> waves, Complex[][] up, Complex[][] down) => (Waves, Up, Down) = (waves, up, down);

    /// <summary>The Miller indices of the plane waves.</summary>
    public ImmutableArray<Int3> Waves { get; }

    /// <summary>The share of the determinant's weight that lay outside the job's basis, and was cut away.</summary>
    public double LostWeight { get; private init; }

    /// <summary>Reasons to doubt that the determinant is a good start.</summary>
    public ImmutableArray<InputWarning> Warnings { get; internal init; } = [];

    /// <summary>Each orbital of spin up, with a coefficient for each of the <see cref="Waves"/>.</summary>
    internal Complex[][] Up { get; }

    internal Complex[][] Down { get; }

    /// <summary>Whether both spins have the very same orbitals.</summary>
    internal bool IsRestricted => ReferenceEquals(Up, Down);

    /// <summary>Reads the occupied orbitals of a job from ABINIT's _WFK file or pw.x's save folder.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or its cell, sites, k-point or electrons are not the job's.
    /// </exception>
    public static OrbitalSet Read(string path, Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        return OrbitalFiles.Read(path, job);
    }

    /// <summary>The orbitals without the plane waves that the job's basis lacks, made orthonormal again.</summary>
    /// <exception cref="InputException">They are not as many as the electrons, or too little of them is left.</exception>
    internal OrbitalSet Within(Job job, Place source = default)
    {
        if (Up.Length != job.SpinUp || Down.Length != job.SpinDown)
        {
            throw source.Error(Invariant($"the job has {job.SpinUp} electrons of spin up and {job.SpinDown} of spin down, ")
                + Invariant($"but there are {Up.Length} and {Down.Length} orbitals"));
        }

        int[] kept = [.. Enumerable.Range(0, Waves.Length).Where(wave => job.Holds(Waves[wave]))];
        if (kept.Length == Waves.Length)
        {
            return this;
        }

        var up = Cut(Up);
        var down = IsRestricted ? up : Cut(Down);
        double lost = Math.Max(0, 1 - (1 - LostWeight) * up.Weight * down.Weight);
        return new([.. kept.Select(wave => Waves[wave])], up.Orbitals, down.Orbitals)
        {
            LostWeight = lost,
            Warnings = lost <= GreatLoss ? Warnings : Warnings.Add(source.Warning(
                Invariant($"{100 * lost:F1}% of the determinant's weight lies outside the job's basis, and is cut away; ")
                + "orbitals that were made at the job's cutoff are a better start")),
        };

        (Complex[][] Orbitals, double Weight) Cut(Complex[][] whole)
        {
            var orbitals = Array.ConvertAll(whole, orbital => Array.ConvertAll(kept, wave => orbital[wave]));
            double[] weights = ComplexVectors.Orthonormalise(orbitals)
                ?? throw source.Error("within the job's basis the orbitals are no longer independent; give it more plane waves");

            // That is the determinant of the cut orbitals' overlaps.
            return (orbitals, weights.Aggregate(1.0, (product, weight) => product * weight));
        }
    }
}
