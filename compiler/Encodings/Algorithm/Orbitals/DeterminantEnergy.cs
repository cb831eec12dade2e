using Umklapp.Encodings.Algorithm;
using Umklapp.Materials;
using Umklapp.Materials.Orbitals;

namespace Umklapp.Encodings;

/// <summary>
/// ⟨H⟩ in a determinant of orbitals, by part and in hartree. Like H, it leaves out the <see cref="EnergyConstants"/>. The ground
/// state's energy is not above its <see cref="Total"/>, so that serves as <see cref="EncodingOptions.EnergyBound"/>.
/// </summary>
public sealed class DeterminantEnergy
{
    internal DeterminantEnergy(Job job, OrbitalSet orbitals, IProgress<double>? progress, double mostWork)
    {
        double[] ofWaves = [.. orbitals.Waves.Select(job.Wavevector).Select(k => k.Dot(k) / 2)];
        Kinetic =
            orbitals.Up.Concat(orbitals.Down).Sum(orbital => orbital.Zip(ofWaves, (c, energy) => c.Weight() * energy).Sum());

        var densities = new OrbitalDensities(job, orbitals, done => progress?.Report(done), mostWork);
        (Hartree, Exchange, IsExchangeWhole) = (densities.Hartree, densities.Exchange, densities.IsExchangeWhole);
        foreach (var ions in job.Species.Select(species => new IonEnergy(job, species, orbitals)))
        {
            Local += ions.Local(densities);
            Nonlocal += ions.Nonlocal();
        }
    }

    /// <summary>The kinetic energy.</summary>
    public double Kinetic { get; }

    /// <summary>The local part of the potentials, without ν = 0.</summary>
    public double Local { get; }

    /// <summary>The projectors' part.</summary>
    public double Nonlocal { get; }

    /// <summary>The energy of the density with itself, without ν = 0.</summary>
    public double Hartree { get; }

    /// <summary>The exchange energy, without ν = 0.</summary>
    public double Exchange { get; }

    /// <summary>
    /// False if the whole sum would take too long. <see cref="Exchange"/> then has only each orbital's term with itself. The
    /// rest is negative, so <see cref="Total"/> is above ⟨H⟩, and still a bound.
    /// </summary>
    public bool IsExchangeWhole { get; }

    /// <summary>The sum of the parts.</summary>
    public double Total => Kinetic + Local + Nonlocal + Hartree + Exchange;

    /// <summary>The energy of the orbitals, once they are cut to the job's basis.</summary>
    /// <param name="job">The job.</param>
    /// <param name="orbitals">As many in each spin as the job has electrons.</param>
    /// <param name="progress">Is told the share of the work that is done, from any thread.</param>
    /// <exception cref="InputException">The orbitals do not fit the job, or are too large.</exception>
    public static DeterminantEnergy Of(Job job, OrbitalSet orbitals, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(job);
        ArgumentNullException.ThrowIfNull(orbitals);
        Limits.Check(job);
        return new(job, orbitals.Within(job), progress, OrbitalDensities.MostWork);
    }
}
