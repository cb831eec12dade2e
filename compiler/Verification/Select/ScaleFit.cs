namespace Umklapp.Verification;

/// <summary>
/// The least-squares δ in |realised amplitude| = (1 + δ) |required amplitude| over some probes, and how far from 0 rounding
/// alone could take it. A wrong normalisation scales all amplitudes alike, whereas rounding also scatters them.
/// </summary>
/// <param name="Excess">δ.</param>
/// <param name="Resolution">The greatest |δ| that passes.</param>
internal readonly record struct ScaleFit(double Excess, double Resolution)
{
    // The next three are in units of the allowed mean error, and are fitted. Sound circuits of 500 random jobs stayed
    // below half of the limit that they give; BundledPotentialTests holds them for every bundled potential.
    //
    // What rounding can do to all amplitudes alike, through the interpolation and the logarithms in the exponent.
    private const double CommonBias = 3;

    // What it can do besides, as a multiple of the scatter that it leaves.
    private const double BiasPerScatter = 4;

    // What it can do at all. The allowed error is a mean over draws, so a rare term may be rounded far more coarsely.
    private const double GreatestBias = 256;

    // Equal elements are rounded alike. So the scatter of fewer different ones than the first says less, and below the second
    // nothing.
    private const double EnoughElements = 16, FewestElements = 4;

    public bool Holds => Math.Abs(Excess) <= Resolution;

    /// <param name="samples">At least one, each with a required amplitude above 0.</param>
    /// <param name="allowed">The allowed mean error of an amplitude.</param>
    public static ScaleFit Of(IReadOnlyCollection<Sample> samples, double allowed)
    {
        double meanSquare = samples.Average(s => s.Required * s.Required);
        double excess = samples.Average(s => s.Required * (s.Realised - s.Required)) / meanSquare;
        double scatter = Math.Sqrt(samples.Average(s => Math.Pow(s.Realised - (1 + excess) * s.Required, 2)));

        // The fit weighs a sample by its square, so this counts the different elements that matter to it.
        double[] weights = [.. samples.GroupBy(s => (float)s.Element).Select(same => same.Sum(s => s.Required * s.Required))];
        double elements = Math.Pow(weights.Sum(), 2) / weights.Sum(weight => weight * weight);

        double fromScatter = elements < FewestElements
            ? double.PositiveInfinity
            : BiasPerScatter * scatter * Math.Max(1, EnoughElements / elements);
        double bias = Math.Min(CommonBias * allowed + fromScatter, GreatestBias * allowed);
        return new(excess, bias / Math.Sqrt(meanSquare));
    }

    /// <summary>The magnitudes of an element of H, of the amplitude that it calls for, and of that in the gates.</summary>
    internal readonly record struct Sample(double Element, double Required, double Realised);
}
