using System.Runtime.InteropServices;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>Small questions about paths and gates that many checks ask.</summary>
internal static class LaneMasks
{
    /// <summary>The paths for which something holds.</summary>
    public static Lanes Where(Func<int, bool> holds)
    {
        Span<ulong> words = stackalloc ulong[Lanes.Words];
        for (int path = 0; path < Lanes.Count; path++)
        {
            words[path >> 6] |= holds(path) ? 1UL << path : 0;
        }

        return MemoryMarshal.Read<Lanes>(MemoryMarshal.AsBytes(words));
    }

    public static Lanes Random(Random random)
    {
        Span<byte> bytes = stackalloc byte[Lanes.Count / 8];
        random.NextBytes(bytes);
        return MemoryMarshal.Read<Lanes>(bytes);
    }

    /// <summary>The paths on which any of some qubits is 1.</summary>
    public static Lanes AnySet(this PathState state, IEnumerable<int> qubits) =>
        qubits.Aggregate(default(Lanes), (any, qubit) => any | state.Qubits[qubit]);

    public static bool Touches(this Gate gate, HashSet<int> qubits)
    {
        var (a, b, c) = gate.Qubits;
        return qubits.Contains(a) || qubits.Contains(b) || qubits.Contains(c);
    }
}
