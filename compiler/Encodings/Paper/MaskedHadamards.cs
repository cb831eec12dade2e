using Umklapp.Ir;

namespace Umklapp.Encodings.Paper;

/// <summary>What stands in for controlled Hadamards, which are not Clifford+Toffoli.</summary>
internal static class MaskedHadamards
{
    /// <summary>
    /// The value whose bits are uniform where the mask is 1 and 0 elsewhere, from a register that had plain Hadamards.
    /// </summary>
    public static Register MaskedCopy(this ProgramBuilder program, Register uniform, Register mask) =>
        new(uniform.Bits.Zip(mask.Bits, (bit, isUsed) => program.All(bit, isUsed)));
}
