using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Cif;

/// <summary>A word, a quoted string or a text field. Only a bare word can be a tag or a keyword.</summary>
internal sealed record CifToken(string Text, bool IsBare, Place Place)
{
    public bool IsTag => IsBare && Text[0] == '_';

    /// <summary>CIF's marks for a value that is unknown or does not apply.</summary>
    public bool IsMissing => Text.Trim() is "?" or "." or "";

    public bool Starts(string keyword) => IsBare && Text.StartsWith(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether its quote is never closed, so that it runs to the end of its line.</summary>
    public bool IsUnclosed { get; init; }

    /// <summary>The number without its standard uncertainty, as in 5.431(2), or null.</summary>
    public double? Number => Numbers.TryReal(Digits, out double value) ? value : null;

    /// <summary>What the brackets give in units of the last digit, or 0.</summary>
    public double Uncertainty => Digits.Length < Text.Length && Numbers.TryReal(Text[(Digits.Length + 1)..^1], out double units)
        ? units / (Text[Digits.Length..].Contains('.') ? 1 : Math.Pow(10, Decimals))
        : 0;

    private int Decimals => Digits.Split('.') is [_, var decimals] ? decimals.Length : 0;

    private string Digits => Text.IndexOf('(', StringComparison.Ordinal) is > 0 and int open && Text[^1] == ')'
        && Text[(open + 1)..^1].All(c => char.IsAsciiDigit(c) || c == '.') ? Text[..open] : Text;

    public Setting<string> AsSetting() => new(Text, Place);

    public double Real(string what) => Numbers.Real(Digits, what, Place);

    /// <summary>People write 1/3, and Fortran programs write 0 as a bare dot.</summary>
    public double Coordinate() => Text is "." or "-." ? 0 : Numbers.Fraction(Text) ?? Real("a coordinate");
}

/// <summary>Splits a CIF into tokens, dropping its comments.</summary>
internal static class CifLexer
{
    public static IEnumerable<CifToken> Tokens(SourceText source)
    {
        Line? opening = null;
        List<string> field = [];
        foreach (Line line in source.Lines())
        {
            bool delimiter = line.Text.StartsWith(';');
            if (opening is null && delimiter)
            {
                (opening, field) = (line, [line.Text[1..]]);
            }
            else if (opening is not null && !delimiter)
            {
                field.Add(line.Text);
            }
            else
            {
                if (opening is not null)
                {
                    yield return new CifToken(string.Join(' ', field).Trim(), IsBare: false, opening.Place);
                    opening = null;
                }

                for (int at = delimiter ? 1 : 0; Next(line, ref at) is { } token;)
                {
                    yield return token;
                }
            }
        }

        if (opening is not null)
        {
            throw opening.Place.Error("this text field is never closed by a line that starts with ';'");
        }
    }

    private static CifToken? Next(Line line, ref int at)
    {
        string text = line.Text;
        bool EndsWord(int index) => index >= text.Length || char.IsWhiteSpace(text[index]);

        while (at < text.Length && EndsWord(at))
        {
            at++;
        }

        if (at == text.Length || text[at] == '#')
        {
            return null;
        }

        int start = at++;
        if (text[start] is not ('\'' or '"'))
        {
            while (!EndsWord(at))
            {
                at++;
            }

            return new CifToken(text[start..at], IsBare: true, line.Place);
        }

        // A quote closes only before a space, which lets 'O'Neill' be one string.
        while (at < text.Length && !(text[at] == text[start] && EndsWord(at + 1)))
        {
            at++;
        }

        return at < text.Length
            ? new CifToken(text[(start + 1)..at++], IsBare: false, line.Place)
            : new CifToken(text[start..], IsBare: false, line.Place) { IsUnclosed = true };
    }
}
