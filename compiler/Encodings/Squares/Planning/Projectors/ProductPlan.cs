using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>The widths of the short products that take a radial estimate, times its planes, to an amplitude.</summary>
internal sealed class ProductPlan
{
    // Where the first plane is a constant it sets the amplitude's scale, and wastes up to 2^(2 - these bits) of it.
    private const int FewestFirstPlaneBits = 10;

    private const int MostDither = 44;

    public ProductPlan(SumOfSquares squares, RadialPlan radial, ImmutableArray<Harmonic> harmonics, ErrorBudget budget)
    {
        int planes = Math.Max(1, harmonics.Select(harmonic => harmonic.Planes.Length).DefaultIfEmpty().Max());

        // After each product, as many bits go as the shorter factor brought.
        int[] dithers = [radial.Dither, RadialPlan.EstimateBits, IndexPlane.CoefficientBits];
        Dithers = [.. dithers.Take(planes)];

        // A scale fills all but two of the first plane's bits, and is four times what the next rounding adds.
        int fewestFirstBits = planes > 1 ? Math.Max(FewestFirstPlaneBits, dithers[1] + 4) : FewestFirstPlaneBits;
        PlaneBits = [.. Enumerable.Range(0, planes).Select(place => Math.Max(place > 0 ? 2 : fewestFirstBits, BitsOf(place)))];

        var byMode = harmonics.ToLookup(harmonic => harmonic.Mode);
        PlaneDither = budget.FewestBits(BitPrices.Planes, 0, MostDither, dither => radial.Curves.HarmonicError((mode, norm) =>
        {
            double planeError = Math.ScaleB(IndexSum(squares.Job, norm) + 1, -dither - 1);
            return byMode[mode].Sum(harmonic => Math.Pow(harmonic.Error(Math.Sqrt(norm), planeError), 2));
        }));

        int BitsOf(int place) => harmonics.Where(harmonic => harmonic.Planes.Length > place).Select(harmonic =>
        {
            var plane = harmonic.Planes[place];
            int anchor = place == 0 ? plane.GreatestAnchor : plane.BestAnchor;
            double end = radial.Curves.All[harmonic.Function].Segments[^1].High;
            double norm = (1 + 2 * RadialCurve.NormMargin) * end + squares.Transfers.LeastNorm;
            double greatest = Math.Min(plane.Greatest(anchor, Math.Sqrt(norm)), plane.Greatest(anchor, squares.Basis.Extent));
            return NumberFormat.Covering(-1, greatest + IndexSum(squares.Job, norm) + 1, 0).Width;
        }).DefaultIfEmpty().Max();
    }

    /// <inheritdoc cref="ProductFormat.Dithers"/>
    public ImmutableArray<int> Dithers { get; }

    /// <inheritdoc cref="ProductFormat.PlaneBits"/>
    public ImmutableArray<int> PlaneBits { get; }

    /// <inheritdoc cref="ProductFormat.PlaneDither"/>
    public int PlaneDither { get; }

    /// <summary>The greatest constant that the first plane holds.</summary>
    public int GreatestScale => (1 << (PlaneBits[0] - 1)) - 1;

    /// <summary>At least |p_x| + |p_y| + |p_z|, for a momentum or a transfer of a given norm.</summary>
    public static double IndexSum(Job job, double norm)
    {
        // p_a = k·a_a / 2π, so each choice of signs is k times one diagonal of the cell.
        var a = job.Cell.Vectors;
        Vec3[] diagonals = [a[0] + a[1] + a[2], a[0] + a[1] - a[2], a[0] - a[1] + a[2], a[0] - a[1] - a[2]];
        double diagonal = diagonals.Max(each => each.Length);
        double ofTwist = Math.Abs(job.Twist.X) + Math.Abs(job.Twist.Y) + Math.Abs(job.Twist.Z);
        return Math.Min(Math.Sqrt(norm) * diagonal / Math.Tau + ofTwist, 2 * job.Reach.Sum);
    }

    /// <summary>The value of a later plane that a function does not need.</summary>
    public int Idle(int place) => 1 << (PlaneBits[place] - 2);

    /// <summary>What the roundings after the first plane, and the idle planes from a place on, multiply a mean by.</summary>
    public double Gain(int firstIdle) => Enumerable.Range(1, PlaneBits.Length - 1)
        .Aggregate(1.0, (gain, place) => Math.ScaleB(gain * (place >= firstIdle ? Idle(place) : 1), -Dithers[place]));
}
