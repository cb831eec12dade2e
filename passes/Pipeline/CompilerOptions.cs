namespace Umklapp.Passes;

/// <summary>What happens to the carries and other scratch of a value between its computation and its uncomputation.</summary>
public enum Uncomputation
{
    /// <summary>They are kept, so uncomputation needs only measurements and Cliffords. The fewest Toffolis.</summary>
    Measure,

    /// <summary>They are released at once and computed again to uncompute. Fewer qubits.</summary>
    Replay,

    /// <summary>
    /// They are kept, and uncomputed by Toffolis. Nothing is measured or reset, so other tools can invert or control the
    /// circuit. About twice the Toffolis.
    /// </summary>
    Unitary,
}

/// <summary>The non-Clifford gate of the output.</summary>
public enum GateSet
{
    /// <summary>ccx and cswap.</summary>
    CliffordToffoli,

    /// <summary>t and tdg, four for each Toffoli.</summary>
    CliffordT,
}

/// <summary>Choices that change a circuit's gates but not what it does.</summary>
public sealed record CompilerOptions
{
    /// <summary>Toffolis against qubits.</summary>
    public Uncomputation Uncomputation { get; init; }

    /// <summary>The gates of the output.</summary>
    public GateSet Gates { get; init; }

    /// <summary>Whether the IR's invariants are checked after every pass, and not only when the program is built.</summary>
    public bool CheckEachPass { get; init; }

    /// <summary>
    /// If set, lowering follows the <see cref="ReplayPlanner"/>'s plan for so many qubits. A budget sets it, and checks the
    /// count that comes out.
    /// </summary>
    internal int? QubitTarget { get; init; }
}
