using Umklapp.Ir;
using static Umklapp.Emitters.QasmText;

namespace Umklapp.Emitters;

#pragma warning disable RS0026 // The overloads differ in their first parameter, so no call is ambiguous.

/// <summary>
/// Writes a finished circuit as OpenQASM 2, one statement a line, with only gates of the original qelib1.inc. That has no swap
/// or cswap, and not every reader takes a gate definition, so the file holds <see cref="Circuit.WithoutSwaps"/>.
/// </summary>
public static class Qasm2Emitter
{
    // OpenQASM 2's words that OpenQASM 3 leaves free, and the gates that later copies of qelib1.inc add.
    private static readonly string[] Reserved =
        "opaque ln cu1 cu3 u u0 sxdg csx rxx rzz rccx rc3x c3x c3sqrtx c4x".Split(' ');

    /// <summary>Streams the circuit as UTF-8, with a comment wherever the scope changes.</summary>
    /// <param name="circuit">A circuit that has been through every pass.</param>
    /// <param name="output">Takes the text; it is left open.</param>
    /// <param name="title">A comment for the top of the file.</param>
    /// <exception cref="NotSupportedException">
    /// The circuit has a repeat, or a register whose name OpenQASM 2 does not allow. Nothing has been written.
    /// </exception>
    /// <exception cref="ArgumentException">The circuit has gates that exist only between passes.</exception>
    public static void WriteQasm2(this Circuit circuit, Stream output, string? title = null) =>
        new CircuitDag(circuit).WriteQasm2(output, title);

    /// <summary>Streams the vertices in their order, as <see cref="WriteQasm2(Circuit, Stream, string?)"/> does.</summary>
    public static void WriteQasm2(this CircuitDag dag, Stream output, string? title = null)
    {
        RequireExpressible(dag.Circuit);
        var text = new Utf8Output(output);
        text.Write("OPENQASM 2.0;\ninclude \"qelib1.inc\";\n"u8);
        text.Write(Comment(title));
        var outcomes = OutcomeRegisters.Of(dag.Circuit);
        Declare(
            dag.Circuit, outcomes, text,
            (name, width) => $"qreg {name}[{width}];\n", (name, width) => $"creg {name}[{width}];\n");
        WriteGates(dag.Circuit.WithoutSwaps(), outcomes, text);
    }

    /// <summary>The circuit's OpenQASM 2 as a string, for small circuits and snapshots.</summary>
    public static string ToQasm2(this Circuit circuit, string? title = null) => new CircuitDag(circuit).ToQasm2(title);

    /// <inheritdoc cref="ToQasm2(Circuit, string?)"/>
    public static string ToQasm2(this CircuitDag dag, string? title = null) =>
        QasmText.ToString(output => dag.WriteQasm2(output, title));

    private static void RequireExpressible(Circuit circuit)
    {
        if (circuit.HasRepeat())
        {
            throw new NotSupportedException("OpenQASM 2 has no loop, so a circuit with a repeat needs OpenQASM 3");
        }

        var names = circuit.Registers.Select(register => register.Name).Concat(circuit.ReadOuts.Select(bits => bits.Name));
        if (names.FirstOrDefault(name => !char.IsAsciiLetterLower(name[0]) || Reserved.Contains(name)) is { } refused)
        {
            throw new NotSupportedException(
                $"'{refused}' cannot name a register in OpenQASM 2: it is reserved, or does not start with a small letter");
        }
    }

    private static void WriteGates(Circuit circuit, List<BitRegister> outcomes, Utf8Output text)
    {
        byte[][] names = GateNames(), comments = ScopeComments(circuit);
        var qubits = new QubitNames(circuit);
        byte[][] conditions = new byte[Gate.MostOutcomes][];
        int scope = 0, measurements = 0;
        foreach (var gate in circuit.Gates)
        {
            if (!gate.Facts.IsQasm)
            {
                throw Unfinished(gate, nameof(circuit));
            }

            if (gate.Scope != scope)
            {
                text.Write(comments[scope = gate.Scope]);
            }

            if (gate.Kind == GateKind.Measure)
            {
                conditions[gate.Outcome] = Utf8($"if ({outcomes[measurements].Name}==1) ");
            }

            text.Write(gate.IsConditional ? conditions[gate.Outcome] : []);
            text.Write(gate.Kind switch
            {
                GateKind.Phase => Rotation("u1", gate),
                GateKind.ReadOut => "measure "u8,
                _ => names[(int)gate.Kind],
            });
            qubits.WriteOperands(gate, text);
            text.Write(gate.Kind switch
            {
                GateKind.Measure => Utf8($" -> {outcomes[measurements++].Name}[0];\n"),
                GateKind.ReadOut => Utf8($" -> {circuit.ReadOuts[gate.B].Name}[{gate.C}];\n"),
                _ => ";\n"u8,
            });
        }

        text.Flush();
    }
}
