using System.Text;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Espresso;

/// <summary>The syntax of a pw.x input: the variables of the namelists SYSTEM and CONTROL, and the cards.</summary>
internal sealed class EspressoInput
{
    private static readonly string[] CardNames =
    [
        "ATOMIC_SPECIES", "ATOMIC_POSITIONS", "CELL_PARAMETERS", "K_POINTS", "ADDITIONAL_K_POINTS", "OCCUPATIONS", "CONSTRAINTS",
        "ATOMIC_VELOCITIES", "ATOMIC_FORCES", "SOLVENTS", "HUBBARD", "REF_CELL_PARAMETERS", "TOTAL_CHARGE",
    ];

    private readonly Dictionary<string, Card> cards = [];
    private readonly Dictionary<string, Setting<string>> variables = [], control = [];

    public EspressoInput(SourceText source)
    {
        Card? card = null;
        var queue = new Queue<Line>(source.Lines());
        while (queue.TryDequeue(out Line? raw))
        {
            Line line = raw.WithoutComment();
            if (line.Text.AsSpan().TrimStart() is ['&', ..])
            {
                ReadNamelist(raw, queue);
                card = null;
            }
            else if (!line.IsBlank && Open(line) is { } opened)
            {
                card = opened;
            }
            else if (!line.IsBlank)
            {
                card?.Add(line);
            }
        }

        if (System.File is null)
        {
            throw source.Whole.Error("a pw.x input needs the namelist &SYSTEM");
        }
    }

    /// <summary>Where the namelist SYSTEM starts.</summary>
    public Place System { get; private set; }

    public string? PseudoFolder => control.GetValueOrDefault("pseudo_dir")?.Value.Trim('\'', '"', ' ');

    public Card? FindCard(string name) => cards.GetValueOrDefault(name);

    public Setting<double>? Real(string name) =>
        Variable(name) is { } text ? new(Numbers.Real(text.Value, name, text.Place), text.Place) : null;

    public Setting<int>? Integer(string name) =>
        Variable(name) is { } text ? new(Numbers.Integer(text.Value, name, text.Place), text.Place) : null;

    /// <summary>In lower case, and without its quotes.</summary>
    public Setting<string>? Text(string name) =>
        (Variable(name) ?? control.GetValueOrDefault(name)) is { } text
            ? text with { Value = text.Value.Trim('\'', '"', ' ').ToLowerInvariant() }
            : null;

    public bool? Logical(string name) => Text(name) is not { } text ? null : text.Value.TrimStart('.') switch
    {
        ['t', ..] => true,
        ['f', ..] => false,
        _ => throw text.Place.Error($"{name} must be .true. or .false., not {Wording.Quote(text.Value)}"),
    };

    /// <summary>The names, values and equals signs of one line. Returns whether the namelist ends on it.</summary>
    private static bool Split(Line line, List<Setting<string>> tokens)
    {
        var token = new StringBuilder();
        void Flush()
        {
            if (token.Length > 0)
            {
                // Quoted text keeps its case, for the sake of paths.
                tokens.Add(new(token[0] is '\'' or '"' ? token.ToString() : token.ToString().ToLowerInvariant(), line.Place));
                token.Clear();
            }
        }

        (char quote, bool inIndex) = (default, false);
        foreach (char c in line.Text)
        {
            if (quote != default || c is '\'' or '"')
            {
                quote = quote == default ? c : c == quote ? default : quote;
                token.Append(c);
            }
            else if (c is '!' or '#' or '/')
            {
                Flush();
                return c == '/';
            }
            else if (!inIndex && (c is '=' or ',' || char.IsWhiteSpace(c)))
            {
                Flush();
                token.Append(c == '=' ? "=" : "");
                Flush();
            }
            else if (!char.IsWhiteSpace(c))
            {
                // An index may stand apart from its name: celldm (1).
                if (c == '(' && token.Length == 0 && tokens is [.., { Value: [>= 'a' and <= 'z', ..] and not [.., ')'] } name])
                {
                    token.Append(name.Value);
                    tokens.RemoveAt(tokens.Count - 1);
                }

                inIndex = c == '(' || (inIndex && c != ')');
                token.Append(c);
            }

            if (tokens.Count > Limits.MaxNamelistValues)
            {
                throw line.Place.Error($"the namelist is over the limit of {Limits.MaxNamelistValues} values");
            }
        }

        Flush();
        return tokens is [.., { Value: "&end" }];
    }

    private Setting<string>? Variable(string name) => variables.GetValueOrDefault(name.ToLowerInvariant());

    private Card? Open(Line line)
    {
        string text = line.Text.Trim();
        string name = string.Concat(text.TakeWhile(c => char.IsAsciiLetter(c) || c == '_')).ToUpperInvariant();
        if (!CardNames.Contains(name))
        {
            return null;
        }

        var card = new Card(text[name.Length..].Trim(' ', '\t', '{', '}', '(', ')', '=').ToLowerInvariant(), line.Place, []);
        return cards.TryAdd(name, card) ? card : throw line.Place.Error($"the card {name} is given twice");
    }

    private void ReadNamelist(Line first, Queue<Line> rest)
    {
        List<Setting<string>> tokens = [];
        for (Line? line = first; !Split(line, tokens);)
        {
            if (!rest.TryDequeue(out line)
                || (line.Words is [['&', ..] next, ..] && !next.Equals("&end", StringComparison.OrdinalIgnoreCase)))
            {
                throw first.Place.Error($"the namelist {Wording.Quote(first.Words[0])} is never closed by '/'");
            }
        }

        if (tokens[0].Value == "&system")
        {
            System = System.File is null ? first.Place : throw first.Place.Error("the namelist &SYSTEM is given twice");
            Assign(tokens[1..].FindAll(token => token.Value != "&end"));
        }
        else if (tokens[0].Value == "&control")
        {
            // It only gives warnings, so a slip in it is no error.
            foreach (int at in Enumerable.Range(1, Math.Max(0, tokens.Count - 2)).Where(at => tokens[at].Value == "="))
            {
                control[tokens[at - 1].Value] = tokens[at + 1];
            }
        }
    }

    /// <summary>As in Fortran, a later assignment replaces an earlier one, and a list fills an array from its index on.</summary>
    private void Assign(List<Setting<string>> tokens)
    {
        bool IsName(int index) => index + 1 < tokens.Count && tokens[index + 1].Value == "=";

        for (int at = 0; at < tokens.Count;)
        {
            (string name, Place place) = IsName(at)
                ? tokens[at]
                : throw tokens[at].Place.Error($"expected '=' after {Wording.Quote(tokens[at].Value)}");
            List<string> values = [];
            for (at += 2; at < tokens.Count && !IsName(at); at++)
            {
                values.Add(tokens[at].Value);
            }

            if (name is "celldm" || name.StartsWith("celldm(", StringComparison.Ordinal))
            {
                int start = name is "celldm"
                    ? 1
                    : Numbers.Integer(name["celldm(".Length..].Split(':', ')')[0], "the index of celldm", place);
                // celldm(1) = 10,2 is far more often a decimal comma than a list.
                bool list = name is "celldm" || name.Contains(':', StringComparison.Ordinal);
                foreach ((int offset, string value) in (list ? values : [string.Join(',', values)]).Index())
                {
                    variables[$"celldm({start + offset})"] = new(value, place);
                }
            }
            else
            {
                variables[name] = new(string.Join(',', values), place);
            }
        }
    }
}
