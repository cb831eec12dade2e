using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// Checks each region's bound Ψ from two sides: that it is the one which its counted probability calls for, and that its
/// summand nowhere exceeds it.
/// </summary>
internal static class BoundCheck
{
    private const int RegionsInPiece = 1024;

    // Two ways of rounding the same product of doubles stay well within this.
    private const double SameDouble = 1e-9;

    /// <summary>The construction's own Ψ against λ × the counted probability: any fault of its bookkeeping shows here.</summary>
    public static Finding AgainstProbabilities(SelectRunner runner)
    {
        double tolerance = Math.Min(SameDouble, runner.Claims.MeanErrorBound);
        var regions = runner.Prepare.Regions;
        var (worst, excess) = regions
            .Select(region => (Region: region, Excess: runner.Bound(region, region.Chance) / region.PlannedBound - 1))
            .MaxBy(found => double.IsNaN(found.Excess) ? double.PositiveInfinity : Math.Abs(found.Excess));
        int rows = regions.DistinctBy(region => region.Row).Count();
        string name = runner.H.Name(worst.Summand);
        return Finding.Of(
            CheckSummary.Of("probabilities", $"Ψ of all {rows:N0} rows", tolerance, "of Ψ"),
            Math.Abs(excess) <= tolerance,
            $"{name} is off by {excess:G3} of itself in the box {worst.Box}: its Ψ does not match its probability");
    }

    /// <summary>
    /// A bound that is too low clips H on too few paths for sampling to notice. So every box is searched where its summand is
    /// largest: around its point nearest the origin and at its middle, and for a projector with q on the line through ν.
    /// </summary>
    /// <returns>The finding, and the greatest |element| / Ψ.</returns>
    public static (Finding Finding, double GreatestAmplitude) AgainstElements(SelectRunner runner, VerificationWork work)
    {
        DrawRegion[][] pieces = [.. runner.Prepare.Regions.Chunk(RegionsInPiece)];
        var (worst, ratio) = work.Map("checking bounds", pieces.Length, WorstOf).MaxBy(found => found.Ratio);
        var finding = Finding.Of(
            CheckSummary.Of("bounds", $"the likeliest peaks of all {runner.Prepare.Regions.Length:N0} boxes", SameDouble, "of Ψ"),
            ratio <= 1 + SameDouble,
            $"{runner.H.Name(worst.Summand.Part)} is {ratio:G5} times its bound in the box from {worst.Box}");
        return (finding, ratio);

        (DrawRegion Region, double Ratio) WorstOf(int piece) =>
            pieces[piece].Select(region => (Region: region, Ratio: Greatest(runner, region))).MaxBy(found => found.Ratio);
    }

    private static double Greatest(SelectRunner runner, DrawRegion region)
    {
        var (cell, box) = (runner.Job.Cell, region.Box);
        var middle = Int3.From(axis => (box.Low[axis] + box.High[axis]) >> 1);
        var nearest = NearestToOrigin(cell, box, middle);
        Int3 step = new(1, 1, 1);
        var neighbours = box.Intersect(new(nearest - step, nearest + step));
        var points = region.Summand.Part.Kind == PartKind.Projector ? [nearest] : neighbours.Points;
        return points.Append(middle).Distinct().Max(nu =>
            GreatestOverMomenta(runner, region.Summand, nu) / runner.Bound(region, runner.Chance(region, nu)));
    }

    private static double GreatestOverMomenta(SelectRunner runner, Summand summand, Int3 nu)
    {
        var (job, k) = (runner.Job, runner.Job.Cell.Wavevector(nu));
        switch (summand.Part.Kind)
        {
            case PartKind.Kinetic:
                // The centred kinetic energy is extreme at rest and at a corner of the grid.
                return TransferBox.Around(new(1, 1, 1)).Points
                    .Select(signs => job.Cell.Wavevector(Int3.From(axis => signs[axis] * job.Reach[axis])))
                    .Max(q => Magnitude(q + k, q));
            case PartKind.Projector:
                // The middle of the move runs along ν, out to where the Gaussians have fallen by exp(-Reach²).
                const int Steps = 16;
                const double Reach = 3;
                var direction = nu == default ? new Vec3(1, 0, 0) : 1 / k.Length * k;
                var stride = Reach / (Steps * runner.H.Radius(summand.Part)) * direction;
                return Enumerable.Range(-Steps, 2 * Steps + 1).Max(t => Magnitude(t * stride + 0.5 * k, t * stride - 0.5 * k));
            default:
                return Magnitude(k, default);
        }

        double Magnitude(Vec3 kp, Vec3 kq) =>
            Math.Abs(runner.Shifted(summand.Part, runner.H.Element(summand, kp, kq, isDiagonal: nu == default)));
    }

    /// <summary>Slides a point along one axis at a time for as long as that brings it nearer the origin.</summary>
    private static Int3 NearestToOrigin(Cell cell, TransferBox box, Int3 point)
    {
        const int MostSlides = 300;
        for (int slide = 0, axesAtRest = 0; axesAtRest < 3 && slide < MostSlides; slide++)
        {
            int axis = slide % 3;
            var g = cell.Reciprocal[axis];
            double unconstrained = point[axis] - cell.Wavevector(point).Dot(g) / g.Dot(g);
            int best = (int)Math.Clamp(Math.Round(unconstrained), box.Low[axis], box.High[axis]);
            axesAtRest = best == point[axis] ? axesAtRest + 1 : 0;
            point = new(axis == 0 ? best : point.X, axis == 1 ? best : point.Y, axis == 2 ? best : point.Z);
        }

        return point;
    }
}
