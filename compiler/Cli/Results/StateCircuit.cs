using System.Text.Json;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Cli;

/// <summary>The manifest and the summary of <c>--circuit state</c>, which has no walk.</summary>
internal sealed class StateCircuit(Plan plan, ImmutableArray<NamedRegister> registers, GateCounts counts)
{
    private readonly StartingState start = plan.Start!;
    private readonly Materials.Job job = plan.Encoding.Job;

    public void WriteManifest(Utf8JsonWriter json)
    {
        json.WriteManifest(registers, counts, plan.Encoding.Lambda, plan.Encoding.Shift);
        json.WriteJob(job);
        json.WriteString("construction", ChoiceWords.Constructions[(int)plan.Recipe.Encoding.Construction]);
        json.WriteNumber("spin_up", job.SpinUp);
        start.Write(json);
        if (start.Orbitals is null)
        {
            json.WriteNumber("state_energy", PlaneWaveEnergy());
            json.WriteNumber("state_fidelity", 1 - SlaterDeterminant.MostInfidelity);
        }

        json.WriteConstantsAndWarnings(job);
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
            facts.Add("Its energy", $"{Figures.Fixed(PlaneWaveEnergy(), 4)} hartree");
        }

        return facts;
    }

    /// <summary>The diagonal elements, less the exchange within each spin.</summary>
    private double PlaneWaveEnergy()
    {
        var (h, momenta) = (new ReferenceHamiltonian(job), start.Determinant!.Momenta);
        return new[] { momenta[..job.SpinUp], momenta[job.SpinUp..] }.Sum(spin =>
            spin.Sum(h.Diagonal) - spin.Select((p, i) => spin.Take(i).Sum(q => h.Coulomb(p - q))).Sum());
    }
}
