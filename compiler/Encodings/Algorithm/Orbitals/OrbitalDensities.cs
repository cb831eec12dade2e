using System.Numerics;
using System.Runtime.CompilerServices;
using Umklapp.Materials;
using Umklapp.Materials.Orbitals;
using static System.FormattableString;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// The sums over transfers in a determinant's energy. With ρ_ij(ν) = Σ_q conj(c_i(q + ν)) c_j(q) and v = 4π / (Ω |k_ν|²),
/// <code>
/// Hartree = ½ Σ_(ν≠0) v |Σ_i ρ_ii|²        exchange = -½ Σ_(ν≠0) v Σ_(i, j of one spin) |ρ_ij|²
/// </code>
/// Each ρ_ij is the Fourier transform of a product in space, on a grid so fine that no two transfers meet.
/// </summary>
internal sealed class OrbitalDensities
{
    /// <summary>The most pairs of orbitals × points of the grid for the whole exchange sum: about half a minute.</summary>
    public const double MostWork = 2e9;

    private const long MostPoints = 1 << 25, MostStoredPoints = 1 << 26;

    private readonly OrbitalSet orbitals;
    private readonly Int3 reach;
    private readonly FourierGrid grid;
    private readonly int[] outputOfInput;
    private readonly double[] coulomb;
    private readonly Field density;

    /// <exception cref="InputException">The grid would be too large.</exception>
    public OrbitalDensities(Job job, OrbitalSet orbitals, Action<double> progress, double mostWork = MostWork)
    {
        this.orbitals = orbitals;
        reach = Int3.From(axis => orbitals.Waves.Max(p => p[axis]) - orbitals.Waves.Min(p => p[axis]));
        grid = new(Int3.From(axis => 2 * reach[axis] + 1));
        if (grid.Points > MostPoints)
        {
            throw new InputException(
                Invariant($"the orbitals' energy needs a grid of {grid.Points:N0} points, past the limit of ")
                + Invariant($"{MostPoints:N0}; orbitals of a lower cutoff fit in the same basis"));
        }

        (outputOfInput, coulomb, density) = (new int[grid.Points], new double[grid.Points], NewField());
        foreach (var point in Grid.Points(default, grid.Size - new Int3(1, 1, 1)))
        {
            outputOfInput[grid.Input(point)] = grid.Output(point);
        }

        foreach (var nu in Transfers)
        {
            var k = job.Cell.Wavevector(nu);
            coulomb[grid.Output(nu)] = 4 * Math.PI / (job.Cell.Volume * k.Dot(k)) / grid.Points / grid.Points;
        }

        Complex[][][] spins = orbitals.IsRestricted ? [orbitals.Up] : [orbitals.Up, orbitals.Down];
        long pairs = spins.Sum(spin => spin.Length * (spin.Length + 1L) / 2), done = 0;
        IsExchangeWhole = spins.All(spin => spin.Length < 2)
            || ((double)pairs * grid.Points <= mostWork && spins.Max(spin => spin.Length) * grid.Points <= MostStoredPoints);
        double transforms = IsExchangeWhole ? pairs : spins.Sum(spin => spin.Length);
        foreach (var spin in spins)
        {
            Exchange -= AddSpin(spin, 2.0 / spins.Length, () => progress(Interlocked.Increment(ref done) / transforms));
        }

        grid.Transform(density.Real, density.Imaginary);
        Hartree = CoulombEnergy(density);
    }

    public double Hartree { get; }

    public double Exchange { get; }

    /// <summary>If not, <see cref="Exchange"/> has only the terms with i = j. Each of the others would lower it.</summary>
    public bool IsExchangeWhole { get; }

    /// <summary>Every ν ≠ 0 between two of the orbitals' plane waves, and some more.</summary>
    public IEnumerable<Int3> Transfers => TransferBox.Around(reach).Points.Where(nu => nu != default);

    /// <summary>Σ_i ρ_ii(ν).</summary>
    public Complex Density(Int3 nu) =>
        new Complex(density.Real[grid.Output(nu)], density.Imaginary[grid.Output(nu)]) / grid.Points;

    /// <summary>Adds to the density, and gives the size of the exchange energy.</summary>
    private double AddSpin(Complex[][] spin, double occupation, Action step)
    {
        List<Field> stored = [];
        var scratch = NewField();
        double sum = 0;
        foreach (var orbital in spin)
        {
            var field = InSpace(orbital, scratch);
            for (int point = 0; point < field.Real.Length; point++)
            {
                density.Real[point] += occupation * new Complex(field.Real[point], field.Imaginary[point]).Weight();
            }

            sum += PairEnergy(field, field, scratch);
            stored.AddRange(IsExchangeWhole ? [field] : []);
            step();
        }

        double[] withEarlier = new double[stored.Count];
        Parallel.For(0, stored.Count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, NewField, (i, _, product) =>
        {
            for (int j = 0; j < i; j++)
            {
                withEarlier[i] += PairEnergy(stored[i], stored[j], product);
                step();
            }

            return product;
        }, _ => { });
        return occupation * (sum + 2 * withEarlier.Sum());
    }

    private Field InSpace(Complex[] orbital, Field scratch)
    {
        Array.Clear(scratch.Real);
        Array.Clear(scratch.Imaginary);
        for (int wave = 0; wave < orbital.Length; wave++)
        {
            int point = grid.Input(orbitals.Waves[wave]);
            (scratch.Real[point], scratch.Imaginary[point]) = (orbital[wave].Real, orbital[wave].Imaginary);
        }

        grid.Transform(scratch.Real, scratch.Imaginary);
        var field = NewField();
        for (int point = 0; point < outputOfInput.Length; point++)
        {
            (field.Real[point], field.Imaginary[point]) =
                (scratch.Real[outputOfInput[point]], scratch.Imaginary[outputOfInput[point]]);
        }

        return field;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PairEnergy(Field a, Field b, Field product)
    {
        for (int point = 0; point < coulomb.Length; point += Vector<double>.Count)
        {
            Vector<double> ar = new(a.Real, point), ai = new(a.Imaginary, point);
            Vector<double> br = new(b.Real, point), bi = new(b.Imaginary, point);
            (ar * br + ai * bi).CopyTo(product.Real, point);
            (ar * bi - ai * br).CopyTo(product.Imaginary, point);
        }

        grid.Transform(product.Real, product.Imaginary);
        return CoulombEnergy(product);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CoulombEnergy(Field transformed)
    {
        var (real, imaginary) = transformed;
        double sum = 0;
        for (int point = 0; point < coulomb.Length; point++)
        {
            sum += coulomb[point] * (real[point] * real[point] + imaginary[point] * imaginary[point]);
        }

        return sum / 2;
    }

    private Field NewField() => new(new double[grid.Points], new double[grid.Points]);

    private sealed record Field(double[] Real, double[] Imaginary);
}
