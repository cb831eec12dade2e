using System.Text.Json;
using Umklapp.Encodings;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Cli;

/// <summary>
/// Every choice that, with an input file, fixes a circuit. A manifest keeps it under "options", by the names of the flags.
/// </summary>
internal sealed record Recipe(JobOptions Job, EncodingOptions Encoding, CompilerOptions Compiler)
{
    /// <summary>Set if the circuit is all of phase estimation around the walk, or its initial state.</summary>
    public QpeRecipe? Qpe { get; init; }

    /// <summary>Set if the qubits or the gates have a limit.</summary>
    public Budget? Budget { get; init; }

    /// <summary>Whether the choices come from a manifest, which has all that were made.</summary>
    public bool IsRecorded { get; init; }

    /// <summary>The circuit in a few words, such as "tiled block encoding".</summary>
    public string Kind => Qpe is { IsStateAlone: true } ? "initial state"
        : ChoiceWords.Constructions[(int)Encoding.Construction]
        + (Qpe is not null ? " phase estimation" : Encoding.Circuit switch
        {
            CircuitKind.Walk => " walk step",
            CircuitKind.Controlled => " controlled block encoding",
            _ => " block encoding",
        });

    public Recipe WithCutoff(string? cutoff) => this with { Job = Job with { Cutoff = cutoff } };

    public Plan Plan(string input, double epsilon, Activity activity) => new Planner(this, input, epsilon, activity).Plan();

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("construction", ChoiceWords.Constructions[(int)Encoding.Construction]);
        json.WriteString("circuit", Qpe is null ? ChoiceWords.Circuits[(int)Encoding.Circuit]
            : Qpe.IsStateAlone ? QpeRecipe.StateWord
            : QpeRecipe.Word);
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
}
