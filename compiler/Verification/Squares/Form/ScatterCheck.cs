using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// Checks a walk's two scatters. Each must permute each spin's electrons, with the permutation's sign, and send the front to
/// every place equally often. If the places are uneven by a share δ, N steps lose about N δ² of the state.
/// </summary>
internal sealed class ScatterCheck(Examination run, WalkCircuit walk, MomentumPacking packing)
{
    private const double GreatestLoss = 1e-4;

    // Enough values of the place, spread over its range, to meet each electron's this often.
    private const int PlacesPerElectron = 8;

    // The error that the length of phase estimation is taken for, where the circuit is a single step.
    private const double ChemicalAccuracy = 1.6e-3;

    private const string Stage = "checking the scatters";

    private readonly int width = run.Job.Bits.Sum;

    public void Run()
    {
        var (first, second) = (Runner(walk[2]), Runner(walk[5]));
        var secondUndone = PathRunner.OnData(walk.Circuit, (Gate[])[.. walk[5], .. walk[7]], endsClean: true, measuresData: true);
        int batches = (PlacesPerElectron * run.Job.Electrons + PathState.Paths - 1) / PathState.Paths + 1;
        run.Work.Each(Stage, batches, batch =>
        {
            var random = run.Work.RandomFor(Stage, batch);
            var input = Input(first, batch, batches, random);
            RequireSignedPermutation(first, input, random);
            RequireSignedPermutation(second, input, random);
            RequireUndone(secondUndone, input, random);
        });
        run.Add(CheckSummary.Exact("scatters", $"{batches * PathState.Paths:N0} places: the permutation, its sign, its undoing"));

        double unevenness = Math.Max(Unevenness(walk[2]), Unevenness(walk[5]));
        double steps = run.Claims.Steps ?? Math.Ceiling(Math.PI * run.Claims.Spectrum!.EffectiveLambda / (2 * ChemicalAccuracy));
        double loss = steps * unevenness * unevenness;
        FormattableString tried = $"all 2^{walk.Place.Width} values counted: {steps:G3} steps lose {loss:G2} of the state";
        run.Add(Finding.Of(
            CheckSummary.Of("places", tried, Math.Sqrt(GreatestLoss / steps), "of a place's share"),
            loss <= GreatestLoss,
            $"the places are uneven by {unevenness:G3} of their share, so {steps:G3} steps lose {loss:G2} of the state"));
    }

    private PathRunner Runner(Gate[] gates) => PathRunner.OnData(walk.Circuit, gates, endsClean: true);

    /// <summary>Random data, with the places spread evenly over all batches, and both ends of their range.</summary>
    private PathState Input(PathRunner runner, int batch, int batches, Random random)
    {
        var input = runner.NewState();
        input.Randomize(packing.System, random);
        long values = 1L << walk.Place.Width;
        for (int path = 0; path < PathState.Paths; path++)
        {
            double share = (path * batches + batch + random.NextDouble()) / (batches * PathState.Paths);
            long place =
                (batch, path) switch { (0, 0) => 0, (0, PathState.Paths - 1) => values - 1, _ => (long)(share * values) };
            input.Write(walk.Place.Start, walk.Place.Width, path, place);
        }

        return input;
    }

    /// <summary>Each electron's own number shows the permutation. Random data must then move in the same way.</summary>
    private void RequireSignedPermutation(PathRunner scatter, PathState input, Random random)
    {
        PathState labelled = scatter.NewState(), output = scatter.NewState(), expected = scatter.NewState();
        labelled.CopyFrom(input);
        foreach (var spin in run.H.Spins)
        {
            for (int label = 0; label < spin.Count; label++)
            {
                packing.SetMomentum(labelled, spin.First + label, MomentumPacking.Unpack(label, run.Job.Bits));
            }
        }

        scatter.Run(labelled, labelled, random.Next());
        expected.CopyFrom(input);
        expected.HalfTurn = LaneMasks.Where(path => run.H.Spins.Sum(spin => Permute(spin, path)) % 2 == 1);
        long seed = random.Next();
        scatter.Run(input, output, seed);
        scatter.RequireEqual(expected, output, "is not as a scatter must leave it: a permutation of each spin, with its sign");
        scatter.RequireSameForOtherOutcomes(input, output, expected, seed);

        // Gives the number of exchanges.
        int Permute(SpinRange spin, int path)
        {
            int[] source = [.. Enumerable.Range(spin.First, spin.Count).Select(to => (int)labelled.Read(Start(to), width, path))];
            VerificationFault.Unless(
                source.Order().SequenceEqual(Enumerable.Range(0, spin.Count)), "a scatter does not permute a spin's electrons");
            for (int to = 0; to < spin.Count; to++)
            {
                expected.Write(Start(spin.First + to), width, path, input.Read(Start(spin.First + source[to]), width, path));
            }

            int exchanges = 0;
            for (int to = 0; to < spin.Count; to++)
            {
                for (; source[to] != to; exchanges++)
                {
                    int other = source[to];
                    (source[to], source[other]) = (source[other], other);
                }
            }

            return exchanges;
        }
    }

    private void RequireUndone(PathRunner undone, PathState input, Random random)
    {
        PathState output = undone.NewState(), expected = undone.NewState();
        expected.CopyFrom(input);
        expected.Qubits.Slice(walk.Place.Start, walk.Place.Width).Clear();
        long seed = random.Next();
        undone.Run(input, output, seed);
        undone.RequireEqual(expected, output, "is not restored: the walk's last part does not undo its second scatter");
        undone.RequireSameForOtherOutcomes(input, output, expected, seed);
    }

    /// <summary>The most by which the chance of a place differs from 1/η_σ, as a share of that.</summary>
    private double Unevenness(Gate[] scatter)
    {
        double[] chances = PlaceCount.Chances(
            walk.Circuit, scatter, walk.Place, marked: [.. run.H.Spins.Select(spin => Start(spin.First))],
            watched: [.. Enumerable.Range(0, run.Job.Electrons).Select(Start)]);
        return run.H.Spins.Max(spin =>
            chances.Skip(spin.First).Take(spin.Count).Max(chance => Math.Abs(chance * spin.Count - 1)));
    }

    private int Start(int electron) => packing.System.Start + electron * width;
}
