namespace Umklapp.Materials;

/// <summary>
/// A norm-conserving potential in Kleinman-Bylander form, as numbers on a radial grid, in atomic units. With
/// ∫ f dr = Σ_i Weights[i] f(Radii[i]), an atom at the origin has
/// <code>
/// local    = (S(|k_ν|) - 4π Z / |k_ν|²) / Ω,        S(k) = 4π ∫ r (r V_loc + Z) j_0(kr) dr
/// nonlocal = Σ_β e (2l+1)/(4πΩ) P_l(cos θ_pq) B(|k_p|) B(|k_q|),        B(k) = 4π ∫ r (r β) j_l(kr) dr
/// </code>
/// </summary>
/// <param name="Radii">The grid's points r.</param>
/// <param name="Weights">The quadrature's weight of each point.</param>
/// <param name="ShortRange">r V_loc(r) + Z at each point.</param>
/// <param name="Projectors">Any number of them, with l up to 3.</param>
public sealed record NumericalPotential(
    ImmutableArray<double> Radii, ImmutableArray<double> Weights, ImmutableArray<double> ShortRange,
    ImmutableArray<NumericalProjector> Projectors)
{
    /// <summary>S(k).</summary>
    internal double ShortRangeTransform(double k) => Transform(ShortRange, 0, k);

    /// <summary>B(k) / k^l, which is smooth in k² and finite at 0.</summary>
    internal double ProjectorTransform(NumericalProjector projector, double k) =>
        Transform(projector.Values, projector.AngularMomentum, k);

    private double Transform(ImmutableArray<double> values, int l, double k)
    {
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += Weights[i] * values[i] * Math.Pow(Radii[i], l + 1) * BesselOverPower(l, k * Radii[i]);
        }

        return 4 * Math.PI * sum;
    }

    /// <summary>j_l(x) / x^l.</summary>
    private static double BesselOverPower(int l, double x)
    {
        // Below this the closed forms cancel, and twelve terms of the series reach the last digit.
        const double SeriesBelow = 2;
        const int SeriesTerms = 12;
        if (x < SeriesBelow)
        {
            double term = 1;
            for (int odd = 3; odd <= 2 * l + 1; odd += 2)
            {
                term /= odd;
            }

            double series = term;
            for (int n = 1; n <= SeriesTerms; n++)
            {
                term *= -x * x / (2 * n * (2 * (l + n) + 1));
                series += term;
            }

            return series;
        }

        var (sine, cosine) = Math.SinCos(x);
        var (previous, current) = (cosine, sine / x);
        for (int order = 0; order < l; order++)
        {
            (previous, current) = (current, ((2 * order + 1) * current - previous) / (x * x));
        }

        return current;
    }
}

/// <summary>One term e |β⟩⟨β| of a <see cref="NumericalPotential"/>, for each of the 2l + 1 harmonics.</summary>
/// <param name="AngularMomentum">l, from 0 to 3.</param>
/// <param name="Energy">e, in hartree.</param>
/// <param name="Values">r β(r) at the grid's first points. It is 0 past them.</param>
public sealed record NumericalProjector(int AngularMomentum, double Energy, ImmutableArray<double> Values);
