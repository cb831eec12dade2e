using System.Text.Json;
using Umklapp.Emitters;

namespace Umklapp.Cli;

/// <summary>
/// Compares a manifest with the one that compile would write for the same job and gates, key by key. A key that only one of
/// them has is passed over, so a manifest of an earlier version holds.
/// </summary>
/// <param name="tolerance">The relative difference that two numbers may have.</param>
internal sealed class ManifestComparison(double tolerance)
{
    // These say how the circuit came about, and not what it is. A job without a name takes its file's, which may have changed.
    private static readonly string[] Labels = ["format", "name", "version", "options", JobRecord.WarningsKey];

    // These counts are by the names of steps, which a file does not keep.
    private const string CountsByStep = "qpe.once";

    /// <summary>A line for each value that differs.</summary>
    public IEnumerable<string> Faults(JsonElement stated, JsonElement actual) =>
        stated.EnumerateObject().Where(member => !Labels.Contains(member.Name)).SelectMany(member => Faults(member, actual, ""));

    private IEnumerable<string> Faults(JsonProperty stated, JsonElement actualOwner, string prefix)
    {
        if (prefix + stated.Name == CountsByStep || !actualOwner.TryGetProperty(stated.Name, out var actual))
        {
            return [];
        }

        string key = prefix + stated.Name;
        if (stated.Value.ValueKind == JsonValueKind.Object && actual.ValueKind == JsonValueKind.Object)
        {
            return stated.Value.EnumerateObject().SelectMany(member => Faults(member, actual, key + "."));
        }

        return Agree(stated.Value, actual)
            ? []
            : [$"the manifest's {key} is {Shown(stated.Value)}, but this job gives {Shown(actual)} with these gates"];
    }

    private bool Agree(JsonElement stated, JsonElement actual) => (stated.ValueKind, actual.ValueKind) switch
    {
        (JsonValueKind.Number, JsonValueKind.Number) => stated.TryGetDouble(out double number)
            && Math.Abs(number - actual.GetDouble()) <= tolerance * Math.Abs(actual.GetDouble()),
        (JsonValueKind.Array, JsonValueKind.Array) => stated.GetArrayLength() == actual.GetArrayLength()
            && Items(stated).Zip(Items(actual), Agree).All(agree => agree),
        _ => JsonElement.DeepEquals(stated, actual),
    };

    /// <summary>A list of names is a set, and numbers keep their order.</summary>
    private static IEnumerable<JsonElement> Items(JsonElement list) => list.EnumerateArray()
        .OrderBy(item => item.ValueKind == JsonValueKind.String ? item.GetString() : "", StringComparer.Ordinal);

    private static string Shown(JsonElement value) => value.ValueKind == JsonValueKind.Array
        ? $"[{string.Join(", ", value.EnumerateArray().Select(Shown))}]"
        : PlainText.OneLine(value.GetRawText());
}
