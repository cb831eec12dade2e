using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;
using Umklapp.Materials.Orbitals;

namespace Umklapp.Encodings.Algorithm;

/// <summary>The energy of some orbitals in the potentials of one species' atoms, by the terms of docs/hamiltonian.md.</summary>
internal sealed class IonEnergy(Job job, Species species, OrbitalSet orbitals)
{
    /// <summary>In 1/bohr. A cubic spline with this step follows a numerical potential's transforms to about 1e-10.</summary>
    private const double SplineStep = 0.005;

    /// <summary>Transfers beyond twice the orbitals' sphere have a density of mere rounding.</summary>
    private const double NoDensity = 1e-13;

    private readonly Potential potential = species.Potential;
    private readonly Vec3[] wavevectors = [.. orbitals.Waves.Select(job.Wavevector)];

    /// <summary>Σ_(ν≠0) V(|k_ν|) Σ_atoms exp(-2πi ν·f) ρ(ν).</summary>
    public double Local(OrbitalDensities densities)
    {
        var shortRange = potential.Numerical is { } numerical ? Spline(numerical.ShortRangeTransform, 2 * Fastest()) : null;
        double sum = 0;
        foreach (var nu in densities.Transfers)
        {
            var density = densities.Density(nu);
            if (density.Magnitude > NoDensity)
            {
                double k = job.Cell.Wavevector(nu).Length, bare = -4 * Math.PI * potential.Charge / (k * k);
                double value = shortRange is null ? LocalGth(k, bare) : bare + shortRange(k);
                sum += value * species.Sites.Sum(site => (Phase(nu, site) * density).Real);
            }
        }

        return sum / job.Cell.Volume;
    }

    /// <summary>Σ E^ij ⟨φ|χ_i⟩⟨χ_j|φ⟩ over orbitals, atoms and harmonics, where χ_i = B_i(|k|) Y_lm exp(-2πi p·f) / √Ω.</summary>
    public double Nonlocal() => Channels().Sum(channel =>
    {
        double[][] radial = [.. channel.Radial.Select(function => Array.ConvertAll(wavevectors, k => function(k.Length)))];
        Complex[][] harmonics =
            [.. Enumerable.Range(-channel.L, 2 * channel.L + 1)
                .Select(m => Array.ConvertAll(wavevectors, k => Harmonic(channel.L, m, k)))];
        double[] ofAtoms = [.. species.Sites.AsParallel().AsOrdered().Select(site =>
        {
            Complex[] phases = [.. orbitals.Waves.Select(p => Phase(p, site))];
            return harmonics.Sum(harmonic => Projected(
                channel, [.. radial.Select(values => values.Select((value, p) => value * harmonic[p] * phases[p]).ToArray())]));
        })];
        return ofAtoms.Sum();
    }) / job.Cell.Volume;

    private static Complex Phase(Int3 p, Vec3 site) => Complex.FromPolarCoordinates(1, -Math.Tau * site.Dot(new(p.X, p.Y, p.Z)));

    /// <summary>|k|^l Y_lm, up to a sign, by the recurrence of the associated Legendre functions.</summary>
    private static Complex Harmonic(int l, int m, Vec3 k)
    {
        int order = Math.Abs(m);
        Complex previous = 0, current = 1;
        for (int n = 1; n <= order; n++)
        {
            current *= (2 * n - 1) * new Complex(k.X, Math.Sign(m) * k.Y);
        }

        for (int n = order + 1; n <= l; n++)
        {
            (previous, current) = (current, ((2 * n - 1) * k.Z * current - (n + order - 1) * k.Dot(k) * previous) / (n - order));
        }

        double factorials = SpecialFunctions.Factorial(l - order) / SpecialFunctions.Factorial(l + order);
        return Math.Sqrt((2 * l + 1) / (4 * Math.PI) * factorials) * current;
    }

    /// <summary>An even function of k up to a limit. The points go on past both ends, where a spline is poor.</summary>
    private static Func<double, double> Spline(Func<double, double> function, double limit)
    {
        const int Margin = 16;
        double[] points = [.. Enumerable.Range(-Margin, (int)(limit / SplineStep) + 2 * Margin).Select(k => k * SplineStep)];
        return CubicSpline.InterpolateNaturalSorted(points, Array.ConvertAll(points, k => function(Math.Abs(k)))).Interpolate;
    }

    private double Fastest() => wavevectors.Max(k => k.Length);

    private double LocalGth(double k, double bare)
    {
        double r = potential.LocalRadius, gaussians = 0;
        for (int j = 0; j < potential.LocalCoefficients.Length; j++)
        {
            gaussians += potential.LocalCoefficients[j] * RadialProfile.Of(0, j).At(r * k);
        }

        return bare * RadialProfile.Of(0, 0).At(r * k) + Math.Pow(Math.Tau * r * r, 1.5) * gaussians;
    }

    private IEnumerable<Channel> Channels() => potential.Numerical is { } numerical
        ? numerical.Projectors.Select(projector => new Channel(
            projector.AngularMomentum, [Spline(k => numerical.ProjectorTransform(projector, k), Fastest())],
            [[projector.Energy]]))
        : potential.Channels.Select((channel, l) => new Channel(
            l, [.. channel.Coupling.Select((_, i) => GthProjector(l, i, channel.Radius))], channel.Coupling));

    private static Func<double, double> GthProjector(int l, int i, double r)
    {
        var profile = RadialProfile.Of(l, i);
        double norm = profile.Normalisation * Math.Pow(r, l + 1.5);
        return k => norm * profile.WithoutPower(r * k);
    }

    private double Projected(Channel channel, Complex[][] projectors)
    {
        double up = orbitals.Up.Sum(Of);
        return up + (orbitals.IsRestricted ? up : orbitals.Down.Sum(Of));

        double Of(Complex[] orbital)
        {
            var parts = Array.ConvertAll(projectors, projector => ComplexVectors.Dot(projector, orbital));
            return parts.Index().Sum(left => parts.Index().Sum(right =>
                channel.Coupling[left.Index][right.Index] * (Complex.Conjugate(left.Item) * right.Item).Real));
        }
    }

    /// <summary>Projectors of one angular momentum, each as B(k) / k^l, and the matrix that couples them.</summary>
    private sealed record Channel(int L, Func<double, double>[] Radial, ImmutableArray<ImmutableArray<double>> Coupling);
}
