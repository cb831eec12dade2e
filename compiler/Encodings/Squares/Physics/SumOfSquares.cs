using Umklapp.Encodings.Algorithm;
using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// H = Floor + Σ O†O on states that are antisymmetric in each spin. With v = 4π / (Ω|k_ν|²), the squares are
/// <code>
/// kinetic    for each electron                 O = |k| / √2, but see <see cref="SelfEnergy"/>
/// charge     for each ν of a half space        O = √v (ρ_ν - n_ν)     adds -v |n_ν|², and -v η if ν is near, to the floor
/// particle   for each electron and χ, e > 0    O = √e ⟨χ|
/// hole       for each spin and χ, e &lt; 0        O = √|e| a†(χ)         adds e ‖χ‖² to the floor
/// </code>
/// ρ_ν is the sum over electrons of the move by ν, and n_ν the ions' charge. See docs/squares.md.
/// </summary>
internal sealed class SumOfSquares
{
    // The quadrature of 1/|k|² is good to 1e-13, and a sum of doubles line by line loses less.
    private const double RelativeErrorOfSums = 1e-12;

    /// <exception cref="InputException">A spin has more electrons than there are plane waves.</exception>
    public SumOfSquares(Job job)
    {
        (Job, Spins) = (job, Spin.Of(job));
        var slowest = FermiSea.Slowest(job, Spins.Max(spin => spin.Count));
        Basis = new(job);
        Form = new(job.Cell);
        Transfers = new(job, Basis, Form);
        SelfEnergy = new(Basis, Transfers);
        Ions = [.. job.Species.Select(IonCharge.Of)];
        IonSums = new(job.Cell, Ions, Transfers);
        Modes = [.. ProjectorMode.Of(job).AsParallel().AsOrdered().Select(mode => new ModeOnBasis(job, Basis, mode))];

        double ofHoles = Spins.Length * Modes.Where(mode => mode.IsHole).Sum(hole => hole.Strength * hole.SquaredNorm);
        Floor = -ofHoles - job.Electrons * (SelfEnergy.Near + SelfEnergy.Offset) - IonSums.Energy;
        double ofTails = IonSums.Error
            + Spins.Length * Modes.Where(mode => mode.IsHole).Sum(hole => hole.Strength * hole.LeftOut);
        FloorError = ofTails + RelativeErrorOfSums * (job.Electrons * SelfEnergy.Total - Floor);
        FermiSeaEnergy = Spins.Sum(spin => DeterminantEnergy(slowest[..spin.Count]));
    }

    public Job Job { get; }

    /// <inheritdoc cref="Spin.Of"/>
    public ImmutableArray<Spin> Spins { get; }

    public PlaneWaveBasis Basis { get; }

    public NormForm Form { get; }

    public TransferSpace Transfers { get; }

    public SelfEnergy SelfEnergy { get; }

    /// <summary>One for each species.</summary>
    public ImmutableArray<IonCharge> Ions { get; }

    public IonSums IonSums { get; }

    public ImmutableArray<ModeOnBasis> Modes { get; }

    /// <summary>H - Σ O†O, which no energy is below.</summary>
    public double Floor { get; }

    /// <summary>How far the floor, as a sum of doubles without the Gaussians' tails, can be off.</summary>
    public double FloorError { get; }

    /// <summary>⟨H⟩ in the <see cref="FermiSea"/>, which the ground state's energy is not above.</summary>
    public double FermiSeaEnergy { get; }

    /// <summary>
    /// One spin's share of ⟨H⟩ in a determinant of plane waves: the kinetic and nonlocal diagonals, and the exchange
    /// -v(q - q') of each pair. The local and the direct terms vanish, as they need ν = 0.
    /// </summary>
    private double DeterminantEnergy(ImmutableArray<Int3> momenta)
    {
        Vec3[] wavevectors = [.. momenta.Select(Job.Wavevector)];
        double energy = 0;
        for (int i = 0; i < momenta.Length; i++)
        {
            double norm = wavevectors[i].Dot(wavevectors[i]);
            energy += norm / 2 + Modes.Sum(mode => mode.Diagonal(norm));
            for (int j = 0; j < i; j++)
            {
                var transfer = wavevectors[i] - wavevectors[j];
                energy -= 4 * Math.PI / (Job.Cell.Volume * transfer.Dot(transfer));
            }
        }

        return energy;
    }
}
