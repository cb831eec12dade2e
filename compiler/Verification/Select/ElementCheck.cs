using System.Numerics;
using Umklapp.Materials;
using Umklapp.Passes;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Samples paths with PREPARE's probabilities. Every batch must clean its work qubits and move only the drawn electrons, and
/// some are run again with opposite measurement outcomes and then backwards. Kept paths estimate Σ |element| by part and atom,
/// each turned back by the phase that H gives it. That is coarse, but uses no counted probability and no bound.
/// </summary>
internal sealed class ElementCheck
{
    // The first batch of so many is also run with other outcomes and backwards.
    private const int BatchesInRound = 16;
    private const long PathsInRound = BatchesInRound * PathState.Paths;

    // A job has many more atoms than parts, so one atom must be further off to be no accident.
    private const double Sigmas = 5, SigmasForOneAtom = 6.5;

    // Each piece keeps a tally until the end, so their number is limited.
    private const int MostPieces = 512;

    private readonly SelectRunner runner;
    private readonly VerificationWork work;
    private readonly Int3[][] states;
    private readonly ExactSums exactSums;
    private readonly Dictionary<ReferencePart, int> firstSlot = [];
    private readonly int slots;

    public ElementCheck(SelectRunner runner, VerificationWork work)
    {
        (this.runner, this.work) = (runner, work);

        // The trial momenta are dealt to the electrons, in as many states as that takes.
        var pool = TrialMomenta.Pool(runner.Job, work.RandomFor(nameof(TrialMomenta), 0));
        int electrons = runner.Job.Electrons, stateCount = (pool.Length + electrons - 1) / electrons;
        states = [.. Enumerable.Range(0, stateCount * electrons).Select(index => pool[index % pool.Length]).Chunk(electrons)];
        exactSums = new(runner, states);

        // A tally has a slot for each part and atom.
        foreach (var part in runner.H.Parts)
        {
            firstSlot[part] = slots;
            slots += runner.H.Atoms(part);
        }
    }

    /// <returns>The findings, the comparisons, and how many paths were run.</returns>
    public (ImmutableArray<Finding> Findings, ImmutableArray<PartComparison> Parts, long Paths) Run(long paths)
    {
        int roundsOfState = checked((int)((paths - 1) / (PathsInRound * states.Length) + 1));
        var tally = SampleAll(roundsOfState);
        var exact = exactSums.ByPart(work);
        double energyOfPath = runner.Claims.Lambda / (roundsOfState * PathsInRound);
        double rounding = states.Length * runner.Claims.RoundingEnergy;

        List<PartComparison> comparisons = [];
        List<string> faults = [];
        foreach (var part in runner.H.Parts)
        {
            int atoms = runner.H.Atoms(part);
            var ofAtoms = tally.AsSpan(firstSlot[part], atoms).ToArray();
            var whole = Compare(part, Slot.Total(ofAtoms), atoms * exact[part]);
            comparisons.Add(whole);
            var wrongAtom = ofAtoms.Select(slot => Compare(part, slot, exact[part]))
                .FirstOrDefault(atom => IsOff(atom, SigmasForOneAtom));
            if ((IsOff(whole, Sigmas) ? whole : wrongAtom) is { } wrong)
            {
                string name = wrong == whole ? whole.Name : whole.Name + ", for one atom";
                faults.Add(Invariant(
                    $"{name}: the circuit gives {wrong.Sampled:G5} ± {wrong.StandardError:G2}, and H has {wrong.Exact:G5}"));
            }
        }

        long pathsRun = roundsOfState * PathsInRound * states.Length;
        double finest = comparisons.Min(part => (Sigmas * part.StandardError + rounding) / part.Exact);
        ImmutableArray<Finding> findings =
        [
            new(CheckSummary.Exact("work qubits and moves", $"{pathsRun:N0} paths"), []),
            new(CheckSummary.Exact("outcomes and inverse", $"{pathsRun / BatchesInRound:N0} paths"), []),
            new(CheckSummary.Of("matrix elements", $"sums over {pathsRun:N0} paths", finest, "of a part, at best"), [.. faults]),
        ];
        return (findings, [.. comparisons], pathsRun);

        // Hits are Poisson; the few added keep the error bar honest where there are almost none.
        PartComparison Compare(ReferencePart part, Slot slot, double expected)
        {
            const int FewHits = 4;
            double standardError = energyOfPath * Math.Sqrt(Math.Max(slot.Hits, expected / energyOfPath) + FewHits);
            return new(runner.H.Name(part), energyOfPath * slot.Sum, expected, standardError);
        }

        bool IsOff(PartComparison c, double sigmas) => Math.Abs(c.Sampled - c.Exact) > sigmas * c.StandardError + rounding;
    }

    private Slot[] SampleAll(int roundsOfState)
    {
        int piecesOfState = Math.Min(roundsOfState, MostPieces / states.Length);
        var tallies = work.Map("sampling paths", piecesOfState * states.Length, piece =>
        {
            // A state's rounds are dealt to its pieces in turn.
            var (turn, state) = Math.DivRem(piece, states.Length);
            int rounds = (roundsOfState - turn + piecesOfState - 1) / piecesOfState;
            return Sample(states[state], rounds, work.RandomFor(nameof(Sample), piece));
        });
        return [.. Enumerable.Range(0, slots).Select(slot => Slot.Total(tallies.Select(tally => tally[slot])))];
    }

    private Slot[] Sample(Int3[] momenta, int rounds, Random random)
    {
        var tally = new Slot[slots];
        PathState input = runner.NewState(), output = runner.NewState(), scratch = runner.NewState();
        runner.SetMomenta(input, momenta);
        for (int batch = 0; batch < rounds * BatchesInRound; batch++)
        {
            long seed = random.NextInt64();
            runner.Sample(input, random);
            runner.Run(input, output, seed);
            if (batch % BatchesInRound == 0)
            {
                runner.RequireSameForOtherOutcomes(input, output, scratch, seed);
                runner.RequireSelfInverse(input, output, scratch, seed + 1);
            }

            foreach (var (path, kept) in runner.RequireDrawnMoves(input, output).Index())
            {
                if (kept is { } draw && exactSums.Window.Contains(draw.Nu))
                {
                    var (part, q) = (draw.Region.Summand.Part, momenta[draw.First]);
                    double sign = Math.Sign(runner.Shifted(part, runner.H.Element(part, q + draw.Step, q)));
                    var phaseInH = runner.H.Phase(part, draw.Atom, draw.Step);
                    var turnedBack = runner.Phase(input, output, path) * Complex.Conjugate(phaseInH);
                    ref var slot = ref tally[firstSlot[part] + draw.Atom];
                    slot = new(slot.Sum + sign * turnedBack.Real, slot.Hits + 1);
                }
            }
        }

        return tally;
    }

    private readonly record struct Slot(double Sum, double Hits)
    {
        public static Slot Total(IEnumerable<Slot> slots) => new(slots.Sum(slot => slot.Sum), slots.Sum(slot => slot.Hits));
    }
}
