using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Select;
using Umklapp.Encodings.Terms;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Encodings.Tiled;

/// <summary>
/// A tile table, and the SELECT that suits it. A row's bound is Ψ = λ P(row) / (its volume × its term's multiplicity), and twice
/// that in the plane between the two halves of the transfers.
/// </summary>
internal sealed class TiledPlan
{
    /// <summary>Each row costs about 25 Clifford gates, which λ × Toffolis does not see, so the search stops here.</summary>
    public const int MaxRows = 1 << 16;

    private const int MaxBlockBits = 8;

    // The search also stops when half as many rows again gain less than this share of λ × Toffolis.
    private const double LeastGain = 0.002;

    // The table that prices the rest of the circuit has so many times the rows of the tiler's first cover.
    private const int CoarseRefinement = 4;

    private TiledPlan(
        Job job, Reciprocal lattice, SquaredNorm norm, ImmutableArray<Term> terms, TiledDraws draws, int halfAxis,
        TileTable table)
    {
        (Draws, HalfAxis, Table) = (draws, halfAxis, table);

        // Each of the kinetic term's rows applies an equal part of it.
        int kineticRows = table.Rows.Count(tile => terms[tile.Term].Kind == TermKind.Kinetic);
        Multiplicities = [.. terms.Select(term => draws.Multiplicity(term) / (term.Kind == TermKind.Kinetic ? kineticRows : 1))];

        Profile = new SelectProfile(terms);
        for (int row = 0; row < table.Rows.Length; row++)
        {
            var tile = table.Rows[row];
            Vec3 typicalTransfer = new(Math.Abs(tile.Middle.X), Math.Abs(tile.Middle.Y), Math.Abs(tile.Middle.Z));
            Profile.Add(tile.Term, table.Probability(row), LeastBound(row), tile.LeastNorm, typicalTransfer);
        }

        Select = new(job, lattice, norm, Profile);
    }

    public TiledDraws Draws { get; }

    /// <summary>Tiles cover only the ν whose component on this axis is not negative.</summary>
    public int HalfAxis { get; }

    public TileTable Table { get; }

    public SelectProfile Profile { get; }

    public SelectPlan Select { get; }

    /// <summary>For each term, a row's weight over its volume × Ψ.</summary>
    public ImmutableArray<double> Multiplicities { get; }

    /// <summary>Refines the tiles for as long as that lowers λ × Toffolis.</summary>
    /// <param name="job">The job.</param>
    /// <param name="mostRows">A limit on the rows. The table is never smaller than the tiler's first cover.</param>
    public static TiledPlan Cheapest(Job job, int? mostRows = null)
    {
        var (lattice, terms, draws) = (new Reciprocal(job), Term.Of(job), new TiledDraws(job));
        var norm = SquaredNorm.For(job, lattice);
        var tiler = new Tiler(job, lattice, terms, [.. terms.Select(draws.Multiplicity)]);
        int limit = mostRows is { } most ? RoundedDown(Math.Clamp(most, 1, MaxRows)) : MaxRows;

        // A row holds a term and three codes of n + 2 bits, less the sign on the half axis. log2 of a weight has about b + 2.
        int rowBits = NumberFormat.Index(terms.Length).Width + job.Bits.Sum + 3 * 2 - 1;
        int logBits = job.Precision.Bits + 2;

        // The rest of the circuit hardly depends on the table, so a coarse one prices it.
        tiler.RefineTo(Math.Min(CoarseRefinement * tiler.Tiles.Count, limit));
        var coarse = PlanOf(new(tiler.Tiles, blockBits: 0));
        long rest = coarse.FormulaToffolis() - TileTable.Price(tiler.Tiles.Count, 0, rowBits, logBits);

        (double Cost, Tile[] Tiles, int BlockBits) best = (double.PositiveInfinity, [], 0);
        for (int rows = NextSize(tiler.Tiles.Count); ; rows = NextSize(rows))
        {
            tiler.RefineTo(Math.Min(rows, limit));
            var (cost, blockBits) = CheapestBlocks();
            bool isWorthMoreRows = cost < best.Cost * (1 - LeastGain);
            best = cost < best.Cost ? (cost, [.. tiler.Tiles], blockBits) : best;
            if (!isWorthMoreRows || rows >= limit)
            {
                return PlanOf(new(best.Tiles, best.BlockBits));
            }
        }

        // The least λ × Toffolis of the present tiles, over the sizes of a block that divide their number.
        (double Cost, int BlockBits) CheapestBlocks()
        {
            double[] weights = [.. tiler.Tiles.Select(tile => tile.Weight)];
            Array.Sort(weights);
            Array.Reverse(weights);
            return Enumerable.Range(0, MaxBlockBits + 1)
                .Where(bits => weights.Length % (1 << bits) == 0)
                .Min(bits => (TileTable.LambdaFor(weights, bits) * Toffolis(weights.Length, bits), bits));
        }

        long Toffolis(int rows, int blockBits) => rest + TileTable.Price(rows, blockBits, rowBits, logBits);

        TiledPlan PlanOf(TileTable table) => new(job, lattice, norm, terms, draws, tiler.HalfAxis, table);
    }

    /// <summary>The plan for the same job with another table, or other terms.</summary>
    public TiledPlan With(TileTable? table = null, ImmutableArray<Term>? terms = null) =>
        new(Select.Job, new(Select.Job), Select.Norm, terms ?? Profile.Terms, Draws, HalfAxis, table ?? Table);

    /// <summary>Ψ of a row, off the plane where the amplitude is halved.</summary>
    public double Bound(int row) =>
        Table.Lambda * Table.Probability(row) / (Table.Rows[row].Volume * Multiplicities[Table.Rows[row].Term]);

    /// <summary>The least Ψ anywhere in a row's tile: it is doubled if the whole tile lies in that plane.</summary>
    public double LeastBound(int row) => Bound(row) * (Table.Rows[row].LiesIn(HalfAxis) ? 2 : 1);

    /// <summary>The next of 2^k and 1.5 × 2^k, which divide into whole blocks.</summary>
    private static int NextSize(int rows)
    {
        int half = 1 << Math.Max(0, int.Log2(rows) - 1);
        return (rows / half + 1) * half;
    }

    /// <summary>A number of rows with its four leading bits only, so that it divides into whole blocks too.</summary>
    private static int RoundedDown(int rows)
    {
        int dropped = Math.Max(0, int.Log2(rows) - 3);
        return rows >> dropped << dropped;
    }

    private long FormulaToffolis()
    {
        var program = new ProgramBuilder();
        new TiledConstruction(this).Build(program, Electrons.Declare(program, Select.Job));
        return new GramianSimplification().Run(program.BuildUnchecked()).FormulaToffolis;
    }
}
