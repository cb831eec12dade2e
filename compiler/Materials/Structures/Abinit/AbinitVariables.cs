using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Abinit;

/// <summary>
/// The syntax of an ABINIT input: names, each followed by its values and perhaps a unit, with no regard to lines. Of several
/// datasets it gives the first.
/// </summary>
internal sealed class AbinitVariables
{
    private readonly Dictionary<string, Variable> variables = [];
    private readonly Place file;

    /// <summary>The endings that give a name its value for the first dataset, the most specific first.</summary>
    private readonly string[] endings = [""];

    public AbinitVariables(SourceText source)
    {
        file = source.Whole;
        Variable? current = null;
        foreach (Setting<string> token in Included(source, Tokens(source)))
        {
            string word = token.Value.ToLowerInvariant();
            if (current is not null && UnitOf(word) is { } unit)
            {
                current.Unit = unit;
            }
            else if (char.IsAsciiLetter(word[0]) && !word.Contains('(', StringComparison.Ordinal) && !Numbers.IsNumeric(word))
            {
                current = new Variable(word, token.Place) { Twin = variables.GetValueOrDefault(word) };
                variables[word] = current;
            }
            else
            {
                (current ?? throw token.Place.Error($"expected the name of a variable, not {Wording.Quote(token.Value)}"))
                    .Words.Add(token);
            }
        }

        Datasets = Integer("ndtset")?.Value ?? 0;
        if (Datasets > 0)
        {
            string first = Has("udtset") ? "11" : Wording.Show(Integer("jdtset")?.Value ?? 1);
            endings = Has("udtset") ? [first, "1?", "?1", ":?", "?:", ""] : first == "1" ? [first, ":", ""] : [first, ""];
        }
    }

    public int Datasets { get; }

    public bool Has(string name) => Find(name) is not null;

    public Place PlaceOf(string name) => Find(name)?.Place ?? file;

    /// <summary>Whether some dataset has a value of its own for it.</summary>
    public bool Varies(string name) => variables.Keys.Any(key =>
        key.Length > name.Length && key.StartsWith(name, StringComparison.Ordinal) && key[name.Length] is <= '9' or ':' or '?');

    /// <summary>Its first so many values, in atomic units. As in ABINIT, any more are passed over.</summary>
    public double[]? Reals(string name, int count)
    {
        if (Find(name) is not { } variable)
        {
            return null;
        }

        List<double> values = [];
        foreach ((string word, Place place) in variable.Words.TakeWhile(_ => values.Count < count))
        {
            // 3*0.5 is three values, and *0.5 all that are left.
            string[] parts = word.Split('*', 2);
            int repeats = parts switch { [_] => 1, ["", _] => count, _ => Numbers.Integer(parts[0], "a repeat", place) };
            double value = variable.Unit * Value(parts[^1], $"each value of {name}", place);
            values.AddRange(Enumerable.Repeat(value, Math.Clamp(repeats, 0, count - values.Count)));
        }

        return values.Count == count
            ? [.. values]
            : throw variable.Place.Error($"{name} needs {count} values, but has {values.Count}");
    }

    public Vec3[]? Vectors(string name, int count) =>
        Reals(name, 3 * count)?.Chunk(3).Select(v => new Vec3(v[0], v[1], v[2])).ToArray();

    public Setting<double>? Real(string name) => Reals(name, 1) is [var value] ? new(value, PlaceOf(name)) : null;

    public Setting<int>? Integer(string name) => Real(name) is not var (value, place) ? null
        : double.IsInteger(value) && Math.Abs(value) <= int.MaxValue ? new((int)value, place)
        : throw place.Error($"{name} must be a whole number, not {Wording.Show(value)}");

    /// <summary>Its strings, joined, with the environment's value for each $NAME.</summary>
    public string? Text(string name) => Find(name) is not { } variable ? null : string.Join('/', string
        .Concat(variable.Words.Where(word => word.Value[0] == '"').Select(word => word.Value[1..])).Split('/')
        .Select(part => part is ['$', .. var key] ? Environment.GetEnvironmentVariable(key) ?? part : part));

    /// <summary>A number, a fraction such as 1/3, or a root such as -sqrt(3/4).</summary>
    private static double Value(string word, string what, Place place)
    {
        string unsigned = word.TrimStart('+', '-');
        return unsigned.StartsWith("sqrt(", StringComparison.OrdinalIgnoreCase) && unsigned[^1] == ')'
            && Numbers.Fraction(unsigned[5..^1]) is >= 0 and var square
            ? (word[0] == '-' ? -1 : 1) * Math.Sqrt(square)
            : Numbers.Fraction(word) ?? Numbers.Real(word, what, place);
    }

    private static double? UnitOf(string word) => word switch
    {
        "bohr" or "au" or "ha" or "hartree" => 1,
        "nm" => 10 * Units.BohrPerAngstrom,
        "ry" or "rydberg" or "rydbergs" => Units.HartreePerRydberg,
        "ev" => Units.HartreePerElectronvolt,
        "mev" => Units.HartreePerElectronvolt / 1000,
        _ => word is "ang" || word.StartsWith("angstr", StringComparison.Ordinal) ? Units.BohrPerAngstrom : null,
    };

    /// <summary>With the tokens of each file that include "NAME" names, which may not name others.</summary>
    private static IEnumerable<Setting<string>> Included(SourceText source, List<Setting<string>> tokens)
    {
        for (int at = 0, files = 0; at < tokens.Count; at++)
        {
            if (tokens[at].Value.Equals("include", StringComparison.OrdinalIgnoreCase) && files++ < Limits.MaxIncludedFiles
                && tokens.ElementAtOrDefault(at + 1) is (['"', .. var name], var place))
            {
                at++;
                foreach (Setting<string> token in Tokens(SourceText.Read(source.Beside(name), place)))
                {
                    yield return token;
                }
            }
            else
            {
                yield return tokens[at];
            }
        }
    }

    /// <summary>Words, and strings with their opening quote. A string may go on over lines.</summary>
    private static List<Setting<string>> Tokens(SourceText source)
    {
        List<Setting<string>> tokens = [];
        bool isQuoted = false;
        foreach (Line line in source.Lines())
        {
            string[] pieces = line.Text.Split('"');
            for (int index = 0; index < pieces.Length; index++)
            {
                isQuoted ^= index > 0;
                Line bare = new Line(pieces[index].Replace('=', ' '), line.Place).WithoutComment();
                tokens.AddRange(isQuoted
                    ? [new('"' + pieces[index].Trim(), line.Place)]
                    : bare.Words.Select(word => word.TrimEnd(',', ';')).Where(word => word.Length > 0)
                        .Select(word => new Setting<string>(word, line.Place)));
                if (!isQuoted && bare.Text.Length < pieces[index].Length)
                {
                    break;
                }
            }

            if (tokens.Count > Limits.MaxJobValues)
            {
                throw line.Place.Error($"the input is over the limit of {Limits.MaxJobValues} values");
            }
        }

        return isQuoted ? throw source.Whole.Error("a quote is never closed") : tokens;
    }

    private Variable? Find(string name) =>
        endings.Select(ending => variables.GetValueOrDefault(name + ending)).FirstOrDefault(found => found is not null) switch
        {
            { Twin: { } twin } twice => throw twice.Place.Error($"{twice.Name} is given twice, first on line {twin.Place.Line}"),
            var found => found,
        };

    private sealed record Variable(string Name, Place Place)
    {
        public List<Setting<string>> Words { get; } = [];

        public double Unit { get; set; } = 1;

        /// <summary>An earlier variable of the same name.</summary>
        public Variable? Twin { get; init; }
    }
}
