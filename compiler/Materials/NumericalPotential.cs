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
    /// <summary>For each l, the coefficients (-1/2)^n / (n! (2l + 2n + 1)!!) of x^2n in j_l(x) / x^l, from n = 12 down.</summary>
    private static readonly double[][] Series = [.. Enumerable.Range(0, 4).Select(SeriesOf)];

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
            double r = Radii[i];
            double power = l switch { 0 => r, 1 => r * r, 2 => r * r * r, _ => r * r * r * r };
            sum += Weights[i] * values[i] * power * BesselOverPower(l, k * r);
        }

        return 4 * Math.PI * sum;
    }

    private static double[] SeriesOf(int l)
    {
        double[] coefficients = new double[13];
        coefficients[^1] = 1.0 / (l switch { 0 => 1, 1 => 3, 2 => 3 * 5, _ => 3 * 5 * 7 });
        for (int n = 1; n < coefficients.Length; n++)
        {
            coefficients[^(n + 1)] = -coefficients[^n] / (2 * n * (2 * (l + n) + 1));
        }

        return coefficients;
    }

    /// <summary>j_l(x) / x^l.</summary>
    private static double BesselOverPower(int l, double x)
    {
        // Below this the closed forms cancel.
        const double SeriesBelow = 2;
        if (x < SeriesBelow)
        {
            double series = 0;
            foreach (double coefficient in Series[l])
            {
                series = series * x * x + coefficient;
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
