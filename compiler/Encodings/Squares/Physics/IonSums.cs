using System.Numerics;
using System.Runtime.CompilerServices;
using Umklapp.Encodings.Parts;
using Umklapp.Materials;
using Umklapp.Materials.Orbitals;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Σ v(ν) |n_ν|² over the <see cref="TransferSpace"/>. Here v = 4π / (Ω|k_ν|²), n_ν = Σ_species g(ν) S(ν) is the ions' charge,
/// and S(ν) = Σ_atoms exp(2πi ν·f) is a species' structure factor.
/// </summary>
/// <remarks>
/// The g of a GTH potential is a Gaussian, so its work does not grow with the bits. The g of a bare nucleus has no end, so on
/// a large grid the bare nuclei's own part is summed <see cref="BarePair">pair by pair</see>.
/// </remarks>
internal sealed class IonSums
{
    private readonly Cell cell;
    private readonly ImmutableArray<IonCharge> ions;
    private readonly bool sumsBareByPairs;
    private readonly double[] ends;
    private readonly Int3 reach;

    // exp(2πi ν_z f_z) for each species, atom and ν_z.
    private readonly LineWave[][] waves;

    /// <summary>Sums by whichever way has fewer terms. A test can force either with <paramref name="sumsBareByPairs"/>.</summary>
    public IonSums(Cell cell, ImmutableArray<IonCharge> ions, TransferSpace transfers, bool? sumsBareByPairs = null)
    {
        (this.cell, this.ions) = (cell, ions);
        var pairs = BarePair.Of(ions);
        int bareAtoms = ions.Where(ion => ion.IsBare).Sum(ion => ion.Sites.Length);
        double termsByAtoms = TransferBox.Around(transfers.Span).Volume / 2 * bareAtoms;
        bool pairsAreFewer = double.IsInfinity(transfers.Cutoff) && pairs.Count * transfers.Quadrature.Size < termsByAtoms;
        this.sumsBareByPairs = sumsBareByPairs ?? pairsAreFewer;

        // With pairs, only the bare nuclei's cross terms with the others are left, which end where those do.
        double softEnd = ions.Where(ion => !ion.IsBare).Select(ion => ion.Shape.End).DefaultIfEmpty().Max();
        ends = [.. ions.Select(ion => Math.Min(transfers.Cutoff, ion.IsBare && this.sumsBareByPairs ? softEnd : ion.Shape.End))];
        reach = cell.IndicesWithin(Math.Sqrt(End), transfers.Span);
        waves = [.. ions.Select(ion => ion.Sites.Select(site => LineWave.Of(site.Z, reach.Z)).ToArray())];
        StructureFactors = [.. ions.Select(_ => new NormHistogram())];

        // The planes are added in order, which gives the same bits on any number of threads.
        double sum = this.sumsBareByPairs ? pairs.Sum(pair => pair.Charges * transfers.Quadrature.Sum(pair.Displacement)) : 0;
        foreach (var (x, plane) in Enumerable.Range(0, reach.X + 1).AsParallel().AsOrdered().Select(SumPlane).Index())
        {
            // The plane ν_x = 0 holds both ν and -ν.
            double share = x == 0 ? 0.5 : 1;
            sum += share * plane.Sum;
            Counts.Add(plane.Counts, share);
            for (int species = 0; species < ions.Length; species++)
            {
                StructureFactors[species].Add(plane.StructureFactors[species], share);
            }
        }

        Energy = 4 * Math.PI / cell.Volume * sum;
        Counts.AddShells(cell, End, transfers.GreatestNorm, _ => 0.5);
        double leftOut = Enumerable.Range(0, ions.Length).Sum(species => AddTail(species, transfers.GreatestNorm));
        Error = leftOut * (2 * Math.Sqrt(Energy) + leftOut);
    }

    /// <summary>The sum, in hartree.</summary>
    public double Energy { get; }

    /// <summary>How much the Gaussians' tails, which it leaves out, could change it.</summary>
    public double Error { get; }

    /// <summary>For each species, at least |S(ν)|² for each transfer.</summary>
    public ImmutableArray<NormHistogram> StructureFactors { get; }

    /// <summary>At least 1 for each transfer.</summary>
    public NormHistogram Counts { get; } = new();

    private double End => ends.DefaultIfEmpty().Max();

    /// <summary>Bounds |S| by the number of atoms past the end of the sweep.</summary>
    /// <returns>sqrt(Σ v g² |S|²) over what the energy leaves out.</returns>
    private double AddTail(int species, double greatestNorm)
    {
        var (ion, tail) = (ions[species], new NormHistogram());
        tail.AddShells(cell, ends[species], greatestNorm, _ => 0.5 * Math.Pow(ion.Sites.Length, 2));
        StructureFactors[species].Add(tail);
        return ion.IsBare ? 0 : Math.Sqrt(4 * Math.PI / cell.Volume * tail.SquaresFrom(ends[species], Amplitude));

        double Amplitude(double norm) => ion.Shape.At(norm) / Math.Sqrt(norm);
    }

    /// <summary>Σ |n_ν|² / |k_ν|² at one ν_x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PlaneSums SumPlane(int x)
    {
        int length = 2 * reach.Z + 1;
        LineWave structureFactor = new(length), soft = new(length), bare = new(length);
        var plane = new PlaneSums(0, new(), [.. ions.Select(_ => new NormHistogram())]);
        double sum = 0;
        foreach (var line in LatticeLine.Of(cell, TransferBox.Around(reach).Slice(0, x, x), End))
        {
            for (int species = 0; species < ions.Length; species++)
            {
                var (ion, part) = (ions[species], line.Within(ends[species]));
                for (int atom = 0; part.Low <= part.High && atom < ion.Sites.Length; atom++)
                {
                    var site = ion.Sites[atom];
                    var phase = Complex.FromPolarCoordinates(1, Math.Tau * (x * site.X + line.Y * site.Y));
                    structureFactor.Add(phase, waves[species][atom], part.Low + reach.Z, part.High + reach.Z + 1);
                }

                var charge = ion.IsBare ? bare : soft;
                for (int z = part.Low; z <= part.High; z++)
                {
                    double norm = line.Norm(z);
                    charge[z + reach.Z] += ion.Shape.At(norm) * structureFactor[z + reach.Z];
                    plane.StructureFactors[species].Add(norm, norm > 0 ? structureFactor[z + reach.Z].Weight() : 0);
                    structureFactor[z + reach.Z] = 0;
                }
            }

            for (int z = line.Low; z <= line.High; z++)
            {
                int index = z + reach.Z;
                double norm = line.Norm(z), summedByPairs = sumsBareByPairs ? bare[index].Weight() : 0;
                sum += norm > 0 ? ((soft[index] + bare[index]).Weight() - summedByPairs) / norm : 0;
                plane.Counts.Add(norm, norm > 0 ? 1 : 0);
                soft[index] = bare[index] = 0;
            }
        }

        return plane with { Sum = sum };
    }

    private sealed record PlaneSums(double Sum, NormHistogram Counts, NormHistogram[] StructureFactors);
}
