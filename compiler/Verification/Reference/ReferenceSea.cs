using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The Fermi sea: in each spin, the determinant of the slowest plane waves.</summary>
internal static class ReferenceSea
{
    // Waves whose |k|² agree to this share of the shortest |g|² are one shell, which fills by x, then y, then z.
    private const double ShellWidth = 1e-9;

    /// <summary>So many of the slowest plane waves, or the whole basis if it has fewer.</summary>
    public static Int3[] Slowest(ReferenceHamiltonian h, int count)
    {
        var job = h.Job;
        double shortest = job.Cell.Reciprocal.Min(g => g.Dot(g));
        for (double radius = Math.Sqrt(shortest); ; radius *= 1.5)
        {
            // The box holds a sphere of twice the radius, so no shell near the radius is cut.
            var box = h.WavesWithin(2 * radius);
            bool isWhole = box == h.Grid;
            var waves = box.Points.Where(p => h.IsInBasis(p) && (isWhole || h.Norm(p) <= 2 * radius * radius)).ToList();
            if (isWhole || waves.Count(p => h.Norm(p) <= radius * radius) >= count)
            {
                return [.. waves.OrderBy(p => (Math.Round(h.Norm(p) / (shortest * ShellWidth)), p.X, p.Y, p.Z)).Take(count)];
            }
        }
    }

    /// <summary>⟨H⟩ in it: the diagonal elements, less the exchange within each spin.</summary>
    public static double Energy(ReferenceHamiltonian h) => h.Spins.Sum(spin =>
    {
        var momenta = Slowest(h, spin.Count);
        return momenta.Sum(h.Diagonal) - momenta.Select((p, i) => momenta.Take(i).Sum(q => h.Coulomb(p - q))).Sum();
    });
}
