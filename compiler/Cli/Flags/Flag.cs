using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Umklapp.Materials;
using Umklapp.Materials.Text;

namespace Umklapp.Cli;

/// <summary>
/// A flag and the words after it. The parser only collects the words: they are converted here, so that numbers read the
/// same in every locale and every refusal names its flag.
/// </summary>
internal class Flag
{
    private readonly Option<string[]> option;

    public Flag(string name, string? placeholder, string description, int words = 1, string? alias = null)
        : this(name, placeholder, description, new ArgumentArity(words, words))
    {
        option.AllowMultipleArgumentsPerToken = words > 1;
        if (alias is not null)
        {
            option.Aliases.Add(alias);
        }
    }

    public Flag(string name, string? placeholder, string description, ArgumentArity arity) =>
        option = new(name) { HelpName = placeholder, Description = description, Arity = arity, CustomParser = WordsOf };

    public string Name => option.Name;

    public static string[] WordsOf(SymbolResult result) => [.. result.Tokens.Select(token => token.Value)];

    public void AddTo(Command command) => command.Options.Add(option);

    public bool IsGiven(ParseResult parsed) => parsed.GetResult(option) is not null;

    public string[] Words(ParseResult parsed) => parsed.GetResult(option) is { } result ? WordsOf(result) : [];

    /// <summary>The arguments that would give it these words.</summary>
    public IEnumerable<string> Spell(string[] words) =>
        option.AllowMultipleArgumentsPerToken || words.Length == 0
            ? [Name, .. words]
            : words.SelectMany(word => new[] { Name, word });

    public string? Text(ParseResult parsed) => Words(parsed) is [var word] ? word : null;

    public int? Integer(ParseResult parsed) => Text(parsed) is { } word ? Numbers.Integer(word, Name, Place.Nowhere) : null;

    public Int3? Triple(ParseResult parsed) => Words(parsed) is { Length: 3 } words
        ? Int3.From(axis => Numbers.Integer(words[axis], $"each of the three values of {Name}", Place.Nowhere))
        : null;

    public double? Real(ParseResult parsed) => Text(parsed) is { } word ? Numbers.Real(word, Name, Place.Nowhere) : null;

    public double? Positive(ParseResult parsed) => Text(parsed) is { } word ? Positive(word) : null;

    /// <summary>A whole number from 1, which may be written as 3e5, or as 300,000 as the tool itself prints it.</summary>
    public double? Count(ParseResult parsed, double most = double.MaxValue)
    {
        if (Text(parsed) is not { } word)
        {
            return null;
        }

        string digits = word.Replace(",", "", StringComparison.Ordinal);
        bool commasAreSound = digits == word || (long.TryParse(digits, CultureInfo.InvariantCulture, out long whole)
            && Figures.Whole(whole) == word);
        double count = commasAreSound ? Positive(digits) : double.NaN;
        return double.IsInteger(count) && count <= most ? count : throw new InputException(
            $"{Name} {(count > most ? "is too large:" : "must be a whole number, not")} {Wording.Quote(word)}");
    }

    /// <summary>Refuses this flag together with any of the others.</summary>
    public void Excludes(ParseResult parsed, params ReadOnlySpan<Flag> others)
    {
        foreach (var other in others)
        {
            if (IsGiven(parsed) && other.IsGiven(parsed))
            {
                throw new InputException($"{Name} and {other.Name} cannot be used together");
            }
        }
    }

    private double Positive(string word) => Numbers.Real(word, Name, Place.Nowhere) is > 0 and var value
        ? value
        : throw new InputException($"{Name} must be more than 0, not {Wording.Quote(word)}");
}

/// <summary>A flag with no value.</summary>
internal sealed class Switch(string name, string description) : Flag(name, null, description, words: 0);
