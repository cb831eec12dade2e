using Umklapp.Ir;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>Finds the layers of h that cut a circuit into parts, each of which takes basis states to basis states.</summary>
internal sealed class HadamardLayers
{
    private readonly Circuit circuit;
    private readonly List<int>[] hadamards;
    private readonly int[] firstGate, lastGate;

    public HadamardLayers(Circuit circuit)
    {
        this.circuit = circuit;
        hadamards = [.. Enumerable.Range(0, circuit.QubitCount).Select(_ => new List<int>())];
        (firstGate, lastGate) = (new int[circuit.QubitCount], new int[circuit.QubitCount]);
        Array.Fill(firstGate, -1);
        for (int index = 0; index < circuit.Gates.Length; index++)
        {
            var gate = circuit.Gates[index];
            for (int operand = 0; operand < gate.Arity; operand++)
            {
                int qubit = gate[operand];
                (firstGate[qubit], lastGate[qubit]) = (firstGate[qubit] < 0 ? index : firstGate[qubit], index);
            }

            if (gate.Kind == GateKind.H)
            {
                hadamards[gate.A].Add(index);
            }
        }
    }

    /// <exception cref="VerificationFault">A qubit has another number of h gates.</exception>
    public void RequireCount(IEnumerable<int> qubits, int count, string form)
    {
        foreach (int qubit in qubits.Where(qubit => hadamards[qubit].Count != count))
        {
            throw new VerificationFault(
                Invariant($"{circuit.QubitName(qubit)} has {hadamards[qubit].Count} h gates, but the {form} gives it {count}"));
        }
    }

    /// <summary>Where each qubit has its h of a given number, from 0.</summary>
    public IEnumerable<int> Of(IEnumerable<int> qubits, Index ordinal) => qubits.Select(qubit => hadamards[qubit][ordinal]);

    /// <summary>The places of the h with which each selector starts, and if asked, of that with which it ends.</summary>
    /// <exception cref="VerificationFault">One has another gate there.</exception>
    public HashSet<int> Ends(int[] selectors, bool withLast)
    {
        foreach (int qubit in selectors)
        {
            VerificationFault.Unless(
                hadamards[qubit] is [var first, .., var last] && first == firstGate[qubit]
                && (!withLast || last == lastGate[qubit]),
                $"{circuit.QubitName(qubit)} is a selector that does not start and end with h");
        }

        return [.. Of(selectors, 0), .. withLast ? Of(selectors, ^1) : []];
    }

    /// <summary>The gates around and between some layers, one part more than there are layers.</summary>
    /// <param name="layers">The places of each layer's gates, in order.</param>
    /// <param name="leftOut">The places of h gates that the caller stands in for.</param>
    /// <exception cref="VerificationFault">A layer has another gate inside it, or is out of order.</exception>
    public Gate[][] Cut(int[][] layers, HashSet<int> leftOut)
    {
        List<Gate[]> parts = [];
        int start = 0;
        foreach (int[] layer in layers)
        {
            VerificationFault.Unless(
                layer.Min() >= start && layer.Max() - layer.Min() + 1 == layer.Length,
                "other gates stand inside a layer of h gates, so the circuit is outside its form");
            parts.Add(Between(start, layer.Min()));
            start = layer.Max() + 1;
        }

        return [.. parts, Between(start, circuit.Gates.Length)];

        Gate[] Between(int from, int to) =>
            [.. Enumerable.Range(from, to - from).Where(index => !leftOut.Contains(index)).Select(index => circuit.Gates[index])];
    }
}
