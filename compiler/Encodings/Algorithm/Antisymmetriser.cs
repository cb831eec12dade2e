using Umklapp.Ir;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// Takes n registers from 0 to the determinant of n different constants v,
/// <code>
/// Σ_π sign(π) |v_π(0)⟩ |v_π(1)⟩ … |v_π(n-1)⟩ / √n!
/// </code>
/// by a Fisher-Yates shuffle in superposition (Berry et al., arXiv:1711.10460). Round j draws i ≤ j uniformly, puts v_j in
/// register i and what that held in register j, and erases i by finding v_j. Nothing is measured, so it cannot fail.
/// </summary>
/// <remarks>
/// Cost: about (w + d) n²/2 Toffolis for w bits, of which d tell a constant from those before it. A sorting network has fewer
/// steps, but each compares and swaps random keys of 2 log n bits or more, and keys can collide.
/// </remarks>
internal static class Antisymmetriser
{
    /// <summary>The most rotations by a rounded angle that n registers take: one for each bit of each draw.</summary>
    public static int RoundedAngles(int count) =>
        Enumerable.Range(1, count).Where(choices => !int.IsPow2(choices)).Sum(choices => NumberFormat.Index(choices).Width);

    /// <param name="program">Takes the operations.</param>
    /// <param name="registers">Of one width, and at 0.</param>
    /// <param name="values">A different unsigned constant for each.</param>
    /// <param name="gradient">For the draws.</param>
    public static void Antisymmetrise(
        this ProgramBuilder program, ImmutableArray<Register> registers, ImmutableArray<long> values, Register gradient)
    {
        program.Xor(registers[0], Register.Constant(values[0]));
        for (int newest = 1; newest < registers.Length; newest++)
        {
            var filled = registers[..(newest + 1)];
            program.Scratch(NumberFormat.Index(filled.Length), place =>
            {
                program.Scope("draw a place", () => program.SpreadUniformly(place, filled.Length, gradient));
                program.Scope("insert", () => Insert(program, filled, values[newest], place));
                program.Scope("erase the place", () => Erase(program, filled, values[..filled.Length], place));
            });
        }
    }

    /// <summary>Puts a value at a place, and what was there into the last register, which is at 0.</summary>
    private static void Insert(ProgramBuilder program, ImmutableArray<Register> registers, long value, Register place) =>
        program.Scratch(registers[^1].Format, spare =>
        {
            // A register cannot be swapped with itself, so a copy of the last one stands in for it.
            program.Xor(registers[^1], Register.Constant(value));
            program.Conjugate(
                () => program.Xor(spare, Register.Constant(value)),
                () => program.SwapWithItem(registers[^1], place, [.. registers[..^1], spare]));
        });

    /// <summary>Clears the place that holds the last value. Any place but the last took an exchange, and so a sign.</summary>
    private static void Erase(
        ProgramBuilder program, ImmutableArray<Register> registers, ImmutableArray<long> values, Register place)
    {
        var telling = TellingBits(values[^1], values[..^1], registers[0].Width);
        for (int index = 1; index < registers.Length; index++)
        {
            program.Compute(() => program.Matches(registers[index], values[^1], telling), isHere =>
            {
                var onesOfIndex = new Register(place.Bits.Where((_, bit) => (index >> bit & 1) == 1));
                program.Xor(onesOfIndex, Register.Repeat(isHere, onesOfIndex.Width));
                if (index == registers.Length - 1)
                {
                    program.FlipSign(!isHere);
                }
            });
        }
    }

    /// <summary>A few positions, chosen greedily, in one of which a value differs from each of some others.</summary>
    private static List<int> TellingBits(long value, ImmutableArray<long> others, int width)
    {
        List<int> positions = [];
        List<long> differences = [.. others.Select(other => other ^ value)];
        while (differences.Count > 0)
        {
            int best = Enumerable.Range(0, width).MaxBy(bit => differences.Count(difference => (difference >> bit & 1) == 1));
            positions.Add(best);
            if (differences.RemoveAll(difference => (difference >> best & 1) == 1) == 0)
            {
                throw new ArgumentException("A determinant with two equal values vanishes.", nameof(others));
            }
        }

        return positions;
    }
}
