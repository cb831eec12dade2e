using Umklapp.Ir;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The widths of the registers that pick an electron of each spin. No value can be rejected, so the electrons' chances differ
/// by up to a share η_σ / 2^bits, and by half of that as a root mean square: the unevenness δ.
/// </summary>
internal static class PlaceBits
{
    // N steps of a walk lose about N δ² of the state. That is kept below the first figure down to an ε of the second.
    private const double MostLoss = 1e-4, LeastEpsilon = 1e-5;

    private const int MostBits = 56;

    /// <summary>In a walk, δ moves an energy by at most about 4 δ² Λ.</summary>
    public static int OfWalk(
        ImmutableArray<Spin> spins, double totalWeight, double effectiveLambda, ErrorBudget budget, double price)
    {
        double steps = PhaseEstimation.Steps(effectiveLambda, LeastEpsilon);
        int least = Enumerable.Range(1, MostBits)
            .FirstOrDefault(bits => steps * Math.Pow(Unevenness(spins, bits), 2) <= MostLoss, MostBits);
        return budget.FewestBits(price, least, MostBits, bits => 4 * Math.Pow(Unevenness(spins, bits), 2) * totalWeight);
    }

    /// <summary>A block encoding may serve any algorithm, so its whole block is held to 2 δ Λ.</summary>
    public static int OfBlock(ImmutableArray<Spin> spins, double totalWeight, ErrorBudget budget, double price) =>
        budget.FewestBits(price, 0, MostBits, bits => 2 * Unevenness(spins, bits) * totalWeight);

    private static double Unevenness(ImmutableArray<Spin> spins, int bits) => spins.Max(spin =>
        bits < NumberFormat.Index(spin.Count).Width ? double.MaxValue
        : int.IsPow2(spin.Count) ? 0
        : Math.ScaleB(spin.Count, -bits - 1));
}
