using Umklapp.Ir;

namespace Umklapp.Encodings.Parts;

/// <summary>
/// Whole counts c_i for alias sampling, with Σ c_i = 2^DrawBits and Total × c_i / 2^DrawBits ≥ need_i. Rounding only ever up
/// keeps every bound a bound, at the price of a Total a little above Σ need_i.
/// </summary>
internal sealed class RoundedWeights
{
    /// <summary>Rounding up then wastes at most a thousandth of the total.</summary>
    public const int DefaultKeepBits = 10;

    /// <param name="needs">What each index needs, in any unit.</param>
    /// <param name="keepBits">The bits of the uniform register beyond those of an index.</param>
    public RoundedWeights(double[] needs, int keepBits)
    {
        DrawBits = NumberFormat.Index(needs.Length).Width + keepBits;
        long values = 1L << DrawBits;

        // Each count gains 1 at most, which is set aside first. What is then left over goes to the greatest.
        double needOfOneValue = needs.Sum() / (values - needs.Length);
        long[] counts = Array.ConvertAll(needs, need => 1 + (long)(need / needOfOneValue));
        counts[Array.IndexOf(needs, needs.Max())] += values - counts.Sum();
        (Counts, Total) = ([.. counts], needOfOneValue * values);
    }

    /// <summary>The width of the uniform register.</summary>
    public int DrawBits { get; }

    /// <summary>For each index, how many values of that register give it.</summary>
    public ImmutableArray<long> Counts { get; }

    /// <summary>Times an index's probability, this is at least its need.</summary>
    public double Total { get; }

    public double Probability(int index) => Math.ScaleB(Counts[index], -DrawBits);
}
