using Umklapp.Ir;

namespace Umklapp.Tests.Verification;

/// <summary>Gates for a fault that shows at a single input.</summary>
internal static class Rare
{
    /// <summary>Applies a gate to a target where some qubits hold one pattern. It borrows new work qubits.</summary>
    /// <param name="circuit">Is widened by the qubits that the gates need.</param>
    /// <param name="pattern">Each qubit with its value.</param>
    /// <param name="kind">cx or cz.</param>
    /// <param name="target">The qubit that is flipped, or that takes the sign.</param>
    public static Gate[] Where(ref Circuit circuit, (int Qubit, bool IsOne)[] pattern, GateKind kind, int target)
    {
        int first = circuit.QubitCount;
        var registers = circuit.Registers.Add(new($"rare{first}", RegisterRole.Work, first, pattern.Length));
        circuit = new(circuit.Gates.ToArray(), first + pattern.Length, registers, circuit.Scopes) { ReadOuts = circuit.ReadOuts };
        Gate[] matching =
        [
            .. pattern.Where(bit => !bit.IsOne).Select(bit => new Gate(GateKind.X, bit.Qubit)),
            new(GateKind.Cx, pattern[0].Qubit, first),
            .. pattern.Skip(1).Select((bit, index) => new Gate(GateKind.Ccx, bit.Qubit, first + index, first + index + 1)),
        ];
        return [.. matching, new(kind, first + pattern.Length - 1, target), .. Enumerable.Reverse(matching)];
    }

    /// <summary>The pattern of a value in some qubits, lowest bit first.</summary>
    public static (int Qubit, bool IsOne)[] Holding(this IEnumerable<int> qubits, long value) =>
        [.. qubits.Select((qubit, bit) => (qubit, (value >> bit & 1) == 1))];
}
