using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// One factor n·k = a·(p + twist) of a harmonic. The circuit holds a multiple of it with short coefficients, and rounds those at
/// random. One of them, the anchor, is made a whole number, so that it needs no rounding.
/// </summary>
internal sealed class IndexPlane
{
    /// <summary>
    /// The bits of a rounded coefficient, without its sign. Rounding adds about 2^(1 - these) of a plane to an estimate.
    /// </summary>
    public const int CoefficientBits = 6;

    // Coefficients that are this small beside the greatest, or this near to a whole number, are so by the cell's symmetry.
    private const double Noise = 1e-6;

    // The frame's first axis anchors each plane that has it, unless another coefficient is so many times as great.
    private const double MostOverAnchor = 3;

    private readonly Vec3 coefficients;
    private readonly double constant;
    private readonly double anchorCoefficient;
    private readonly double length;

    public IndexPlane(Job job, ShearedFrame frame, Vec3 normal)
    {
        (coefficients, length) = (frame.InIndices(normal), normal.Length);
        constant = coefficients.Dot(job.Twist);
        double[] sizes = [Math.Abs(coefficients.X), Math.Abs(coefficients.Y), Math.Abs(coefficients.Z)];
        anchorCoefficient = MostOverAnchor * sizes[frame.Order.X] >= sizes.Max() ? sizes[frame.Order.X] : sizes.Max();
        GreatestAnchor = (int)(((1 << CoefficientBits) - 1) * anchorCoefficient / sizes.Max());
        Terms = sizes.Count(size => size > Noise * sizes.Max());
    }

    public int GreatestAnchor { get; }

    /// <summary>How many of its coefficients are not 0.</summary>
    public int Terms { get; }

    /// <summary>The anchor that leaves the least to be rounded.</summary>
    public int BestAnchor => Enumerable.Range(LeastAnchor, GreatestAnchor - LeastAnchor + 1)
        .MinBy(anchor => (Enumerable.Range(0, 3).Sum(axis => ToRound(Scale(anchor) * coefficients[axis])) + Noise) / anchor);

    /// <summary>Some anchor from this to the greatest gives any wanted scale, up to a power of two.</summary>
    public int LeastAnchor => GreatestAnchor / 2;

    /// <summary>The plane that the circuit holds, over n·k.</summary>
    public double Scale(int anchor) => anchor / anchorCoefficient;

    /// <summary>At least the held plane's magnitude, at a given |k|.</summary>
    public double Greatest(int anchor, double wavenumber) => Scale(anchor) * length * wavenumber;

    /// <summary>The same over a box of momenta.</summary>
    public double Greatest(int anchor, TransferBox box) =>
        Scale(anchor) * box.Corners.Max(p => Math.Abs(coefficients.Dot(new(p.X, p.Y, p.Z)) + constant));

    /// <summary>Its coefficients, with so many bits to round away.</summary>
    public Plane Held(int anchor, int dither)
    {
        return new(Whole(coefficients.X), Whole(coefficients.Y), Whole(coefficients.Z), Whole(constant));

        long Whole(double coefficient) => (long)Math.Round(Math.ScaleB(Scale(anchor) * coefficient, dither));
    }

    private static double ToRound(double value) => Math.Abs(value - Math.Round(value)) < Noise ? 0 : 1;
}
