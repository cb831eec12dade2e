using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Tries V at every transfer and every momentum, on both sides of each test's edge. A job that is too large for that gets all
/// of its short transfers and slow momenta, which weigh most, and a random share of the rest.
/// </summary>
internal sealed class PointTrials(TrialRunner runner)
{
    private readonly SquaresModel model = runner.Model;
    private readonly bool[] spins = [.. runner.Model.H.Spins.Select(spin => spin.First > 0 || runner.Model.Job.SpinUp == 0)];

    /// <summary>Every value of a momentum register, as those outside the basis must be rejected.</summary>
    private TransferBox Register => model.H.Grid with { Low = model.H.Grid.Low - new Int3(1, 1, 1) };

    public void Transfers()
    {
        var units = (from tile in model.Tiles from plane in TrialRunner.Planes(tile.Box) select (tile, plane)).ToList();
        double points = model.Tiles.Sum(tile => tile.Box.Volume);
        double ofEach = spins.Length + 2 + 2 * model.Job.Species.Length;
        int atoms = model.Job.Species.Sum(species => species.Sites.Length);
        bool takesAllAtoms = points * (ofEach + atoms) <= runner.Budget / 2;
        var thinning = new Thinning(model.Transfers.All, runner.Budget / (points * ofEach));
        var (tried, trials) = runner.Try("trying the transfers", units, points * ofEach, (writer, unit) =>
            unit.plane.Points.Where(nu => thinning.Takes(nu, writer.Random))
                .Count(nu => Transfer(writer, unit.tile, nu, takesAllAtoms)));

        long all = (long)model.Tiles.Sum(tile =>
            model.Transfers.Boxes.Select(tile.Box.Intersect).Sum(box => box.IsEmpty ? 0 : box.Volume));
        string terms = takesAllAtoms ? "each spin and each atom" : "each spin and each species";
        Report("transfers", tried, all, Invariant($"for {terms}"), trials);
    }

    public void Momenta()
    {
        int[] families = [.. model.Drawn(SquareKind.Kinetic, SquareKind.Particle, SquareKind.Hole)];
        DrawnTile[] tiles = [.. model.Tiles];
        double ofEach = 2 * families.Length + spins.Length;
        bool takesAllAtoms =
            Register.Volume * families.Sum(family => model.Plan.Families[family].Members + 1) <= runner.Budget / 2;
        var thinning = new Thinning(Register, runner.Budget / (Register.Volume * ofEach));
        var lines = TrialRunner.Planes(Register)
            .SelectMany(plane => Enumerable.Range(Register.Low.Y, 1 << model.Job.Bits.Y).Select(y => plane.Slice(1, y, y)))
            .ToList();
        var (tried, trials) = runner.Try("trying the momenta", lines, Register.Volume * ofEach, (writer, line) =>
            line.Points.Where(p => thinning.Takes(p, writer.Random))
                .Count(p => Momentum(writer, families, tiles, p, takesAllAtoms)));

        string terms = takesAllAtoms ? "each atom's projectors" : "each projector";
        Report("momenta", tried, model.H.Basis.LongCount(), $"for the kinetic square, a move, and {terms}", trials);
    }

    private void Report(string name, long tried, long all, string terms, long trials)
    {
        string extent = tried == all ? Invariant($"all {all:N0}") : Invariant($"{tried:N0} of {all:N0}");
        runner.Run.Add(CheckSummary.Exact(name, $"{extent}, {terms}: {trials:N0} inputs of V and V†"));
        if (tried < all)
        {
            runner.Run.Omits(Invariant($"the gates at {1 - (double)tried / all:0.#%} of the {name}; more paths try more"));
        }
    }

    /// <returns>Whether it is in the half space. A tile may stick out of that, and must then be rejected.</returns>
    private bool Transfer(TrialWriter writer, DrawnTile tile, Int3 nu, bool takesAllAtoms)
    {
        var random = writer.Random;
        foreach (bool isDown in spins)
        {
            writer.Move(tile, nu, isDown, writer.StartOf(nu), Side.LastAccepted);
        }

        bool isInSet = model.Transfers.Contains(nu);
        if (isInSet)
        {
            writer.Move(tile, nu, AnySpin(random), writer.StartOf(nu), Side.FirstRejected);
            writer.Move(tile, nu, AnySpin(random), writer.StartOf(default), Side.LastAccepted, (Side)random.Next(2));
        }

        for (int species = 0; species < model.Electrons; species++)
        {
            int atoms = model.Job.Species[species].Sites.Length, first = random.Next(atoms);
            writer.Nucleus(tile, nu, species, first, Side.FirstRejected);
            bool hasAmplitude = isInSet && model.Amplitudes.Row(model.OfCharge(tile.Family, species, nu)) is not null;
            for (int turn = 0; hasAmplitude && turn < (takesAllAtoms ? atoms : 1); turn++)
            {
                writer.Nucleus(tile, nu, species, (first + turn) % atoms, Side.LastAccepted);
            }
        }

        return isInSet;
    }

    /// <returns>Whether it is in the basis.</returns>
    private bool Momentum(TrialWriter writer, int[] families, DrawnTile[] tiles, Int3 p, bool takesAllAtoms)
    {
        var random = writer.Random;
        bool isInBasis = model.H.IsInBasis(p);
        foreach (int family in families)
        {
            if (model.Plan.Families[family].Kind != SquareKind.Kinetic)
            {
                Projector(writer, family, p, takesAllAtoms);
            }
            else if (isInBasis)
            {
                writer.Kinetic(family, p, Side.LastAccepted);
                writer.Kinetic(family, p, Side.FirstRejected);
            }
        }

        // A move from it, and one to it. Both have a near transfer, so that only the basis decides what becomes of them.
        foreach (bool isDown in tiles.Length == 0 ? [] : spins)
        {
            var (tile, nu) = NearTransfer(tiles, random);
            writer.Move(tile, nu, isDown, p, Side.LastAccepted);
            writer.Move(tile, nu, isDown, MomentumPacking.Wrapped(p - nu, model.Job.Bits), Side.LastAccepted);
        }

        return isInBasis;
    }

    private void Projector(TrialWriter writer, int family, Int3 p, bool takesAllAtoms)
    {
        int atoms = model.Plan.Families[family].Members, first = writer.Random.Next(atoms);
        bool exchanges = writer.Random.Next(2) == 1;
        if (writer.Projector(family, first, p, Side.LastAccepted, exchanges).IsEverAccepted)
        {
            // A hole is accepted both with its exchange and without.
            int turns = Math.Max(takesAllAtoms ? atoms : 1, model.Plan.Families[family].Kind == SquareKind.Hole ? 2 : 1);
            writer.Projector(family, first, p, Side.FirstRejected, exchanges);
            for (int turn = 1; turn < turns; turn++)
            {
                writer.Projector(family, (first + turn) % atoms, p, Side.LastAccepted, exchanges ^ (turn % 2 == 1));
            }
        }
    }

    /// <summary>Most tiles are near, so a few attempts find one.</summary>
    private (DrawnTile Tile, Int3 Nu) NearTransfer(DrawnTile[] tiles, QuickRandom random)
    {
        const int Attempts = 32;
        for (int attempt = 1; ; attempt++)
        {
            var tile = tiles[random.Next(tiles.Length)];
            var nu = tile.Box.RandomPoint(random);
            if (attempt == Attempts || (model.Transfers.Contains(nu) && model.Transfers.FarAxis(nu) == TransferRule.NoAxis))
            {
                return (tile, nu);
            }
        }
    }

    private bool AnySpin(QuickRandom random) => spins[random.Next(spins.Length)];

    /// <summary>Takes a share of a box's points: half of it in the middle, and half at random.</summary>
    private sealed class Thinning(TransferBox box, double share)
    {
        private readonly TransferBox middle =
            TransferBox.Around(Int3.From(axis => (int)(box.High[axis] * Math.Cbrt(Math.Min(1, share) / 2))));

        public bool Takes(Int3 point, QuickRandom random) =>
            share >= 1 || middle.Contains(point) || random.NextDouble() < share / 2;
    }
}
