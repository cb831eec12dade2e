namespace Umklapp.Ir;

/// <summary>The catalog's adders, comparisons, shifts and rounding.</summary>
internal static class AdderEntries
{
    private const int Widest = 4096;

    private static SizeRange Width => new("the width of a", 8, 1, Widest);

    private static SizeRange SecondWidth => new("the width of b", null, 1, Widest);

    public static IEnumerable<CatalogEntry> All()
    {
        yield return Adder("add", "a += b, modulo 2^n", (p, s) => p.Add(p.Unsigned("a", s.Bits), p.Unsigned("b", s.SecondBits)));
        yield return Adder(
            "add-signed", "a += b in two's complement", (p, s) => p.Add(p.Signed("a", s.Bits), p.Signed("b", s.SecondBits)));
        yield return Adder("add-with-carry", "a += b + carry, modulo 2^n",
            (p, s) => p.AddWithCarry(p.Unsigned("a", s.Bits), p.Unsigned("b", s.SecondBits), p.Unsigned("carry", 1)[0]));
        yield return Adder(
            "subtract", "a -= b, modulo 2^n", (p, s) => p.Subtract(p.Unsigned("a", s.Bits), p.Unsigned("b", s.SecondBits)));
        yield return Adder("subtract-signed", "a -= b in two's complement",
            (p, s) => p.Subtract(p.Signed("a", s.Bits), p.Signed("b", s.SecondBits)));
        yield return Controlled("controlled-add", "a += b if control",
            (p, s) => p.Add(p.Unsigned("a", s.Bits), p.Unsigned("b", s.SecondBits), p.Control()));
        yield return Controlled("controlled-subtract", "a -= b if control",
            (p, s) => p.Subtract(p.Unsigned("a", s.Bits), p.Unsigned("b", s.SecondBits), p.Control()));
        yield return ByConstant(
            "add-constant", "a += N, modulo 2^n", (p, s) => p.Add(p.Unsigned("a", s.Bits), Register.Constant(s.Count)));
        yield return ByConstant(
            "subtract-constant", "a -= N, modulo 2^n", (p, s) => p.Subtract(p.Unsigned("a", s.Bits), Register.Constant(s.Count)));
        yield return Comparison("compare", "result ^= a < b", Declarations.Unsigned);
        yield return Comparison("compare-signed", "result ^= a < b in two's complement", Declarations.Signed);
        yield return new("negate", "a = -a in two's complement", (p, s) => p.Negate(p.Signed("a", s.Bits)))
        {
            Bits = Width,
            Cost = new("n - 2", s => Math.Max(0, s.Bits - 2)),
        };
        yield return new("controlled-negate", "a = -a if control", (p, s) => p.Negate(p.Signed("a", s.Bits), p.Control()))
        {
            Bits = Width,
            Cost = new("n - 1", s => s.Bits - 1),
        };
        yield return new(
            "absolute-value", "result ^= the magnitude of a signed a", (p, s) => p.Result(() => p.Abs(p.Signed("a", s.Bits))))
        {
            Bits = Width,
            Cost = new("n - 1", s => s.Bits - 1),
        };
        yield return new("controlled-shift", "result ^= a >> amount", (p, s) => p.Result(
            () => p.ShiftRight(p.Unsigned("a", s.Bits), p.Unsigned("amount", s.SecondBits), new(s.Bits))))
        {
            Bits = Width,
            SecondBits = new("the width of the amount", 3, 1, 32),
            Cost = new("nm, or n(L + 1) + m - L - 1 if m exceeds L = ⌈log₂ n⌉", s =>
            {
                int levels = NumberFormat.Index(s.Bits).Width;
                return s.SecondBits <= levels ? s.Bits * s.SecondBits : s.Bits * (levels + 1) + s.SecondBits - levels - 1;
            }),
        };
        yield return new("round-at-random", "result ^= ⌊(a + random) / 2^m⌋, whose mean over random is a / 2^m", RoundAtRandom)
        {
            Bits = Width,
            SecondBits = new("the width of random", 4, 1, Widest),
            Cost = new("max(n, m)", s => Math.Max(s.Bits, s.SecondBits)),
        };
        yield return new("add-phase", "the phase exp(2πi turns / 2^n), by addition into a phase gradient", (p, s) => p.AddPhase(
            p.Declare("gradient", new(s.Bits), RegisterRole.Gradient), p.Fraction("turns", s.Bits)))
        {
            Bits = new("the width of the gradient", 8, 1, Widest),
            Cost = new("n - 1", s => s.Bits - 1),
        };
    }

    private static void RoundAtRandom(ProgramBuilder program, PrimitiveSize size)
    {
        var a = program.Unsigned("a", size.Bits).As(false, size.SecondBits);
        var random = program.Unsigned("random", size.SecondBits);
        program.Result(() => program.RoundAtRandom(a, random));
    }

    private static CatalogEntry Adder(string name, string action, Action<ProgramBuilder, PrimitiveSize> compose) =>
        new(name, action, compose) { Bits = Width, SecondBits = SecondWidth, Cost = new("n - 1", s => s.Bits - 1) };

    private static CatalogEntry Controlled(string name, string action, Action<ProgramBuilder, PrimitiveSize> compose) =>
        Adder(name, action, compose) with { Cost = new("n - 1 + min(n, m)", s => s.Bits - 1 + Math.Min(s.Bits, s.SecondBits)) };

    private static CatalogEntry ByConstant(string name, string action, Action<ProgramBuilder, PrimitiveSize> compose) =>
        new(name, action, compose)
        {
            Bits = Width,
            Count = new("the constant", 45, 1, int.MaxValue),
            Cost = new("n - 2 - the trailing zeros of N", s => Math.Max(0, s.Bits - 2 - int.TrailingZeroCount(s.Count))),
        };

    private static CatalogEntry Comparison(string name, string action, Func<ProgramBuilder, string, int, Register> declare) =>
        new(name, action, (p, s) => p.Result(() => p.LessThan(declare(p, "a", s.Bits), declare(p, "b", s.SecondBits))))
        {
            Bits = Width,
            SecondBits = SecondWidth,
            Cost = new("max(n, m)", s => Math.Max(s.Bits, s.SecondBits)),
        };
}
