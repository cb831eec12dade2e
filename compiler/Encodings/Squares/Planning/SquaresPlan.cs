using Umklapp.Materials;
using Umklapp.Verification;
using static System.FormattableString;

namespace Umklapp.Encodings.Squares;

/// <summary>All that is decided about the sum-of-squares circuit before any primitive is written. In hartree.</summary>
/// <param name="Job">The job, with the precision that was asked for or that the accuracy comes to.</param>
/// <param name="Certificate">Every constant of the circuit.</param>
/// <param name="TotalWeight">Λ. The block of V†ΠV is (H - floor) / Λ.</param>
/// <param name="Floor">H less its sum of squares.</param>
/// <param name="EnergyBound">The bound on the energy sought.</param>
internal sealed record SquaresPlan(Job Job, SquaresCertificate Certificate, double TotalWeight, double Floor, double EnergyBound)
{
    /// <summary>A quarter of chemical accuracy.</summary>
    public const double DefaultAccuracy = 4e-4;

    // The floor is good only to the least height above it, and no job within the limits has an energy near the greatest.
    private const double LeastHeight = 1e-5, GreatestHeight = 1e20;

    public double FermiSeaEnergy { get; init; }

    /// <summary>A bound on how far rounding moves an energy up to <see cref="EnergyBound"/>.</summary>
    public double RoundingEnergy { get; init; }

    /// <inheritdoc cref="SquaresPlanner.CoulombWeight"/>
    public double CoulombWeight { get; init; }

    /// <summary>
    /// sqrt(h (Λ - h)). Past the middle of the block's range the cosine is steepest, so a higher h gains nothing.
    /// </summary>
    public static double EffectiveLambdaOf(double totalWeight, double height) =>
        height < totalWeight / 2 ? Math.Sqrt(height * (totalWeight - height)) : totalWeight / 2;

    /// <summary>
    /// Plans for the accuracy that the options give, or the precision that the job gives, or else the default accuracy.
    /// </summary>
    /// <exception cref="InputException">The job has too few plane waves, or an option cannot be met.</exception>
    public static SquaresPlan For(Job job, EncodingOptions options)
    {
        var squares = new SumOfSquares(job);
        double bound = options.EnergyBound ?? Math.Max(squares.FermiSeaEnergy, squares.Floor + 2 * LeastHeight);
        RequireUsable(bound, squares.Floor);

        double height = bound - squares.Floor, scale = EnergyScale(squares, height);
        double? accuracy = options.Accuracy ?? (job.Precision.HasOwnBits ? null : DefaultAccuracy);
        int bits = accuracy is { } wanted
            ? (int)Math.Clamp(4 + Math.Ceiling(Math.Log2(scale / wanted)), Limits.MinPrecisionBits, Limits.MaxPrecisionBits)
            : job.Precision.Bits;

        // Neither the lowest precision nor the highest is passed, whatever the accuracy.
        double allowed = accuracy is null
            ? EnergyAt(bits)
            : Math.Clamp(accuracy.Value, EnergyAt(Limits.MaxPrecisionBits), EnergyAt(Limits.MinPrecisionBits));
        var planner = new SquaresPlanner(squares, height, allowed, options.MostTableRows);
        if (planner.RoundingEnergy > options.Accuracy)
        {
            throw BlockEncoding.OutOfReach(options.Accuracy.Value, planner.RoundingEnergy);
        }

        var planned = job with { Precision = job.Precision with { Bits = bits } };
        return new(planned, planner.Certificate, planner.TotalWeight, squares.Floor, bound)
        {
            FermiSeaEnergy = squares.FermiSeaEnergy,
            RoundingEnergy = planner.RoundingEnergy,
            CoulombWeight = planner.CoulombWeight,
        };

        double EnergyAt(int precision) => Math.ScaleB(scale, 4 - precision);
    }

    /// <summary>
    /// A precision of b bits allows a rounding energy of 2^(4-b) times this: what an energy could move by, were every projector
    /// and the ions' charge off by that share, and the outer weights by a quarter of it.
    /// </summary>
    private static double EnergyScale(SumOfSquares squares, double height) =>
        height / 4
        + 4 * squares.Modes.Sum(mode => mode.Strength * mode.SquaredNorm)
        + 2 * Math.Sqrt(height * squares.IonSums.Energy);

    private static void RequireUsable(double bound, double floor)
    {
        if (!(bound > floor && double.IsFinite(bound)))
        {
            throw new InputException(
                Invariant($"the energy bound must be above the floor of {floor:G8} hartree, which no energy is below"));
        }

        if (bound - floor is < LeastHeight or > GreatestHeight)
        {
            string range = Invariant($"from {LeastHeight:0e0} to {GreatestHeight:0e0} hartree");
            throw new InputException(Invariant($"the energy bound must be {range} above the floor of {floor:G8}"));
        }
    }
}
