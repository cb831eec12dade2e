using System.Numerics;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// A draw in a chosen region, with momenta at which its amplitude is large. Sampling by PREPARE's probabilities would hardly
/// ever reach a rare region, and most momenta would show little of it.
/// </summary>
/// <param name="Draw">The draw.</param>
/// <param name="From">The momentum of the electron that moves.</param>
/// <param name="Partner">That of the second electron.</param>
/// <param name="Required">The amplitude that H asks of it.</param>
internal readonly record struct Probe(Draw Draw, Int3 From, Int3 Partner, Complex Required)
{
    private const int Candidates = 6;

    /// <summary>
    /// The best of a few random candidates. The kinetic term takes the first, so that its probes have both signs and all sizes.
    /// </summary>
    public static Probe In(DrawRegion region, SelectRunner runner, Random random) =>
        Enumerable.Range(0, region.Summand.Part.Kind == PartKind.Kinetic ? 1 : Candidates)
            .Select(_ => AnywhereIn(region, runner, random))
            .MaxBy(probe => probe.Required.Magnitude);

    public void Write(SelectRunner runner, PathState state, int path)
    {
        runner.Write(state, path, Draw);
        runner.SetMomentum(state, path, Draw.First, From);
        if (Draw.Region.MovesPair)
        {
            runner.SetMomentum(state, path, Draw.Second, Partner);
        }
    }

    public static Probe AnywhereIn(DrawRegion region, SelectRunner runner, Random random)
    {
        var (job, part) = (runner.Job, region.Summand.Part);
        var possible = region.Box.Intersect(TransferBox.Around(job.Reach + job.Reach));
        var nu = (possible.IsEmpty ? region.Box : possible).RandomPoint(random);
        int first = random.Next(job.Electrons), others = Math.Max(1, job.Electrons - 1);
        int second = job.Electrons == 1 ? 1 : (first + 1 + random.Next(others)) % job.Electrons;
        var draw = new Draw(region, nu, random.Next(runner.H.Atoms(part)), first, second)
        {
            IsReversed = random.Next(2) == 1,
            IsExchanged = runner.HasExchange && random.Next(2) == 1,
        };

        var grid = TransferBox.Around(job.Reach);
        var from = part.Kind switch
        {
            PartKind.Projector => NearPeak(),

            // Most of the grid is slower than the kinetic term's centre, so some probes go to its corners.
            PartKind.Kinetic when random.Next(3) == 0 => TrialMomenta.Corner(job, random),
            _ => StartOf(draw.Step),
        };
        var partner = region.MovesPair ? StartOf(default(Int3) - draw.Step) : default;
        return new(draw, from, partner, runner.RequiredAmplitude(draw, from, partner));

        // A projector's Gaussians are largest for a move from -ν/2 to ν/2, and its polynomials within about 2/r of that.
        Int3 NearPeak()
        {
            var aside = TrialMomenta.Near(job, 2 * random.NextDouble() / runner.H.Radius(part), random);
            return Int3.From(axis => Math.Clamp(aside[axis] - draw.Step[axis] / 2, grid.Low[axis], grid.High[axis]));
        }

        // Any momentum from which a step stays on the grid.
        Int3 StartOf(Int3 step)
        {
            var starts = grid.Intersect(new(grid.Low - step, grid.High - step));
            return starts.IsEmpty ? default : starts.RandomPoint(random);
        }
    }
}
