using System.Runtime.CompilerServices;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Two more shears, for a harmonic such as x² - y². Its lobes lie along the frame's axes and its nodes between them, so a product
/// envelope wastes twice as much on it as on xy. The shears turn the plane by about 45°, which makes it an xy:
/// <code>
/// t_a -= ρ t_b,   t_b += λ t_a,     with ρ ≈ s_b / s_a for the spacings s, and the λ that keeps the Gaussian a product
/// </code>
/// </summary>
internal sealed class DiagonalShears
{
    private const int FractionBits = 6;

    private readonly Job job;
    private readonly ShearedFrame frame;

    // Row i gives the turned t_i from the frame's t, but for rounding.
    private readonly Vec3[] rows = [Vec3.Along(0), Vec3.Along(1), Vec3.Along(2)];

    /// <param name="job">The grid.</param>
    /// <param name="frame">The shears that come first.</param>
    /// <param name="axes">The two axes of the plane, in order; none for no shears.</param>
    public DiagonalShears(Job job, ShearedFrame frame, ImmutableArray<int> axes)
    {
        (this.job, this.frame) = (job, frame);
        if (axes is [var a, var b])
        {
            double ratio = frame.Spacing(b) / frame.Spacing(a);
            double rho = Short(ratio), lambda = Short(rho / (ratio * ratio + rho * rho));
            rows[a] -= rho * rows[b];
            rows[b] += lambda * rows[a];
            Shears = [Step(a, b, -rho), Step(b, a, lambda)];
        }
    }

    public ImmutableArray<Shear> Shears { get; } = [];

    /// <summary>How far |k| goes in one step of the turned t along an axis.</summary>
    public double Spacing(int axis) =>
        1 / Math.Sqrt(Enumerable.Range(0, 3).Sum(other => Math.Pow(rows[axis][other] / frame.Spacing(other), 2)));

    /// <summary>A bound R with -R ≤ t &lt; R on a turned axis, for |k|² up to a cutoff.</summary>
    public int Reach(double cutoff, int axis)
    {
        // A component that has wrapped can be anywhere, and so can what it is added to.
        int whole = 1 << (job.Bits[axis] - 1);
        if (!Shears.Any(shear => shear.Axis == axis))
        {
            return frame.Reach(cutoff, axis);
        }

        double rounding = 2 + Shears.Sum(shear => Math.ScaleB(Math.Abs(shear.Slopes.Sum), -FractionBits));
        double[] greatest = [.. Shears.Select(shear => Math.Sqrt(cutoff) / Spacing(shear.Axis) + rounding + Slack(shear.Axis))];
        bool mayWrap = Shears.Index().Any(each =>
            Math.Max(greatest[each.Index], frame.Reach(cutoff, each.Item.Axis)) >= 1 << (job.Bits[each.Item.Axis] - 1));
        return mayWrap ? whole : (int)greatest[axis == Shears[0].Axis ? 0 : 1] + 1;

        double Slack(int turned) =>
            Enumerable.Range(0, 3).Sum(other => Math.Abs(rows[turned][other]) * frame.Slack(cutoff, other));
    }

    /// <summary>Turns the first points of three lists of components.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int[][] t, int points)
    {
        foreach (var (index, shear) in Shears.Index())
        {
            int[] target = t[shear.Axis], source = t[Shears[1 - index].Axis];
            int slope = shear.Slopes.Sum, spareBits = 32 - job.Bits[shear.Axis];
            for (int point = 0; point < points; point++)
            {
                target[point] = (target[point] + (slope * source[point] >> FractionBits)) << spareBits >> spareBits;
            }
        }
    }

    /// <summary>
    /// The nearest power of two. Each further bit would cost a row of three products, and saves less than that.
    /// </summary>
    private static double Short(double slope)
    {
        int lastBit = Math.Max(-FractionBits, Math.ILogB(slope));
        return Math.ScaleB(Math.Round(Math.ScaleB(slope, -lastBit)), lastBit);
    }

    private static Shear Step(int axis, int source, double slope) =>
        new(axis, Int3.From(each => each == source ? (int)Math.ScaleB(slope, FractionBits) : 0), Offset: 0, FractionBits);
}
