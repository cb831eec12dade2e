using Umklapp.Materials;
using static System.FormattableString;
using Names = Umklapp.Verification.SquaresRegisterNames;

namespace Umklapp.Verification;

/// <summary>
/// Tries every value of each draw on an input that is otherwise accepted, and at the very edge of its test, so that a value
/// which is rejected, or which draws another index, shows. Every probability in the sums is a count of these values.
/// </summary>
internal sealed class DrawTrials
{
    private const string Stage = "trying the draws";
    private const int ValuesInUnit = 1024, CandidateMomenta = 256;

    private readonly TrialRunner runner;
    private readonly SquaresModel model;
    private readonly DrawWidths draws;
    private readonly int[] families;

    // Where each square's amplitude is large: a momentum for each family, and a transfer for each tile.
    private readonly Dictionary<int, Int3> momenta;
    private readonly Dictionary<(int Family, int Member), (DrawnTile Tile, Int3 Nu)> transfers;

    private readonly SortedSet<string> inPart = new(StringComparer.Ordinal);
    private long trials;

    public DrawTrials(TrialRunner runner)
    {
        (this.runner, model, draws) = (runner, runner.Model, runner.Model.Plan.Draws);
        families = [.. model.Drawn(SquareKind.Kinetic, SquareKind.Charge, SquareKind.Particle, SquareKind.Hole)];
        transfers = model.Tiles.ToDictionary(tile => (tile.Family, tile.Member), tile => (tile, Nearest(tile.Box)));
        var slow = ReferenceSea.Slowest(model.H, CandidateMomenta);
        momenta = families.Where(family => Kind(family) != SquareKind.Charge).ToDictionary(
            family => family, family => slow.MaxBy(p => Strength(family, p)));
    }

    public void Run()
    {
        int[] charges = [.. model.Drawn(SquareKind.Charge)], holes = [.. model.Drawn(SquareKind.Hole)];
        int[] projectors = [.. model.Drawn(SquareKind.Particle, SquareKind.Hole)];
        Sweep(Names.Family, draws.Family, [0], _ => runner.Families.Edges, FamilyValue);
        Sweep(Names.Member, draws.Member, families, family => Edges(Members(family), draws.Member), MemberValue);
        Sweep(Names.Branch, draws.Branch, [.. charges.Take(1)], _ => Edges(model.Plan.SpinDraw), BranchValue);
        Sweep(Names.Branch, draws.Branch, holes, hole => Edges(model.Plan.Families[hole].ExchangeDraw), BranchValue);
        foreach (var (index, species) in model.Job.Species.Index())
        {
            Nuclei(index, species.Sites.Length, charges);
        }

        // With the lower bits at 0, a value is the first of its share or its image, or as far from the edge as it can be.
        Sweep(Names.Amplitude, draws.Share, charges, ShareEdges, (writer, family, value) =>
            Accepted(writer, family).Amplitude = value << (draws.Amplitude - draws.Share));
        for (int axis = 0; axis < 3; axis++)
        {
            var (bits, first) = (draws.Images[axis], model.Folds.FirstBit(axis));
            Sweep(Names.Amplitude, bits, projectors, _ => [], (writer, family, value) =>
            {
                var input = Accepted(writer, family);
                input.Amplitude = input.Amplitude & ~(((1L << bits) - 1) << first) | value << first;
            });
        }

        if (!model.IsWalk)
        {
            Sweep(Names.OuterPlace, draws.BlockPlace, [.. model.Drawn(SquareKind.Kinetic, SquareKind.Particle)], PlaceEdges,
                (writer, family, value) => Accepted(writer, family).OuterPlace = value);
            Sweep(Names.MirrorPlace, draws.BlockPlace, [.. charges.Take(2), .. holes], PlaceEdges,
                (writer, family, value) => Accepted(writer, family).MirrorPlace = value);
        }

        string extent = inPart.Count == 0 ? "" : ", or every edge where it is long";
        runner.Run.Add(CheckSummary.Exact("draws", $"every value of each{extent}: {trials:N0} inputs of V and V†"));
        if (inPart.Count > 0)
        {
            runner.Run.Omits($"some values of long draws: besides their edges, the trials took {string.Join(", ", inPart)}");
        }
    }

    private static IEnumerable<long> Edges(TwoWayDraw draw) => [draw.Split - 1, draw.Split, draw.End - 1, draw.End];

    /// <summary>The last value of each index, the first, which may be left over, and the second.</summary>
    private static IEnumerable<long> Edges(int count, int bits) => Enumerable.Range(0, count + 1)
        .Select(index => SquaresModel.FirstValue(index, count, bits)).SelectMany(first => new[] { first - 1, first, first + 1 });

    private IEnumerable<long> PlaceEdges(int family) => model.H.Spins.SelectMany(spin => Edges(spin.Count, draws.BlockPlace));

    private IEnumerable<long> ShareEdges(int family) =>
        model.Plan.Families[family].ShareEnds.SelectMany(end => new long[] { end - 1, end });

    private SquareKind Kind(int family) => model.Plan.Families[family].Kind;

    private int Members(int family) => model.Plan.Families[family].Members;

    /// <summary>
    /// Tries every value of a draw in each family that uses it, or if that is too many, in one of them at random.
    /// </summary>
    private void Sweep(
        string name, int bits, int[] users, Func<int, IEnumerable<long>> edges, Action<TrialWriter, int, long> write)
    {
        if (users.Length == 0)
        {
            return;
        }

        long values = 1L << bits, most = runner.Budget / 4;
        bool takesEachUser = (double)values * users.Length <= most / 16;
        long count = Math.Min(values, values <= most ? most : most / 4);
        long[] units = [.. Enumerable.Range(0, (int)((count - 1) / ValuesInUnit + 1)).Select(unit => (long)unit * ValuesInUnit)];
        trials += runner.Try(Stage + $" of '{name}'", units, count * (takesEachUser ? users.Length : 1), (writer, first) =>
        {
            for (long next = first; next < Math.Min(count, first + ValuesInUnit); next++)
            {
                long value = count == values ? next : writer.Random.Bits(bits);
                foreach (int user in takesEachUser ? users : users.AsSpan(writer.Random.Next(users.Length), 1))
                {
                    write(writer, user, value);
                }
            }

            return 0;
        }).Trials;
        trials += runner.Try(Stage + $" of '{name}'", users, trials: 0, (writer, user) =>
        {
            edges(user).Where(value => value >= 0 && value < values).ToList().ForEach(value => write(writer, user, value));
            return 0;
        }).Trials;
        inPart.UnionWith(count < values ? [Invariant($"{(double)count / values:0.0e0} of '{name}'")] : []);
    }

    private void FamilyValue(TrialWriter writer, int unused, long value)
    {
        // A value that draws no square is tried on an input that another family accepts.
        int family = model.FamilyOf(value);
        family = Kind(family) == SquareKind.None ? families[writer.Random.Next(families.Length)] : family;
        int member = writer.Random.Next(Members(family));
        Typical(writer, family, member, Side.LastAccepted).Family = value;
        Typical(writer, family, member, Side.FirstRejected).Family = value;
    }

    private void MemberValue(TrialWriter writer, int family, long value) =>
        Typical(writer, family, (int)((Int128)value * Members(family) >> draws.Member), Side.LastAccepted).Member = value;

    private void BranchValue(TrialWriter writer, int family, long value) => Accepted(writer, family).Branch = value;

    private void Nuclei(int species, int atoms, int[] charges)
    {
        // Few families will do, of those that are sure to accept the nucleus. A transfer off the axes tells more atoms apart.
        const int Families = 4;
        int[] users =
        [
            .. charges.Where(family => Mean(family) is var (centre, radius) && Math.Abs(centre) > 2 * radius)
                .OrderByDescending(family => OffAxes(transfers[(family, 0)].Nu))
                .ThenBy(family => model.H.Norm(transfers[(family, 0)].Nu))
                .Take(Families),
        ];
        Sweep(Names.Branch, draws.Atom, users, _ => Edges(atoms, draws.Atom), (writer, family, value) =>
        {
            var (tile, nu) = transfers[(family, 0)];
            var input = writer.Nucleus(tile, nu, species, atom: 0, Side.LastAccepted);
            input.Branch = input.Branch >> draws.Atom << draws.Atom | value;
        });

        Enclosure Mean(int family) => transfers[(family, 0)].Nu is var nu && model.Transfers.Contains(nu)
            ? model.Amplitudes.Mean(model.OfCharge(family, species, nu), model.Share(family, species).Ranks)
            : default;
    }

    private static int OffAxes(Int3 p) => (p.X != 0 ? 1 : 0) + (p.Y != 0 ? 1 : 0) + (p.Z != 0 ? 1 : 0);

    private Selection Accepted(TrialWriter writer, int family) =>
        Typical(writer, family, writer.Random.Next(Members(family)), Side.LastAccepted);

    private Selection Typical(TrialWriter writer, int family, int member, Side side)
    {
        if (Kind(family) != SquareKind.Charge)
        {
            return Kind(family) == SquareKind.Kinetic
                ? writer.Kinetic(family, momenta[family], side)
                : writer.Projector(family, member, momenta[family], side, exchanges: writer.Random.Next(2) == 1).Input;
        }

        var (tile, nu) = transfers[(family, member)];
        bool isDown = writer.Random.Next(model.Job.Electrons) >= model.Job.SpinUp;
        return writer.Move(tile, nu, isDown, writer.StartOf(nu), side);
    }

    /// <summary>A short transfer of a tile that is in the half space, if any is.</summary>
    private Int3 Nearest(TransferBox tile) => model.Transfers.Boxes.Select(tile.Intersect).Where(part => !part.IsEmpty)
        .SelectMany(part => part.Corners.Append(Int3.From(axis => Math.Clamp(0, part.Low[axis], part.High[axis]))))
        .DefaultIfEmpty(tile.Low).MinBy(nu => model.Job.Cell.Wavevector(nu).Length);

    /// <summary>A momentum off the axes counts for more, as its phase tells more atoms apart.</summary>
    private double Strength(int family, Int3 p)
    {
        if (Kind(family) == SquareKind.Kinetic)
        {
            return model.Kinetic(p);
        }

        var projector = model.Projector(family);
        long ranks = model.Folds.Ranks(model.Folds.BoxOf(projector, model.Folds.Sheared(projector, p)));
        return Math.ScaleB(Math.Abs(model.Amplitudes.Mean(model.OfProjector(projector, p), ranks).Centre), 2 * OffAxes(p));
    }
}
