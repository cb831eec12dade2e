using Umklapp.Encodings;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>
/// Doubts an energy bound that is far below the best state that is known. Such a bound makes a run look cheap, and leaves it too
/// short for the true energy. The usual cause is a DFT code's total energy, which has constants that H leaves out.
/// </summary>
internal static class BoundDoubt
{
    /// <summary>In hartree an electron: about twice what correlation gains on a good determinant.</summary>
    private const double MostCorrelation = 0.1;

    /// <summary>The same for the exchange between different orbitals, where it was left out.</summary>
    private const double MostExchange = 1;

    /// <summary>A warning, or none.</summary>
    public static string[] Of(BlockEncoding encoding, double? given, DeterminantEnergy? orbitals)
    {
        if (given is not { } bound || encoding.Spectrum is not { } spectrum)
        {
            return [];
        }

        var job = encoding.Job;
        double constants = EnergyConstants.Ewald(job) + EnergyConstants.Core(job);
        bool hasOrbitals = orbitals?.Total < spectrum.FermiSeaEnergy;
        double best = hasOrbitals ? orbitals!.Total : spectrum.FermiSeaEnergy;
        double room = job.Electrons * (hasOrbitals && !orbitals!.IsExchangeWhole ? MostExchange : MostCorrelation);

        // The Fermi sea knows nothing of the ions, so a true bound may be far below it, but not below what atoms can bind.
        double deepest = -job.Species.Sum(species => species.Sites.Length * Binding(species));
        return bound >= best - room || (!hasOrbitals && bound + constants >= deepest) ? [] :
        [
            $"--energy-bound {Figures.Real(bound)} is implausibly far below the best state known here, "
            + $"{(hasOrbitals ? "the orbitals' determinant" : "the Fermi sea")} at {Figures.Real(best)} hartree, so a run may be "
            + $"too short. The bound leaves out the Ewald and core energies, {Figures.Real(constants)}, "
            + "which a DFT code's total has; "
            + (hasOrbitals ? "without it the orbitals set the bound" : "orbitals, with --state, give a bound that holds"),
        ];
    }

    /// <summary>
    /// A generous rule of thumb for the energy that binds Z electrons to an ion, in hartree. With all its electrons that is
    /// Thomas and Fermi's 0.77 Z^(7/3). Otherwise it is Z² over a radius, which is least for a small core and a full shell.
    /// </summary>
    private static double Binding(Species species)
    {
        double valence = species.Potential.Charge, core = Elements.Number(species.Element) - valence;
        return core <= 0 ? 0.77 * Math.Pow(valence, 7.0 / 3) : valence * valence * (0.28 + (core <= 2 ? 0.044 : 0.019) * valence);
    }
}
