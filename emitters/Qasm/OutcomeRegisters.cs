using System.Globalization;
using Umklapp.Ir;

namespace Umklapp.Emitters;

/// <summary>
/// The names of OpenQASM 2's one-bit registers, one for each measurement: m0, m1 and so on. With a shared bit, Cirq 1.5 and 1.6
/// move an <c>if</c> past the next measurement. A measurement into the classical bit 3 is m7_3, so that it reads back exactly.
/// </summary>
internal static class OutcomeRegisters
{
    /// <summary>A register for each measurement, in order.</summary>
    public static List<BitRegister> Of(Circuit circuit)
    {
        string[] taken = [.. circuit.Registers.Select(register => register.Name), .. circuit.ReadOuts.Select(bits => bits.Name)];
        string stem = NamedRegister.OutcomeName;
        while (taken.Any(CouldClash))
        {
            stem += NamedRegister.OutcomeName;
        }

        List<BitRegister> registers = [];
        foreach (var gate in circuit.Gates)
        {
            if (gate.Kind == GateKind.Measure)
            {
                string name = FormattableString.Invariant($"{stem}{registers.Count}");
                registers.Add(new(gate.Outcome == 0 ? name : FormattableString.Invariant($"{name}_{gate.Outcome}"), 1));
            }
        }

        return registers;

        bool CouldClash(string name) =>
            name.StartsWith(stem, StringComparison.Ordinal) && char.IsAsciiDigit(name.ElementAtOrDefault(stem.Length));
    }

    /// <summary>Whether a name is m, or one that <see cref="Of"/> gives. Any other may be a read-out's.</summary>
    public static bool IsOwn(string register) =>
        register.StartsWith('m') && register.TrimStart('m').All(letter => char.IsAsciiDigit(letter) || letter == '_');

    /// <summary>The <see cref="Gate.Outcome"/> of a measurement into a bit of a file, in either version.</summary>
    public static int OutcomeOf(string register, int index)
    {
        if (register == NamedRegister.OutcomeName)
        {
            return index < Gate.MostOutcomes ? index : 0;
        }

        int mark = register.LastIndexOf('_');
        return mark > 0 && int.TryParse(register.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int bit)
            && bit < Gate.MostOutcomes ? bit : 0;
    }
}
