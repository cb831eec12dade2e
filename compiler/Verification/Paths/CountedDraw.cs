using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// A uniform selector register that draws an index. An index's probability is the number of values that give it over
/// 2^width, and is counted here in integers. The <see cref="CountingCheck"/> confirms on the gates that they agree.
/// </summary>
internal sealed class CountedDraw
{
    private readonly Func<long, int?> indexOf;
    private readonly long[] counts;
    private readonly long[] representatives;

    /// <param name="register">The register.</param>
    /// <param name="indices">The number of indices.</param>
    /// <param name="indexOf">What a value gives.</param>
    /// <param name="runs">Every value once, in runs over each of which <paramref name="indexOf"/> is constant.</param>
    private CountedDraw(NamedRegister register, int indices, Func<long, int?> indexOf, IEnumerable<Run> runs)
    {
        (Register, this.indexOf) = (register, indexOf);
        counts = new long[indices];
        representatives = new long[indices];
        List<long> edges = [];
        foreach (var run in runs.Where(run => run.Count > 0))
        {
            edges.AddRange(run.First, run.Last);
            if (indexOf(run.First) is { } index)
            {
                counts[index] += run.Count;
                representatives[index] = run.Last;
            }
        }

        Edges = [.. edges.Distinct()];
    }

    public NamedRegister Register { get; }

    public int Indices => counts.Length;

    /// <summary>The values on both sides of every change of index.</summary>
    public ImmutableArray<long> Edges { get; }

    /// <summary>The chance that the draw gives any index.</summary>
    public double FairChance => Math.ScaleB(counts.Sum(), -Register.Width);

    /// <summary>
    /// Alias sampling: a value's low bits name a slot, which keeps its own index if the high bits are below its limit, and else
    /// gives its alternative.
    /// </summary>
    public static CountedDraw Alias(NamedRegister register, ImmutableArray<long> weights)
    {
        var table = AliasTable.For(weights, register.Width);
        long slots = 1L << table.SlotBits, valuesInSlot = 1L << table.KeepBits;
        var runs = table.Keep.SelectMany((kept, slot) =>
            new Run[] { new(slot, kept, slots), new(slot + kept * slots, valuesInSlot - kept, slots) });
        return new(register, weights.Length, value => table.Sample(value), runs);
    }

    /// <summary>
    /// The index floor(value × count / 2^width). It is unfair if the remainder is below 2^width mod count, which only the first
    /// value of an index can be.
    /// </summary>
    public static CountedDraw Scaled(NamedRegister register, int count)
    {
        long values = 1L << register.Width;
        var runs = Enumerable.Range(0, count).SelectMany(index =>
            new Run[] { new(FirstOf(index), 1), new(FirstOf(index) + 1, FirstOf(index + 1) - FirstOf(index) - 1) });
        return new(register, count, IndexOf, runs);

        int? IndexOf(long value) => value * count % values < values % count ? null : (int)(value * count / values);

        long FirstOf(int index) => (index * values + count - 1) / count;
    }

    /// <summary>The index in as many low bits as the count needs. It is unfair if it is the count or more.</summary>
    public static CountedDraw LowBits(NamedRegister register, int count)
    {
        int span = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)count);
        var runs = Enumerable.Range(0, span).Select(low => new Run(low, (1L << register.Width) / span, span));
        return new(register, count, value => value % span < count ? (int)(value % span) : null, runs);
    }

    /// <summary>Null if the draw is unfair, so that the path must be rejected.</summary>
    public int? IndexOf(long value) => indexOf(value);

    public double Probability(int index) => Math.ScaleB(counts[index], -Register.Width);

    /// <summary>One value that gives an index.</summary>
    public long Representative(int index) => representatives[index];

    public int? Read(PathState state, int path) => indexOf(state.Read(Register.Start, Register.Width, path));

    public void Write(PathState state, int path, int index) =>
        state.Write(Register.Start, Register.Width, path, representatives[index]);

    private readonly record struct Run(long First, long Count, long Step = 1)
    {
        public long Last => First + (Count - 1) * Step;
    }
}
