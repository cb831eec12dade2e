using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// Writes a register on all paths at once. A state keeps a word for each qubit, so 64 values are a matrix to turn.
/// </summary>
internal static class Transposition
{
    /// <param name="state">Takes the values, modulo the register's range.</param>
    /// <param name="register">Of at most 64 qubits.</param>
    /// <param name="values">One for each path. They are overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteAll(this PathState state, NamedRegister register, Span<long> values)
    {
        var words = MemoryMarshal.Cast<Lanes, long>(state.Qubits.Slice(register.Start, register.Width));
        for (int word = 0; word < Lanes.Words && register.Width > 0; word++)
        {
            var matrix = values.Slice(64 * word, 64);
            Transpose(MemoryMarshal.Cast<long, ulong>(matrix), register.Width);
            for (int bit = 0; bit < register.Width; bit++)
            {
                words[bit * Lanes.Words + word] = matrix[bit];
            }
        }
    }

    /// <summary>Exchanges the two blocks off the diagonal, and so on within each block, as far as the first rows need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(Span<ulong> matrix, int rows)
    {
        ulong lowHalves = uint.MaxValue;
        for (int size = 32; size > 0; size >>= 1, lowHalves ^= lowHalves << size)
        {
            for (int block = 0; block < rows; block += 2 * size)
            {
                for (int row = block; row < block + size; row++)
                {
                    ulong differs = (matrix[row] >> size ^ matrix[row + size]) & lowHalves;
                    matrix[row] ^= differs << size;
                    matrix[row + size] ^= differs;
                }
            }
        }
    }
}
