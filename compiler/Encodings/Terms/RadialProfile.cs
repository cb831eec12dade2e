using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Umklapp.Encodings.Terms;

/// <summary>
/// x^l R_li(x), with R_li(x) = 2^i i! L_i^(l+1/2)(x²/2) exp(-x²/2) and L a Laguerre polynomial. It is the scaled projector of
/// the paper's Eq. (28), with i counted from 0, and gives the coefficients of its Table XIII. The local terms use R_0j.
/// </summary>
internal sealed class RadialProfile
{
    /// <summary>Past this x every profile is below 1e-11 of its peak.</summary>
    public const double Extent = 8.5;

    private const int Orders = 4;
    private static readonly RadialProfile?[] Known = new RadialProfile?[Orders * Orders];

    private readonly double[] coefficients = new double[Orders];
    private readonly int l;

    private RadialProfile(int l, int i)
    {
        this.l = l;
        coefficients[i] = i % 2 == 0 ? 1 : -1;
        for (int m = i; m > 0; m--)
        {
            // The ratio of neighbouring coefficients of 2^i i! L_i^(l+1/2)(x²/2).
            coefficients[m - 1] = -coefficients[m] * m * (2 * l + 1 + 2 * m) / (i - m + 1);
        }

        Normalisation = 4 * Math.Pow(Math.PI, 1.5) / Math.Sqrt(SpecialFunctions.Gamma(l + 2 * i + 1.5));
        Peaks = FindPeaks();
    }

    /// <summary>N_li without its factor r_l^(l+3/2).</summary>
    public double Normalisation { get; }

    /// <summary>Those of R_li(x) exp(x²/2) = 2^i i! L_i^(l+1/2)(x²/2), for 1, x², x⁴ and x⁶.</summary>
    public IReadOnlyList<double> Coefficients => coefficients;

    /// <summary>Each x ≥ 0 at which the magnitude has a local maximum.</summary>
    public IReadOnlyList<double> Peaks { get; }

    /// <summary>The profile for l and i from 0 to 3.</summary>
    public static RadialProfile Of(int l, int i) => Known[l * Orders + i] ??= new RadialProfile(l, i);

    public double At(double x) => Polynomial(x) * Math.Exp(-x * x / 2);

    /// <summary>R_li(x), the profile without its x^l.</summary>
    public double WithoutPower(double x) => Laguerre(x * x) * Math.Exp(-x * x / 2);

    /// <summary>The profile without its Gaussian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Polynomial(double x)
    {
        double square = x * x;
        double xToTheL = (l % 2 == 0 ? 1 : x) * (l < 2 ? 1 : square);
        return xToTheL * Laguerre(square);
    }

    /// <summary>The greatest magnitude for x in an interval.</summary>
    public double Maximum(double from, double to)
    {
        double best = Math.Max(Math.Abs(At(from)), Math.Abs(At(to)));
        foreach (double peak in Peaks)
        {
            best = from < peak && peak < to ? Math.Max(best, Math.Abs(At(peak))) : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Laguerre(double square) =>
        coefficients[0] + square * (coefficients[1] + square * (coefficients[2] + square * coefficients[3]));

    private double[] FindPeaks()
    {
        // The peaks are more than 1 apart, and none but 0 lies below 1/2.
        const double Step = 0.125;
        List<double> peaks = l == 0 ? [0] : [];
        for (double x = Step / 2; x < Extent; x += Step)
        {
            bool slopeChangesSign = (Slope(x) < 0) != (Slope(x + Step) < 0);
            if (slopeChangesSign)
            {
                peaks.Add(Brent.FindRoot(Slope, x, x + Step, 1e-10));
            }
        }

        return [.. peaks];
    }

    // The derivative, without the positive factor x^(l-1) exp(-x²/2).
    private double Slope(double x)
    {
        double slope = 0;
        for (int m = Orders - 1; m >= 0; m--)
        {
            slope = slope * x * x + coefficients[m] * (l + 2 * m - x * x);
        }

        return slope;
    }
}
