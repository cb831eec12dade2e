using Umklapp.Ir;

namespace Umklapp.Encodings.Algorithm;

/// <summary>Rotations by addition into a phase gradient, and the uniform superposition that is made of them.</summary>
internal static class Rotations
{
    private static readonly Register EighthOfATurn = Register.Constant(1).Scaled(-3);

    /// <summary>Lends a phase gradient to <paramref name="use"/>. Its qubits are free again afterwards.</summary>
    public static void WithGradient(this ProgramBuilder program, int bits, Action<Register> use) => program.Scratch(
        new(bits), gradient => program.Conjugate(() => program.PrepareGradient(gradient), () => use(gradient)));

    /// <summary>The top bits of a phase gradient, which are a coarser one.</summary>
    public static Register Coarse(Register gradient, int bits) => gradient.Slice(gradient.Width - bits, bits);

    /// <summary>In place: takes a qubit from 0 to cos α |0⟩ + sin α |1⟩, where α = 2π × turns.</summary>
    public static void RotateFromZero(this ProgramBuilder program, Bit target, Register turns, Register gradient)
    {
        // H exp(iαZ) H |0⟩ = cos α |0⟩ + i sin α |1⟩, and a quarter turn back takes the i away.
        program.Conjugate(
            () => program.Hadamard(target),
            () => program.AddPhase(Coarse(gradient, turns.Format.FractionBits), turns, conjugate: target));
        program.Subtract(Coarse(gradient, 2), target);
    }

    /// <summary>In place: takes a register from 0 to the sum of |i⟩ / √count over i &lt; count. It cannot fail.</summary>
    /// <remarks>
    /// From the top down, each bit is rotated by the share of the values left that have it at 1. That share is a half,
    /// unless all higher bits are those of the last value. An angle of 0 is exact, so no value past the last appears. Any
    /// other is within π / 2^g for a gradient of g bits, which must be 3 or more unless the count is a power of two.
    /// </remarks>
    public static void SpreadUniformly(this ProgramBuilder program, Register index, long count, Register gradient)
    {
        long last = count - 1;
        for (int bit = index.Width - 1; bit >= 0; bit--)
        {
            long half = 1L << bit;
            long left = last % (2 * half) + 1;
            if (left == 2 * half)
            {
                program.Hadamard(index.Slice(0, bit + 1));
                return;
            }

            double shareOfOnes = Math.Max(0, left - half) / (double)left;
            var turnsOnEdge = Rounded(double.AsinPi(Math.Sqrt(shareOfOnes)) / 2, gradient.Width);
            var higherBits = Enumerable.Range(bit + 1, index.Width - bit - 1);
            program.Compute(
                () => program.Select(program.Matches(index, last, higherBits), turnsOnEdge, EighthOfATurn),
                turns => program.RotateFromZero(index[bit], turns, gradient));
        }
    }

    /// <summary>The value 1 if a register agrees with a constant at some positions.</summary>
    public static Bit Matches(this ProgramBuilder program, Register register, long constant, IEnumerable<int> positions) =>
        program.All(positions.Select(bit => (constant >> bit & 1) == 1 ? register[bit] : !register[bit]));

    private static Register Rounded(double turns, int fractionBits) => turns == 0
        ? Register.Empty
        : Register.Constant(new(Math.Round(Math.ScaleB(turns, fractionBits)))).Scaled(-fractionBits);
}
