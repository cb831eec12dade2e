namespace Umklapp.Encodings.Physical;

/// <summary>
/// Chooses the distances of a <see cref="SurfaceCode"/>, and under a cap the number of its factories. It takes more factories
/// than the data can keep up with only if a cap on time needs them.
/// </summary>
internal sealed class MachineSearch
{
    private const double MicrosecondsPerSecond = 1e6;

    private readonly SurfaceCode machine;
    private readonly long tiles;
    private readonly double toffolis;
    private readonly double[] tileError;
    private readonly List<CczFactory> twoLevels;
    private readonly Lazy<List<CczFactory>> threeLevels;

    public MachineSearch(SurfaceCode machine, long tiles, double toffolis)
    {
        (this.machine, this.tiles, this.toffolis) = (machine, tiles, toffolis);
        tileError = [.. Enumerable.Range(0, SurfaceCode.GreatestDistance + 1).Select(machine.TileError)];
        twoLevels = Reliable(CczFactory.WithTwoLevels(machine.ErrorRate, tileError));
        threeLevels = new(() => Reliable(CczFactory.WithThreeLevels(machine.ErrorRate, tileError)));
    }

    public PhysicalCost? Best() => BestOf(twoLevels) ?? BestOf(threeLevels.Value);

    private List<CczFactory> Reliable(IEnumerable<CczFactory> designs) =>
        [.. designs.Where(design => toffolis * design.Error <= machine.FailureBudget)];

    private PhysicalCost? BestOf(List<CczFactory> designs)
    {
        if (!machine.ChoosesFactories || designs.Count == 0)
        {
            return BestWith(designs, machine.Factories);
        }

        double shortest = designs.Min(design => design.Rounds);
        double needed = Math.Max(1, Math.Ceiling(Seconds(toffolis * shortest) / (machine.MaxSeconds ?? double.MaxValue)));
        if (needed > SurfaceCode.MostFactories)
        {
            return null;
        }

        // A faster run can do with a shorter distance, so more factories may also mean fewer qubits.
        int fewest = (int)needed;
        List<PhysicalCost?> found = [BestWith(designs, fewest)];
        for (int count = fewest + 1; shortest / count >= LeastDistance(shortest, count); count++)
        {
            found.Add(BestWith(designs, count) is { OutrunsData: false } cost ? cost : null);
        }

        return found.OfType<PhysicalCost>().MinBy(machine.Objective);
    }

    private PhysicalCost? BestWith(List<CczFactory> designs, int count) => designs
        .Select(design => Around(design, count)).OfType<PhysicalCost>()
        .Where(cost => !(cost.PhysicalQubits > machine.MaxPhysicalQubits || cost.Seconds > machine.MaxSeconds))
        .MinBy(cost => machine.MaxSeconds is null ? cost.PhysicalQubits * cost.Rounds : cost.PhysicalQubits);

    /// <summary>The factories fix the time, so the least data distance that fits the rest of the budget is best.</summary>
    private PhysicalCost? Around(CczFactory design, int count)
    {
        double rounds = toffolis * design.Rounds / count, ofStates = toffolis * design.Error;
        int distance = LeastDistance(design.Rounds, count, ofStates);
        return distance > SurfaceCode.GreatestDistance ? null : new()
        {
            Distance = distance,
            Factories = count,
            FactoryDistances = design.Distances,
            DataQubits = tiles * SurfaceCode.QubitsOfTile(distance),
            FactoryQubits = count * design.Qubits,
            Rounds = rounds,
            RoundsPerToffoli = design.Rounds / count,
            Seconds = Seconds(rounds),
            DataFailure = tiles * rounds * tileError[distance],
            FactoryFailure = ofStates,
        };
    }

    /// <returns>More than the greatest distance, if none meets the budget.</returns>
    private int LeastDistance(double roundsPerState, int count, double ofStates = 0)
    {
        double rounds = toffolis * roundsPerState / count;
        int distance = 3;
        while (distance < tileError.Length && !(ofStates + tiles * rounds * tileError[distance] <= machine.FailureBudget))
        {
            distance += 2;
        }

        return distance;
    }

    private double Seconds(double rounds) => rounds * machine.RoundMicroseconds / MicrosecondsPerSecond;
}
