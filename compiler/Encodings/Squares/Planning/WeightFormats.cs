using Umklapp.Materials;

namespace Umklapp.Encodings;

/// <summary>
/// The number formats of the outer tests, u × limit &lt; N for a kinetic square and u × N &lt; limit for a charge square. Their
/// errors are bounded at their worst, since a state may have all of its energy where they are.
/// </summary>
/// <param name="NormBits">The fraction bits of N.</param>
/// <param name="LimitBits">The fraction bits of a charge square's limit and of its product.</param>
/// <param name="KineticThresholdBits">The bits of u that a kinetic square reads.</param>
/// <param name="ChargeThresholdBits">The bits of u that a charge square reads.</param>
internal sealed record WeightFormats(int NormBits, int LimitBits, int KineticThresholdBits, int ChargeThresholdBits)
{
    // The worst errors, in last bits. A norm adds up to six rounded squares and F three rounded rows. A product drops columns.
    private const double OfNorm = 3, OfSelfEnergy = 1.5, OfProduct = 2, OfThreshold = 0.5;

    // The kinetic squares' two roundings and the charge squares' three get this much of the weights' error each. The
    // last quarter covers the simplified Gramian, whose tolerance is δ/16.
    private const double Share = 0.75 / 5;

    public int ThresholdBits => Math.Max(KineticThresholdBits, ChargeThresholdBits);

    public static WeightFormats For(SquaresPlan plan)
    {
        // Each electron's kinetic energy is off by an amount, and each v by a share of itself.
        double relativeError = Share * RoundingBudget.WeightShare * plan.RelativeError;
        double energyError = relativeError * plan.Budget.Gap;
        double energyPerNorm = plan.Job.Electrons * plan.Norm.Unit / 2;

        var charges = plan.Families.OfType<ChargeFamily>().ToList();
        double leastNorm = charges.Min(family => family.LeastNorm) / plan.Norm.Unit;
        double leastLimit = charges.Min(plan.Limit);
        double leastAcceptance = charges.Min(family => plan.Limit(family) / family.Tiles.Max(GreatestNorm));

        int kineticNormBits = Bits((OfNorm + OfSelfEnergy) * energyPerNorm / energyError);
        int chargeNormBits = Bits(OfNorm / leastNorm / relativeError);
        return new(
            NormBits: Math.Max(kineticNormBits, chargeNormBits),
            LimitBits: Bits(OfProduct / leastLimit / relativeError),
            KineticThresholdBits: Bits(OfThreshold * plan.KineticLimit * energyPerNorm / energyError),
            ChargeThresholdBits: Bits(OfThreshold / leastAcceptance / relativeError));

        // A norm is convex, so it is greatest at a corner.
        double GreatestNorm(Tile tile) =>
            new TransferBox(tile.Low, tile.High).Corners.Max(nu => plan.Norm.Gramian.NormOf(nu.X, nu.Y, nu.Z));
    }

    private static int Bits(double ratio) => Math.Max(1, (int)Math.Ceiling(Math.Log2(ratio)));
}
