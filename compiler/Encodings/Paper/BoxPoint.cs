using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Encodings.Paper;

/// <summary>A uniform pattern of one of the nested boxes, as signs and magnitudes: the paper's B'_μ of Eq. (B7).</summary>
/// <param name="Magnitudes">|ν_i| for each axis.</param>
/// <param name="Signs">1 where ν_i is negative.</param>
/// <param name="HasNegativeZero">Whether it repeats another pattern's point.</param>
/// <param name="Shell">The index of the least box that holds it.</param>
internal sealed record BoxPoint(
    ImmutableArray<Register> Magnitudes, ImmutableArray<Bit> Signs, Bit HasNegativeZero, Register Shell)
{
    /// <summary>The selectors: axis by axis, a magnitude and then a sign.</summary>
    public static IEnumerable<int> Widths(Int3 bits) => [bits.X + 1, bits.Y + 1, bits.Z + 1];

    /// <summary>
    /// How many patterns a box has. An axis that has not begun to grow takes no sign, which could only make a negative zero.
    /// </summary>
    public static long Patterns(NestedBox box) => 1L << Widths(box.Bits).Where(width => width > 1).Sum();

    /// <summary>For each axis, the selectors that each box uses.</summary>
    public static IEnumerable<TableColumn> Masks(NestedBoxes boxes) => Enumerable.Range(0, 3).Select(axis =>
    {
        int signBit = 1 << boxes.Boxes[^1].Bits[axis];
        return TableColumn.Integers(boxes.Boxes.Select(box => box.Bits[axis] == 0 ? 0 : signBit + box.HalfWidths[axis]));
    });

    public static BoxPoint Read(ProgramBuilder program, NestedBoxes boxes, Register uniform, ImmutableArray<Register> masks)
    {
        Register[] fields = [.. uniform.Split(Widths(boxes.Boxes[^1].Bits)).Zip(masks, program.MaskedCopy)];
        ImmutableArray<Register> magnitudes = [.. fields.Select(field => field.Slice(0, field.Width - 1))];
        ImmutableArray<Bit> signs = [.. fields.Select(field => field.Bits[^1])];
        Bit[][] reaches = [.. magnitudes.Select(magnitude => Reaches(program, magnitude))];

        var hasNegativeZero = program.Any(signs.Zip(reaches, (sign, reach) => program.All(sign, !reach[0])));

        // The shell's index is the number of boxes that the point lies outside.
        var boxesOutside = Polynomial.Sum(boxes.Boxes[..^1].Select(box => Polynomial.Of(IsOutside(box))));
        var shell = program.Evaluate(boxesOutside, NumberFormat.Index(boxes.Boxes.Length));
        return new(magnitudes, signs, hasNegativeZero, shell);

        Bit IsOutside(NestedBox box) => program.Any(reaches.Select((reach, axis) => reach[box.Bits[axis]]));
    }

    /// <summary>The value ν in two's complement.</summary>
    public Momentum Transfer(ProgramBuilder program) => Momentum.From(axis =>
    {
        var format = NumberFormat.Signed(Magnitudes[axis].Width);
        var flipped = program.Flipped(Magnitudes[axis].In(format), Signs[axis]);
        return program.Evaluate(Polynomial.Of(flipped) + (Register)Signs[axis], format);
    });

    /// <summary>For each k up to its width, whether a magnitude is at least 2^k.</summary>
    private static Bit[] Reaches(ProgramBuilder program, Register magnitude)
    {
        var reaches = new Bit[magnitude.Width + 1];
        for (int k = magnitude.Width - 1; k >= 0; k--)
        {
            reaches[k] = program.Any(magnitude[k], reaches[k + 1]);
        }

        return reaches;
    }
}
