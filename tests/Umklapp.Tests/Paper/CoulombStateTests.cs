using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Paper;
using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Tests.Paper;

/// <summary>The 1/|k| state: as a state vector with a short threshold, and point by point with the real one.</summary>
public sealed class CoulombStateTests
{
    [Theory]
    [InlineData("small/si-fcc", 3, 1, false)]
    [InlineData("small/lini-hexagonal", 2, 2, true)]
    public void AmplitudesAreThoseOfTheTestAndOneRound(string name, int bits, int keepBits, bool isDamped)
    {
        const int ThresholdBits = 3;
        var job = Estimates.Job(name, bits);
        var nested = NestedBoxes.Of(job);
        var norm = new SquaredNorm(new Reciprocal(job).Gramian, Unit: 1, Tolerance: Math.ScaleB(1, -job.Precision.Bits));
        var state = new CoulombState(job, nested, norm, keepBits) { ThresholdBits = ThresholdBits, NormBits = 12 };
        var boxes = new PlainBoxes(job.Bits, nested.Shifts);
        var alias = AliasTable.For(state.Weights.Counts, state.Weights.DrawBits);

        // The least likely point for its 1/|k|² always passes, and sets the scale for all others.
        double[] density = Densities(state, boxes);
        Int3[] points = [.. boxes.Points.Where(nu => nu != default)];
        double scale = points.Min(nu => density[boxes.ShellOf(nu)] * Norm(job, nu));
        double planned = points.Sum(nu => scale / Norm(job, nu));
        Assert.Equal(planned, state.Round.Chance, 1e-12);
        Assert.Equal(isDamped, planned > 0.25);

        int patternBits = job.Bits.Sum + 3;
        var chances = PreparedState.Of((p, _) => state.Declare(p), patternBits, (_, nu) => nu.Bits).Check(0, uniform =>
        {
            long rest = uniform >> state.Weights.DrawBits;
            int box = 1 + alias.Sample(uniform % (1 << state.Weights.DrawBits));
            var (nu, hasNegativeZero) = boxes.Decode(rest % (1 << patternBits), box);
            double threshold = ((rest >> patternBits) + 0.5) / (1 << ThresholdBits);
            double excess = threshold * Norm(job, nu) - scale / density[boxes.ShellOf(nu)];
            bool? passes = hasNegativeZero || nu == default ? false : Math.Abs(excess) < 1e-3 ? null : excess < 0;
            return (PreparedState.Pack(nu, job.Bits), passes);
        }, planned);
        Assert.Equal(state.Round.Success, chances.Values.Sum(), 0.03);
    }

    [Theory]
    [InlineData("small/h2-cubic", 8, 0)]
    [InlineData("small/h2-cubic", 20, 0)]
    [InlineData("small/pto-triclinic", 8, 3)]
    [InlineData("small/pto-triclinic", 20, 0)]
    [InlineData("small/pto-triclinic", 40, 0)]
    [InlineData("small/mnf-nearly-tetragonal", 20, 1)]
    [InlineData("small/lini-hexagonal", 30, 8)]
    [InlineData("small/si-fcc", 12, 0)]
    [InlineData("lno-c2m-555", 20, 0)]
    public void RoundingStaysWithinAnEighthOfThePrecision(string name, int precision, int shift)
    {
        var job = Estimates.Job(name) with { Precision = new() { Bits = precision }, BoxShifts = new(0, shift, 0) };
        var state = new PaperPlan(job).Coulomb!;
        var boxes = new PlainBoxes(job.Bits, job.BoxShifts.Value);
        double[] density = Densities(state, boxes);
        Int3[] points = [.. boxes.Points.Where(nu => nu != default)];
        var shares = PassingShares(job, state, boxes, points);
        double[] passing = [.. points.Zip(shares, (nu, share) => density[boxes.ShellOf(nu)] * share)];

        var (zero, one) = PreparedState.AfterRound(passing.Sum(), PreparedState.AngleFor(state.Round.Chance), passes: true);
        double gain = SparseState.Weight(zero) + SparseState.Weight(one);
        var errors = points.Zip(passing, (nu, chance) => Math.Abs(gain * chance - state.ChanceTimesNorm / Norm(job, nu)));
        double error = errors.Sum() / state.Round.Success;
        Assert.InRange(error, 0, Math.Pow(2, 4 - precision) / 8);
    }

    [Theory]
    [InlineData("diamond-666", 1.001)]
    [InlineData("lno-p2c-555", 1.001)]
    [InlineData("llnmo-567", 1.02)]
    public void ChanceIsThePapersWithNegativeZerosOrBetterWithShifts(string name, double most)
    {
        double chance = new PaperPlan(Estimates.Job(name)).Coulomb!.Round.Chance;
        Assert.InRange(chance / Estimates.Of(name).SuccessProbabilityWithNegativeZeros, 0.998, most);
    }

    private static double Norm(Job job, Int3 nu) => job.Cell.Wavevector(nu).Dot(job.Cell.Wavevector(nu));

    /// <summary>For each shell, the chance of one of its points before the test.</summary>
    private static double[] Densities(CoulombState state, PlainBoxes boxes)
    {
        var counts = state.Weights.Counts;
        return [.. Enumerable.Range(0, boxes.Count).Select(shell =>
            counts.Select((count, k) => k + 1 < shell ? 0 : count * boxes.ChanceOfPoint(k + 1)).Sum() / counts.Sum())];
    }

    /// <summary>For each point, the share of thresholds that the real gates pass, by bisection.</summary>
    private static List<double> PassingShares(Job job, CoulombState state, PlainBoxes boxes, Int3[] points)
    {
        var p = new ProgramBuilder();
        var draw = state.Declare(p);
        p.Conjugate(() => p.Hadamard(draw.Selectors), () => PreparedState.CopyOut(p, draw, job.Bits.Sum + 3, (_, nu) => nu.Bits));
        var circuit = new CircuitCompiler().Compile(p.Build());
        var simulator = new PathSimulator(circuit);
        NamedRegister box = circuit[CoulombState.BoxName], pattern = circuit[CoulombState.PointName],
            threshold = circuit[CoulombState.ThresholdName];
        var alias = AliasTable.For(state.Weights.Counts, state.Weights.DrawBits);
        int outermost = Enumerable.Range(0, 1 << box.Width).First(value => alias.Sample(value) == boxes.Count - 2);

        var paths = simulator.NewState();
        ref var passes = ref paths.Qubits[circuit["passes"].Start];
        List<double> shares = [];
        foreach (var batch in points.Chunk(PathState.Paths))
        {
            foreach (var (path, nu) in batch.Index())
            {
                paths.Write(box.Start, box.Width, path, outermost);
                paths.Write(pattern.Start, pattern.Width, path, boxes.Encode(nu));
            }

            // Bit by bit from the top, this finds the last threshold that passes, or 0 if none does.
            var bits = paths.Qubits.Slice(threshold.Start, threshold.Width);
            bits.Clear();
            for (int bit = bits.Length - 1; bit >= 0; bit--)
            {
                (bits[bit], passes) = (Lanes.All, default);
                simulator.Run(paths);
                bits[bit] = passes;
            }

            passes = default;
            simulator.Run(paths);
            for (int path = 0; path < batch.Length; path++)
            {
                long passing = paths.Read(threshold.Start, threshold.Width, path) + (passes.Has(path) ? 1 : 0);
                shares.Add(Math.ScaleB(passing, -threshold.Width));
            }
        }

        return shares;
    }
}
