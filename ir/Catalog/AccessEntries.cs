namespace Umklapp.Ir;

/// <summary>The catalog's swaps, and its access to a list of N items of n bits.</summary>
internal static class AccessEntries
{
    private static SizeRange ItemWidth => new("the width of an item", 8, 1, 64);

    private static SizeRange ItemCount => new("the items", 8, 1, 8192);

    public static IEnumerable<CatalogEntry> All()
    {
        yield return new("controlled-swap", "exchanges a and b if control",
            (p, s) => p.Swap(p.Unsigned("a", s.Bits), p.Unsigned("b", s.Bits), p.Control()))
        {
            Bits = new("the width of a and b", 8, 1, 1 << 16),
            Cost = new("n", s => s.Bits),
        };
        yield return new(
            "multiplexed-swap", "exchanges target with item number address, of N items of n bits", (p, s) => p.SwapWithItem(
            p.Unsigned("target", s.Bits), p.Index("address", s.Count), p.Items(s)))
        {
            Bits = ItemWidth,
            Count = ItemCount,
            Cost = new("Nn + N - 2", s => s.Count == 1 ? 0 : (long)s.Count * s.Bits + s.Count - 2),
        };
        yield return new("pair-access",
            "result ^= items number first and second, which differ; then those items ^= the halves of changes", PairAccess)
        {
            Bits = ItemWidth,
            Count = ItemCount with { Min = 2 },
            Cost = new("n(2N + L + 2) + 2N + 2L - 5, for L = ⌈log₂ N⌉", s =>
            {
                long levels = NumberFormat.Index(s.Count).Width;
                return s.Bits * (2 * s.Count + levels + 2) + 2 * s.Count + 2 * levels - 5;
            }),
        };
        yield return new(
            "scatter", "sends the first of N items to the index ⌊place × N / 2^(L + m)⌋, with the permutation's sign", Scatter)
        {
            Bits = ItemWidth,
            SecondBits = new("the place's bits beyond L = ⌈log₂ N⌉", 4, 0, 48),
            Count = ItemCount with { Default = 6 },
        };
    }

    private static void Scatter(ProgramBuilder program, PrimitiveSize size)
    {
        var place = program.Unsigned("place", NumberFormat.Index(size.Count).Width + size.SecondBits);
        program.Scatter(place, program.Items(size).AsEnumerable());
    }

    private static void PairAccess(ProgramBuilder program, PrimitiveSize size)
    {
        int[] halves = [size.Bits, size.Bits];
        Register first = program.Index("first", size.Count), second = program.Index("second", size.Count);
        var items = program.Items(size);
        var changes = program.Unsigned("changes", 2 * size.Bits).Split(halves);
        var result = program.Unsigned("result", 2 * size.Bits);
        program.Compute(() => program.MarkPair(items, first, second), pair =>
        {
            program.Scratch(result.Format, copy =>
            {
                var copies = copy.Split(halves);
                program.ReadPair(pair, copies[0], copies[1]);
                program.Xor(result, copy);
                program.ErasePair(pair, copies[0], copies[1]);
            });
            program.WritePair(pair, changes[0], changes[1]);
        });
    }
}
