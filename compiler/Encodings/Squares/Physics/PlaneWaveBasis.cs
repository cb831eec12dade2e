using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>The momenta p that an electron can have: a box, or the sphere |k_p|²/2 ≤ cutoff.</summary>
internal sealed class PlaneWaveBasis
{
    // Lines are first cut so much outside the sphere, and then trimmed by the job's own test.
    private const double Slack = 1 + 1e-9;

    // A sphere's sums run over all of its transfers, eight for each plane wave, and its circuit has a row for each line.
    private const long MostWavesInSphere = 20_000_000;

    private readonly Job job;

    /// <exception cref="InputException">The sphere is too large.</exception>
    public PlaneWaveBasis(Job job)
    {
        this.job = job;
        Extent = TransferBox.Around(job.Reach);
        GreatestNorm = Extent.Corners.Max(Norm);
        if (job.SphereCutoff is not null)
        {
            if (job.PlaneWaves > MostWavesInSphere)
            {
                throw new InputException(FormattableString.Invariant(
                    $"a sphere of {job.PlaneWaves:N0} plane waves is past the limit of {MostWavesInSphere:N0}; use a box"));
            }

            List<LatticeLine> lines = [.. Lines(double.PositiveInfinity)];
            Extent = new(
                new(lines[0].X, lines.Min(line => line.Y), lines.Min(line => line.Low)),
                new(lines[^1].X, lines.Max(line => line.Y), lines.Max(line => line.High)));
            GreatestNorm = lines.Max(line => Math.Max(line.Norm(line.Low), line.Norm(line.High)));
        }
    }

    /// <summary>The least box around it.</summary>
    public TransferBox Extent { get; }

    /// <summary>The greatest |k_p|².</summary>
    public double GreatestNorm { get; }

    /// <summary>|k_p|².</summary>
    public double Norm(Int3 p) => job.Wavevector(p).Dot(job.Wavevector(p));

    /// <summary>Its points with |k|² up to a cutoff.</summary>
    public IEnumerable<LatticeLine> Lines(double cutoff) => job.SphereCutoff is { } energy
        ? LatticeLine.Of(job.Cell, Extent, Math.Min(cutoff, Slack * 2 * energy), job.Twist)
            .Select(Trimmed).Where(line => line.Low <= line.High)
        : LatticeLine.Of(job.Cell, Extent, cutoff, job.Twist);

    private LatticeLine Trimmed(LatticeLine line)
    {
        while (line.Low <= line.High && !job.Holds(new(line.X, line.Y, line.Low)))
        {
            line = line with { Low = line.Low + 1 };
        }

        while (line.Low <= line.High && !job.Holds(new(line.X, line.Y, line.High)))
        {
            line = line with { High = line.High - 1 };
        }

        return line;
    }
}
