using System.Text.Json;
using Umklapp.Encodings;
using Umklapp.Encodings.Physical;
using static System.FormattableString;

namespace Umklapp.Cli;

/// <summary>All of a job's phase estimation on a machine, in each circuit that trades qubits against Toffolis.</summary>
internal sealed class JobPricing
{
    private readonly Recipe recipe;
    private readonly double epsilon;
    private readonly List<Candidate> curve;
    private readonly Candidate cheapest;
    private readonly bool countsState;

    /// <summary>The recipe must be one for all of phase estimation.</summary>
    public JobPricing(string input, Recipe recipe, double epsilon, SurfaceCode machine, Activity activity)
    {
        (this.recipe, this.epsilon) = (recipe, epsilon);
        curve = [.. recipe.Choices(input, epsilon, activity)
            .Select(circuit => new Candidate(circuit, machine.TryPrice(circuit.Counts.Qubits, circuit.Counts.Toffolis)))];

        // Where none can be run, pricing the shortest, or under a cap on qubits the narrowest, says why.
        cheapest = curve.Where(each => each.Cost is not null).MinBy(each => machine.Objective(each.Cost!))
            ?? (machine.MaxPhysicalQubits is null ? curve[^1] : curve[0]);
        Pricing = Pricing.Of(machine, LogicalCounts.Of(cheapest.Circuit.Counts));

        var state = recipe.Qpe!.State(Encoding.Job).For(Encoding.Job);
        countsState = state is not null;
        activity.Warn([.. EnergyEstimation.Doubts(state, Encoding.Shift)]);
    }

    public Pricing Pricing { get; }

    public BlockEncoding Encoding => cheapest.Circuit.Encoding;

    /// <summary>What <c>compile</c> needs to write the circuit that was priced.</summary>
    private Recipe Chosen => recipe with { Budget = cheapest.Circuit.Budget };

    public void Write(Utf8JsonWriter json)
    {
        json.WriteJob(Encoding.Job);
        json.WriteString("construction", ChoiceWords.Constructions[(int)recipe.Encoding.Construction]);
        json.WriteNumber("rotations", Pricing.Counts.Rotations);
        json.WriteRounding(Encoding, epsilon);
        json.WriteNumber("epsilon", epsilon);
        json.WriteNumber("qpe_steps", Encoding.PhaseEstimationSteps(epsilon));
        json.WriteMeasured("max_qubits", cheapest.Circuit.Budget.MaxQubits);
        json.WriteStartObject("options");
        Chosen.Write(json);
        json.WriteEndObject();
        json.WriteObjects("curve", curve, each =>
        {
            json.WriteMeasured("max_qubits", each.Circuit.Budget.MaxQubits);
            json.WriteNumber("logical_qubits", each.Circuit.Counts.Qubits);
            json.WriteNumber("toffolis", each.Circuit.Counts.Toffolis);
            json.WriteMeasured("physical_qubits", each.Cost?.PhysicalQubits);
            json.WriteMeasured("seconds", each.Cost?.Seconds);
        });
    }

    public IEnumerable<IBlock> Blocks() =>
        curve.Count == 1 ? [Summary(), Pricing.Summary()] : [Summary(), Pricing.Summary(), Curve()];

    private Facts Summary()
    {
        var facts = new Facts(Encoding.Job.Name, $"{recipe.Kind}, {Figures.Size(Encoding.Job)}");
        facts.Add("Steps", $"{Figures.Real(Encoding.PhaseEstimationSteps(epsilon))} for ε = {Figures.Real(epsilon)} hartree");
        if (Encoding.Spectrum is { } spectrum)
        {
            facts.Add("λ_effective",
                $"{Figures.Real(Encoding.EffectiveLambda)} hartree, for energies up to {Figures.Real(spectrum.EnergyBound)}");
        }

        facts.Add("Qubit budget", (cheapest.Circuit.Budget.MaxQubits is { } most ? Invariant($"--max-qubits {most}") : "none")
            + (curve.Count == 1 ? "" : ", the best on this machine of those below"));
        facts.Add("Counted", "one run, with the walk's reflection and the phase register");
        facts.Add("Initial state", countsState ? recipe.Qpe!.Description : "not counted; see --state");
        facts.Add("Left out",
            $"{Figures.Of(Pricing.Counts.Rotations, "rotation")}, and the further runs that a state of small overlap needs");
        facts.AddRounding(Encoding, epsilon);
        return facts;
    }

    private TextTable Curve() => new Sheet<Candidate>()
        .Text("max_qubits", "Qubit budget", each => each.Circuit.Budget.MaxQubits is { } most ? Figures.Whole(most) : "none")
        .Whole("logical_qubits", "Logical\nqubits", each => each.Circuit.Counts.Qubits)
        .Number("toffolis", "Toffolis", each => each.Circuit.Counts.Toffolis)
        .Whole("physical_qubits", "Physical\nqubits", each => each.Cost?.PhysicalQubits)
        .Number("seconds", "Run time", each => each.Cost?.Seconds, Figures.Duration)
        .Number(
            "relative", "Qubits × time,\nover the chosen",
            each => each.Cost?.QubitSeconds / Pricing.Cost.QubitSeconds, ratio => Figures.Fixed(ratio, 2))
        .Table(curve);

    /// <summary>The cost is null if no machine meets the failure budget.</summary>
    private sealed record Candidate(BudgetedEncoding Circuit, PhysicalCost? Cost);
}
