using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>Runs the trials of a check on all cores, and says how many a check may have.</summary>
internal sealed class TrialRunner(Examination run, SquaresModel model, MirrorCircuit circuit, MomentumPacking packing)
{
    // Each piece has states of its own, and leaves its last batch part empty.
    private const int MostPieces = 64, TrialsInPiece = 1 << 14;

    private const long TrialsForAPath = 4, LeastBudget = 1 << 18;

    public Examination Run => run;

    public SquaresModel Model => model;

    public CountedDraw Families { get; } = CountedDraw.Alias(
        Selection.FieldsOf(model, circuit.Circuit)[0], [.. model.Plan.Families.Select(family => family.Count)]);

    /// <summary>About how many trials one check may take.</summary>
    public long Budget { get; } = Math.Max(LeastBudget, TrialsForAPath * run.Options.Paths);

    /// <summary>A box in planes, so that no one unit of work is large.</summary>
    public static IEnumerable<TransferBox> Planes(TransferBox box) =>
        Enumerable.Range(box.Low.X, box.High.X - box.Low.X + 1).Select(x => box.Slice(0, x, x));

    /// <summary>Writes and runs the trials of some units of work.</summary>
    /// <param name="stage">Names the work, and seeds it.</param>
    /// <param name="units">They are dealt to the pieces in turn.</param>
    /// <param name="trials">About how many they make.</param>
    /// <param name="write">Writes a unit's trials, and gives how many of its points it tried.</param>
    /// <exception cref="VerificationFault">The gates get one wrong.</exception>
    public (long Points, long Trials) Try<T>(
        string stage, IReadOnlyList<T> units, double trials, Func<TrialWriter, T, long> write)
    {
        int pieces = (int)Math.Min(Math.Min(MostPieces, units.Count), trials / TrialsInPiece + 1);
        var counts = run.Work.Map(stage, pieces, piece =>
        {
            var random = new QuickRandom(run.Work.RandomFor(stage, piece));
            var batch = new TrialBatch(model, circuit, packing, random);
            var writer = new TrialWriter(model, Families, batch, random);
            long points = 0;
            for (int unit = piece; unit < units.Count; unit += pieces)
            {
                points += write(writer, units[unit]);
            }

            batch.Flush();
            return (Points: points, batch.Trials);
        });
        return (counts.Sum(count => count.Points), counts.Sum(count => count.Trials));
    }
}
