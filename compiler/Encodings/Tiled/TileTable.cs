using Umklapp.Encodings.Parts;
using Umklapp.Ir;

namespace Umklapp.Encodings.Tiled;

/// <summary>
/// The tiles, heaviest first, in blocks of 2^BlockBits rows. Alias sampling draws a block, and plain selector bits a row in
/// it, so the large lookup holds only a term and a box. Ψ is fitted to the rounded probability, which so adds no error:
/// <code>
/// P(row) = count(block) / 2^(DrawBits + BlockBits),      λ P(row) ≥ the weight of the block's heaviest row
/// </code>
/// </summary>
internal sealed class TileTable
{
    // Rounding then wastes about 1/1024 of λ.
    private const int KeepBits = 9;

    private readonly RoundedWeights blocks;

    public TileTable(IEnumerable<Tile> tiles, int blockBits, int keepBits = KeepBits)
    {
        Tile[] rows = [.. tiles];
        Array.Sort(rows, HeaviestFirst);
        BlockBits = blockBits;
        Rows = [.. rows];
        blocks = FitBlocks([.. rows.Select(row => row.Weight)], blockBits, keepBits);
    }

    public ImmutableArray<Tile> Rows { get; }

    public int BlockBits { get; }

    /// <summary>For each block, how many values of the <see cref="DrawBits"/> give it.</summary>
    public ImmutableArray<long> Weights => blocks.Counts;

    public double Lambda => Math.ScaleB(blocks.Total, BlockBits);

    /// <summary>The uniform bits that draw a block.</summary>
    public int DrawBits => blocks.DrawBits;

    /// <summary>The λ that a table would have, for rows' weights in descending order.</summary>
    public static double LambdaFor(double[] descending, int blockBits) =>
        Math.ScaleB(FitBlocks(descending, blockBits, KeepBits).Total, blockBits);

    /// <summary>The formula's Toffolis for drawing a row, given the bits in a row and in a block's log2 weight.</summary>
    public static long Price(int rows, int blockBits, int rowBits, int logBits)
    {
        int blocks = BlockCount(rows, blockBits), slotBits = NumberFormat.Index(blocks).Width;
        long aliasSampling = Lookup(1 << slotBits, KeepBits + slotBits) + slotBits;
        return aliasSampling + Lookup(blocks, logBits) + Lookup(rows, rowBits);

        static long Lookup(int rows, int width) => LookupShape.Cheapest(LookupMethod.Grid, rows, width).Toffolis(width);
    }

    public double Probability(int row) => Math.ScaleB(blocks.Probability(row >> BlockBits), -BlockBits);

    /// <summary>A total order, so that the table does not depend on how the sort treats ties.</summary>
    private static int HeaviestFirst(Tile a, Tile b) => a.Weight != b.Weight
        ? b.Weight.CompareTo(a.Weight)
        : (a.Term, a.Low.X, a.Low.Y, a.Low.Z).CompareTo((b.Term, b.Low.X, b.Low.Y, b.Low.Z));

    private static int BlockCount(int rows, int blockBits) => (rows + (1 << blockBits) - 1) >> blockBits;

    /// <summary>Every row of a block gets what its first, the heaviest, needs.</summary>
    private static RoundedWeights FitBlocks(double[] descending, int blockBits, int keepBits)
    {
        double[] needs = new double[BlockCount(descending.Length, blockBits)];
        for (int block = 0; block < needs.Length; block++)
        {
            needs[block] = descending[block << blockBits];
        }

        return new(needs, keepBits);
    }
}
