namespace Umklapp.Ir;

/// <summary>
/// The gates. <see cref="And"/>, <see cref="Unand"/>, <see cref="Allocate"/> and <see cref="Release"/> exist only between
/// the built-in passes, so a finished circuit has none.
/// </summary>
public enum GateKind : byte
{
    /// <summary>Pauli X on A.</summary>
    X,

    /// <summary>Pauli Z on A.</summary>
    Z,

    /// <summary>The phase i on A.</summary>
    S,

    /// <summary>The phase -i on A.</summary>
    Sdg,

    /// <summary>The phase exp(iπ/4) on A.</summary>
    T,

    /// <summary>The phase exp(-iπ/4) on A.</summary>
    Tdg,

    /// <summary>Hadamard on A.</summary>
    H,

    /// <summary>The phase exp(iπ C / 2^B) on A, where C is 1 or -1.</summary>
    Phase,

    /// <summary>B ^= A.</summary>
    Cx,

    /// <summary>The phase -1 if A and B.</summary>
    Cz,

    /// <summary>Exchanges A and B.</summary>
    Swap,

    /// <summary>C ^= A and B.</summary>
    Ccx,

    /// <summary>Exchanges B and C if A.</summary>
    Cswap,

    /// <summary>Measures A into the bit <see cref="Gate.Outcome"/>, which conditional gates read.</summary>
    Measure,

    /// <summary>Sets A to 0.</summary>
    Reset,

    /// <summary>A Toffoli whose target C is known to be 0 before it.</summary>
    And,

    /// <summary>A Toffoli whose target C is known to be 0 after it.</summary>
    Unand,

    /// <summary>A, at 0, comes into use.</summary>
    Allocate,

    /// <summary>A, at 0, goes out of use.</summary>
    Release,

    /// <summary>
    /// The gates up to the matching <see cref="EndRepeat"/> run 2^32 C + (uint)B times. It has no qubit, and
    /// no gate may move past it.
    /// </summary>
    Repeat,

    /// <summary>Closes the innermost <see cref="Repeat"/>. It has no qubit, and no gate may move past it.</summary>
    EndRepeat,

    /// <summary>Measures A for good, into bit C of <see cref="Circuit.ReadOuts"/>[B].</summary>
    ReadOut,
}
