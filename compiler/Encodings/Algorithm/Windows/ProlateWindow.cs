using System.Numerics;
using Umklapp.Ir;
using Umklapp.Materials.Orbitals;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// The window with the thinnest tails, a <see cref="ProlateFunction"/>, as a staircase: a table gives the amplitude of each
/// stair, and Hadamards spread it over the stair's 2^s values.
/// </summary>
internal sealed class ProlateWindow : IWindow
{
    /// <summary>
    /// The register is wider than the window needs. Without that, only two or three outcomes would lie within ε, and the chance
    /// of a miss would depend on where the energy falls between them.
    /// </summary>
    private const int SpareBits = 6;

    /// <summary>The length is a whole number of stairs, so this many waste at most 0.4% of the steps.</summary>
    private const int FewestStairs = 256;

    /// <summary>Few enough that the window needs fewer qubits than any walk.</summary>
    private const int MarkBits = 4;

    private readonly RoundedState stairs;

    private ProlateWindow(ProlateFunction shape, int count, int stairBits, double quantum, double halfWidth)
    {
        double[] heights = [.. Enumerable.Range(0, count).Select(stair => shape.At((2 * stair + 1.0) / count - 1))];
        double norm = Math.Sqrt(heights.Sum(height => height * height));
        long[] addresses = [.. Enumerable.Range(0, count).Select(stair => (long)stair)];
        stairs = new(
            NumberFormat.Index(count).Width, addresses, [.. heights.Select(height => new Complex(height / norm, 0))], quantum);
        StairBits = stairBits;
        Tail = TailBeyond(halfWidth);
    }

    /// <summary>s.</summary>
    public int StairBits { get; }

    /// <summary>The window's values stand for turning back after 0 to so many steps.</summary>
    public long Steps => ((long)stairs.Amplitudes.Length << StairBits) - 1;

    /// <summary>
    /// A bound on the chance that an outcome is off by more than the half-width. Each side has at most half of it.
    /// </summary>
    public double Tail { get; }

    public int Bits => stairs.Width + StairBits + SpareBits;

    public int GradientBits => stairs.AngleBits;

    /// <summary>About the shortest window whose real gates have no more than a given tail.</summary>
    /// <param name="halfWidth">The greatest error in the phase 2θ that counts as a hit, in radians.</param>
    /// <param name="tail">The chance of a miss.</param>
    public static ProlateWindow For(double halfWidth, double tail)
    {
        // K stairs put about c / 6K² into the tails, and K amplitudes that are rounded to q about K q² / 12.
        const double StairsShare = 1.0 / 20, RoundingShare = 1.0 / 100, Growth = 1.002;
        double band = ProlateFunction.BandFor(tail), length = Math.Max(2, 2 * band / halfWidth);
        double fewest = Math.Max(FewestStairs, Math.Sqrt(band / (6 * StairsShare * tail)));
        int stairBits = (int)Math.Max(0, Math.Floor(Math.Log2(length / fewest)));
        var shape = new ProlateFunction(band);
        for (int count = (int)Math.Ceiling(Math.ScaleB(length, -stairBits)); ; count = (int)Math.Ceiling(count * Growth))
        {
            var window = new ProlateWindow(shape, count, stairBits, Math.Sqrt(12 * RoundingShare * tail / count), halfWidth);
            if (window.Tail <= tail)
            {
                return window;
            }

            // The shape follows the length, or its own side lobes would set a floor under the tail.
            shape = new(Math.Min(band + 1, Math.Max(band, 0.99 * halfWidth * window.Steps / 2)));
        }
    }

    public void Prepare(ProgramBuilder program, Register phase, Register gradient)
    {
        TableRotations.Prepare(program, phase.Slice(StairBits, stairs.Width), stairs, gradient, MarkBits);
        program.Hadamard(phase.Slice(0, StairBits));
        program.Add(phase.Slice(0, StairBits + stairs.Width + 1), Register.Constant(1));
    }

    /// <summary>
    /// An outcome at the distance x from the phase has the chance |Σ_k a_k exp(ikx)|² / 2^n, which is even in x. The worst phase
    /// has outcomes right at the edge. So move the edge inwards to where there is one on both sides, and count those as misses.
    /// </summary>
    private double TailBeyond(double halfWidth)
    {
        double spacing = Math.ScaleB(Math.Tau, -Bits), stair = Math.ScaleB(1, StairBits), hit = 0;
        int spacings = (int)(2 * Math.Min(halfWidth, Math.PI) / spacing);
        for (int outcome = 1; outcome < spacings; outcome++)
        {
            double x = (outcome - spacings / 2.0) * spacing;
            double ofStair = x == 0 ? stair : Math.Sin(stair * x / 2) / Math.Sin(x / 2);
            Complex turn = Complex.FromPolarCoordinates(1, stair * x), sum = 0;
            foreach (var height in stairs.Amplitudes)
            {
                sum = sum * turn + height;
            }

            hit += sum.Weight() * ofStair * ofStair / stair;
        }

        return Math.Max(0, 1 - Math.ScaleB(hit, -Bits));
    }
}
