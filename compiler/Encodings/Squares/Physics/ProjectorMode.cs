using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// An eigenvector of one channel's couplings in an orthonormal radial basis. A channel's modes give
/// <code>
/// Σ_ij E_l^ij N_li R_li(r|k|) N_lj R_lj(r|k'|) / Ω = Σ_modes Energy × Radial(k) Radial(k')
/// </code>
/// The R_li overlap by S_ij = Γ(l+i+j+3/2) / sqrt(Γ(l+2i+3/2) Γ(l+2j+3/2)). With S = CCᵀ, the modes diagonalise CᵀEC.
/// </summary>
/// <param name="Species">Its index in the job.</param>
/// <param name="L">The angular momentum.</param>
/// <param name="Energy">The eigenvalue e, in hartree.</param>
/// <param name="Radial">Times a normalised solid harmonic, it has the norm 1 on an unbounded grid.</param>
internal sealed record ProjectorMode(int Species, int L, double Energy, IRadialFunction Radial)
{
    // An eigenvalue that is this small beside the channel's greatest is a zero with rounding noise.
    private const double NegligibleEnergy = 1e-13;

    /// <summary>The modes of every channel of every species.</summary>
    public static ImmutableArray<ProjectorMode> Of(Job job) =>
    [
        .. from species in Enumerable.Range(0, job.Species.Length)
           let channels = job.Species[species].Potential.Channels
           from l in Enumerable.Range(0, channels.Length)
           where channels[l].Coupling.Length > 0
           from mode in Of(species, l, channels[l], job.Cell.Volume)
           select mode,
        .. from species in Enumerable.Range(0, job.Species.Length)
           let numbers = job.Species[species].Potential.Numerical
           from projector in numbers?.Projectors ?? []
           where projector.Energy != 0 && !projector.Values.IsEmpty
           select Of(species, numbers, projector, job.Cell.Volume),
    ];

    /// <summary>A Kleinman-Bylander projector is a mode as it stands, with the radial function B(k) / (k^l √Ω).</summary>
    private static ProjectorMode Of(int species, NumericalPotential numbers, NumericalProjector projector, double volume)
    {
        var radial = new TabulatedTransform(k => numbers.ProjectorTransform(projector, k) / Math.Sqrt(volume), numbers.Radii[^1]);
        return new(species, projector.AngularMomentum, projector.Energy, radial);
    }

    private static IEnumerable<ProjectorMode> Of(int species, int l, ProjectorChannel channel, double volume)
    {
        int size = channel.Coupling.Length;
        var coupling = Matrix<double>.Build.Dense(size, size, (i, j) => channel.Coupling[i][j]);
        var overlap = Matrix<double>.Build.Dense(size, size, (i, j) => Overlap(l, i, j));
        var root = overlap.Cholesky().Factor;
        var eigen = (root.Transpose() * coupling * root).Evd(Symmetricity.Symmetric);
        var mixtures = root.Transpose().Solve(eigen.EigenVectors);

        double least = NegligibleEnergy * eigen.EigenValues.Max(value => value.Magnitude);
        return from mode in Enumerable.Range(0, size)
               let energy = eigen.EigenValues[mode]
               where energy.Magnitude > least
               select new ProjectorMode(species, l, energy.Real, Mixed(mixtures.Column(mode), l, channel.Radius, volume));
    }

    /// <summary>S_ij.</summary>
    private static double Overlap(int l, int i, int j)
    {
        return Gamma(i + j) / Math.Sqrt(Gamma(2 * i) * Gamma(2 * j));

        double Gamma(int n) => SpecialFunctions.Gamma(l + n + 1.5);
    }

    /// <summary>Σ_i mixture_i N_li R_li(r|k|) / √Ω.</summary>
    private static GaussianShape Mixed(Vector<double> mixture, int l, double radius, double volume)
    {
        double[] coefficients = new double[mixture.Count];
        for (int i = 0; i < mixture.Count; i++)
        {
            var profile = RadialProfile.Of(l, i);
            double normalisation = profile.Normalisation * Math.Pow(radius, l + 1.5);
            foreach (var (m, laguerre) in profile.Coefficients.Take(i + 1).Index())
            {
                coefficients[m] += mixture[i] * normalisation * laguerre / Math.Sqrt(volume);
            }
        }

        return new(radius, [.. coefficients]);
    }
}
