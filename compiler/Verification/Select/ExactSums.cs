using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>For each part of H and one atom, Σ |element| over the columns of some basis states, from H alone.</summary>
/// <param name="runner">Has H, and the shift.</param>
/// <param name="states">The momenta of the electrons in each state.</param>
internal sealed class ExactSums(SelectRunner runner, Int3[][] states)
{
    // A sum visits every element, so on a larger grid than this it takes only the shorter transfers.
    private const long MostPoints = 1 << 20;

    /// <summary>The transfers that the sums take.</summary>
    public TransferBox Window { get; } = WindowOf(runner.Job);

    public Dictionary<ReferencePart, double> ByPart(VerificationWork work)
    {
        // Equal momenta have equal columns, so each is summed once and counted.
        var electrons = states.SelectMany(state => state).CountBy(q => q).Select(q => (q.Key, (Int3?)null, (double)q.Value));
        var pairs = states.SelectMany(Pairs).GroupBy(pair => (pair.Q, pair.Partner), pair => pair.Count)
            .Select(pair => (pair.Key.Q, (Int3?)pair.Key.Partner, pair.Sum()));
        List<(ReferencePart Part, Int3 Q, Int3? Partner, double Count)> columns =
        [
            .. from part in runner.H.Parts
               from column in part.Kind == PartKind.Pair ? pairs : electrons
               select (part, column.Item1, column.Item2, column.Item3),
        ];
        double[] sums = work.Map("summing exact elements", columns.Count, index =>
            columns[index].Count * Column(columns[index].Part, columns[index].Q, columns[index].Partner));
        return columns.Zip(sums).GroupBy(column => column.First.Part, column => column.Second)
            .ToDictionary(part => part.Key, part => part.Sum());
    }

    private static TransferBox WindowOf(Job job)
    {
        var halfWidths = job.Reach + job.Reach;
        while (TransferBox.Around(halfWidths).Intersect(TransferBox.Around(job.Reach)).Volume > MostPoints)
        {
            int longest = Enumerable.Range(0, 3).MaxBy(axis => halfWidths[axis] * job.Cell.Reciprocal[axis].Length);
            halfWidths = Int3.From(axis => axis == longest ? halfWidths[axis] * 3 / 4 : halfWidths[axis]);
        }

        return TransferBox.Around(halfWidths);
    }

    /// <summary>The unordered pairs of electrons in a state, by their momenta.</summary>
    private static IEnumerable<(Int3 Q, Int3 Partner, double Count)> Pairs(Int3[] state)
    {
        var kinds = state.CountBy(q => q).ToList();
        var alike = kinds.Where(q => q.Value > 1).Select(q => (q.Key, q.Key, q.Value * (q.Value - 1.0) / 2));
        var unlike = kinds.SelectMany((q, index) => kinds.Take(index).Select(p => (q.Key, p.Key, (double)q.Value * p.Value)));
        return alike.Concat(unlike);
    }

    private double Column(ReferencePart part, Int3 q, Int3? partner)
    {
        if (part.Kind == PartKind.Kinetic)
        {
            return Math.Abs(runner.Shifted(part, runner.H.Element(part, q, q)));
        }

        var ends = TransferBox.Around(runner.Job.Reach).Intersect(new(q + Window.Low, q + Window.High));
        return ends.Points.Sum(p => PartnerLeavesGrid(p) ? 0 : Math.Abs(runner.H.Element(part, p, q)));

        bool PartnerLeavesGrid(Int3 p) => partner is { } other && !runner.H.IsInBasis(other - (p - q));
    }
}
