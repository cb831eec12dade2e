using System.Text.Json;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using static System.FormattableString;

namespace Umklapp.Cli;

/// <summary>What a compiled phase estimation costs, and how to read its outcome.</summary>
internal sealed class QpeRun
{
    /// <summary>In the names of the manifest's keys. It is <see cref="EnergyEstimation.Energy"/>.</summary>
    private const string EnergyFormula = "shift - lambda * abs(cos(pi * outcome / 2^phase_bits))";

    private readonly QpeRecipe recipe;
    private readonly Job job;
    private readonly ImmutableArray<Int3> momenta;
    private readonly ImmutableArray<string> warnings;
    private readonly int phaseBits;
    private readonly long steps;

    public QpeRun(QpeRecipe recipe, BlockEncoding encoding, Circuit circuit)
    {
        (this.recipe, job) = (recipe, encoding.Job);
        var determinant = recipe.State(job).For(job);
        (momenta, warnings) = (determinant?.Momenta ?? [], EnergyEstimation.Doubts(determinant, encoding.Shift));
        phaseBits = circuit[EnergyEstimation.PhaseName].Width;

        // Before the loop, the loop, and after it.
        (var loop, steps) = circuit.Stretches()[1];
        Step = circuit.With(circuit.Gates[loop].ToArray()).Count();
        try
        {
            Total = circuit.Count();
        }
        catch (OverflowException)
        {
            throw new InputException($"the gates of {Figures.Real(steps)} steps overflow a 64-bit count; raise --epsilon");
        }
    }

    /// <summary>One round of the loop, with the qubits of the whole circuit.</summary>
    public GateCounts Step { get; }

    /// <summary>All that runs, with the loop multiplied out.</summary>
    public GateCounts Total { get; }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("qpe");
        json.WriteString("outcome", EnergyEstimation.OutcomeName);
        json.WriteNumber("phase_bits", phaseBits);
        json.WriteString("energy", EnergyFormula);
        json.WriteStartObject("total");
        json.WriteCounts(Total);
        json.WriteEndObject();
        json.WriteObjects("once", Total.Steps().Where(step => AlgorithmSteps.All.Contains(step.Name)), step =>
        {
            json.WriteString("name", step.Name);
            json.WriteCounts(step);
        });
        json.WriteNumber("spin_up", job.SpinUp);
        json.WritePropertyName("momenta");
        json.WriteRawValue($"[{string.Join(", ", momenta.Select(p => Invariant($"[{p.X}, {p.Y}, {p.Z}]")))}]");
        json.WriteStrings("warnings", warnings);
        json.WriteEndObject();
    }

    public void AddTo(Facts facts)
    {
        long once = Total.Toffolis - steps * Step.Toffolis;
        facts.Add("Whole circuit", $"{Figures.Of(steps, "step")}, and {Figures.Of(once, "Toffoli")} "
            + $"and {Figures.Of(Total.Rotations, "rotation")} outside the loop");
        facts.Add("Initial state", recipe.Description);
        facts.Add("Energy", Invariant($"shift - λ |cos(π {EnergyEstimation.OutcomeName} / 2^{phaseBits})|"));
    }
}
