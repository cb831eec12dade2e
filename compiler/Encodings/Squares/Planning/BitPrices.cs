using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// About how many Toffolis a step pays to halve each error of its amplitudes. They steer, and no bound rests on them.
/// </summary>
internal static class BitPrices
{
    public const double Tails = 5, Interpolation = 16, Norm = 30, Coefficients = 36, Fractions = 16;
    public const double Planes = 12, Turns = 19, Positions = 8, Threshold = 14, Families = 2;

    public const double Sum =
        Tails + Interpolation + Norm + Coefficients + Fractions + Planes + Turns + Positions + Threshold + Families;

    // About what a step takes besides its swaps.
    private const double ToffolisOfArithmetic = 10_000;

    /// <summary>Phase estimation costs sqrt(Λ) × Toffolis, so one more Toffoli pays if it saves this much of Λ.</summary>
    public static double WeightOfToffoli(Job job, double totalWeight) =>
        2 * totalWeight / (2.0 * job.Electrons * job.Bits.Sum + ToffolisOfArithmetic);
}
