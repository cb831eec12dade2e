using System.Text.Json;
using Umklapp.Emitters;
using Umklapp.Encodings.Algorithm;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Cli;

/// <summary>The manifest and the summary of <c>--circuit state</c>, which has no walk.</summary>
internal sealed class StateCircuit(Plan plan, ImmutableArray<NamedRegister> registers, GateCounts counts)
{
    private readonly StartingState start = plan.Start!;
    private readonly Job job = plan.Encoding.Job;

    /// <summary>What follows from the job and the state, without gates.</summary>
    public static void WriteState(Utf8JsonWriter json, Job job, StartingState start)
    {
        json.WriteJob(job);
        json.WriteNumber("spin_up", job.SpinUp);
        start.WriteEnergy(json);
        json.WriteIfSet("state_energy", start.Orbitals is null ? PlaneWaveEnergy(job, start) : null);
        json.WriteConstantsAndWarnings(job);
    }

    public void WriteManifest(Utf8JsonWriter json)
    {
        json.WriteManifest(registers, counts, plan.Encoding.Lambda, plan.Encoding.Shift);
        json.WriteString("construction", ChoiceWords.Constructions[(int)plan.Recipe.Encoding.Construction]);
        WriteState(json, job, start);
        json.WriteIfSet("state_fidelity", start.Orbitals is null ? 1 - SlaterDeterminant.MostInfidelity : start.Fidelity);
        json.WriteStartObject("options");
        plan.Recipe.Write(json);
        json.WriteEndObject();
        json.WriteString("version", Application.Version);
    }

    public Facts Summary()
    {
        var facts = new Facts(job.Name, $"{plan.Recipe.Kind}, {Figures.Size(job)}");
        facts.Add("Toffolis", Figures.Whole(counts.Toffolis));
        facts.Add("Rotations", Figures.Whole(counts.Rotations));
        facts.Add("Qubits", $"{Figures.Whole(counts.Qubits)} ({Figures.Whole(job.Electrons * job.Bits.Sum)} hold the electrons)");
        start.AddTo(facts);
        if (start.Orbitals is null)
        {
            facts.Add("Its energy", $"{Figures.Fixed(PlaneWaveEnergy(job, start), 4)} hartree");
        }

        return facts;
    }

    /// <summary>The diagonal elements, less the exchange within each spin.</summary>
    private static double PlaneWaveEnergy(Job job, StartingState start)
    {
        var (h, momenta) = (new ReferenceHamiltonian(job), start.Determinant!.Momenta);
        return new[] { momenta[..job.SpinUp], momenta[job.SpinUp..] }.Sum(spin =>
            spin.Sum(h.Diagonal) - spin.Select((p, i) => spin.Take(i).Sum(q => h.Coulomb(p - q))).Sum());
    }
}
