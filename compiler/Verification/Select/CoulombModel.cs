using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// The paper's 1/|k| state. Before its test, a point has the chance d(shell) = Σ P(box) / patterns(box) over the boxes that hold
/// it. The test u |k_ν|² &lt; T(shell) leaves d T / |k_ν|², and one round of amplification scales all of those alike.
/// </summary>
internal sealed class CoulombModel
{
    // Σ 1/|k|² is summed point by point up to this many. Past that it is the construction's own.
    private const double MostPoints = 1 << 26;

    // A sampled u |k|² / T stays this far from 1, where the gates' rounding decides and a draw could not be read.
    private const double Clearance = 0.25;

    private const int ProbesOfSlab = 32;

    private readonly Cell cell;
    private readonly BoxPatterns point;
    private readonly NamedRegister threshold;
    private readonly NamedRegister lowBitsOfThreshold;
    private readonly double[] limits;
    private readonly double success;
    private readonly bool summedEveryPoint;

    public CoulombModel(Job job, PaperCertificate plan, Circuit circuit, VerificationWork work)
    {
        var state = plan.Coulomb!;
        cell = job.Cell;
        var pointRegister = PrepareModel.Selector(circuit, SelectorNames.CoulombPoint);
        point = new(pointRegister, job.Bits, plan.Boxes);

        // Only this register can be too wide to read, and its lowest bits then hardly matter.
        var whole = PrepareModel.Selector(circuit, SelectorNames.CoulombThreshold);
        lowBitsOfThreshold = whole with { Width = Math.Max(0, whole.Width - CircuitRunner.MostBits) };
        threshold = whole with { Start = whole.Start + lowBitsOfThreshold.Width, Width = whole.Width - lowBitsOfThreshold.Width };

        // The innermost box is only ν = 0. It is never drawn, so an index of this draw stands for the box after it.
        BoxDraw = CountedDraw.Alias(PrepareModel.Selector(circuit, SelectorNames.CoulombBox), state.BoxCounts);
        limits = [0, .. state.Limits];
        var slabs = point.Indices.Skip(1).SelectMany(shell =>
        {
            double density = point.Indices.Skip(shell).Sum(box => BoxDraw.Probability(box - 1) / point.Patterns(box));
            return point.Slabs(shell).Select(slab => new Slab(slab, limits[shell], density * limits[shell]));
        }).ToList();

        summedEveryPoint = slabs.Sum(slab => slab.Box.Volume) <= MostPoints;
        double chance = summedEveryPoint
            ? work.Map("summing 1/k²", slabs.Count, index => ChanceOf(slabs[index])).Sum()
            : slabs[0].ChanceTimesNorm * state.InverseNormSum;
        success = PaperModel.SuccessOfRound(chance, state.Angle);
        Shells = [.. slabs.Select(slab => slab with { ChanceTimesNorm = slab.ChanceTimesNorm * success / chance })];
    }

    public CountedDraw BoxDraw { get; }

    /// <summary>Every ν ≠ 0, with its probability in the amplified state.</summary>
    public ImmutableArray<Slab> Shells { get; }

    /// <summary>A path's ν; null if its test fails.</summary>
    public Int3? Read(PathState state, int path) => Test(state, path) is (var nu, < 1) ? nu : null;

    /// <summary>Makes a path draw a ν and pass. The outermost box holds every point.</summary>
    public void Write(PathState state, int path, Int3 nu)
    {
        BoxDraw.Write(state, path, BoxDraw.Indices - 1);
        point.Write(state, path, nu);
        state.Write(threshold.Start, threshold.Width, path, 0);
    }

    /// <summary>Takes a path from uniform selectors to the amplified state's distribution of ν.</summary>
    public void Amplify(PathState state, int path, Random random)
    {
        bool succeeds = random.NextDouble() < success;
        while (succeeds ? Test(state, path).Ratio >= 1 : Test(state, path).Ratio <= 1 + Clearance)
        {
            foreach (var register in (ReadOnlySpan<NamedRegister>)[BoxDraw.Register, point.Register, threshold])
            {
                state.Write(register.Start, register.Width, path, random.NextInt64());
            }
        }

        if (succeeds)
        {
            state.Write(threshold.Start, threshold.Width, path, state.Read(threshold.Start, threshold.Width, path) / 2);
        }
    }

    /// <summary>
    /// Confirms on the gates that the test passes T / |k_ν|² of its thresholds, by bisection in every slab. SELECT's own
    /// threshold is 0 meanwhile, which keeps any move that stays on the grid.
    /// </summary>
    public Finding Check(SelectRunner runner, VerificationWork work)
    {
        var limitOf = Shells.ToDictionary(slab => slab.Box, slab => slab.Limit);
        var regions = runner.Prepare.Regions.Where(region => region.FallsAsCoulomb);
        var batches = regions.SelectMany(region => Enumerable.Repeat(region, ProbesOfSlab)).Chunk(PathState.Paths).ToArray();
        var samples = work.Map("bisecting the 1/k state", batches.Length, Bisect).SelectMany(batch => batch).ToList();
        double error = samples.Count == 0 ? 0 : samples.Sum(s => s.Weight * s.RelativeError) / samples.Sum(s => s.Weight);
        double allowed = runner.Claims.MeanErrorBound;
        string sum = summedEveryPoint ? "" : "; the grid is too large to check Σ 1/k²";
        return Finding.Of(
            CheckSummary.Of("1/k state", $"{samples.Count:N0} points of its test bisected{sum}", allowed, "of the pair term"),
            error <= allowed,
            $"the 1/k state's probabilities are off by {error:G3}, above the {allowed:G3} that the precision allows");

        List<(double Weight, double RelativeError)> Bisect(int index)
        {
            var random = work.RandomFor(nameof(CoulombModel), index);
            var input = runner.NewState();
            Probe[] probes = [.. batches[index].Select(region => Probe.AnywhereIn(region, runner, random))];
            foreach (var (path, probe) in probes.Index())
            {
                probe.Write(runner, input, path);
            }

            var shares = runner.Bisect(input, runner.NewState(), threshold);
            return
            [
                .. from pair in probes.Zip(shares)
                   where pair.First.Required != 0
                   let draw = pair.First.Draw
                   let required = limitOf[draw.Region.Box] / Norm(draw.Nu)
                   let weight = runner.Chance(draw.Region, draw.Nu) * draw.Region.Box.Volume
                   select (weight, Math.Abs(pair.Second.Magnitude / required - 1)),
            ];
        }
    }

    /// <summary>A path's point, and u |k|² / T, which is infinite for a pattern that never passes.</summary>
    private (Int3 Nu, double Ratio) Test(PathState state, int path)
    {
        var (nu, shell) = point.Read(state, path, BoxDraw.Read(state, path)!.Value + 1);
        double u = Math.ScaleB(state.Read(threshold.Start, threshold.Width, path) + 0.5, -threshold.Width);
        return (nu, shell is > 0 ? u * Norm(nu) / limits[shell.Value] : double.PositiveInfinity);
    }

    private double Norm(Int3 nu)
    {
        var k = cell.Wavevector(nu);
        return k.Dot(k);
    }

    // Plane by plane, so that the sum loses few digits.
    private double ChanceOf(Slab slab) => Enumerable.Range(slab.Box.Low.X, slab.Box.High.X - slab.Box.Low.X + 1)
        .Sum(x => slab.Box.Slice(0, x, x).Points.Sum(nu => slab.ChanceTimesNorm / Norm(nu)));

    /// <summary>A part of a shell.</summary>
    /// <param name="Box">Its points.</param>
    /// <param name="Limit">T, as a value of |k|².</param>
    /// <param name="ChanceTimesNorm">The chance of any one ν, times its |k_ν|².</param>
    internal readonly record struct Slab(TransferBox Box, double Limit, double ChanceTimesNorm);
}
