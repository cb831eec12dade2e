using System.Text.Json;
using Umklapp.Ir;

namespace Umklapp.Cli;

/// <summary>
/// A circuit's tree of steps in version 1 of QREF, PsiQuantum's Quantum Resource Estimation Format. It has no ports: a step's
/// gates include its uncomputation, so the steps do not stand in one order that wires could show.
/// </summary>
internal static class Qref
{
    private const string Loop = "walk";

    private static readonly (string Name, Func<GateCounts, long> Of)[] Additive =
    [
        ("toffolis", counts => counts.Toffolis),
        ("t_gates", counts => counts.TGates),
        ("rotations", counts => counts.Rotations),
        ("cliffords", counts => counts.Cliffords),
        ("measurements", counts => counts.Measurements),
    ];

    public static void Write(Utf8JsonWriter json, Compilation result)
    {
        json.WriteString("version", "v1");
        json.WriteStartObject("program");
        var whole = result.Qpe?.Total ?? result.Counts;
        WriteName(json, Identifier(result.Job.Name), $"{result.Job.Name}: {result.Recipe.Kind}");
        WriteResources(json, whole);
        if (result.Qpe is null)
        {
            WriteChildren(json, whole);
        }
        else
        {
            WriteAroundLoop(json, whole, result.Counts, (long)result.QpeSteps);
        }

        json.WriteEndObject();
    }

    /// <summary>The steps that run once, and the loop. For Bartiq, a repeated routine has one child and no resources.</summary>
    private static void WriteAroundLoop(Utf8JsonWriter json, GateCounts whole, GateCounts round, long rounds)
    {
        HashSet<string> taken = [Loop];
        json.WriteStartArray("children");
        foreach (var step in whole.Less(round, rounds).Steps())
        {
            json.WriteStartObject();
            WriteRoutine(json, step, taken);
            json.WriteEndObject();
        }

        json.WriteStartObject();
        WriteName(json, Loop, "the loop of phase estimation");
        json.WriteStartObject("repetition");
        json.WriteNumber("count", rounds);
        json.WriteStartObject("sequence");
        json.WriteString("type", "constant");
        json.WriteNumber("multiplier", 1);
        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteObjects("children", [round], step =>
        {
            WriteName(json, "walk_step", "a step of the walk");
            WriteResources(json, step, withQubits: false);
            WriteChildren(json, step);
        });
        json.WriteEndObject();
        json.WriteEndArray();
    }

    private static void WriteRoutine(Utf8JsonWriter json, GateCounts step, HashSet<string> taken)
    {
        WriteName(json, Unique(step.Name, taken), step.Name);
        WriteResources(json, step);
        WriteChildren(json, step);
    }

    private static void WriteName(Utf8JsonWriter json, string name, string label)
    {
        json.WriteString("name", name);
        json.WriteStartObject("meta");
        json.WriteString("label", label);
        json.WriteEndObject();
    }

    private static void WriteResources(Utf8JsonWriter json, GateCounts counts, bool withQubits = true)
    {
        // The gates outside any inner step were not counted as a scope, so their qubits are not known.
        var resources = Additive.Select(resource => (resource.Name, Type: "additive", Value: resource.Of(counts)))
            .Concat(withQubits && counts.Qubits > 0 ? [("qubits", "qubits", counts.Qubits)] : []);
        json.WriteObjects("resources", resources, resource =>
        {
            json.WriteString("name", resource.Name);
            json.WriteString("type", resource.Type);
            json.WriteNumber("value", resource.Value);
        });
    }

    private static void WriteChildren(Utf8JsonWriter json, GateCounts counts)
    {
        if (!counts.Scopes.IsEmpty)
        {
            HashSet<string> taken = [];
            json.WriteObjects("children", counts.Steps(), step => WriteRoutine(json, step, taken));
        }
    }

    private static string Unique(string label, HashSet<string> taken)
    {
        string name = Identifier(label);
        while (!taken.Add(name))
        {
            name += "_";
        }

        return name;
    }

    /// <summary>QREF's names match [A-Za-z_][A-Za-z0-9_]*.</summary>
    private static string Identifier(string label)
    {
        string spaced = string.Concat(label.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
        string name = string.Join('_', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return name.Length > 0 && char.IsAsciiLetter(name[0]) ? name : "_" + name;
    }
}
