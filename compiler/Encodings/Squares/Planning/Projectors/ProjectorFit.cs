using System.Runtime.CompilerServices;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>A projector whose estimates just fit under their envelope.</summary>
/// <param name="Harmonic">χ.</param>
/// <param name="Plan">Its constants. Its halvings count the product's fraction bits too.</param>
/// <param name="Gain">The mean amplitude over χ.</param>
/// <param name="Points">At how many momenta an estimate can be other than 0.</param>
internal sealed record FittedProjector(Harmonic Harmonic, ProjectorPlan Plan, double Gain, long Points)
{
    /// <summary>What stands in for ‖χ‖² in Λ.</summary>
    public double SquaredNormalisation => Math.ScaleB(1 / (Gain * Gain), Plan.Folds.Sum(fold => int.PopCount(fold.Mask)));
}

/// <summary>
/// Fits an envelope to the greatest estimate of a projector at every momentum, and scales the projector to touch it. The scale
/// is the anchor of its first plane, over a power of two.
/// </summary>
internal sealed class ProjectorFit(
    SumOfSquares squares, RadialPlan radial, ProductPlan product, ShearedFrame frame, DiagonalShears diagonal, Harmonic harmonic)
{
    // A bin wastes in proportion to its side and costs a row, so the best side, in widths of its Gaussian, is this factor over
    // the root of the projector's share of their weight. It is fitted on the paper's jobs, and no bound rests on it.
    private const double BinWidthFactor = 0.025, NarrowestBin = 0.12, WidestBin = 2;

    // The greatest amplitude stays this much below its envelope, which no rounding of doubles can undo.
    private const double Clearance = 1 - 1e-9;

    private readonly double cutoff = (1 + 2 * RadialCurve.NormMargin) * radial.Curves.All[harmonic.Function].Segments[^1].High
        + RadialCurve.NormMargin * squares.Transfers.LeastNorm;

    private int GreatestScale => harmonic.Planes.IsEmpty ? product.GreatestScale : harmonic.Planes[0].GreatestAnchor;

    /// <summary>Null if the projector is 0 on the basis, as far as the table can tell.</summary>
    public FittedProjector? Run()
    {
        var maxima = Survey(Planes(GreatestScale));
        if (maxima.Points == 0)
        {
            return null;
        }

        // An estimate is not quite in proportion to the scale, since its rounding is not. So each guess is tried in full.
        var fit = new EnvelopeFit(maxima, squares.Job.Bits);
        double wanted = GreatestScale / fit.Around(maxima).Peak;
        while (true)
        {
            int halvings = Math.ILogB(GreatestScale / wanted), scale = (int)Math.ScaleB(Clearance * wanted, halvings);
            maxima = Survey(Planes(scale));
            var envelope = fit.Around(maxima);
            if (envelope.Peak <= Math.ScaleB(Clearance, halvings))
            {
                long offset = radial.NormOffset(harmonic.Function) + radial.Norm.TwistConstant;
                var plan = new ProjectorPlan(harmonic.Function, offset, halvings, Planes(scale), envelope.Folds)
                {
                    OwnShears = diagonal.Shears,
                };
                return new(harmonic, plan, Math.ScaleB(Gain(scale), -halvings), maxima.Points);
            }

            wanted = Clearance * scale / envelope.Peak;
        }
    }

    private int AnchorOf(int place, int scale) => place == 0 ? scale : harmonic.Planes[place].BestAnchor;

    private ImmutableArray<Plane> Planes(int scale) =>
    [
        .. Enumerable.Range(0, product.PlaneBits.Length).Select(place => place < harmonic.Planes.Length
            ? harmonic.Planes[place].Held(AnchorOf(place, scale), product.PlaneDither)
            : new(0, 0, 0, (long)(place == 0 ? scale : product.Idle(place)) << product.PlaneDither)),
    ];

    /// <summary>The mean of the last product, over χ.</summary>
    private double Gain(int scale)
    {
        double ofPlanes = harmonic.Planes.IsEmpty
            ? scale
            : harmonic.Planes.Select((plane, place) => plane.Scale(AnchorOf(place, scale))).Aggregate((a, b) => a * b);
        return radial.Gain(harmonic.Function) * ofPlanes * product.Gain(harmonic.Planes.Length) / Math.Sqrt(harmonic.Weight);
    }

    private Int3 BinBits()
    {
        var mode = harmonic.Mode;
        double ofEach = mode.Strength * mode.SquaredNorm / SolidHarmonics.Of(mode.Mode.L).Length;
        double share = ofEach / squares.Modes.Sum(each => each.Strength * each.SquaredNorm);
        double side = mode.Width * Math.Clamp(BinWidthFactor / Math.Sqrt(share), NarrowestBin, WidestBin);
        return Int3.From(axis => side > 0 ? Math.Clamp(Math.ILogB(side / diagonal.Spacing(axis)), 0, squares.Job.Bits[axis] - 1) : 0);
    }

    /// <summary>The greatest last product, over 2^(the row's halvings), at every momentum that has a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BinMaxima Survey(ImmutableArray<Plane> planes)
    {
        var maxima = new BinMaxima(Int3.From(axis => diagonal.Reach(cutoff, axis)), BinBits());
        int longest = 1 << squares.Job.Bits.Z;
        long[] norms = new long[longest];
        double[] estimates = new double[longest], powers = new double[longest];
        int[][] sheared = [new int[longest], new int[longest], new int[longest]];
        long offset = radial.NormOffset(harmonic.Function);
        foreach (var line in squares.Basis.Lines(cutoff))
        {
            int length = line.High - line.Low + 1;
            radial.Norm.OfMomenta(line, offset, norms.AsSpan(0, length));
            for (int point = 0; point < length; point++)
            {
                (estimates[point], powers[point]) = radial.Greatest.At(harmonic.Function, norms[point]);
            }

            for (int place = 0; place < planes.Length; place++)
            {
                Multiply(estimates.AsSpan(0, length), place == 0 ? 0 : product.Dithers[place], planes[place], line);
            }

            for (int point = 0; point < length; point++)
            {
                estimates[point] *= powers[point];
            }

            for (int axis = 0; axis < 3; axis++)
            {
                frame.Along(line, axis, sheared[axis].AsSpan(0, length));
            }

            diagonal.Apply(sheared, length);
            maxima.Add(sheared[0], sheared[1], sheared[2], estimates.AsSpan(0, length));
        }

        return maxima;
    }

    /// <summary>
    /// Rounds the products so far up, and multiplies them by the greatest magnitude that rounding gives a plane.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(Span<double> products, int dither, Plane plane, LatticeLine line)
    {
        // A coefficient that is rounded is the middle of its two values, give or take a half.
        var (x, y, z, constant) = (Rounded(plane.X), Rounded(plane.Y), Rounded(plane.Z), Rounded(plane.Constant));
        double middle = x.Middle * line.X + y.Middle * line.Y + constant.Middle;
        double slack = x.Slack * Math.Abs(line.X) + y.Slack * Math.Abs(line.Y) + constant.Slack;
        double kept = Math.ScaleB(1, -dither);
        for (int point = 0, p = line.Low; point < products.Length; point++, p++)
        {
            double greatest = Math.Abs(middle + z.Middle * p) + slack + z.Slack * Math.Abs(p);
            products[point] = Math.Ceiling(products[point] * kept) * greatest;
        }
    }

    private (double Middle, double Slack) Rounded(long coefficient)
    {
        long below = coefficient >> product.PlaneDither;
        return below << product.PlaneDither == coefficient ? (below, 0) : (below + 0.5, 0.5);
    }
}
