using Umklapp.Encodings.Parts;
using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// The Fermi sea: in each spin, the determinant of the plane waves of least |k|². It is the ground state of the kinetic term.
/// </summary>
internal static class FermiSea
{
    /// <summary>Norms are compared in this fraction of the shortest |g|², so that rounding does not order a shell.</summary>
    private const double TieResolution = 1e-9;

    /// <summary>The Miller indices of the slowest plane waves of the basis, by |k|² and then by x, y and z.</summary>
    /// <exception cref="InputException">The basis has fewer than <paramref name="count"/>.</exception>
    public static ImmutableArray<Int3> Slowest(Job job, int count)
    {
        if (job.PlaneWaves < count)
        {
            throw TooFew(job.PlaneWaves);
        }

        double shortest = Enumerable.Range(0, 3).Min(axis => job.Cell.Gramian(axis, axis));
        double twist = job.Wavevector(default).Length;
        for (double limit = shortest; ; limit *= 2)
        {
            var box = TransferBox.Around(job.Cell.IndicesWithin(Math.Sqrt(limit) + twist, job.Reach));
            var inside = box.Points.Where(p => Rank(Norm(p)) < Rank(limit) && job.Holds(p)).ToList();
            if (inside.Count >= count)
            {
                return [.. inside.OrderBy(p => (Rank(Norm(p)), p.X, p.Y, p.Z)).Take(count)];
            }

            // The search has passed the sphere's edge, with room to spare.
            if (limit > 4 * job.SphereCutoff + shortest)
            {
                throw TooFew(inside.Count);
            }
        }

        double Norm(Int3 p) => job.Wavevector(p).Dot(job.Wavevector(p));

        double Rank(double norm) => Math.Round(norm / (shortest * TieResolution));

        InputException TooFew(long waves) => new(Invariant($"{count} electrons of one spin need as many plane waves, but the ")
            + (job.SphereCutoff is null
                ? Invariant($"grid has {waves}; give it more bits")
                : Invariant($"sphere has {waves}; raise the cutoff")));
    }
}
