namespace Umklapp.Ir;

/// <summary>What a declared register is for.</summary>
public enum RegisterRole
{
    /// <summary>Holds the data that the circuit acts on.</summary>
    System,

    /// <summary>Holds the phase-gradient state, and keeps it.</summary>
    Gradient,

    /// <summary>Starts at 0 and chooses a term; the block is where it ends at 0.</summary>
    Selector,

    /// <summary>Starts at 0 and marks rejected paths; the block is where it ends at 0.</summary>
    Flag,

    /// <summary>Controls the circuit.</summary>
    Control,

    /// <summary>Starts at 0 and ends at 0 on every path.</summary>
    Work,

    /// <summary>A selector that the reflection of U = V†(2Π - 1)V projects on |+⟩. It counts among the selectors too.</summary>
    Mirror,

    /// <summary>Starts at 0, and ends with the result of phase estimation.</summary>
    Phase,

    /// <summary>Starts at 0, tells a scatter where to send each first item, and is measured back to 0.</summary>
    Place,
}

/// <summary>A register that is declared in the output: consecutive qubits with a name.</summary>
public sealed record NamedRegister
{
    /// <summary>The register that qubit allocation adds.</summary>
    internal const string WorkName = "work";

    /// <summary>The classical register that holds the outcomes which conditional gates read.</summary>
    internal const string OutcomeName = "m";

    // OpenQASM's keywords, constants, built-in functions and standard gates.
    private static readonly HashSet<string> Reserved = [WorkName, OutcomeName, .. """
        OPENQASM include defcalgrammar def cal defcal gate extern box let break continue if else end return for while in
        switch case default nop pragma input output const readonly mutable qreg qubit creg bool bit int uint float angle
        complex array void duration stretch gphase inv pow ctrl negctrl dim durationof delay reset measure barrier true
        false im pi tau euler U arccos arcsin arctan ceiling cos exp floor log mod popcount real imag rotl rotr sin sizeof
        sqrt tan p x y z h s sdg t tdg sx rx ry rz cx cy cz cp crx cry crz ch swap ccx cswap cu CX phase cphase id u1 u2 u3
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)];

    internal NamedRegister(string name, RegisterRole role, int start, int width) =>
        (Name, Role, Start, Width) = (name, role, start, width);

    /// <summary>Its OpenQASM identifier.</summary>
    public string Name { get; internal init; }

    /// <summary>What it is for.</summary>
    public RegisterRole Role { get; internal init; }

    /// <summary>Its first qubit.</summary>
    public int Start { get; internal init; }

    /// <summary>Its number of qubits.</summary>
    public int Width { get; internal init; }

    internal IEnumerable<int> Qubits => Enumerable.Range(Start, Width);

    /// <summary>Whether it has a role. A mirror register is also a selector.</summary>
    internal bool Has(RegisterRole role) => Role == role || (Role, role) is (RegisterRole.Mirror, RegisterRole.Selector);

    internal static bool IsAllowedName(string name) =>
        name.Length > 0 && char.IsAsciiLetter(name[0]) && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
        && !Reserved.Contains(name);
}
