using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>Counts real gates, and finds the longest paths through their dependencies.</summary>
public static class Counting
{
    /// <summary>The gates of a circuit, in total and by scope. A repeat is multiplied out, not unrolled.</summary>
    /// <exception cref="OverflowException">Repeats take a count past 2^63.</exception>
    public static GateCounts Count(this Circuit circuit) => new CircuitDag(circuit).Count();

    /// <inheritdoc cref="Count(Circuit)"/>
    public static GateCounts Count(this CircuitDag dag)
    {
        var circuit = dag.Circuit;
        var tallies = new Tally[circuit.Scopes.Length];
        for (int scope = 0; scope < tallies.Length; scope++)
        {
            tallies[scope] = new(circuit.QubitCount);
        }

        var critical = HasToffoli(circuit) ? GateClass.Toffoli : GateClass.T;
        foreach (var (range, rounds) in circuit.Stretches())
        {
            var gates = circuit.Gates[range];
            var chain = new LongestChain(circuit.QubitCount, critical);
            Sweep(gates, circuit.QubitCount, tallies, chain);
            foreach (int index in chain.Gates())
            {
                tallies[gates[index].Scope].MarkCritical();
            }

            Array.ForEach(tallies, tally => tally.EndStretch(rounds));
        }

        // Children come after their parents, so one backward sweep adds each scope into all that enclose it.
        GateCounts? counts = null;
        for (int scope = tallies.Length - 1; scope >= 0; scope--)
        {
            var (name, parent) = circuit.Scopes[scope];
            counts = tallies[scope].Finish(name, parent < 0 ? circuit.QubitCount : null);
            if (parent >= 0)
            {
                tallies[parent].Absorb(tallies[scope], counts);
            }
        }

        return counts!;
    }

    /// <summary>The qubits in use at each Toffoli or T gate of a circuit whose qubits are not yet allocated.</summary>
    internal static IEnumerable<(int Scope, int Qubits)> LiveQubits(this Circuit circuit)
    {
        int live = circuit.Registers.Sum(register => register.Width);
        for (int index = 0; index < circuit.Gates.Length; index++)
        {
            var gate = circuit.Gates[index];
            live += gate.Kind == GateKind.Allocate ? 1 : gate.Kind == GateKind.Release ? -1 : 0;
            if (gate.Facts.Class is GateClass.Toffoli or GateClass.T)
            {
                yield return (gate.Scope, live);
            }
        }
    }

    private static bool HasToffoli(Circuit circuit)
    {
        foreach (var gate in circuit.Gates)
        {
            if (gate.Facts.Class == GateClass.Toffoli)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Visits the vertices in topological order. Each qubit holds the four depths of its latest gate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(ReadOnlySpan<Gate> gates, int qubitCount, Tally[] tallies, LongestChain chain)
    {
        var depthOf = new Vector128<int>[qubitCount];
        var depthOfOutcome = new Vector128<int>[Gate.MostOutcomes];
        Vector128<int> deepest = default;
        for (int index = 0; index < gates.Length; index++)
        {
            ref readonly var gate = ref gates[index];
            var kind = gate.Facts.Class;
            var (a, b, c) = gate.Qubits;
            var depth = Vector128.Max(Vector128.Max(depthOf[a], depthOf[b]), depthOf[c]);
            depth = (gate.IsConditional ? Vector128.Max(depth, depthOfOutcome[gate.Outcome]) : depth) + Tally.DepthOf(kind);
            depthOf[a] = depthOf[b] = depthOf[c] = depth;
            if (kind == GateClass.Measurement)
            {
                depthOfOutcome[gate.Outcome] = depth;
            }

            var deeper = Vector128.Max(deepest, depth);
            tallies[gate.Scope].Add(kind, deeper - deepest, a, b, c);
            deepest = deeper;
            chain.Add(gate, index, a, b, c);
        }
    }
}
