using System.Text.Json;
using Umklapp.Encodings.Physical;

namespace Umklapp.Cli;

/// <summary>A run's logical counts and what they take on a machine.</summary>
internal sealed record Pricing(SurfaceCode Machine, LogicalCounts Counts, PhysicalCost Cost)
{
    public const string Model = "the surface-code model of Gidney and Fowler, arXiv:1812.01238";

    public static Pricing Of(SurfaceCode machine, LogicalCounts counts) =>
        new(machine, counts, machine.Price(counts.Qubits, counts.Toffolis));

    /// <summary>The model lets the factories set the pace, but an operation on the data takes d rounds.</summary>
    public string? Warning => !Cost.OutrunsData ? null
        : $"the factories give a Toffoli every {Figures.Real(Cost.RoundsPerToffoli)} rounds, and an operation on "
        + $"the data takes {Figures.Whole(Cost.Distance)}: the run time needs several at once, so try "
        + (Machine.ChoosesFactories ? "a longer --max-time" : "fewer --factories");

    private string? Cap => (Machine.MaxPhysicalQubits, Machine.MaxSeconds) switch
    {
        (_, { } seconds) => $"the smallest machine that takes at most {Figures.Duration(seconds)}",
        ({ } qubits, _) => $"the fastest machine of at most {Figures.Of(qubits, "qubit")}",
        _ => null,
    };

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("model", Model);
        json.WriteNumber("physical_qubits", Cost.PhysicalQubits);
        json.WriteNumber("seconds", Cost.Seconds);
        json.WriteNumber("distance", Cost.Distance);
        json.WriteNumber("failure", Cost.Failure);
        json.WriteNumber("factories", Cost.Factories);
        json.WriteNumber("distillation_levels", Cost.FactoryDistances.Length);
        json.WriteNumbers("factory_distances", Cost.FactoryDistances.Select(distance => (double)distance));
        json.WriteNumber("data_qubits", Cost.DataQubits);
        json.WriteNumber("factory_qubits", Cost.FactoryQubits);
        json.WriteNumber("data_failure", Cost.DataFailure);
        json.WriteNumber("factory_failure", Cost.FactoryFailure);
        json.WriteNumber("rounds", Cost.Rounds);
        json.WriteNumber("error_rate", Machine.ErrorRate);
        json.WriteNumber("budget", Machine.FailureBudget);
        json.WriteNumber("round_time", Machine.RoundMicroseconds);
        json.WriteIfSet("max_physical_qubits", Machine.MaxPhysicalQubits);
        json.WriteIfSet("max_seconds", Machine.MaxSeconds);
        json.WriteNumber("logical_qubits", Counts.Qubits);
        json.WriteWhole("toffolis", Counts.Toffolis);
    }

    public Facts Summary()
    {
        var facts = new Facts("A model, not a count", Model);
        string levels = Cost.FactoryDistances.Length == 2 ? "two levels" : "three levels, as two do not suffice,";
        facts.Add("Logical", $"{Figures.Of(Counts.Qubits, "qubit")}, {Figures.Real(Counts.Toffolis)} Toffolis");
        facts.Add("Machine",
            $"error rate {Figures.Real(Machine.ErrorRate)}, {Figures.Real(Machine.RoundMicroseconds)} µs a round");
        if (Cap is not null)
        {
            facts.Add("Chosen as", Cap);
        }

        facts.Add("Physical qubits", $"{Figures.Whole(Cost.PhysicalQubits)} ({Figures.Whole(Cost.FactoryQubits)} in factories)");
        facts.Add("Run time", Figures.Duration(Cost.Seconds));
        facts.Add("Code distance", Figures.Whole(Cost.Distance));
        facts.Add("Factories", $"{Figures.Whole(Cost.Factories)}, of {levels} at distances "
            + string.Join(", ", Cost.FactoryDistances.Select(distance => Figures.Whole(distance))));
        facts.Add("Failure", $"{Figures.Real(Cost.Failure)}, within a budget of {Figures.Real(Machine.FailureBudget)}");
        return facts;
    }
}
