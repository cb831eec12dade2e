using System.Runtime.CompilerServices;

namespace Umklapp.Ir;

/// <summary>
/// Finds, in one pass over gates in their order, a chain of dependent gates that has the most gates of one class. It stores
/// no edges: each qubit remembers the best chain that ends on it.
/// </summary>
internal sealed class LongestChain(int qubitCount, GateClass counted)
{
    // A chain is its length in the high word and its last link in the low word, so that the longer chain is the greater.
    private readonly long[] chainOf = new long[qubitCount];
    private readonly List<(int Gate, int Previous)> links = [default];
    private readonly long[] chainOfOutcome = new long[Gate.MostOutcomes];
    private long longest;

    /// <summary>Takes the next gate, which is not the edge of a repeat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Gate gate, int index, int a, int b, int c)
    {
        long ofCondition = gate.IsConditional ? chainOfOutcome[gate.Outcome] : 0;
        long chain = Math.Max(Math.Max(chainOf[a], chainOf[b]), Math.Max(chainOf[c], ofCondition));
        if (gate.Facts.Class == counted)
        {
            chain = Extend(chain, index);
        }

        chainOf[a] = chainOf[b] = chainOf[c] = chain;
        if (gate.Kind == GateKind.Measure)
        {
            chainOfOutcome[gate.Outcome] = chain;
        }
    }

    /// <summary>The indices of the chain's counted gates, in order.</summary>
    public int[] Gates()
    {
        int[] gates = new int[longest >> 32];
        for (int k = gates.Length - 1, link = (int)longest; k >= 0; k--)
        {
            (gates[k], link) = links[link];
        }

        return gates;
    }

    private long Extend(long chain, int index)
    {
        long extended = ((chain >> 32) + 1) << 32 | (uint)links.Count;
        links.Add((index, (int)chain));
        longest = Math.Max(longest, extended);
        return extended;
    }
}
