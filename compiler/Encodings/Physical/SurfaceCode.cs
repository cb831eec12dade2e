using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Encodings.Physical;

/// <summary>
/// A model of a surface-code machine whose speed is that of its CCZ factories: Gidney and Fowler, arXiv:1812.01238, with the
/// constants that Qualtran uses. For Q logical qubits, T Toffolis, F factories and a data distance d,
/// <code>
///     tiles   = ceil(1.5 Q)
///     qubits  = 2 d² × tiles + F × (a factory's qubits)
///     rounds  = T × (a factory's rounds for one state) / F
///     failure = T × (a state's error) + tiles × rounds × P(d)
/// </code>
/// where P(d) = 0.1 (100 p)^((d + 1) / 2) is the chance that a tile fails in a round. Its results are formulas, not counts.
/// </summary>
public sealed record SurfaceCode
{
    /// <summary>Every distance is odd, and from 3 to this. An error rate of half the threshold needs about 130.</summary>
    internal const int GreatestDistance = 199;

    internal const int MostFactories = 1_000_000;

    internal const long MostLogicalQubits = 1_000_000_000_000;

    /// <summary>The error rate at which a greater distance stops helping.</summary>
    private const double Threshold = 0.01;

    /// <summary>Half a tile for each logical qubit is room for routing.</summary>
    private const double TilesPerQubit = 1.5;

    private const int UsualFactories = 4;

    private readonly int? factories;

    /// <summary>p, the error rate of a physical gate.</summary>
    public double ErrorRate { get; init; } = 1e-3;

    /// <summary>F, the CCZ factories that work side by side. If it is not set it is 4, or is chosen to suit a cap.</summary>
    public int Factories { get => factories ?? UsualFactories; init => factories = value; }

    /// <summary>If set, the machine has at most so many qubits. With no other cap, it is the fastest that fits.</summary>
    public long? MaxPhysicalQubits { get; init; }

    /// <summary>If set, the machine is the smallest whose run takes at most so many seconds.</summary>
    public double? MaxSeconds { get; init; }

    /// <summary>The greatest chance of failure that the whole run may have.</summary>
    public double FailureBudget { get; init; } = 0.01;

    /// <summary>How long a round of error correction takes.</summary>
    public double RoundMicroseconds { get; init; } = 1;

    internal static IEnumerable<int> Distances { get; } = [.. Enumerable.Range(1, GreatestDistance / 2).Select(k => 2 * k + 1)];

    /// <summary>Whether the number of factories is free to meet a cap.</summary>
    internal bool ChoosesFactories => factories is null && (MaxPhysicalQubits is not null || MaxSeconds is not null);

    /// <summary>
    /// The distances that meet the budget at the least physical qubits × time, or the best under a cap. The factories have two
    /// levels of distillation, or three where two do not suffice.
    /// </summary>
    /// <exception cref="InputException">A count or a property is out of range, or no machine meets the limits.</exception>
    public PhysicalCost Price(long logicalQubits, double toffolis) =>
        TryPrice(logicalQubits, toffolis) ?? throw new InputException(Refusal(logicalQubits, toffolis));

    /// <summary>Null if no machine meets the budget and the caps.</summary>
    internal PhysicalCost? TryPrice(long logicalQubits, double toffolis)
    {
        Check();
        Require(logicalQubits is >= 1 and <= MostLogicalQubits, $"the qubits must be from 1 to 1e12, not {logicalQubits}");
        Require(toffolis >= 1 && double.IsFinite(toffolis), $"the Toffolis must be at least 1, not {toffolis}");
        var cost = new MachineSearch(this, (long)Math.Ceiling(TilesPerQubit * logicalQubits), toffolis).Best();
        Require(double.IsFinite(cost?.Seconds ?? 0), $"the run time overflows");
        return cost;
    }

    /// <summary>What is least for the best machine: its qubits under a cap on time, and its time under a cap on qubits.</summary>
    internal double Objective(PhysicalCost cost) =>
        MaxSeconds is not null ? cost.PhysicalQubits : MaxPhysicalQubits is not null ? cost.Seconds : cost.QubitSeconds;

    /// <summary>P(d).</summary>
    internal double TileError(int distance) => 0.1 * Math.Pow(ErrorRate / Threshold, (distance + 1) / 2.0);

    /// <summary>d² data qubits, and as many that measure.</summary>
    internal static long QubitsOfTile(int distance) => 2L * distance * distance;

    /// <summary>Refuses properties that are out of range, before any long work.</summary>
    internal void Check()
    {
        Require(
            ErrorRate is > 0 and < Threshold,
            $"the error rate must be more than 0 and below the surface code's threshold of {Threshold}, not {ErrorRate}");
        Require(FailureBudget is > 0 and < 1, $"the failure budget is a probability between 0 and 1, not {FailureBudget}");
        Require(Factories is >= 1 and <= MostFactories, $"the factories must be from 1 to {MostFactories:N0}, not {Factories}");
        Require(
            RoundMicroseconds > 0 && double.IsFinite(RoundMicroseconds),
            $"a round must take more than 0 microseconds, not {RoundMicroseconds}");
        Require(MaxPhysicalQubits is null or > 0 && MaxSeconds is null or > 0, $"a cap on qubits or time must be more than 0");
    }

    private static void Require(bool holds, FormattableString otherwise)
    {
        if (!holds)
        {
            throw new InputException(Invariant(otherwise));
        }
    }

    private string Refusal(long logicalQubits, double toffolis)
    {
        // With time unlimited, the best machine is the smallest.
        var smallest = (this with { MaxPhysicalQubits = null, MaxSeconds = double.MaxValue }).TryPrice(logicalQubits, toffolis);
        if (smallest is null)
        {
            return Invariant($"at an error rate of {ErrorRate}, no machine runs {toffolis:0.###e0} Toffolis within a failure ")
                + Invariant($"budget of {FailureBudget}, even with three levels of distillation and distances up to ")
                + Invariant($"{GreatestDistance}");
        }

        if (smallest.PhysicalQubits > MaxPhysicalQubits)
        {
            return Invariant($"no machine fits in {MaxPhysicalQubits:N0} physical qubits; ")
                + Invariant($"the least possible is {smallest.PhysicalQubits:N0}");
        }

        string size = MaxPhysicalQubits is null ? "" : Invariant($" of at most {MaxPhysicalQubits:N0} physical qubits");
        string supply = factories is null ? "" : Invariant($" with {factories} factories");
        return Invariant($"no machine{size}{supply} ends the run within {MaxSeconds:0.###e0} seconds");
    }
}
