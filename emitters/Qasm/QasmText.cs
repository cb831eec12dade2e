using System.Text;
using Umklapp.Ir;

namespace Umklapp.Emitters;

/// <summary>The pieces of text that both versions of OpenQASM share.</summary>
internal static class QasmText
{
    public static byte[] Utf8(FormattableString text) => Encoding.UTF8.GetBytes(FormattableString.Invariant(text));

    /// <summary>For each kind of gate, its name and a space.</summary>
    public static byte[][] GateNames() =>
        [.. Enum.GetValues<GateKind>().Select(kind => Encoding.UTF8.GetBytes(GateFacts.Of(kind).Name + " "))];

    public static byte[][] ScopeComments(Circuit circuit) =>
        [.. circuit.Scopes.Select((_, scope) => Comment(scope == 0 ? "(no step)" : circuit.ScopePath(scope)))];

    // A line break would end the comment, and turn the rest of a user's text into code.
    public static byte[] Comment(string? text) => text is null ? [] : Encoding.UTF8.GetBytes($"// {PlainText.OneLine(text)}\n");

    public static byte[] Rotation(string name, Gate gate) =>
        Utf8($"{name}({(gate.C < 0 ? "-" : "")}pi/{Math.ScaleB(1, gate.B):F1}) ");

    /// <summary>Declares the qubits, the outcomes and the read-outs, each by a line of its name and width.</summary>
    public static void Declare(
        Circuit circuit, IEnumerable<BitRegister> outcomes, Utf8Output text,
        Func<string, int, FormattableString> qubits, Func<string, int, FormattableString> bits)
    {
        foreach (var register in circuit.Registers)
        {
            text.Write(Utf8(qubits(register.Name, register.Width)));
        }

        foreach (var register in outcomes.Concat(circuit.ReadOuts))
        {
            text.Write(Utf8(bits(register.Name, register.Width)));
        }
    }

    public static ArgumentException Unfinished(Gate gate, string parameter) =>
        new($"'{gate.Facts.Name}' is not OpenQASM: compile the circuit to the end first.", parameter);

    public static string ToString(Action<Stream> write)
    {
        using var buffer = new MemoryStream();
        write(buffer);
        return Encoding.UTF8.GetString(buffer.ToArray());
    }
}
