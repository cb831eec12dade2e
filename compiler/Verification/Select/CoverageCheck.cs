using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Proves that every move of H is applied exactly once: for each summand and each ν that joins two grid points, the shares
/// 1/Ways of the regions that hold ν or -ν add up to 1. It cuts boxes and never visits a point, so it is exact on any grid.
/// </summary>
internal static class CoverageCheck
{
    // A share is one over a small whole number, so a wrong sum is far from 1.
    private const double Tolerance = 1e-9;

    public static Finding Run(SelectRunner runner, VerificationWork work)
    {
        Summand[] summands = [.. runner.H.Summands];
        var regions = runner.Prepare.Regions.ToLookup(region => region.Summand);
        string?[] faults = work.Map("covering the transfers", summands.Length, index =>
            Fault(runner, summands[index], regions[summands[index]]));
        return new(
            CheckSummary.Exact("coverage", $"every transfer of all {summands.Length:N0} summands"), [.. faults.OfType<string>()]);
    }

    private static string? Fault(SelectRunner runner, Summand summand, IEnumerable<DrawRegion> regions)
    {
        string name = runner.H.Name(summand);
        if (summand.I != summand.J && !runner.HasExchange)
        {
            return $"{name} is applied in only one order of its projectors";
        }

        var all = TransferBox.Around(runner.Job.Reach + runner.Job.Reach);
        TransferBox origin = default;
        var needed = summand.Part.Kind switch
        {
            PartKind.Kinetic => [origin],
            PartKind.Projector => [all],
            _ => all.Without(origin),
        };
        var forwards = regions.Select(region => new Share(region.Box, region.Ways));
        List<Share> shares = [.. forwards, .. forwards.Select(share => share with { Box = share.Box.Opposite })];
        return needed.Select(box => FindMiscovered(box, shares, 0)).FirstOrDefault(found => found is not null) is var (nu, times)
            ? Invariant($"{name} is applied {times:G4} times, not once, for the transfer {TransferBox.Name(nu)}")
            : null;
    }

    /// <summary>A point of a box whose shares, with those already counted, do not add up to 1.</summary>
    private static (Int3 Nu, double Times)? FindMiscovered(TransferBox box, List<Share> shares, double counted)
    {
        List<Share> partial = [];
        foreach (var share in shares)
        {
            var overlap = share.Box.Intersect(box);
            if (overlap == box)
            {
                counted += 1.0 / share.Ways;
            }
            else if (!overlap.IsEmpty)
            {
                partial.Add(share with { Box = overlap });
            }
        }

        if (partial.Count == 0)
        {
            return Math.Abs(counted - 1) > Tolerance ? (box.Low, counted) : null;
        }

        var (axis, cut) = MostEvenCut(box, partial);
        return FindMiscovered(box.Slice(axis, high: cut - 1), partial, counted)
            ?? FindMiscovered(box.Slice(axis, low: cut), partial, counted);
    }

    /// <summary>The face of some share that comes nearest to halving the box. The cut is the first point above it.</summary>
    private static (int Axis, int Cut) MostEvenCut(TransferBox box, List<Share> shares)
    {
        (int Axis, int Cut, double SmallerPart) best = default;
        for (int axis = 0; axis < 3; axis++)
        {
            int low = box.Low[axis], end = box.High[axis] + 1;
            foreach (var share in shares)
            {
                foreach (int cut in (ReadOnlySpan<int>)[share.Box.Low[axis], share.Box.High[axis] + 1])
                {
                    double smallerPart = (double)Math.Min(cut - low, end - cut) / (end - low);
                    best = smallerPart > best.SmallerPart ? (axis, cut, smallerPart) : best;
                }
            }
        }

        return (best.Axis, best.Cut);
    }

    private readonly record struct Share(TransferBox Box, int Ways);
}
