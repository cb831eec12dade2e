using System.CommandLine;
using System.Globalization;
using Umklapp.Materials.Text;

namespace Umklapp.Cli;

/// <summary>Turns a manifest's options back into arguments. A flag that is typed as well must agree with it.</summary>
internal sealed class RecordedFlags(ManifestFile manifest, ParseResult typed)
{
    public IEnumerable<string> Of(Flag flag)
    {
        if (!manifest.Options!.TryGetValue(flag.Name, out string[]? words))
        {
            return flag.IsGiven(typed) ? throw manifest.Error($"it was compiled without {flag.Name}; leave the flag out") : [];
        }

        return flag.IsGiven(typed) && !Canonical(flag.Words(typed)).SequenceEqual(Canonical(words))
            ? throw manifest.Error($"it was compiled with {string.Join(' ', flag.Spell(words))}; leave the flag out")
            : flag.Spell(words);
    }

    /// <summary>A manifest has a file's name but not its folder, so here what is typed wins.</summary>
    public IEnumerable<string> FileFlag(Flag flag)
    {
        if (flag.IsGiven(typed))
        {
            return flag.Spell(flag.Words(typed));
        }

        return manifest.Options!.GetValueOrDefault(flag.Name) is [var name] && !Path.Exists(name)
            ? throw manifest.Error($"it was compiled with {name}: give that file with {flag.Name}")
            : Of(flag);
    }

    /// <summary>
    /// Without the differences that mean nothing: case, spaces, a number's spelling and the order of ELEMENT=NAME.
    /// </summary>
    private static IEnumerable<string> Canonical(string[] words) => words
        .Select(word => Numbers.TryReal(word, out double number) ? number.ToString("R", CultureInfo.InvariantCulture) : word)
        .Select(word => word.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant())
        .OrderBy(word => word.Contains('=', StringComparison.Ordinal) ? word : "", StringComparer.Ordinal);
}
