using DecisionDiagrams;
using Umklapp.Ir;

namespace Umklapp.Verification;

/// <summary>
/// Follows a scatter for all values of the place at once. Each qubit is a Boolean function of the place, held as a decision
/// diagram, so the values that send the front to an electron can be counted exactly.
/// </summary>
internal static class PlaceCount
{
    /// <summary>A double counts this many values exactly.</summary>
    public const int MostBits = 52;

    /// <summary>The share of the place's values with which each of some qubits ends at 1.</summary>
    /// <param name="circuit">Has the qubits.</param>
    /// <param name="gates">Gates in normal form. Their phases are ignored, and each measurement is taken to give 0.</param>
    /// <param name="place">The register that takes every value.</param>
    /// <param name="marked">The qubits that start at 1. All others start at 0.</param>
    /// <param name="watched">The qubits to count.</param>
    public static double[] Chances(Circuit circuit, Gate[] gates, NamedRegister place, int[] marked, int[] watched)
    {
        const int InitialNodes = 1 << 14;
        var diagrams = new DDManager<BDDNode>(InitialNodes);
        DD[] value = [.. Enumerable.Repeat(diagrams.False(), circuit.QubitCount)];
        bool[] isTurned = new bool[circuit.QubitCount];

        // With the highest bit first, "the place is below some limit" has one node for each bit.
        foreach (int qubit in place.Qubits.Reverse())
        {
            value[qubit] = diagrams.CreateBool().Id();
        }

        Array.ForEach(marked, qubit => value[qubit] = diagrams.True());
        foreach (var gate in gates.Where(gate => !gate.IsConditional))
        {
            var (a, b, c) = gate.Qubits;
            switch (gate.Kind)
            {
                case GateKind.H: isTurned[a] ^= true; break;
                case GateKind.Measure or GateKind.Reset: (value[a], isTurned[a]) = (diagrams.False(), false); break;
                case GateKind.X: value[a] = diagrams.Not(value[a]); break;
                case GateKind.Cx: value[b] = Flipped(value[b], value[a]); break;
                case GateKind.Ccx when !isTurned[c]: value[c] = Flipped(value[c], diagrams.And(value[a], value[b])); break;
                case GateKind.Swap: (value[a], value[b]) = (value[b], value[a]); break;
                case GateKind.Cswap:
                    (value[b], value[c]) =
                        (diagrams.Ite(value[a], value[c], value[b]), diagrams.Ite(value[a], value[b], value[c]));
                    break;
            }
        }

        return Array.ConvertAll(watched, qubit => Math.ScaleB(diagrams.SatCount(value[qubit]), -place.Width));

        DD Flipped(DD target, DD condition) => diagrams.Ite(condition, diagrams.Not(target), target);
    }
}
