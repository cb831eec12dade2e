using Umklapp.Ir;

namespace Umklapp.Encodings.Parts;

/// <summary>
/// Rejection sampling without a division: for a threshold u that is uniform in [0, 1), the test u × denominator &lt; numerator
/// passes with the probability numerator / denominator (Sanders et al., arXiv:1807.03206). This is steps 13 to 15 of the
/// paper's Section V.
/// </summary>
/// <param name="FractionBits">The fraction bits of the two sides.</param>
internal sealed record InequalityTest(int FractionBits)
{
    // The difference of the two sides is a sum of rounded rows, so it is kept finer than they are.
    private const int GuardBits = 2;

    /// <summary>The value of the test. u is read at the midpoint of its last bit, so that it has no bias.</summary>
    public Bit Passes(ProgramBuilder program, Register threshold, Register denominator, Register numerator) =>
        program.IsNegative(Polynomial.Product(threshold.Midpoint(), denominator) - numerator, FractionBits + GuardBits);

    /// <summary>
    /// A numerator: the unsigned value × 2^(headroom - halvings), rounded down. The value is below 2 and the result must be
    /// below 4.
    /// </summary>
    /// <returns>
    /// The numerator, and bits that must all be 1 for it to hold. They fail only for so many halvings that nothing would be left.
    /// </returns>
    public (Register Numerator, ImmutableArray<Bit> IsInRange) Halved(
        ProgramBuilder program, Register value, Register halvings, int headroom)
    {
        int levels = Math.Min(halvings.Width, NumberFormat.Index(headroom + FractionBits).Width);
        var format = NumberFormat.Unsigned(2, FractionBits);
        var shifted = program.ShiftRight(value.Scaled(headroom), halvings.Slice(0, levels), format);
        return (shifted, [.. halvings.Bits[levels..].Select(bit => !bit)]);
    }
}
