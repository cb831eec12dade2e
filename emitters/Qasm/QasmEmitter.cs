using Umklapp.Ir;
using static Umklapp.Emitters.QasmText;

namespace Umklapp.Emitters;

#pragma warning disable RS0026 // The overloads differ in their first parameter, so no call is ambiguous.

/// <summary>Writes a finished circuit as OpenQASM 3, in the flat subset of docs/output-format.md.</summary>
public static class QasmEmitter
{
    /// <summary>Streams the circuit as UTF-8, with a comment wherever the scope changes.</summary>
    /// <param name="circuit">A circuit that has been through every pass.</param>
    /// <param name="output">Takes the text; it is left open.</param>
    /// <param name="title">A comment for the top of the file.</param>
    /// <exception cref="ArgumentException">The circuit has gates that exist only between passes.</exception>
    public static void WriteQasm(this Circuit circuit, Stream output, string? title = null) =>
        new CircuitDag(circuit).WriteQasm(output, title);

    /// <summary>Streams the vertices in their order, as <see cref="WriteQasm(Circuit, Stream, string?)"/> does.</summary>
    public static void WriteQasm(this CircuitDag dag, Stream output, string? title = null)
    {
        var text = new Utf8Output(output);
        text.Write("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n"u8);
        text.Write(Comment(title));
        int outcomes = OutcomeCount(dag.Circuit);
        Declare(
            dag.Circuit, [new(NamedRegister.OutcomeName, outcomes)], text,
            (name, width) => $"qubit[{width}] {name};\n", (name, width) => $"bit[{width}] {name};\n");
        WriteGates(dag.Circuit, outcomes, text);
    }

    /// <summary>The circuit's OpenQASM as a string, for small circuits and snapshots.</summary>
    public static string ToQasm(this Circuit circuit, string? title = null) => new CircuitDag(circuit).ToQasm(title);

    /// <inheritdoc cref="ToQasm(Circuit, string?)"/>
    public static string ToQasm(this CircuitDag dag, string? title = null) =>
        QasmText.ToString(output => dag.WriteQasm(output, title));

    private static int OutcomeCount(Circuit circuit)
    {
        int count = 1;
        foreach (var gate in circuit.Gates)
        {
            count = Math.Max(count, gate.Outcome + 1);
        }

        return count;
    }

    private static void WriteGates(Circuit circuit, int outcomes, Utf8Output text)
    {
        byte[][] conditions = [.. Enumerable.Range(0, outcomes).Select(bit => Utf8($"if (m[{bit}]) {{"))];
        byte[][] measurements = [.. Enumerable.Range(0, outcomes).Select(bit => Utf8($"m[{bit}] = measure "))];
        byte[][] names = GateNames(), comments = ScopeComments(circuit);
        var qubits = new QubitNames(circuit);
        var gates = circuit.Gates;
        int scope = 0, loops = 0;
        for (int index = 0; index < gates.Length; index++)
        {
            var gate = gates[index];
            if (!gate.Facts.IsQasm)
            {
                throw Unfinished(gate, nameof(circuit));
            }

            if (gate.Scope != scope)
            {
                text.Write(comments[scope = gate.Scope]);
            }

            if (gate.IsBarrier)
            {
                text.Write(gate.Kind == GateKind.Repeat ? Loop(++loops, gate.Repetitions) : "}\n"u8);
                continue;
            }

            // A run of gates with one condition shares a block, which is on one line if the run is one gate.
            bool opens = gate.IsConditional && (index == 0 || !SharesCondition(gates[index - 1], gate));
            bool closes = gate.IsConditional && (index + 1 == gates.Length || !SharesCondition(gates[index + 1], gate));
            if (opens)
            {
                text.Write(conditions[gate.Outcome]);
                text.Write(closes ? " "u8 : "\n"u8);
            }

            text.Write(gate.Kind switch
            {
                GateKind.Measure => measurements[gate.Outcome],
                GateKind.ReadOut => Utf8($"{circuit.ReadOuts[gate.B].Name}[{gate.C}] = measure "),
                GateKind.Phase => Rotation("p", gate),
                _ => names[(int)gate.Kind],
            });
            qubits.WriteOperands(gate, text);
            text.Write(!closes ? ";\n"u8 : opens ? "; }\n"u8 : ";\n}\n"u8);
        }

        text.Flush();
    }

    private static bool SharesCondition(Gate other, Gate gate) => other.IsConditional && other.Outcome == gate.Outcome;

    // No register's name starts with an underscore. A range includes both ends.
    private static byte[] Loop(int number, long count) => Utf8($"for int[64] _round{number} in [1:{count}] {{\n");
}
