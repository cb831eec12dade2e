using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Samples paths of the whole circuit, with nothing from the plan, on determinants of plane waves. The block of V†ΠV is the mean
/// over paths that draw the mirror selectors twice, and Λ times it must be H - floor on the antisymmetric part of the output.
/// The two are compared by the sums of a <see cref="DeterminantColumn"/>.
/// </summary>
internal sealed class DeterminantPathCheck(Examination run, MirrorCircuit circuit, MomentumPacking packing)
{
    private const double Sigmas = 5;
    private const int Determinants = 2, BatchesPerPiece = 32, MostTargets = 2048;
    private const string Stage = "sampling paths";

    // One electron in so many is on the basis's edge, where a move that is lost would show.
    private const int ElectronsPerEdge = 8;

    // A path or two of a rare part must not count as many standard errors, so the variance has a floor of so many paths.
    private const double LeastPaths = 4;

    private readonly VerificationWork work = run.Work;

    /// <returns>The least share of itself by which any part of H would have to be off to fail.</returns>
    public double Run()
    {
        // These count for one determinant.
        long batches = Math.Max(1, run.Options.Paths / Determinants / PathState.Paths);
        int pieces = (int)Math.Min(ushort.MaxValue, (batches + BatchesPerPiece - 1) / BatchesPerPiece);
        long batchesInPiece = (batches + pieces - 1) / pieces;
        long paths = pieces * batchesInPiece * PathState.Paths;

        var columns = Columns();
        var sampled = work.Map(Stage, Determinants * pieces, piece =>
            Sample(columns[piece % Determinants], batchesInPiece, new QuickRandom(work.RandomFor(Stage, piece))));
        var exact = work.Map("summing H", Determinants, index => columns[index].Exact());

        ImmutableArray<PartComparison> parts = [.. Compare(PartSums.Total(sampled), PartSums.Total(exact), paths)];
        double finest = parts.Where(part => part.Exact > 0).Select(part => Sigmas * part.StandardError / part.Exact)
            .DefaultIfEmpty(double.PositiveInfinity).Min();
        FormattableString tried = $"{Determinants * paths:N0} on {Determinants} determinants";
        var summary = CheckSummary.Of("paths", tried, finest, "of the best part");
        run.Add(new Finding(summary, [.. parts.Where(part => !Agrees(part)).Select(Fault)]));
        run.Report = run.Report with { Parts = parts, Paths = Determinants * paths };
        return finest;
    }

    private static string Fault(PartComparison part) =>
        Invariant($"{part.Name}: the paths give {part.Sampled:G5} ± {part.StandardError:G2}, but H has {part.Exact:G5}");

    private bool Agrees(PartComparison part) =>
        Math.Abs(part.Sampled - part.Exact) <= Sigmas * part.StandardError + run.Claims.RoundingEnergy;

    private IEnumerable<PartComparison> Compare(PartSums sampled, PartSums exact, long paths)
    {
        double energyPerPath = 2 * run.Claims.Lambda / paths;
        foreach (var (index, part) in run.H.Parts.Index())
        {
            string name = part.Kind == PartKind.Kinetic ? "diagonal, less the floor" : run.H.Name(part);
            double variance = Math.Max(sampled.Squares[index], exact.Squares[index] / energyPerPath) + LeastPaths;
            yield return new(name, energyPerPath * sampled.Sums[index], exact.Sums[index], energyPerPath * Math.Sqrt(variance));
        }
    }

    private DeterminantColumn[] Columns()
    {
        var ions = new ReferenceIons(run.H);
        double floor = run.Claims.EnergyShift - run.Claims.Lambda;
        HashSet<Int3> targets = [.. Slowest(MostTargets)];
        return
        [
            .. from index in Enumerable.Range(0, Determinants)
               let random = work.RandomFor(nameof(Determinant), index)
               select new DeterminantColumn(run.H, floor, ions, targets, Determinant(random)),
        ];
    }

    private Int3[] Determinant(Random random) => [.. run.H.Spins.SelectMany(spin => DistinctMomenta(spin.Count, random))];

    /// <summary>A few on the basis's edge, and the rest among the slowest twice as many, in any order.</summary>
    private Int3[] DistinctMomenta(int count, Random random)
    {
        Int3[] slow = [.. Slowest(2 * count + 1)];
        random.Shuffle(slow);
        var onEdge = Enumerable.Range(0, count)
            .Where(_ => random.Next(ElectronsPerEdge) == 0)
            .Select(_ => OnEdge(random.GetItems(slow, 1)[0]));
        Int3[] momenta = [.. onEdge.Concat(slow).Distinct().Take(count)];
        random.Shuffle(momenta);
        return momenta;
    }

    private Int3 OnEdge(Int3 p) =>
        Enumerable.Range(p.X, run.H.Grid.High.X - p.X + 1).Select(x => p with { X = x }).Last(run.H.IsInBasis);

    private Int3[] Slowest(int most) => ReferenceSea.Slowest(run.H, most);

    private PartSums Sample(DeterminantColumn column, long batches, Random random)
    {
        PathState start = circuit.NewState(), end = circuit.NewState(), scratch = circuit.NewState();
        foreach (var (electron, p) in column.Momenta.Index())
        {
            packing.SetMomentum(start, electron, p);
        }

        var sums = column.NewSums();
        List<PathMove>[] moves = [.. Enumerable.Range(0, PathState.Paths).Select(_ => new List<PathMove>())];
        for (long batch = 0; batch < batches; batch++)
        {
            var kept = RunBatch(start, end, scratch, random);
            for (int electron = 0; electron < column.Momenta.Count; electron++)
            {
                foreach (int path in (packing.Moved(start, end, electron) & kept).Members())
                {
                    moves[path].Add(new(electron, packing.Momentum(end, path, electron)));
                }
            }

            foreach (int path in kept.Members())
            {
                column.AddPath(sums, moves[path], MomentumPacking.Phase(packing.Turns(start, end, path)));
                moves[path].Clear();
            }
        }

        return sums;
    }

    /// <summary>V, then Π, which draws the mirror selectors afresh, then V†.</summary>
    /// <remarks>
    /// A walk's V acts on the fronts, so a random electron of each spin is brought there first. Its P is the mean of one more
    /// such exchange, as the scatters have been shown to make it. Undoing both at the end leaves the determinant as it is.
    /// </remarks>
    /// <returns>The paths that Π keeps and that end with no flag.</returns>
    private Lanes RunBatch(PathState start, PathState end, PathState scratch, Random random)
    {
        circuit.Randomize(start, random, RegisterRole.Selector, RegisterRole.Gradient);
        var chosen = circuit.IsWalk ? new FrontExchange(run.H, packing, Lanes.All, random) : null;
        end.CopyFrom(start);
        chosen?.Apply(end);
        circuit.Forward.Run(end, end, random.Next());
        var passing = circuit.Passing(end, scratch, random.Next());
        var ofP = circuit.IsWalk ? new FrontExchange(run.H, packing, ~circuit.Skipping(end, scratch, random), random) : null;
        ofP?.Apply(end);
        circuit.Randomize(end, random, RegisterRole.Mirror);
        circuit.Backward.Run(end, end, random.Next());
        ofP?.Apply(end);
        chosen?.Apply(end);
        return passing & ~end.AnySet(circuit.Circuit.QubitsWith(RegisterRole.Flag));
    }
}
