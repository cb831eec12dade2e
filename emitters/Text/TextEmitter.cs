using System.Globalization;
using Umklapp.Ir;

namespace Umklapp.Emitters;

/// <summary>The IR as text for people to read and snapshots to hold. It is not meant to be parsed.</summary>
public static class TextEmitter
{
    /// <summary>A program: its registers, then a line for each primitive, indented by scope and region.</summary>
    public static string ToText(this QuantumProgram program)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        WriteRegisters(program.Registers, text);
        Write(program.Body, new ProgramNames(program), text, "");
        return text.ToString();
    }

    /// <summary>
    /// A circuit after any pass: its registers, then a line for each gate. A qubit with no register yet is %number.
    /// </summary>
    public static string ToText(this Circuit circuit) => new CircuitDag(circuit).ToText();

    /// <inheritdoc cref="ToText(Circuit)"/>
    public static string ToText(this CircuitDag dag)
    {
        var circuit = dag.Circuit;
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        WriteRegisters(circuit.Registers, text);
        int scope = 0;
        foreach (var gate in circuit.Gates)
        {
            if (gate.Scope != scope)
            {
                text.WriteLine($"# {PlainText.OneLine(circuit.ScopePath(scope = gate.Scope))}".TrimEnd());
            }

            text.WriteLine(Describe(circuit, gate));
        }

        return text.ToString();
    }

    internal static string Describe(Circuit circuit, Gate gate)
    {
        if (gate.IsBarrier)
        {
            return gate.Kind == GateKind.Repeat ? FormattableString.Invariant($"repeat {gate.Repetitions} times") : "end repeat";
        }

        if (gate.Kind == GateKind.ReadOut)
        {
            string name = circuit.ReadOuts[gate.B].Name;
            return FormattableString.Invariant($"{name}[{gate.C}] = measure {circuit.QubitName(gate.A)}");
        }

        string angle = gate.Kind == GateKind.Phase ? FormattableString.Invariant($"({gate.C} pi / 2^{gate.B})") : "";
        string operands = string.Join(", ", Enumerable.Range(0, gate.Arity).Select(k => circuit.QubitName(gate[k])));
        string bit = gate.Outcome == 0 ? "" : FormattableString.Invariant($"{NamedRegister.OutcomeName}[{gate.Outcome}] = ");
        return $"{(gate.IsConditional ? $"if {bit}1: " : bit)}{gate.Facts.Name}{angle} {operands}";
    }

    internal static string Describe(NamedRegister register) =>
        FormattableString.Invariant($"{register.Role.ToString().ToLowerInvariant()} {register.Name}[{register.Width}]");

    private static void WriteRegisters(ImmutableArray<NamedRegister> registers, StringWriter text)
    {
        foreach (var register in registers)
        {
            text.WriteLine(Describe(register));
        }
    }

    private static void Write(ImmutableArray<Operation> body, ProgramNames names, StringWriter text, string indent)
    {
        foreach (var operation in body)
        {
            switch (operation)
            {
                case Scope scope:
                    Block($"# {PlainText.OneLine(scope.Name)}", scope.Body);
                    break;
                case Region region:
                    Block("compute", region.Compute);
                    Block("apply, then uncompute", region.Apply);
                    break;
                case Conjugation conjugation:
                    Block("within", conjugation.Outer);
                    Block("do, then undo", conjugation.Inner);
                    break;
                case Scratch scratch:
                    Block($"borrow {names.Introduce(scratch.Register)}", scratch.Body);
                    break;
                case Repetition repetition:
                    Block(FormattableString.Invariant($"repeat {repetition.Count} times"), repetition.Body);
                    break;
                case Primitive primitive:
                    text.WriteLine(indent + names.Describe(primitive));
                    break;
            }
        }

        void Block(string heading, ImmutableArray<Operation> inner)
        {
            text.WriteLine(indent + heading);
            Write(inner, names, text, indent + "  ");
        }
    }
}
