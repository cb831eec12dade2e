using System.Globalization;
using Umklapp.Ir;

namespace Umklapp.Emitters;

/// <summary>
/// Turns what <see cref="QasmEmitter"/> or <see cref="Qasm2Emitter"/> writes back into a circuit. Comments are ignored, so it
/// has no scopes.
/// </summary>
internal sealed class QasmReader
{
    public const int MostQubits = 1 << 24;

    private static readonly Dictionary<string, GateKind>.AlternateLookup<ReadOnlySpan<char>> Kinds = Enum.GetValues<GateKind>()
        .Where(kind => GateFacts.Of(kind).IsQasm && kind is not GateKind.Measure and < GateKind.Repeat)
        .ToDictionary(kind => GateFacts.Of(kind).Name, StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly QasmLexer text;
    private readonly IReadOnlyDictionary<string, RegisterRole> roles;
    private readonly Dictionary<string, NamedRegister>.AlternateLookup<ReadOnlySpan<char>> qubits = NewNames();
    private readonly Dictionary<string, NamedRegister>.AlternateLookup<ReadOnlySpan<char>> bits = NewNames();
    private readonly GateList gates = new();
    private readonly ReadOutFinder readOuts = new();

    // The bit of the file that each of the circuit's classical bits holds now.
    private readonly (NamedRegister Register, int Index)?[] outcomes = new (NamedRegister, int)?[Ir.Gate.MostOutcomes];
    private int qubitCount;
    private int openLoops;
    private bool isVersion2;

    private QasmReader(TextReader reader, IReadOnlyDictionary<string, RegisterRole> roles) =>
        (text, this.roles) = (new(reader), roles);

    /// <param name="input">The file; it is left open.</param>
    /// <param name="roles">The role of each register that is not a work register.</param>
    /// <exception cref="FormatException">The text is outside the subset; the message names line and cause.</exception>
    public static Circuit Read(Stream input, IReadOnlyDictionary<string, RegisterRole> roles)
    {
        using var reader = QasmLexer.Decode(input);
        return new QasmReader(reader, roles).File();
    }

    private static Dictionary<string, NamedRegister>.AlternateLookup<ReadOnlySpan<char>> NewNames() =>
        new Dictionary<string, NamedRegister>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private Circuit File()
    {
        Header();
        while (text.StartStatement())
        {
            Statement();
        }

        if (openLoops > 0)
        {
            throw text.Fault($"the file ends inside a loop");
        }

        if (roles.Keys.Order(StringComparer.Ordinal).FirstOrDefault(name => !qubits.ContainsKey(name)) is { } missing)
        {
            throw text.Fault($"the file ends without declaring the register '{PlainText.OneLine(missing)}'");
        }

        ImmutableArray<NamedRegister> registers = [.. qubits.Dictionary.Values.OrderBy(register => register.Start)];
        return new(gates.Memory, qubitCount, registers, [new("", -1)]) { ReadOuts = readOuts.Mark(gates, qubitCount) };
    }

    private void Header()
    {
        text.Take("OPENQASM");
        isVersion2 = text.Word("a version") switch
        {
            "2.0" => true,
            "3" or "3.0" => false,
            _ => throw text.Fault($"only OpenQASM 2.0 and 3.0 are read"),
        };
        text.Take(';');
        text.Take("include");
        text.Take('"');
        text.Take(isVersion2 ? "qelib1.inc" : "stdgates.inc");
        text.Take('"');
        text.Take(';');
    }

    private void Statement()
    {
        if (openLoops > 0 && text.TryTake('}'))
        {
            openLoops--;
            Array.Clear(outcomes);
            gates.Add(new(GateKind.EndRepeat, 0));
            return;
        }

        var word = text.Word("a statement");
        if (IsGate(word, out var kind))
        {
            gates.Add(Gate(kind));
        }
        else if (isVersion2)
        {
            Version2Statement(word);
        }
        else if (word is "if")
        {
            Conditional();
        }
        else if (word is "for" && qubitCount > 0)
        {
            Loop();
        }
        else if (word is "qubit" or "bit" && openLoops == 0)
        {
            Declare(isQuantum: word is "qubit", width: text.Subscript(), name: text.Word("a register's name").ToString());
        }
        else if (bits.TryGetValue(word, out var register))
        {
            int outcome = Fill(register);
            text.Take('=');
            text.Take("measure");
            gates.Add(Gate(GateKind.Measure) with { Outcome = outcome });
        }
        else
        {
            throw text.Fault($"'{word.ToString()}' is not a supported gate or statement, nor a bit register");
        }
    }

    private void Version2Statement(ReadOnlySpan<char> word)
    {
        if (word is "if")
        {
            text.Take('(');
            bool isOneBit = bits.TryGetValue(text.Word("a bit"), out var tested) && tested.Width == 1;
            int outcome = isOneBit ? Held(tested!, 0) : throw BadCondition();
            if (!text.TryTake('=') || !text.TryTake('=') || text.Word("1") is not "1")
            {
                throw BadCondition();
            }

            text.Take(')');
            ConditionalGate(text.Word("a gate"), outcome);
        }
        else if (word is "measure")
        {
            int qubit = Qubit();
            text.Take('-');
            text.Take('>');
            var name = text.Word("a bit");
            int outcome = Fill(bits.TryGetValue(name, out var register)
                ? register
                : throw text.Fault($"'{name.ToString()}' is not a declared bit register"));
            text.Take(';');
            gates.Add(new(GateKind.Measure, qubit) { Outcome = outcome });
        }
        else if (word is "qreg" or "creg")
        {
            Declare(isQuantum: word is "qreg", name: text.Word("a register's name").ToString(), width: text.Subscript());
        }
        else
        {
            throw text.Fault($"'{word.ToString()}' is not a supported gate or statement of OpenQASM 2");
        }
    }

    /// <summary>OpenQASM 2 calls the rotation u1, and has no swaps.</summary>
    private bool IsGate(ReadOnlySpan<char> word, out GateKind kind) => isVersion2
        ? Kinds.TryGetValue(word is "u1" ? "p" : word, out kind) && word is not ("p" or "swap" or "cswap")
        : Kinds.TryGetValue(word, out kind);

    /// <summary>Takes the index of the bit that the next gate, a measurement, fills.</summary>
    /// <returns>The measurement's <see cref="Gate.Outcome"/>.</returns>
    private int Fill(NamedRegister register)
    {
        int index = Index(register), outcome = OutcomeRegisters.OutcomeOf(register.Name, index);
        outcomes[outcome] = (register, index);
        if (openLoops == 0)
        {
            readOuts.Add(gates.Count, register, index);
        }

        return outcome;
    }

    /// <summary>The <see cref="Gate.Outcome"/> of a condition on a bit of the file.</summary>
    private int Held(NamedRegister register, int index)
    {
        int outcome = OutcomeRegisters.OutcomeOf(register.Name, index);
        return outcomes[outcome] == (register, index) ? outcome : throw BadCondition();
    }

    private FormatException BadCondition() => text.Fault($"a condition must be that the latest measurement gave 1");

    private void Declare(bool isQuantum, string name, int width)
    {
        bool allowed = NamedRegister.IsAllowedName(name) || name is NamedRegister.WorkName or NamedRegister.OutcomeName;
        if (!allowed || qubits.ContainsKey(name) || bits.ContainsKey(name))
        {
            throw text.Fault($"'{name}' cannot name a register: it is taken, reserved or not an identifier");
        }

        if (width < 1 || width > MostQubits - qubitCount)
        {
            throw text.Fault($"a register has at least 1 bit, and a circuit at most {MostQubits} qubits");
        }

        (isQuantum ? qubits : bits).Dictionary[name] = new(
            name, roles.GetValueOrDefault(name, RegisterRole.Work), qubitCount, width);
        qubitCount += isQuantum ? width : 0;
        text.Take(';');
    }

    private void Loop()
    {
        text.Take("int");
        if (text.Subscript() != 64)
        {
            throw text.Fault($"a loop counts in an int[64]");
        }

        text.Word("a loop's variable");
        text.Take("in");
        text.Take('[');
        text.Take("1");
        text.Take(':');
        if (!long.TryParse(text.Word("a count"), NumberStyles.None, CultureInfo.InvariantCulture, out long count) || count < 1)
        {
            throw text.Fault($"a loop runs from 1 to a whole number below 2^63");
        }

        text.Take(']');
        text.Take('{');
        openLoops++;
        Array.Clear(outcomes);
        gates.Add(Ir.Gate.Repeat(count));
    }

    private void Conditional()
    {
        text.Take('(');
        int outcome = !text.TryTake('!') && bits.TryGetValue(text.Word("a bit"), out var register)
            ? Held(register, Index(register))
            : throw BadCondition();
        text.Take(')');
        text.Take('{');
        while (!text.TryTake('}'))
        {
            ConditionalGate(text.Word("a gate or '}'"), outcome);
        }
    }

    private void ConditionalGate(ReadOnlySpan<char> word, int outcome)
    {
        if (!IsGate(word, out var kind) || kind == GateKind.H || GateFacts.Of(kind).Class != GateClass.Clifford)
        {
            throw text.Fault($"'{word.ToString()}' cannot be conditional: only Clifford gates other than h can");
        }

        gates.Add(Gate(kind) with { IsConditional = true, Outcome = outcome });
    }

    private Gate Gate(GateKind kind)
    {
        var (b, c) = kind == GateKind.Phase ? Angle() : (0, 0);
        int arity = GateFacts.Of(kind).Arity, a = Qubit();
        (b, c) = (arity > 1 ? NextQubit() : b, arity > 2 ? NextQubit() : c);
        if ((arity > 1 && a == b) || (arity > 2 && (c == a || c == b)))
        {
            throw text.Fault($"'{GateFacts.Of(kind).Name}' names a qubit twice");
        }

        text.Take(';');
        return new(kind, a, b, c);
    }

    private (int Power, int Sign) Angle()
    {
        text.Take('(');
        int sign = text.TryTake('-') ? -1 : 1;
        text.Take("pi");
        text.Take('/');
        var number = text.Word("a number");
        if (!double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double divisor)
            || divisor < 1 || !double.IsPow2(divisor))
        {
            throw text.Fault($"an angle must be pi over a power of two");
        }

        text.Take(')');
        return (Math.ILogB(divisor), sign);
    }

    private int NextQubit()
    {
        text.Take(',');
        return Qubit();
    }

    private int Qubit()
    {
        var name = text.Word("a qubit");
        return qubits.TryGetValue(name, out var register)
            ? register.Start + Index(register)
            : throw text.Fault($"'{name.ToString()}' is not a declared qubit register");
    }

    private int Index(NamedRegister register)
    {
        int index = text.Subscript();
        return index < register.Width
            ? index
            : throw text.Fault($"{register.Name}[{index}] is past the end of a register of {register.Width}");
    }
}
