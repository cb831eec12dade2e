using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Tiled;
using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Covers the half space of transfers with tiles. A tile adds to Λ its volume times the greatest v(ν) (η + Σ_atoms |g(ν)|)² in
/// it, and a row to the table. Among all ways to halve boxes, this finds the least Λ + price × rows.
/// </summary>
/// <remarks>The circuit rejects the points of a tile that are no transfers.</remarks>
internal sealed class ChargeTiling
{
    // Thin slabs hardly ever pay, and leaving them out keeps the search short. A side is cut only if it is this near the longest.
    private const double LeastSquaredAspect = 1.0 / 12;

    // The least norm of a tile's real points is raised to that of its transfers, if it has no more lines than this.
    private const int MostLines = 256;

    private readonly Job job;
    private readonly TransferSpace transfers;
    private readonly TransferBox[] halfSpace;
    private readonly Reciprocal lattice;
    private readonly Func<double, double> weightFrom;
    private readonly double rowPrice;
    private readonly Dictionary<(Int3 Low, Int3 SideBits), Cover> covers = [];

    /// <param name="squares">The transfers.</param>
    /// <param name="weightFrom">The share of Λ that a transfer needs, given a lower bound on its norm.</param>
    /// <param name="rowPrice">The Λ that a row must save, in hartree.</param>
    public ChargeTiling(SumOfSquares squares, Func<double, double> weightFrom, double rowPrice)
    {
        (job, transfers, this.weightFrom, this.rowPrice) = (squares.Job, squares.Transfers, weightFrom, rowPrice);
        (lattice, halfSpace) = (new(job), transfers.HalfSpace);
        var tiles = Quadrants().SelectMany(Leaves).Select(Tightened).Where(tile => tile.LeastNorm < transfers.Cutoff);
        Tiles = [.. tiles.OrderBy(tile => tile.Volume).ThenBy(tile => tile.LeastNorm)];
    }

    /// <summary>By volume, and then by distance from 0.</summary>
    public ImmutableArray<Tile> Tiles { get; }

    /// <summary>Four boxes that hold the half space: from 0 up on its first axis, and each side of 0 on the others.</summary>
    private IEnumerable<Tile> Quadrants()
    {
        var (bits, axes) = (job.Bits, transfers.Axes);
        return from second in new[] { 0, -1 << bits[axes.Y] }
               from third in new[] { 0, -1 << bits[axes.Z] }
               let low = Int3.From(axis => axis == axes.Y ? second : axis == axes.Z ? third : 0)
               select new Tile(Term: 0, low, bits);
    }

    /// <summary>The tiles of a box's cheapest cover.</summary>
    private IEnumerable<Tile> Leaves(Tile box)
    {
        var cover = Best(box);
        if (cover.CutAxis is not { } axis)
        {
            return cover.Cost > 0 ? [box with { LeastNorm = cover.LeastNorm }] : [];
        }

        var (lower, upper) = box.Halves(axis);
        return Leaves(lower).Concat(Leaves(upper));
    }

    private Tile Tightened(Tile tile)
    {
        double least = 1L << (tile.SideBits.X + tile.SideBits.Y) > MostLines
            ? tile.LeastNorm
            : halfSpace.Min(part => transfers.LeastNormIn(part.Intersect(new(tile.Low, tile.High)), transfers.Cutoff));
        return tile with { LeastNorm = least, Weight = least < transfers.Cutoff ? tile.Volume * weightFrom(least) : 0 };
    }

    private Cover Best(Tile box)
    {
        if (!covers.TryGetValue((box.Low, box.SideBits), out var cover))
        {
            covers[(box.Low, box.SideBits)] = cover = HasTransfer(box) ? Search(box) : default;
        }

        return cover;
    }

    private Cover Search(Tile box)
    {
        double least = box.Low == default ? lattice.LeastNormBesideOrigin(box.High) : lattice.LeastNorm(box.Low, box.High);
        least = Math.Max(least, transfers.LeastNorm);
        if (least >= transfers.Cutoff)
        {
            return default;
        }

        double weight = box.Volume * weightFrom(least);
        var best = new Cover(weight + rowPrice, least, null);

        // Cutting can save about the bound's excess over its value in the middle, and one cut less than half of that.
        double middle = Math.Max(least, lattice.Gramian.NormOf(box.Middle.X, box.Middle.Y, box.Middle.Z));
        if (weight - box.Volume * weightFrom(middle) < 2 * rowPrice)
        {
            return best;
        }

        double longest = Math.Max(SquaredSide(box, 0), Math.Max(SquaredSide(box, 1), SquaredSide(box, 2)));
        for (int axis = 0; axis < 3; axis++)
        {
            if (box.SideBits[axis] > 0 && SquaredSide(box, axis) >= LeastSquaredAspect * longest)
            {
                var (lower, upper) = box.Halves(axis);
                double cost = Best(lower).Cost + Best(upper).Cost;
                best = cost < best.Cost ? new(cost, least, axis) : best;
            }
        }

        return best;
    }

    /// <summary>0 for a side that cannot be cut.</summary>
    private double SquaredSide(Tile box, int axis) =>
        box.SideBits[axis] == 0 ? 0 : Math.ScaleB(lattice.Gramian[axis, axis], 2 * box.SideBits[axis]);

    private bool HasTransfer(Tile tile)
    {
        var box = new TransferBox(tile.Low, tile.High);
        return !halfSpace[0].Intersect(box).IsEmpty
            || !halfSpace[1].Intersect(box).IsEmpty
            || !halfSpace[2].Intersect(box).IsEmpty;
    }

    /// <summary>The cheapest cover of a box: the box itself, or the covers of its halves. An empty box costs 0.</summary>
    private readonly record struct Cover(double Cost, double LeastNorm, int? CutAxis);
}
