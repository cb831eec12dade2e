using Umklapp.Encodings.Algorithm;
using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Encodings;

/// <summary>
/// The runs of phase estimation whose least energy is the ground state's, to within ε and with a given confidence. If the initial
/// state has the squared overlap p with the ground state, and a run is off by more than ε with the chance δ, the least of n runs
/// fails with a chance of at most
/// <code>
/// (1 - p (1 - δ/2))^n + 1 - (1 - δ/2)^n
/// </code>
/// (Berry et al., arXiv:2409.11748): no run finds the ground state, or some run reads too low. n and δ are chosen for the fewest
/// steps in all.
/// </summary>
public sealed class Experiment
{
    /// <summary>The confidence if none is asked for.</summary>
    public const double DefaultConfidence = 0.95;

    /// <summary>Beyond these, the window's tails would be thinner than doubles can check.</summary>
    internal const double LeastOverlap = 1e-4, LeastConfidence = 0.5, GreatestConfidence = 0.9999;

    /// <param name="lambda">λ.</param>
    /// <param name="effectiveLambda">The greatest slope |dE/dθ| up to the energy bound.</param>
    /// <param name="epsilon">In hartree.</param>
    /// <param name="overlap">p.</param>
    /// <param name="confidence">The least chance of success.</param>
    internal Experiment(double lambda, double effectiveLambda, double epsilon, double overlap, double confidence)
    {
        PhaseEstimation.CheckEpsilon(epsilon);
        CheckRanges(overlap, confidence);
        (Overlap, Confidence, Epsilon) = (overlap, confidence, epsilon);

        // Fewer runs than this could all miss the ground state too often, however good the window.
        int fewest = (int)Math.Max(1, Math.Ceiling(Math.Log(1 - confidence) / Math.Log(1 - overlap)));
        Runs = Enumerable.Range(0, 200).Select(percent => fewest + Math.Max(percent, (int)((long)fewest * percent / 100)))
            .MinBy(runs => runs * ProlateFunction.BandFor(AllowedTail(runs)));

        // E = shift + λ cos θ is a little steeper at ε above the bound than at the bound.
        double slope = Math.Min(lambda, Math.Sqrt(effectiveLambda * effectiveLambda + 2 * lambda * epsilon));
        double tail = AllowedTail(Runs);
        EnergyEstimation.CheckedSteps(ProlateFunction.BandFor(tail) * slope / epsilon);
        Window = ProlateWindow.For(halfWidth: 2 * epsilon / slope, tail);
    }

    /// <summary>The squared overlap of the prepared state with the ground state, as the user estimates it.</summary>
    public double Overlap { get; }

    /// <summary>
    /// The chance, at least, that the least of the runs' energies is within <see cref="Epsilon"/> of the lowest.
    /// </summary>
    public double Confidence { get; }

    /// <summary>In hartree. It leaves out the block encoding's rounding.</summary>
    public double Epsilon { get; }

    /// <summary>n.</summary>
    public int Runs { get; }

    /// <summary>The steps of the walk in one run.</summary>
    public long Steps => Window.Steps;

    /// <summary>δ, for the window as its gates make it.</summary>
    public double Tail => Window.Tail;

    internal ProlateWindow Window { get; }

    /// <summary>The bound on the chance that the least of some runs is off by more than ε.</summary>
    internal static double Failure(double overlap, double tail, long runs) =>
        Math.Pow(1 - overlap * (1 - tail / 2), runs) + 1 - Math.Pow(1 - tail / 2, runs);

    internal static void CheckRanges(double overlap, double confidence)
    {
        if (!(overlap is >= LeastOverlap and <= 1))
        {
            throw new InputException(Invariant($"the overlap must be from {LeastOverlap} to 1, not {overlap}"));
        }

        if (!(confidence is >= LeastConfidence and <= GreatestConfidence))
        {
            throw new InputException(
                Invariant($"the confidence must be from {LeastConfidence} to {GreatestConfidence}, not {confidence}"));
        }
    }

    /// <summary>The greatest δ with which so many runs have the confidence, by bisection; 0 if there is none.</summary>
    private double AllowedTail(int runs)
    {
        double low = 0, high = 1;
        for (int step = 0; step < 60; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = Failure(Overlap, middle, runs) <= 1 - Confidence ? (middle, high) : (low, middle);
        }

        return low;
    }
}
