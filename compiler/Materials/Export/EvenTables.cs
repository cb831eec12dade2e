using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.LinearAlgebra;
using Umklapp.Materials.Potentials;

namespace Umklapp.Materials.Export;

/// <summary>
/// A potential on an even grid from r = 0, which both psp8 and UPF can hold. Numbers are interpolated by cubic splines. A GTH
/// potential has, from Hartwigsen, Goedecker and Hutter, Phys. Rev. B 58, 3641 (1998), with x = r / r_loc and i from 0,
/// <code>
/// V_loc = -(Z/r) erf(x/√2) + exp(-x²/2) (C1 + C2 x² + C3 x⁴ + C4 x⁶)
/// β_li  = √2 r^(l+2i) exp(-r²/2r_l²) / (r_l^(l+2i+3/2) √Γ(l+2i+3/2))
/// </code>
/// </summary>
/// <param name="Radii">An odd number of them, for Simpson's rule.</param>
/// <param name="Local">V_loc at each, in hartree.</param>
/// <param name="Projectors">In the order of l, each with a value at every radius.</param>
internal sealed record EvenTables(double[] Radii, double[] Local, NumericalProjector[] Projectors)
{
    /// <summary>In bohr, as in most psp8 files.</summary>
    public const double Step = 0.01;

    /// <summary>So many of its radii out, a Gaussian times its polynomial is below 1e-10.</summary>
    private const double GaussianReach = 9;

    /// <summary>pw.x takes erf(r)/r out of V_loc, so the grid must go as far as this, where that is 1/r.</summary>
    private const double LeastReach = 6;

    public static EvenTables Of(Potential potential) =>
        potential.Numerical is { } numerical ? Interpolated(numerical, potential.Charge) : Tabulated(potential);

    private static double[] GridTo(double end) =>
        [.. Enumerable.Range(0, 2 * (int)(Math.Max(end, LeastReach) / Step / 2) + 3).Select(i => i * Step)];

    private static EvenTables Tabulated(Potential gth)
    {
        double[] radii = GridTo(GaussianReach * gth.Channels.Select(each => each.Radius).Append(gth.LocalRadius).Max());
        List<NumericalProjector> projectors = [];
        foreach ((int l, ProjectorChannel channel) in gth.Channels.Index().Where(each => each.Item.Coupling.Length > 0))
        {
            int size = channel.Coupling.Length;
            projectors.AddRange(NumericalEntry.Diagonalised(
                l,
                Matrix<double>.Build.Dense(size, size, (i, j) => channel.Coupling[i][j]),
                Matrix<double>.Build.Dense(radii.Length, size, (n, i) => radii[n] * Beta(l + 2 * i, channel.Radius, radii[n]))));
        }

        return new(radii, Array.ConvertAll(radii, r => LocalPart(gth, r)), [.. projectors]);
    }

    private static double LocalPart(Potential gth, double r)
    {
        // A bare nucleus, whose value at 0 is never used.
        if (gth.LocalRadius == 0)
        {
            return r == 0 ? 0 : -gth.Charge / r;
        }

        double x = r / gth.LocalRadius;
        double screened = r == 0 ? Math.Sqrt(2 / Math.PI) / gth.LocalRadius : SpecialFunctions.Erf(x / Math.Sqrt(2)) / r;
        double polynomial = gth.LocalCoefficients.Select((c, j) => c * Math.Pow(x, 2 * j)).Sum();
        return -gth.Charge * screened + Math.Exp(-x * x / 2) * polynomial;
    }

    private static double Beta(int power, double radius, double r) =>
        Math.Sqrt(2 / SpecialFunctions.Gamma(power + 1.5)) * Math.Pow(r / radius, power) / Math.Pow(radius, 1.5)
        * Math.Exp(-r * r / (2 * radius * radius));

    private static EvenTables Interpolated(NumericalPotential given, int charge)
    {
        double[] known = [.. given.Radii], radii = GridTo(known[^1]);
        Func<double, double> Spline(ImmutableArray<double> values)
        {
            var spline = CubicSpline.InterpolateNaturalSorted(known, [.. values, .. new double[known.Length - values.Length]]);
            return r => r > known[^1] + Step / 100 ? 0 : spline.Interpolate(r);
        }

        Func<double, double> shortRange = Spline(given.ShortRange);
        double[] local = Array.ConvertAll(radii, r => (shortRange(r) - charge) / r);

        // V_loc is even in r.
        local[0] = (4 * local[1] - local[2]) / 3;
        return new(radii, local,
        [
            .. given.Projectors.OrderBy(each => each.AngularMomentum)
                .Select(each => each with { Values = [0, .. radii.Skip(1).Select(Spline(each.Values))] }),
        ]);
    }
}
