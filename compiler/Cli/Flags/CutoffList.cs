using Umklapp.Materials;
using Umklapp.Materials.Jobs;
using Umklapp.Materials.Text;

namespace Umklapp.Cli;

/// <summary>
/// The several cutoffs of a sweep. They may be typed as <c>40Ry 60Ry</c>, <c>40 60 Ry</c> or <c>40Ry,60Ry</c>, or by repeating
/// the flag. The parser would take a second word for an input file, so they reach it as one word, with commas.
/// </summary>
internal static class CutoffList
{
    private const string Flag = "--cutoff";

    /// <summary>The arguments with all the cutoffs of <c>count</c> or <c>physical</c> in one word.</summary>
    public static List<string> Gathered(List<string> words)
    {
        if (words is not ["count" or "physical", ..])
        {
            return words;
        }

        List<string> others = [], cutoffs = [];
        int end = words.IndexOf("--") is >= 0 and var dashes ? dashes : words.Count;
        for (int at = 0; at < end; at++)
        {
            if (words[at].Split('=', 2) is [Flag, var attached])
            {
                cutoffs.Add(attached);
            }
            else if (words[at] == Flag && at + 1 < end && !words[at + 1].StartsWith("--", StringComparison.Ordinal))
            {
                string[] typed = [words[at + 1], .. words[(at + 2)..end].TakeWhile(IsPartOfList)];
                cutoffs.AddRange(WithUnits(typed));
                at += typed.Length;
            }
            else
            {
                others.Add(words[at]);
            }
        }

        return cutoffs.Count == 0 ? words : [.. others, Flag, string.Join(',', cutoffs), .. words[end..]];
    }

    /// <summary>Each cutoff of a gathered word; one null if there is none.</summary>
    /// <exception cref="InputException">One of several has no unit, so that its comma may be a decimal one.</exception>
    public static string?[] Split(string? gathered)
    {
        string[] cutoffs = gathered?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        return cutoffs.Length < 2 ? new[] { gathered }
            : cutoffs.All(IsEnergy) ? cutoffs
            : throw new InputException(
                "the cutoff must be a positive number with a unit (Ry, Ha or eV), and so must each of several, "
                + $"such as 42.5Ry,60Ry, not {Wording.Quote(gathered!)}");
    }

    private static bool IsPartOfList(string word) =>
        word.Split(',', StringSplitOptions.RemoveEmptyEntries) is [var first, ..]
        && (Numbers.TryReal(first, out _) || Basis.IsUnit(first) || IsEnergy(first));

    private static bool IsEnergy(string word) => Enumerable.Range(1, Math.Max(0, word.Length - 1))
        .Any(split => Basis.IsUnit(word[split..]) && Numbers.TryReal(word[..split], out _));

    /// <summary>A unit that stands alone belongs to all the bare numbers right before it.</summary>
    private static List<string> WithUnits(string[] typed)
    {
        List<string> cutoffs = [];
        foreach (string word in typed.Select(word => word.TrimEnd(',')))
        {
            int bare = cutoffs.FindLastIndex(cutoff => !Numbers.TryReal(cutoff, out _)) + 1;
            if (!Basis.IsUnit(word) || bare == cutoffs.Count)
            {
                cutoffs.Add(word);
                continue;
            }

            cutoffs = [.. cutoffs[..bare], .. cutoffs[bare..].Select(number => number + word)];
        }

        return cutoffs;
    }
}
