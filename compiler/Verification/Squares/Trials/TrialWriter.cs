using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>Which threshold of a test to try. With the random bits fixed, a test accepts those below an edge.</summary>
internal enum Side
{
    LastAccepted,
    FirstRejected,
}

/// <summary>
/// Writes the inputs that lead V to a chosen square, term and point, and to one side of its test's edge. Whatever that leaves
/// free stays random. It serves one thread.
/// </summary>
internal sealed class TrialWriter(SquaresModel model, CountedDraw families, TrialBatch batch, QuickRandom random)
{
    private readonly DrawWidths draws = model.Plan.Draws;

    public QuickRandom Random => random;

    /// <summary>Every selector uniform.</summary>
    public void Anything() => batch.Next().Momentum = InBasis(model.Transfers.Bounds) ?? model.H.Basis.First();

    public Selection Kinetic(int family, Int3 q, Side side)
    {
        var input = Start(family, random.Next(model.Plan.Families[family].Members), q);
        input.Threshold = Rank(model.Kinetic(q), 1L << draws.Threshold, side);
        return input;
    }

    /// <summary>If the move leaves the basis, the outer threshold is on the given side of that test's edge too.</summary>
    public Selection Move(DrawnTile tile, Int3 nu, bool isDown, Int3 q, Side side, Side atEdge = Side.LastAccepted)
    {
        var input = Charge(tile, nu, model.Electrons, side);
        input.Momentum = q;
        input.Branch = Way(model.Plan.SpinDraw, isDown);
        if (!model.H.IsInBasis(q + nu))
        {
            input.Threshold = Rank(model.Plan.EdgeThresholds[isDown ? 1 : 0], 1L << draws.Threshold, atEdge);
        }

        return input;
    }

    public Selection Nucleus(DrawnTile tile, Int3 nu, int species, int atom, Side side)
    {
        var input = Charge(tile, nu, species, side);
        input.Branch =
            input.Branch >> draws.Atom << draws.Atom | FairValue(atom, model.Job.Species[species].Sites.Length, draws.Atom);
        return input;
    }

    /// <summary>A momentum that is never drawn gets a random threshold. Only a hole exchanges.</summary>
    /// <returns>The input, and whether any threshold accepts it.</returns>
    public (Selection Input, bool IsEverAccepted) Projector(int family, int atom, Int3 p, Side side, bool exchanges)
    {
        var (projector, t) = (model.Projector(family), model.Folds.Sheared(model.Projector(family), p));
        var input = Start(family, atom, p);
        if (model.Plan.Families[family] is { Kind: SquareKind.Hole } hole)
        {
            var residue = FoldModel.Merge(FoldModel.Masks(projector), t, FoldModel.Unpacked(input.HoleResidue, model.HoleBits));
            input.HoleResidue = FoldModel.Packed(residue, model.HoleBits);
            input.Branch = Way(hole.ExchangeDraw, isSecond: exchanges);
            input.Momentum = model.H.Grid.RandomPoint(random);
        }

        var box = model.Folds.BoxOf(projector, t);
        long ranks = model.Folds.Ranks(box);
        long count = ranks > 0 && model.H.IsInBasis(p) ? Count(model.OfProjector(projector, p), input) : 0;
        input.Amplitude = ranks > 0 ? model.Folds.Threshold(box, Rank(count, ranks, side)) : input.Amplitude;
        return (input, count > 0);
    }

    /// <summary>A momentum of the basis, if possible one from which a move by ν is not lost.</summary>
    public Int3 StartOf(Int3 nu)
    {
        var bounds = model.Transfers.Bounds;
        var starts = bounds.Intersect(new(bounds.Low - nu, bounds.High - nu));
        return starts.IsEmpty ? default : InBasis(starts) ?? Int3.From(axis => (starts.Low[axis] + starts.High[axis]) / 2);
    }

    private static long Rank(long count, long ranks, Side side) =>
        Math.Clamp(side == Side.LastAccepted ? count - 1 : count, 0, Math.Max(0, ranks - 1));

    private Int3? InBasis(TransferBox box)
    {
        const int Attempts = 16;
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            if (box.RandomPoint(random) is var p && model.H.IsInBasis(p))
            {
                return p;
            }
        }

        return null;
    }

    private Selection Start(int family, int member, Int3 momentum)
    {
        var input = batch.Next();
        input.Family = families.Representative(family);
        input.Member = FairValue(member, model.Plan.Families[family].Members, draws.Member);
        input.Momentum = momentum;
        return input;
    }

    private Selection Charge(DrawnTile tile, Int3 nu, int species, Side side)
    {
        var (input, bits) = (Start(tile.Family, tile.Member, default), model.Job.Bits);
        long read = MomentumPacking.Pack(tile.Box.High - tile.Box.Low, bits);
        input.TileOffset = input.TileOffset & ~read | MomentumPacking.Pack(nu - tile.Box.Low, bits);
        var (start, ranks) = model.Share(tile.Family, species);
        long count = model.Transfers.Contains(nu) ? Count(model.OfCharge(tile.Family, species, nu), input) : 0;
        input.Amplitude = Math.Min(start + Rank(count, ranks, side), (1L << draws.Amplitude) - 1);
        return input;
    }

    private long Count(in AmplitudeSource source, Selection input) =>
        AmplitudeModel.Count(model.Amplitudes.Signed(source, input.Dithers));

    /// <summary>The values that are left over come first among those of an index.</summary>
    private long FairValue(int index, int count, int bits) =>
        SquaresModel.FirstValue(index + 1, count, bits) - 1 - random.Below((1L << bits) / count);

    private long Way(TwoWayDraw draw, bool isSecond) =>
        Math.Min(
            isSecond ? draw.Split + random.Below(draw.End - draw.Split) : random.Below(draw.Split), (1L << draws.Branch) - 1);
}
