using Umklapp.Encodings.Parts;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Integer coordinates t in which a skew cell's Gaussian is nearly a product. With the axes in some order u, v, w, completing
/// squares gives |k|² = d_u (p_u + α p_v + β p_w)² + d_v (p_v + γ p_w)² + d_w p_w². The shears
/// <code>
/// t_u = p_u + floor(α p_v + β p_w),   t_v = p_v + floor(γ p_w),   t_w = p_w      (each modulo 2^n)
/// </code>
/// permute the values of a momentum register, and the three brackets are the frame's Cartesian axes.
/// </summary>
internal sealed class ShearedFrame
{
    // The shears only serve to make an envelope tight. Over one width of a Gaussian, they may be off by half this share of it.
    private const double ShearResolution = 1.0 / 16;

    private readonly Job job;
    private readonly double[] diagonal = new double[3];
    private readonly Vec3[] brackets = new Vec3[3];
    private readonly Vec3[] slopes = new Vec3[3];
    private readonly Shear?[] shears = new Shear?[3];

    /// <param name="job">The cell and the grid.</param>
    /// <param name="order">The axes u, v and w.</param>
    public ShearedFrame(Job job, Int3 order)
    {
        (this.job, Order) = (job, order);
        var (u, v, w) = order;
        var cell = job.Cell;

        diagonal[u] = cell.Gramian(u, u);
        double alpha = cell.Gramian(u, v) / diagonal[u];
        double beta = cell.Gramian(u, w) / diagonal[u];
        diagonal[v] = cell.Gramian(v, v) - diagonal[u] * alpha * alpha;
        double gamma = (cell.Gramian(v, w) - diagonal[u] * alpha * beta) / diagonal[v];
        diagonal[w] = cell.Gramian(w, w) - diagonal[u] * beta * beta - diagonal[v] * gamma * gamma;

        brackets[u] = Vec3.Along(u) + alpha * Vec3.Along(v) + beta * Vec3.Along(w);
        brackets[v] = Vec3.Along(v) + gamma * Vec3.Along(w);
        brackets[w] = Vec3.Along(w);
        slopes[u] = Coarse(alpha, u, v) * Vec3.Along(v) + Coarse(beta, u, w) * Vec3.Along(w);
        slopes[v] = Coarse(gamma, v, w) * Vec3.Along(w);
        (shears[u], shears[v]) = (InIntegers(u), InIntegers(v));
    }

    /// <summary>Every order of the three axes.</summary>
    public static IEnumerable<Int3> Orders =>
        [new(0, 1, 2), new(0, 2, 1), new(1, 0, 2), new(1, 2, 0), new(2, 0, 1), new(2, 1, 0)];

    /// <summary>The axes u, v and w.</summary>
    public Int3 Order { get; }

    /// <summary>Those that do something. That of u goes first, while the other axes still hold p.</summary>
    public ImmutableArray<Shear> Shears => [.. new[] { shears[Order.X], shears[Order.Y] }.OfType<Shear>()];

    /// <summary>How far |k| goes in one step of t along an axis: sqrt(d).</summary>
    public double Spacing(int axis) => Math.Sqrt(diagonal[axis]);

    /// <summary>The vector a with a·(p + twist) = n·k_p, for a vector n along the frame's Cartesian axes.</summary>
    public Vec3 InIndices(Vec3 normal) =>
        normal.X * Spacing(0) * brackets[0] + normal.Y * Spacing(1) * brackets[1] + normal.Z * Spacing(2) * brackets[2];

    /// <summary>Fills in t on one axis, as signed numbers, for the momenta of a line.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization)]
    public void Along(LatticeLine line, int axis, Span<int> sheared)
    {
        var (_, (x, y, z), offset, fractionBits) = shears[axis] ?? new(axis, default, 0, 0);
        int spareBits = 32 - job.Bits[axis], own = new Int3(line.X, line.Y, line.Low)[axis];
        int sum = x * line.X + y * line.Y + z * line.Low + offset;
        foreach (ref int t in sheared)
        {
            // The register's bits go to the top of the word, so that shifting them down extends their sign.
            t = (own + (sum >> fractionBits)) << spareBits >> spareBits;
            own += axis == 2 ? 1 : 0;
            sum += z;
        }
    }

    /// <summary>A bound R with -R ≤ t &lt; R on an axis, for |k|² up to a cutoff.</summary>
    public int Reach(double cutoff, int axis) =>
        (int)Math.Min(1 << (job.Bits[axis] - 1), Math.Sqrt(cutoff) / Spacing(axis) + Slack(cutoff, axis) + 1);

    /// <summary>
    /// How far t can be from its bracket: by the coarse slopes, by a twist, and by up to a step for each of two roundings.
    /// </summary>
    public double Slack(double cutoff, int axis)
    {
        var error = brackets[axis] - Vec3.Along(axis) - slopes[axis];
        var indices = job.Cell.IndicesWithin(Math.Sqrt(cutoff), job.Reach);
        double ofSlopes = Enumerable.Range(0, 3).Sum(other => Math.Abs(error[other]) * (indices[other] + 2));
        return ofSlopes + Math.Abs(brackets[axis].Dot(job.Twist)) + 2;
    }

    /// <summary>A slope as the shortest binary fraction that is within the resolution.</summary>
    private double Coarse(double slope, int target, int source)
    {
        int exponent = Math.ILogB(ShearResolution * Spacing(source) / Spacing(target));
        return Math.ScaleB(Math.Round(Math.ScaleB(slope, -exponent)), exponent);
    }

    private Shear? InIntegers(int axis)
    {
        int bits = 0;
        while (Enumerable.Range(0, 3).Any(other => !double.IsInteger(Math.ScaleB(slopes[axis][other], bits))))
        {
            bits++;
        }

        var whole = Int3.From(other => (int)Math.ScaleB(slopes[axis][other], bits));

        // The offset stays below 1, since a hole starts from an empty slot, which must stay 0.
        int offset = (int)Math.Clamp(Math.Round(Math.ScaleB(brackets[axis].Dot(job.Twist), bits)), 0, (1 << bits) - 1);
        return whole == default ? null : new(axis, whole, offset, bits);
    }
}
