using Umklapp.Materials.Text;

namespace Umklapp.Materials.Jobs;

/// <summary>The keys of a job file. Any other is refused, since ignoring a misspelt key would change the result.</summary>
internal static class JobKeys
{
    private static readonly string[] Top =
    [
        "format", "name", "structure", "supercell", "vacuum", "electrons", "charge", "magnetisation", "cell", "basis",
        "precision", "potentials", "atoms", "paper",
    ];

    public static void Check(TomlTable root)
    {
        CheckTable(root, Top);
        foreach (TomlValue value in root.Values)
        {
            if (KeysOf(value.Key) is { } keys)
            {
                CheckTable(value.AsTable(), keys);
            }
        }
    }

    private static string[]? KeysOf(string table) => table.ToLowerInvariant() switch
    {
        "cell" => ["unit", "vectors"],
        "basis" => ["bits", "cutoff", "shape", "twist"],
        "precision" => ["bits", "order", "points"],
        "potentials" => ["file", "functional", "projectors"],
        "atoms" => [],
        "paper" => ["box_shifts"],
        _ => null,
    };

    private static void CheckTable(TomlTable table, string[] keys)
    {
        bool takesElements = table.Key.ToLowerInvariant() is "atoms" or "potentials";
        foreach (TomlValue value in table.Values)
        {
            if (!Holds(keys, value.Key) && !(takesElements && Elements.Find(value.Key) is not null))
            {
                string? hint = Misplaced(value.Key) ?? Wording.Suggestion(value.Key, keys);
                string where = table.Key.Length == 0 ? "" : $" in [{table.Key}]";
                throw value.Place.Error(takesElements && hint is null
                    ? $"unknown element {Wording.Quote(value.Key)}{where}"
                    : $"unknown key {Wording.Quote(value.Key)}{where}{hint ?? $"; the keys are {Wording.List(keys)}"}");
            }
        }
    }

    private static string? Misplaced(string key) => Holds(Top, key)
        ? KeysOf(key) is null ? "; it belongs above the first [table]" : $"; write it as the table [{key}]"
        : Array.Find(Top, table => KeysOf(table) is { } keys && Holds(keys, key)) is { } home
            ? $"; it belongs in [{home}]"
            : null;

    private static bool Holds(string[] keys, string key) => keys.Contains(key, StringComparer.OrdinalIgnoreCase);
}
