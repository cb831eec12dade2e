using System.Numerics;
using Umklapp.Materials.Text;
using static System.FormattableString;

namespace Umklapp.Materials.Orbitals;

/// <summary>Takes the fullest bands of a DFT run, as many as a job has electrons in each spin, into the job's basis.</summary>
internal sealed class OccupiedOrbitals(DftRun run, Job job, Place place)
{
    /// <summary>A level whose occupation is further than this from the determinant's is partly filled.</summary>
    private const double PartlyFilled = 0.05;

    /// <summary>How far from orthonormal a sound file's orbitals may be.</summary>
    private const double SameWeight = 1e-4;

    private readonly RunFrame frame = new(run, job, place);

    public OrbitalSet Read()
    {
        DftBands[] spins = [.. Enumerable.Range(0, run.Spins).Select(spin => run.Bands(frame.KPoint, spin))];
        CheckElectrons(spins);
        if (!spins[0].Indices.AsSpan().SequenceEqual(spins[^1].Indices))
        {
            throw place.Error("its two spins have different plane waves");
        }

        var terms = Terms(spins[0]);
        if ((long)terms.Count * job.Electrons > OrbitalSet.MaxCoefficients)
        {
            throw place.Error(Invariant($"{job.Electrons:N0} orbitals of {terms.Count:N0} plane waves are past the limit of ")
                + Invariant($"{OrbitalSet.MaxCoefficients:N0} coefficients; orbitals of a lower cutoff fit in the same basis"));
        }

        Complex[][] up, down;
        if (run.Spins == 1)
        {
            var shared = Fullest(spins[0], Math.Max(job.SpinUp, job.SpinDown), terms);
            (up, down) = job.SpinUp == job.SpinDown ? (shared, shared) : (shared[..job.SpinUp], shared[..job.SpinDown]);
        }
        else
        {
            (up, down) = (Fullest(spins[0], job.SpinUp, terms), Fullest(spins[1], job.SpinDown, terms));
        }

        return new OrbitalSet([.. terms.Select(term => term.Wave)], up, down) { Warnings = Doubts(spins) }.Within(job, place);
    }

    private void CheckElectrons(DftBands[] spins)
    {
        if (!(Math.Abs(run.Electrons - job.Electrons) < 1e-3))
        {
            throw place.Error(
                Invariant($"the job has {job.Electrons} electrons, but the file has {Wording.Show(run.Electrons)}; ")
                + "the potentials' valences or the charge differ");
        }

        // With several k-points, one alone need not hold the cell's moment.
        double moment = spins[0].Occupations.Sum() - spins[^1].Occupations.Sum();
        if (run is { Spins: 2, KPoints.Length: 1 } && !(Math.Abs(moment - (job.SpinUp - job.SpinDown)) <= 1))
        {
            double nearest = 2 * Math.Round((moment + job.Electrons) / 2) - job.Electrons;
            throw place.Error(Invariant($"the job's magnetisation is {job.SpinUp - job.SpinDown}, but the file's is ")
                + Invariant($"{Math.Round(moment, 2) + 0.0}; give --magnetisation {nearest}"));
        }
    }

    /// <summary>The whole sphere, whether or not the file keeps only half of it.</summary>
    private List<Term> Terms(DftBands bands)
    {
        List<Term> terms = [];
        for (int row = 0; 3 * row < bands.Indices.Length; row++)
        {
            var g = new Int3(bands.Indices[3 * row], bands.Indices[3 * row + 1], bands.Indices[3 * row + 2]);
            var wave = frame.Wave(g, isOpposite: false);
            terms.Add(new(wave, row, frame.IsReversed));
            if (bands.IsHalf && frame.Wave(g, isOpposite: true) is var opposite && opposite != wave)
            {
                terms.Add(new(opposite, row, !frame.IsReversed));
            }
        }

        return terms.DistinctBy(term => term.Wave).Count() == terms.Count
            ? terms
            : throw place.Error("the file is damaged: it names a plane wave twice");
    }

    private Complex[][] Fullest(DftBands bands, int count, List<Term> terms)
    {
        if (bands.Occupations.Length < count)
        {
            throw place.Error(Invariant($"a spin of the job has {count} electrons, but the file has {bands.Occupations.Length} ")
                + "bands; run again with the job's magnetisation, or with more bands");
        }

        Complex[][] orbitals = [.. ByOccupation(bands).Take(count).Select(bands.Read).Select(values =>
            terms.Select(term => term.IsConjugate ? Complex.Conjugate(values[term.Row]) : values[term.Row]).ToArray())];
        return ComplexVectors.Orthonormalise(orbitals)?.All(weight => Math.Abs(weight - 1) < SameWeight) is true
            ? orbitals
            : throw place.Error("its orbitals are not orthonormal: it is damaged, or its potentials are not norm-conserving");
    }

    /// <summary>Rounded, so that full levels keep the order of their energies.</summary>
    private static IEnumerable<int> ByOccupation(DftBands bands) =>
        Enumerable.Range(0, bands.Occupations.Length).OrderByDescending(band => Math.Round(bands.Occupations[band], 3));

    private ImmutableArray<InputWarning> Doubts(DftBands[] spins)
    {
        double[] partial = [.. spins.SelectMany((bands, spin) => ByOccupation(bands).Select(band => bands.Occupations[band])
            .Where((occupation, rank) => !(Math.Abs(occupation - Taken(spin, rank)) <= PartlyFilled)))];
        return partial.Length == 0 ? [] : [place.Warning(
            Invariant($"{partial.Length} of its levels {(partial.Length == 1 ? "is" : "are")} partly filled, ")
            + $"or not as the job's spins ask ({Wording.List(partial.Select(each => Invariant($"{each:F2}")))}), "
            + "so one determinant is a poor start; "
            + "expect a small overlap, or try another magnetisation or twist")];

        double Taken(int spin, int rank) => (rank < job.SpinUp ? 1.0 : 0, rank < job.SpinDown ? 1.0 : 0) switch
        {
            var (up, down) when run.Spins == 1 => (up + down) / 2,
            var (up, down) => spin == 0 ? up : down,
        };
    }

    /// <summary>A plane wave of the job, and which of a band's coefficients it takes.</summary>
    private readonly record struct Term(Int3 Wave, int Row, bool IsConjugate);
}
