using Umklapp.Encodings.Parts;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The bits of the nuclear phase exp(2πi p·f). Positions are rounded at random to m bits, and a phase that is right on average
/// and within an interval of length Δ has a mean that is off by at most Δ²/8. So m is about half of the bits of a position.
/// </summary>
internal static class SitePlan
{
    private const int MostBits = 52;

    // The gradient is never empty, and its top two qubits need no rotation.
    private const int FewestBits = 3;

    public static SiteTable For(Job job, RadialCurves curves, ErrorBudget budget)
    {
        var sites = NuclearPhase.SitesOf(job);

        // Positions such as 1/4 are exact in a few bits.
        int exactBits = Enumerable.Range(FewestBits, MostBits - FewestBits).FirstOrDefault(bits => Rounding(bits) == 0, MostBits);
        int turnBits = budget.FewestBits(BitPrices.Turns, FewestBits, exactBits, bits =>
            Rounding(bits) == 0 ? 0 : curves.PhaseError(norm => Math.Pow(Math.ScaleB(Radians(norm), -bits), 2) / 8));
        int allBits = budget.FewestBits(BitPrices.Positions, turnBits, exactBits, bits =>
            Rounding(bits) * curves.PhaseError(Radians));
        return new(turnBits, allBits - turnBits, [.. sites.Select(site => Whole(site, allBits))]);

        // What an error of one cell on each axis would turn a phase by.
        double Radians(double norm) => Math.Tau * ProductPlan.IndexSum(job, norm);

        double Rounding(int bits) => sites.SelectMany(Coordinates)
            .Max(f => Math.Abs(f - Math.ScaleB(Math.Round(Math.ScaleB(f, bits)), -bits)));
    }

    private static double[] Coordinates(Vec3 site) =>
        [site.X - Math.Floor(site.X), site.Y - Math.Floor(site.Y), site.Z - Math.Floor(site.Z)];

    private static ImmutableArray<long> Whole(Vec3 site, int bits) =>
        [.. Coordinates(site).Select(f => (long)Math.Round(Math.ScaleB(f, bits)) & ((1L << bits) - 1))];
}
