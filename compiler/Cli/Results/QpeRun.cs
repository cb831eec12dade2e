using System.Text.Json;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Encodings.Algorithm;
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

    private readonly Job job;
    private readonly StartingState start;
    private readonly ImmutableArray<string> warnings;
    private readonly int phaseBits;

    public QpeRun(Plan plan, Circuit circuit)
    {
        (job, start, Experiment) = (plan.Encoding.Job, plan.Start!, plan.Experiment);
        warnings = EnergyEstimation.Doubts(start.Counted, plan.Encoding);
        phaseBits = circuit[EnergyEstimation.PhaseName].Width;

        // The walk is the last loop. Those before it prepare orbitals.
        (var loop, Steps) = circuit.Stretches()[^2];
        Step = circuit.With(circuit.Gates[loop].ToArray()).Count();
        try
        {
            Total = circuit.Count();
        }
        catch (OverflowException)
        {
            throw new InputException($"the gates of {Figures.Real(Steps)} steps overflow a 64-bit count; raise --epsilon");
        }
    }

    /// <summary>One round of the loop, with the qubits of the whole circuit.</summary>
    public GateCounts Step { get; }

    /// <summary>All that runs, with the loop multiplied out.</summary>
    public GateCounts Total { get; }

    /// <summary>Set if the run is one of several that were planned.</summary>
    public Experiment? Experiment { get; }

    /// <summary>Those of <see cref="Total"/>, and the estimate for orbitals that were not counted.</summary>
    public double Toffolis => Total.Toffolis + (start.EstimatedToffolis ?? 0);

    private long Steps { get; }

    public void Write(Utf8JsonWriter json)
    {
        start.Write(json);
        json.WriteExperiment(Experiment, Toffolis);
        json.WriteStartObject("qpe");
        json.WriteString("outcome", EnergyEstimation.OutcomeName);
        json.WriteNumber("phase_bits", phaseBits);
        json.WriteString("window", Experiment is null ? "sine" : "prolate");
        json.WriteString("energy", EnergyFormula);
        json.WriteString("total_energy", EnergyFormula + " + ewald_energy + core_energy");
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
        var momenta = start.Orbitals is null ? start.Determinant?.Momenta ?? [] : [];
        json.WriteRawValue($"[{string.Join(", ", momenta.Select(p => Invariant($"[{p.X}, {p.Y}, {p.Z}]")))}]");
        json.WriteStrings("warnings", warnings);
        json.WriteEndObject();
    }

    public void AddTo(Facts facts)
    {
        if (Experiment is not null)
        {
            facts.Add("Experiment", $"{Experiment.Cost(Toffolis)}: {Experiment.Promise()}");
        }

        long once = Total.Toffolis - Steps * Step.Toffolis;
        facts.Add("Whole circuit", $"{Figures.Of(Steps, "step")}, and {Figures.Of(once, "Toffoli")} "
            + $"and {Figures.Of(Total.Rotations, "rotation")} outside the loop");
        start.AddTo(facts);
        facts.Add("Total energy", Invariant($"shift - λ |cos(π {EnergyEstimation.OutcomeName} / 2^{phaseBits})| + Ewald + core; ")
            + "see umklapp energy");
    }
}
