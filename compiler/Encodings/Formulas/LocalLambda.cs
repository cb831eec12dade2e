using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Formulas;

/// <summary>
/// λ_loc for one atom and one electron: Σ_ν Σ_terms |term(ν)|, the paper's Eq. (77), or the tight Σ_ν |Σ_terms term(ν)| of its
/// Eq. (72). Eqs. (78) and (73) are the two as integrals.
/// </summary>
internal sealed class LocalLambda
{
    private readonly double radius;
    private readonly double charge;
    private readonly double[] coefficients = new double[4];
    private readonly RadialProfile[] profiles =
        [RadialProfile.Of(0, 0), RadialProfile.Of(0, 1), RadialProfile.Of(0, 2), RadialProfile.Of(0, 3)];

    public LocalLambda(ImmutableArray<PotentialTerm> terms)
    {
        foreach (PotentialTerm term in terms)
        {
            if (term.Kind == TermKind.ScreenedCharge)
            {
                (radius, charge) = (term.Radius, term.Coefficient);
            }
            else if (term.Kind == TermKind.LocalGaussian)
            {
                (radius, coefficients[term.J]) = (term.Radius, term.Coefficient);
            }
        }
    }

    /// <summary>The |k| past which the histogram need hold nothing for this potential.</summary>
    public double Cutoff => radius == 0 ? 0 : RadialProfile.Extent / radius;

    /// <summary>The lattice sums of the terms' magnitudes, their total's magnitude and the interpolation's error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Separate, double Tight, double Error) Sums(
        RadialHistogram histogram, double coulombSum, ExponentialInterpolation interpolation)
    {
        if (radius == 0)
        {
            return (Math.Abs(charge) * coulombSum, Math.Abs(charge) * coulombSum, 0);
        }

        ReadOnlySpan<double> squares = histogram.Squares;
        ReadOnlySpan<double> counts = histogram.Counts;
        (double Separate, double Tight, double Error) sums = default;
        for (int bin = 0; bin < squares.Length && squares[bin] <= Cutoff * Cutoff; bin++)
        {
            (double separate, double tight) = TimesSquare(squares[bin]);
            double weight = counts[bin] / squares[bin];
            sums.Separate += weight * separate;
            sums.Tight += weight * tight;
            sums.Error += weight * separate * interpolation.ErrorAt(radius * radius * squares[bin] / 2);
        }

        return sums;
    }

    /// <summary>The first or the second sum as an integral over all k; null for a bare nucleus, where it diverges.</summary>
    public double? Integral(Cell cell, bool tight)
    {
        // Many points, because the magnitudes have kinks.
        const int Intervals = 4096;
        if (radius == 0)
        {
            return null;
        }

        // A shell of width dk holds Ω k² dk / 2π² lattice points.
        double radial = SimpsonRule.IntegrateComposite(
            k => tight ? TimesSquare(k * k).Tight : TimesSquare(k * k).Separate, 0, Cutoff, Intervals);
        return cell.Volume / (2 * Math.PI * Math.PI) * radial;
    }

    // Times |k|², so that both are finite at 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Separate, double Tight) TimesSquare(double square)
    {
        double x = radius * Math.Sqrt(square);
        double total = charge;
        double magnitudes = Math.Abs(charge);
        for (int j = 0; j < coefficients.Length; j++)
        {
            double term = square * coefficients[j] * profiles[j].Polynomial(x);
            total += term;
            magnitudes += Math.Abs(term);
        }

        double gaussian = Math.Exp(-x * x / 2);
        return (gaussian * magnitudes, gaussian * Math.Abs(total));
    }
}
