namespace Umklapp.Ir;

/// <summary>
/// Rounding that is right on average. An amplitude that is a mean over selectors needs only an estimate with the right mean, and
/// factors that are rounded with independent bits multiply to the right mean. So long products can be short ones.
/// </summary>
public static class RandomRounding
{
    /// <summary>
    /// The value x without as many low bits as <paramref name="random"/> has: rounded up for the share of random values that
    /// those bits stand for, and down for the rest. Its mean over all random values is exactly x. Cost: one addition.
    /// </summary>
    public static Register RoundAtRandom(this ProgramBuilder program, Register x, Register random)
    {
        var digits = new Digits(x);
        int lastBit = random.Width - x.Format.FractionBits;
        var least = digits.Least.Floor(lastBit);

        // The ceiling of the greatest x is -floor(-x).
        var greatest = -(new Dyadic(-1, 0) * digits.Greatest).Floor(lastBit);
        var range = NumberFormat.Holding(least, greatest, -lastBit);
        return program.RoundAtRandom(x, random, range);
    }

    /// <summary>The same, wrapped to a format with just those fraction bits.</summary>
    internal static Register RoundAtRandom(this ProgramBuilder program, Register x, Register random, NumberFormat result) =>
        random.Width == 0 ? x.In(result) : program.Evaluate(Polynomial.Of(x) + random.As(false, x.Format.FractionBits), result);
}
