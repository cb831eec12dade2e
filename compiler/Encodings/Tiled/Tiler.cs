using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Tiled;

/// <summary>
/// Covers half of the transfers of every term with tiles, and refines them greedily. Its work grows with the number of
/// tiles, never with the number of grid points. Tiles take the place of the paper's nested boxes (Appendix B), and λ is about
/// <code>
/// Σ_tiles multiplicity(term) × volume × max over the tile of |term|
/// </code>
/// </summary>
/// <remarks>
/// The direction bit supplies -ν, so tiles cover only ν_h ≥ 0 for one axis h. The plane ν_h = 0 holds both ν and -ν, so the
/// circuit halves the amplitude there. The finest axis has the least weight in that plane.
/// </remarks>
internal sealed class Tiler
{
    // The kinetic term is one heavy point, which would waste its whole block. So this many rows each apply a part of it.
    private const int KineticRows = 64;

    // A cut that gains little by itself is still worth a part of what the tile wastes, which later cuts will gain.
    // This and the next are fitted for the least λ; CostTests holds the result.
    private const double WorthOfWaste = 0.25;

    // Heavy tiles are cut a little early, as a row's probability is rounded up to that of the heaviest in its block.
    private const double WorthOfWeight = 0.01;

    private readonly ImmutableArray<Term> terms;
    private readonly Reciprocal lattice;
    private readonly Envelope[] envelopes;
    private readonly ImmutableArray<double> multiplicities;
    private readonly List<Tile> tiles = [];
    private readonly PriorityQueue<(int Index, int Axis), double> cuts = new();

    /// <param name="job">The job.</param>
    /// <param name="lattice">Its norms.</param>
    /// <param name="terms">Its terms.</param>
    /// <param name="multiplicities">For each term, a row's weight over its volume × Ψ.</param>
    public Tiler(Job job, Reciprocal lattice, ImmutableArray<Term> terms, ImmutableArray<double> multiplicities)
    {
        (this.terms, this.lattice, this.multiplicities) = (terms, lattice, multiplicities);
        envelopes = [.. terms.Select(term => new Envelope(term, lattice.KineticCentre))];
        HalfAxis = Enumerable.Range(0, 3).MinBy(axis => lattice.Gramian[axis, axis]);
        Int3[] quadrants = [.. LowCornersOfOctants(job.Bits).Where(low => low[HalfAxis] == 0)];
        foreach (var (index, term) in terms.Index())
        {
            if (term.Kind == TermKind.Kinetic)
            {
                var whole = Weighed(new(index, default, default));
                tiles.AddRange(Enumerable.Repeat(whole with { Weight = whole.Weight / KineticRows }, KineticRows));
            }
            else
            {
                Array.ForEach(quadrants, low => Put(tiles.Count, Weighed(new(index, low, job.Bits))));
            }
        }
    }

    /// <summary>The axis h.</summary>
    public int HalfAxis { get; }

    public IReadOnlyList<Tile> Tiles => tiles;

    /// <summary>Cuts tiles until there are <paramref name="count"/>, or no cut gains anything.</summary>
    public void RefineTo(int count)
    {
        while (tiles.Count < count && cuts.TryDequeue(out var cut, out _))
        {
            var (lower, upper) = tiles[cut.Index].Halves(cut.Axis);
            (lower, upper) = (Weighed(lower), Weighed(upper));

            // The origin alone needs no row for a local term.
            if (double.IsFinite(lower.LeastNorm))
            {
                Put(tiles.Count, lower);
            }

            Put(cut.Index, upper);
        }
    }

    /// <summary>An octant of the transfers has the sides 2^n, and starts at 0 or at -2^n on each axis.</summary>
    private static IEnumerable<Int3> LowCornersOfOctants(Int3 bits) =>
        from z in new[] { 0, -(1 << bits.Z) }
        from y in new[] { 0, -(1 << bits.Y) }
        from x in new[] { 0, -(1 << bits.X) }
        select new Int3(x, y, z);

    private Tile Weighed(Tile tile)
    {
        double least = tile.Low == default && terms[tile.Term].IsLocal
            ? lattice.LeastNormBesideOrigin(tile.High)
            : lattice.LeastNorm(tile.Low, tile.High);
        return tile with { LeastNorm = least, Weight = double.IsFinite(least) ? WeightAt(tile, least) : 0 };
    }

    /// <summary>A tile's weight if its term were bounded at one norm. A tile in the plane needs half.</summary>
    private double WeightAt(in Tile tile, double norm) =>
        multiplicities[tile.Term] * tile.Volume * envelopes[tile.Term].Beyond(norm) * (tile.LiesIn(HalfAxis) ? 0.5 : 1);

    /// <summary>Stores a tile, and queues its best cut.</summary>
    private void Put(int index, Tile tile)
    {
        if (index == tiles.Count)
        {
            tiles.Add(tile);
        }

        tiles[index] = tile;
        if (tile.SideBits == default)
        {
            return;
        }

        // The waste is about what cutting the tile into single points would save.
        var middle = tile.Middle;
        double middleNorm = Math.Max(tile.LeastNorm, lattice.Gramian.NormOf(middle.X, middle.Y, middle.Z));
        double waste = tile.Weight - WeightAt(tile, middleNorm);
        var (bestAxis, saving) = BestCut(tile);
        bool stalls = saving < WorthOfWaste * waste;
        double worth = Math.Max(saving, WorthOfWaste * waste) + WorthOfWeight * tile.Weight;
        if (worth > 0)
        {
            cuts.Enqueue((index, stalls ? LongestAxis(tile) : bestAxis), -worth);
        }
    }

    /// <summary>The cut that lowers λ most by itself.</summary>
    private (int Axis, double Saving) BestCut(in Tile tile)
    {
        (int Axis, double Saving) best = (0, double.NegativeInfinity);
        for (int axis = 0; axis < 3; axis++)
        {
            if (tile.SideBits[axis] > 0)
            {
                var (lower, upper) = tile.Halves(axis);
                double saving = tile.Weight - Weighed(lower).Weight - Weighed(upper).Weight;
                best = saving > best.Saving ? (axis, saving) : best;
            }
        }

        return best;
    }

    /// <summary>Of the sides that can be cut, the longest in k.</summary>
    private int LongestAxis(in Tile tile)
    {
        (int Axis, double SquaredLength) longest = (0, 0);
        for (int axis = 0; axis < 3; axis++)
        {
            long side = 1L << tile.SideBits[axis];
            double squaredLength = lattice.Gramian[axis, axis] * (side * side);
            longest = side > 1 && squaredLength > longest.SquaredLength ? (axis, squaredLength) : longest;
        }

        return longest.Axis;
    }
}
