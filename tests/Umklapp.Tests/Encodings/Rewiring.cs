using Umklapp.Ir;

namespace Umklapp.Tests.Encodings;

/// <summary>Plants a fault by making gates read another qubit than they should.</summary>
internal static class Rewiring
{
    /// <summary>The circuit with one more work qubit.</summary>
    public static (Circuit Circuit, int Spare) WithSpareQubit(this Circuit circuit)
    {
        int spare = circuit.QubitCount;
        var registers = circuit.Registers.Add(new("spare", RegisterRole.Work, spare, 1));
        return (new(circuit.Gates.ToArray(), spare + 1, registers, circuit.Scopes) { ReadOuts = circuit.ReadOuts }, spare);
    }

    public static IEnumerable<Gate> Rewired(this Circuit circuit, int from, int to, Func<Gate, bool> where)
    {
        return circuit.Gates.ToArray().Select(gate => where(gate) ? Rewire(gate) : gate);

        Gate Rewire(Gate gate) => gate with
        {
            A = gate.A == from ? to : gate.A,
            B = gate.Arity > 1 && gate.B == from ? to : gate.B,
            C = gate.Arity > 2 && gate.C == from ? to : gate.C,
        };
    }
}
