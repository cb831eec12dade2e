using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Picks the order of a <see cref="ShearedFrame"/>'s axes. It sets each Gaussian's width along each axis, and so how well a
/// residue of 2^g values fits it.
/// </summary>
internal static class FrameChoice
{
    // A Gaussian is below 1e-5 from so many widths on, which is all that a comparison of frames needs.
    private const double Widths = 5;

    /// <summary>The frame in which plain Gaussians of the modes' widths, weighted as in Λ, waste least.</summary>
    public static ShearedFrame Best(Job job, ImmutableArray<ModeOnBasis> modes) => ShearedFrame.Orders
        .Select(order => new ShearedFrame(job, order))
        .MinBy(frame => modes.Where(mode => mode.Width > 0)
            .Sum(mode => mode.Strength * mode.SquaredNorm * Waste(job, frame, mode.Width)))!;

    /// <summary>A Gaussian's squared normalisation with the best residue on each axis, over the product of its widths.</summary>
    private static double Waste(Job job, ShearedFrame frame, double widthInK)
    {
        double waste = 1;
        for (int axis = 0; axis < 3; axis++)
        {
            // Rounding a shear moves a point by up to a half, which widens the envelope.
            double slack = frame.Shears.Any(shear => shear.Axis == axis) ? 0.5 : 0;
            double width = widthInK / frame.Spacing(axis);
            int reach = (int)Math.Min(job.Reach[axis], Widths * width + slack);
            double[] gaussian = [.. Enumerable.Range(-reach, 2 * reach + 1).Select(t => Widened(t, width, slack))];
            double least = Residue.Within(job.Bits[axis]).Min(residue => residue.Bins * Math.Pow(residue.Folded(gaussian).Max(), 2));
            waste *= least / width;
        }

        return waste;
    }

    private static double Widened(int t, double width, double slack) =>
        Math.Exp(-Math.Pow(Math.Max(0, Math.Abs(t) - slack) / width, 2) / 2);
}
