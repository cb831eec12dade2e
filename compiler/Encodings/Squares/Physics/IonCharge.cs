using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The charge g(ν) whose Coulomb potential -4π g / (Ω|k_ν|²) is a species' whole local potential. With x = r_loc |k_ν|,
/// <code>
/// g = exp(-x²/2) (Z - sqrt(π/2) r_loc x² Σ_j C_(j+1) 2^j j! L_j^(1/2)(x²/2))      for a GTH potential
/// g = Z - |k|² S(|k|) / 4π                                                         for a <see cref="NumericalPotential"/>
/// </code>
/// A bare nucleus has g = Z.
/// </summary>
/// <param name="Shape">g.</param>
/// <param name="Sites">The fractional coordinates f of its atoms.</param>
internal sealed record IonCharge(IRadialFunction Shape, ImmutableArray<Vec3> Sites)
{
    public bool IsBare => Shape is GaussianShape { Radius: 0 };

    public static IonCharge Of(Species species) => new(ShapeOf(species.Potential), species.Sites);

    private static IRadialFunction ShapeOf(Potential potential)
    {
        if (potential.Numerical is { } numbers)
        {
            return new TabulatedTransform(
                k => potential.Charge - k * k * numbers.ShortRangeTransform(k) / (4 * Math.PI), numbers.Radii[^1]);
        }

        double radius = potential.LocalRadius;
        double[] coefficients = new double[potential.LocalCoefficients.Length + 1];
        coefficients[0] = potential.Charge;
        foreach (var (j, c) in potential.LocalCoefficients.Index())
        {
            foreach (var (m, laguerre) in RadialProfile.Of(0, j).Coefficients.Take(j + 1).Index())
            {
                coefficients[m + 1] -= Math.Sqrt(Math.PI / 2) * radius * c * laguerre;
            }
        }

        return new GaussianShape(radius, [.. coefficients]);
    }
}
