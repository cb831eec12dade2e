using System.Text.Json;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Cli;

/// <summary>
/// Every choice that, with an input file, fixes a circuit. A manifest keeps it under "options", by the names of the flags.
/// </summary>
internal sealed record Recipe(JobOptions Job, EncodingOptions Encoding, CompilerOptions Compiler)
{
    /// <summary>Set if the circuit is all of phase estimation, around the walk.</summary>
    public QpeRecipe? Qpe { get; init; }

    /// <summary>Set if the qubits or the gates have a limit.</summary>
    public Budget? Budget { get; init; }

    /// <summary>The circuit in a few words, such as "tiled block encoding".</summary>
    public string Kind =>
        ChoiceWords.Constructions[(int)Encoding.Construction]
        + (Qpe is not null ? " phase estimation" : Encoding.Circuit switch
        {
            CircuitKind.Walk => " walk step",
            CircuitKind.Controlled => " controlled block encoding",
            _ => " block encoding",
        });

    public Recipe WithCutoff(string? cutoff) => this with { Job = Job with { Cutoff = cutoff } };

    public Plan Plan(string input, double epsilon, Activity activity)
    {
        var job = activity.Load(input, Job);
        var resolved = For(job);
        activity.Report(Budget is null ? "planning" : "fitting the budget");
        var fitted = Budget is null ? null
            : Counting(() => BudgetedEncoding.Cheapest(job, Budget, Encoding, Compiler, Around(epsilon)));
        var encoding = fitted?.Encoding ?? BlockEncoding.Of(job, Encoding);
        var program = Qpe?.Program(encoding, epsilon, activity) ?? encoding.Program;
        return new(resolved, encoding, fitted?.Compiler ?? Compiler, program, epsilon);
    }

    /// <summary>The circuit that fits the budget. With none, circuits from the fewest qubits to the fewest Toffolis.</summary>
    public ImmutableArray<BudgetedEncoding> Choices(string input, double epsilon, Activity activity)
    {
        var job = activity.Load(input, Job);
        var options = For(job).Encoding;
        activity.Report("trying qubit budgets");
        return Counting(() => Budget is null
            ? BudgetedEncoding.Curve(job, options, Compiler, Around(epsilon))
            : [BudgetedEncoding.Cheapest(job, Budget, options, Compiler, Around(epsilon))]);
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("construction", ChoiceWords.Constructions[(int)Encoding.Construction]);
        json.WriteString("circuit", Qpe is null ? ChoiceWords.Circuits[(int)Encoding.Circuit] : QpeRecipe.Word);
        Qpe?.Write(json);
        json.WriteBoolean("standalone", Encoding.Standalone);
        json.WriteString("gates", ChoiceWords.Gates[(int)Compiler.Gates]);
        json.WriteString("uncompute", ChoiceWords.Uncomputations[(int)Compiler.Uncomputation]);
        json.WriteIfSet("accuracy", Encoding.Accuracy);
        json.WriteIfSet("energy-bound", Encoding.EnergyBound);
        json.WriteIfSet("max-qubits", Budget?.MaxQubits);
        json.WriteIfSet("max-gates", Budget?.MaxGates);
        json.WriteJobOptions(Job);
    }

    /// <summary>The same recipe with the construction that a job takes.</summary>
    private Recipe For(Job job) => Encoding.For(job) is { EnergyBound: not null, Construction: not Construction.Squares }
        ? throw new InputException("--energy-bound needs --construction squares")
        : this with { Encoding = Encoding.For(job) };

    private static T Counting<T>(Func<T> search)
    {
        try
        {
            return search();
        }
        catch (OverflowException)
        {
            throw new InputException("the gates of phase estimation overflow a 64-bit count; raise --epsilon");
        }
    }

    /// <summary>With all of phase estimation, it is the whole program that must fit a budget.</summary>
    private Func<BlockEncoding, QuantumProgram>? Around(double epsilon) =>
        Qpe is null ? null : encoding => EnergyEstimation.Of(encoding, epsilon, Qpe.State(encoding.Job)).Program;
}
