using Umklapp.Materials.Energies;

namespace Umklapp.Materials;

/// <summary>
/// The constants that H leaves out, in hartree. An eigenvalue E of H is the total energy E + Ewald + Core, in the convention
/// of plane-wave DFT codes. docs/hamiltonian.md has the formulas.
/// </summary>
public static class EnergyConstants
{
    /// <summary>The energy of the ions as point charges in a uniform background that cancels their charge.</summary>
    public static double Ewald(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        List<PointCharge> ions = [];
        foreach (Species species in job.Species)
        {
            foreach (Vec3 site in species.Sites)
            {
                ions.Add(new PointCharge(species.Potential.Charge, site));
            }
        }

        return job.IsJellium ? 0 : EwaldSum.Energy(job.Cell, ions);
    }

    /// <summary>The ν = 0 part of the local term, less its Coulomb divergence, for all of the job's electrons.</summary>
    public static double Core(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        return job.Electrons / job.Cell.Volume * job.Species.Sum(each => each.Sites.Length * ShortRangeIntegral(each.Potential));
    }

    /// <summary>
    /// The energy of each electron with its own periodic images. It is no part of the total above, but quantum Monte Carlo and
    /// many Hartree-Fock codes add it.
    /// </summary>
    public static double Madelung(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        return job.Electrons * EwaldSum.Energy(job.Cell, [new PointCharge(1, default)]);
    }

    /// <summary>∫ (V_loc(r) + Z/r) d³r. For GTH it is 2π Z r_loc² + (2π)^(3/2) r_loc³ (C1 + 3 C2 + 15 C3 + 105 C4).</summary>
    private static double ShortRangeIntegral(Potential potential)
    {
        if (potential.Numerical is { } numerical)
        {
            return numerical.ShortRangeTransform(0);
        }

        double polynomial = 0, oddFactorial = 1;
        for (int j = 0; j < potential.LocalCoefficients.Length; j++)
        {
            oddFactorial *= 2 * j + 1;
            polynomial += oddFactorial * potential.LocalCoefficients[j];
        }

        double r = potential.LocalRadius;
        return Math.Tau * potential.Charge * r * r + Math.Tau * Math.Sqrt(Math.Tau) * r * r * r * polynomial;
    }
}
