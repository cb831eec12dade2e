using System.Text.Json;
using Umklapp.Encodings;
using Umklapp.Encodings.Algorithm;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Verification;

namespace Umklapp.Cli;

/// <summary>An initial state that has been read for a job, with what is known of it.</summary>
internal sealed class StartingState(Job job, InitialState state, string description)
{
    private readonly Dictionary<int, (GateCounts Counts, int Gates)> counted = [];

    public StartingState(Job job, OrbitalSet orbitals, double fidelity, string description, Activity activity)
        : this(job, InitialState.Orbitals(orbitals, fidelity), description)
    {
        Energy = DeterminantEnergy.Of(job, orbitals, new Relay(activity));
        if (OrbitalPreparation.SizeFault(orbitals, fidelity) is not null)
        {
            EstimatedToffolis = OrbitalPreparation.EstimatedToffolis(orbitals);
        }
    }

    /// <summary>
    /// The state that circuits prepare. Orbitals that are too large leave only the plane waves that they start from.
    /// </summary>
    public InitialState Counted => EstimatedToffolis is null ? state : InitialState.FermiSea;

    public OrbitalSet? Orbitals => state.Occupied;

    /// <summary>The determinant of plane waves, which is all of it or comes before the orbitals.</summary>
    public SlaterDeterminant? Determinant => state.For(job);

    /// <summary>Set for orbitals.</summary>
    public DeterminantEnergy? Energy { get; }

    /// <summary>
    /// Set for orbitals that are too large to be counted: a formula's Toffolis, which no circuit's counts include.
    /// </summary>
    public double? EstimatedToffolis { get; }

    /// <summary>The squared overlap of what the rounded angles make with the orbitals' determinant.</summary>
    public double? Fidelity => Counted.OrbitalsFor(job)?.Fidelity;

    private string Estimate => $"about {Figures.Real(EstimatedToffolis!.Value)} Toffolis, by a formula and not a count";

    /// <summary>What a file's gates should prepare. It rounds no angle, so it holds for the files of any version.</summary>
    public StateClaims? Claims(double? statedFidelity) => state.ToClaims(job, statedFidelity);

    /// <summary>Refuses orbitals whose gates are too many to be written.</summary>
    public void RequireGates()
    {
        if (EstimatedToffolis is not null)
        {
            throw new InputException($"{OrbitalPreparation.SizeFault(Orbitals!, state.WantedFidelity)}. Their energy is "
                + $"{(Energy!.IsExchangeWhole ? "" : "at most ")}{Figures.Fixed(Energy.Total, 6)} hartree, and they would take "
                + $"{Estimate}. count and physical price them; orbitals of a lower cutoff fit in the same basis");
        }
    }

    /// <summary>The preparation alone, on so many work qubits.</summary>
    public (GateCounts Counts, int Gates) Count(int workQubits, CompilerOptions compiler)
    {
        int marks = Counted.OrbitalsFor(job)?.MarkBitsFor(workQubits) ?? 0;
        if (!counted.TryGetValue(marks, out var known))
        {
            var circuit = new CircuitCompiler(compiler).Compile(Counted.Within(workQubits).Program(job));
            counted[marks] = known = (circuit.Count(), circuit.Gates.Length);
            circuit.Recycle();
        }

        return known;
    }

    /// <summary>What follows from the orbitals alone, without their gates.</summary>
    public void WriteEnergy(Utf8JsonWriter json)
    {
        if (Energy is null)
        {
            return;
        }

        json.WriteNumber("state_energy", Energy.Total);
        json.WriteStartObject("state");
        json.WriteNumber("kinetic", Energy.Kinetic);
        json.WriteNumber("local", Energy.Local);
        json.WriteNumber("nonlocal", Energy.Nonlocal);
        json.WriteNumber("hartree", Energy.Hartree);
        json.WriteNumber("exchange", Energy.Exchange);
        json.WriteBoolean("exchange_is_whole", Energy.IsExchangeWhole);
        json.WriteNumber("plane_waves", Orbitals!.Waves.Length);
        json.WriteNumber("lost_weight", Orbitals.LostWeight);
        json.WriteIfSet("estimated_toffolis", EstimatedToffolis);
        json.WriteStrings("warnings", Orbitals.Warnings.Select(warning => warning.Message));
        json.WriteEndObject();
    }

    public void Write(Utf8JsonWriter json)
    {
        WriteEnergy(json);
        json.WriteIfSet("state_fidelity", Fidelity);
    }

    public void AddTo(Facts facts)
    {
        facts.Add("Initial state", description);
        if (Energy is null)
        {
            return;
        }

        facts.Add("Its energy", $"{(Energy.IsExchangeWhole ? "" : "at most ")}{Four(Energy.Total)} hartree: kinetic "
            + $"{Four(Energy.Kinetic)}, local {Four(Energy.Local)}, nonlocal {Four(Energy.Nonlocal)}, "
            + $"Hartree {Four(Energy.Hartree)}, exchange {Four(Energy.Exchange)}"
            + (Energy.IsExchangeWhole ? "" : " of each orbital with itself; the rest would take too long, and only lowers it"));
        facts.Add("Its basis", Figures.Of(Orbitals!.Waves.Length, "plane wave") + (Orbitals.LostWeight == 0 ? ""
            : $"; {Figures.Real(Orbitals.LostWeight)} of its weight lay outside the job's basis, and was cut away"));
        if (Fidelity is { } fidelity)
        {
            facts.Add("Its fidelity", $"{Figures.Fixed(fidelity, 7)}, with its angles rounded");
        }
        else
        {
            facts.Add("Not counted", $"the orbitals, which are too large: {Estimate}");
        }

        static string Four(double energy) => Figures.Fixed(energy, 4);
    }

    // Progress<T> would post each report to the thread pool, which the sum keeps busy.
    private sealed class Relay(Activity activity) : IProgress<double>
    {
        public void Report(double value) => activity.Report("the state's energy", value);
    }
}
