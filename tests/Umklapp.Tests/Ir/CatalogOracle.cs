using System.Numerics;
using Umklapp.Ir;

namespace Umklapp.Tests.Ir;

/// <summary>What each catalog entry must do, in ordinary arithmetic.</summary>
internal static class CatalogOracle
{
    public static bool Allows(string name, PrimitiveSize size, Dictionary<string, BigInteger> input) =>
        name != "pair-access"
            || (input["first"] != input["second"] && input["first"] < size.Count && input["second"] < size.Count);

    public static Action<Trial> For(string name, PrimitiveSize size) => name switch
    {
        "add" => t => t.Becomes("a", t["a"] + t["b"]),
        "add-signed" => t => t.Becomes("a", t.Signed("a") + t.Signed("b")),
        "add-with-carry" => t => t.Becomes("a", t["a"] + t["b"] + t["carry"]),
        "subtract" => t => t.Becomes("a", t["a"] - t["b"]),
        "subtract-signed" => t => t.Becomes("a", t.Signed("a") - t.Signed("b")),
        "controlled-add" => t => t.Becomes("a", t["a"] + t["control"] * t["b"]),
        "controlled-subtract" => t => t.Becomes("a", t["a"] - t["control"] * t["b"]),
        "add-constant" => t => t.Becomes("a", t["a"] + size.Count),
        "subtract-constant" => t => t.Becomes("a", t["a"] - size.Count),
        "compare" => t => t.Gives(t["a"] < t["b"]),
        "compare-signed" => t => t.Gives(t.Signed("a") < t.Signed("b")),
        "negate" => t => t.Becomes("a", -t.Signed("a")),
        "controlled-negate" => t => t.Becomes("a", (1 - 2 * t["control"]) * t.Signed("a")),
        "absolute-value" => t => t.Gives(BigInteger.Abs(t.Signed("a"))),
        "controlled-shift" => t => t.Gives(t["a"] >> (int)BigInteger.Min(t["amount"], size.Bits)),
        "round-at-random" => t => t.Gives((t["a"] + t["random"]) >> size.SecondBits),
        "add-phase" => t => t.Becomes("gradient", t["gradient"] + t["turns"]),
        "multiply" => t => t.Gives(t["a"] * t["b"]),
        "multiply-signed" => t => t.Gives(t.Signed("a") * t.Signed("b")),
        "multiply-fixed" => t => Truncates(t, size, t["a"] * t["b"], 2 * size.Bits, ProductError(size.Bits)),
        "multiply-constant" => t => t.Gives(t["a"] * size.Count),
        "scale-fixed" => t =>
            Truncates(t, size, t["a"] * (long)Math.ScaleB(Math.Log(2), 53), size.Bits + 53, ProductError(size.Bits)),
        "square" => t => t.Gives(t["a"] * t["a"]),
        "square-signed" => t => t.Gives(t.Signed("a") * t.Signed("a")),
        "square-fixed" => t => Truncates(t, size, t["a"] * t["a"], 2 * size.Bits, ProductError(size.Bits)),
        "interpolate-linear" => t => Interpolates(t, size, 1),
        "interpolate-quadratic" => t => Interpolates(t, size, 2),
        "norm" => t => Norm(t, size),
        "unary-iteration" => t => Decodes(t, size.Bits, row => t.Change("target") == t["control"] << row),
        "one-hot" => t => Decodes(t, size.Bits, row => t.Change() == BigInteger.One << row),
        "qrom" or "unary-lookup" or "select-swap-lookup" or "grid-lookup" => LooksUp(SampleData.Rows(size.Count, size.Bits)),
        "alias-sample" => Samples(SampleData.Weights(size.Count, size.Bits), size.Bits),
        "uniform-draw" => t => Draws(t, size),
        "controlled-swap" => Swaps,
        "multiplexed-swap" => t => Decodes(t, size.Count, row => t.Output("target") == Item(t["items"], row, size)
            && t.Change("items") == t.Change("target") << (row * size.Bits)),
        "pair-access" => t => AccessesPair(t, size),
        "scatter" => t => Scatters(t, size),
        _ => throw new ArgumentException($"'{name}' is in the catalog but has no oracle."),
    };

    /// <summary>The documented error of a truncated product, in lowest bits of the result.</summary>
    public static double ProductError(int bits) => 0.75 + bits / 8.0;

    /// <summary>The error of a fixed-point result, in its lowest bits.</summary>
    public static double Error(Trial t, int fractionBits, BigInteger exact, int exactBits) =>
        Math.ScaleB((double)((t.SignedChange() << exactBits) - (exact << fractionBits)), -exactBits);

    private static void Truncates(Trial t, PrimitiveSize size, BigInteger exact, int exactBits, double bound) =>
        t.Holds(Math.Abs(Error(t, size.SecondBits, exact, exactBits)) <= bound, "the error is too large");

    private static void Interpolates(Trial t, PrimitiveSize size, int order)
    {
        double exact = Math.Pow(2, t.Fraction("a")), error = Math.Abs(Math.ScaleB((double)t.Change(), -size.Bits) - exact);
        t.Holds(error <= exact * Interpolation.ErrorBound(order, size.Count) + Math.ScaleB(2 + size.Bits / 6.0, -size.Bits),
            $"2^a is {exact}");
    }

    private static void Norm(Trial t, PrimitiveSize size)
    {
        double[] v = [(double)t.Signed("vx"), (double)t.Signed("vy"), (double)t.Signed("vz")];
        double exact = Enumerable.Range(0, 9).Sum(k => v[k / 3] * SampleData.Gramian[k / 3, k % 3] * v[k % 3]);
        double error = Math.Abs(Math.ScaleB((double)t.Change(), -size.SecondBits) - exact);
        t.Holds(error <= 1e-13 * exact + Math.ScaleB(4, -size.SecondBits), $"the norm is {exact}");
    }

    // An address past the end must act as some row.
    private static void Decodes(Trial t, int count, Func<int, bool> actedAs) =>
        t.Holds(t["address"] < count ? actedAs(t.Int("address")) : Enumerable.Range(0, count).Any(actedAs), "the wrong row");

    private static Action<Trial> LooksUp(long[] rows) => t => Decodes(t, rows.Length, row => t.Change() == rows[row]);

    // That the table gives each index its weight is checked by counting, in SamplingTests.
    private static Action<Trial> Samples(long[] weights, int bits)
    {
        var table = AliasTable.For(weights, bits);
        return t => t.Gives(table.Sample((long)t["uniform"]));
    }

    private static void Draws(Trial t, PrimitiveSize size)
    {
        var range = BigInteger.One << size.Bits;
        var (index, remainder) = BigInteger.DivRem(t["uniform"] * size.Count, range);
        t.Gives(index);
        t.Becomes("fair", t["fair"] ^ (remainder >= range % size.Count ? 1 : 0));
    }

    private static void Swaps(Trial t)
    {
        t.Becomes("a", t[t["control"].IsOne ? "b" : "a"]);
        t.Becomes("b", t[t["control"].IsOne ? "a" : "b"]);
    }

    private static void AccessesPair(Trial t, PrimitiveSize size)
    {
        int i = t.Int("first"), j = t.Int("second"), n = size.Bits;
        t.Gives(Item(t["items"], i, size) | Item(t["items"], j, size) << n);
        t.Becomes("items", t["items"] ^ Item(t["changes"], 0, size) << (i * n) ^ Item(t["changes"], 1, size) << (j * n));
    }

    // Each set bit b of the index exchanges item k with item k + 2^b, for each k below 2^b that has such a partner.
    private static void Scatters(Trial t, PrimitiveSize size)
    {
        int levels = (int)Math.Ceiling(Math.Log2(size.Count));
        int index = (int)((t["place"] * size.Count) >> (levels + size.SecondBits));
        var items = t["items"];
        for (int step = 1; step <= index; step *= 2)
        {
            int swaps = (index & step) == 0 ? 0 : Math.Min(step, size.Count - step), distance = step * size.Bits;
            var difference = (items ^ (items >> distance)) & ((BigInteger.One << (swaps * size.Bits)) - 1);
            items ^= difference | (difference << distance);
            t.ExpectedQuarterTurns ^= 2 * (swaps % 2);
        }

        t.Holds(Item(t.Output("items"), index, size) == Item(t["items"], 0, size), "the first item is not at the index");
        t.Becomes("items", items);
    }

    private static BigInteger Item(BigInteger items, int index, PrimitiveSize size) =>
        (items >> (index * size.Bits)) & ((BigInteger.One << size.Bits) - 1);
}
