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
    private readonly StartingState start;

    /// <summary>The recipe must be one for all of phase estimation.</summary>
    public JobPricing(string input, Recipe recipe, double epsilon, SurfaceCode machine, Activity activity)
    {
        var planner = new Planner(recipe, input, epsilon, activity);
        (this.recipe, this.epsilon, start) = (planner.Recipe, epsilon, planner.Start!);
        curve = [.. planner.Choices().Select(circuit => Priced(circuit, machine, activity))];

        // Where none can be run, pricing the shortest, or under a cap on qubits the narrowest, says why.
        cheapest = curve.Where(each => each.Cost is not null).MinBy(each => machine.Objective(each.Cost!))
            ?? (machine.MaxPhysicalQubits is null ? curve[^1] : curve[0]);
        Pricing = Pricing.Of(machine, cheapest.Counts);
    }

    public Pricing Pricing { get; }

    public BlockEncoding Encoding => cheapest.Circuit.Encoding;

    private double Steps => cheapest.Experiment?.Steps ?? Encoding.PhaseEstimationSteps(epsilon);

    /// <summary>What <c>compile</c> needs to write the circuit that was priced.</summary>
    private Recipe Chosen => recipe with { Budget = recipe.Budget ?? cheapest.Circuit.Budget };

    public void Write(Utf8JsonWriter json)
    {
        json.WriteJob(Encoding.Job);
        json.WriteString("construction", ChoiceWords.Constructions[(int)recipe.Encoding.Construction]);
        json.WriteNumber("rotations", Pricing.Counts.Rotations);
        json.WriteRounding(Encoding, epsilon);
        json.WriteNumber("epsilon", epsilon);
        json.WriteNumber("qpe_steps", Steps);
        start.Write(json);
        json.WriteExperiment(cheapest.Experiment, cheapest.ToffolisOfRun);
        json.WriteMeasured("max_qubits", cheapest.Circuit.Budget.MaxQubits);
        json.WriteStartObject("options");
        Chosen.Write(json);
        json.WriteEndObject();
        json.WriteObjects("curve", curve, each =>
        {
            json.WriteMeasured("max_qubits", each.Circuit.Budget.MaxQubits);
            json.WriteNumber("logical_qubits", each.Counts.Qubits);
            json.WriteNumber("toffolis", each.Counts.Toffolis);
            json.WriteMeasured("physical_qubits", each.Cost?.PhysicalQubits);
            json.WriteMeasured("seconds", each.Cost?.Seconds);
        });
    }

    public IEnumerable<IBlock> Blocks() =>
        curve.Count == 1 ? [Summary(), Pricing.Summary()] : [Summary(), Pricing.Summary(), Curve()];

    private Facts Summary()
    {
        var facts = new Facts(Encoding.Job.Name, $"{recipe.Kind}, {Figures.Size(Encoding.Job)}");
        facts.Add("Steps", $"{Figures.Real(Steps)} for ε = {Figures.Real(epsilon)} hartree");
        if (Encoding.Spectrum is { } spectrum)
        {
            facts.Add("λ_effective",
                $"{Figures.Real(Encoding.EffectiveLambda)} hartree, for energies up to {Figures.Real(spectrum.EnergyBound)}");
        }

        facts.Add("Qubit budget", (cheapest.Circuit.Budget.MaxQubits is { } most ? Invariant($"--max-qubits {most}") : "none")
            + (curve.Count == 1 ? "" : ", the best on this machine of those below"));
        if (cheapest.Experiment is { } experiment)
        {
            facts.Add("Counted", $"{experiment.Cost(cheapest.ToffolisOfRun)}, one after another: {experiment.Promise()}");
        }
        else
        {
            facts.Add("Counted", "one run, with the walk's reflection and the phase register");
        }

        if (recipe.Qpe!.HasState)
        {
            start.AddTo(facts);
        }
        else
        {
            facts.Add("Initial state", "not counted; see --state");
        }

        facts.Add("Left out", Figures.Of(Pricing.Counts.Rotations, "rotation")
            + (cheapest.Experiment is null ? ", and the further runs that a state of small overlap needs; see --overlap" : ""));
        facts.AddRounding(Encoding, epsilon);
        return facts;
    }

    private TextTable Curve() => new Sheet<Candidate>()
        .Text("max_qubits", "Qubit budget", each => each.Circuit.Budget.MaxQubits is { } most ? Figures.Whole(most) : "none")
        .Whole("logical_qubits", "Logical\nqubits", each => each.Counts.Qubits)
        .Number("toffolis", "Toffolis", each => each.Counts.Toffolis)
        .Whole("physical_qubits", "Physical\nqubits", each => each.Cost?.PhysicalQubits)
        .Number("seconds", "Run time", each => each.Cost?.Seconds, Figures.Duration)
        .Number(
            "relative", "Qubits × time,\nover the chosen",
            each => each.Cost?.QubitSeconds / Pricing.Cost.QubitSeconds, ratio => Figures.Fixed(ratio, 2))
        .Table(curve);

    /// <summary>All runs are priced as one computation, since a fault in any of them could spoil the least energy.</summary>
    private Candidate Priced(BudgetedEncoding circuit, SurfaceCode machine, Activity activity)
    {
        var run = LogicalCounts.Of(circuit.Counts);
        if (start.Orbitals is not null)
        {
            activity.Report("counting the orbitals");
            int work = Planner.WorkQubits(circuit.Program, circuit.Counts.Qubits);
            var state = start.Count(work, recipe.Compiler).Counts;
            int stateWork = state.Qubits - circuit.Encoding.Job.Electrons * circuit.Encoding.Job.Bits.Sum;
            run = new(
                run.Qubits + Math.Max(0, stateWork - work), run.Toffolis + state.Toffolis + (start.EstimatedToffolis ?? 0),
                run.Rotations + state.Rotations, run.RotationDepth + state.RotationDepth, run.Measurements + state.Measurements);
        }

        var experiment = recipe.Qpe!.Runs(circuit.Encoding, epsilon);
        double runs = experiment?.Runs ?? 1;
        var all = experiment is null ? run : new(
            run.Qubits, runs * run.Toffolis, (long)(runs * run.Rotations), (long)(runs * run.RotationDepth),
            (long)(runs * run.Measurements));
        return new(circuit, experiment, run.Toffolis, all, machine.TryPrice(all.Qubits, all.Toffolis));
    }

    /// <summary>The counts are those of all runs. The cost is null if no machine meets the failure budget.</summary>
    private sealed record Candidate(
        BudgetedEncoding Circuit, Experiment? Experiment, double ToffolisOfRun, LogicalCounts Counts, PhysicalCost? Cost);
}
