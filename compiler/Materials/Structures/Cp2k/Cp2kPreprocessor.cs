using System.Text;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Cp2k;

/// <summary>Expands CP2K's @SET, @INCLUDE and @IF, and drops comments and blank lines.</summary>
internal sealed class Cp2kPreprocessor
{
    private readonly Dictionary<string, string> variables = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Line> lines = [];
    private int files;

    public static List<Line> Expand(SourceText source)
    {
        var preprocessor = new Cp2kPreprocessor();
        preprocessor.Add(source);
        return preprocessor.lines;
    }

    /// <summary>A file that an input names is relative to the input.</summary>
    public static string PathOf(string name, Place place) =>
        Path.Combine(Path.GetDirectoryName(place.File) ?? "", name.Trim('"', '\''));

    private static bool Holds(string condition) =>
        condition.Split("==", StringSplitOptions.TrimEntries) is [var left, var right] ? left == right
        : condition.Split("/=", StringSplitOptions.TrimEntries) is [var one, var other] ? one != other
        : condition is not ("" or "0");

    private void Add(SourceText source)
    {
        // How many @IF deep the lines are being passed over.
        int skipped = 0;
        foreach (Line raw in source.DataLines())
        {
            string directive = raw.Words[0].ToUpperInvariant();
            if (skipped > 0 || directive == "@ENDIF")
            {
                skipped = Math.Max(0, skipped + directive switch { "@IF" => 1, "@ENDIF" => -1, _ => 0 });
                continue;
            }

            var line = new Line(Substituted(raw), raw.Place);
            string rest = string.Join(' ', line.Words.Skip(1));
            switch (directive)
            {
                case "@SET" when line.Words.Length > 1:
                    variables[line.Words[1]] = string.Join(' ', line.Words.Skip(2));
                    break;
                case "@IF":
                    skipped = Holds(rest.Trim('(', ')', ' ')) ? 0 : 1;
                    break;
                case "@INCLUDE":
                    Add(++files <= Limits.MaxIncludedFiles
                        ? SourceText.Read(PathOf(rest, line.Place), line.Place)
                        : throw line.Place.Error($"the input includes more than the limit of {Limits.MaxIncludedFiles} files"));
                    break;
                case not ['@', ..] when !line.IsBlank:
                    Append(line);
                    break;
            }
        }
    }

    /// <summary>A backslash at the end of a line joins the next to it.</summary>
    private void Append(Line line)
    {
        if (lines is [.., var last] && last.Text.TrimEnd() is [.. var start, '\\'] && start.Length < Limits.MaxLineLength)
        {
            lines[^1] = new Line($"{start} {line.Text}", last.Place);
        }
        else
        {
            lines.Add(lines.Count < Limits.MaxLines
                ? line
                : throw line.Place.Error($"the input is over the limit of {Limits.MaxLines} lines"));
        }
    }

    /// <summary>With the value for each $NAME, ${NAME} and ${NAME-default}.</summary>
    private string Substituted(Line line)
    {
        string[] pieces = line.Text.Split('$');
        var text = new StringBuilder(pieces[0]);
        foreach (string piece in pieces.Skip(1))
        {
            int end = piece.StartsWith('{')
                ? piece.IndexOf('}', StringComparison.Ordinal) + 1
                : piece.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_').Count();
            string[] name = piece[..end].Trim('{', '}').Split('-', 2);
            text.Append(variables.GetValueOrDefault(name[0]) ?? name.ElementAtOrDefault(1)
                ?? throw line.Place.Error($"the variable {Wording.Quote(name[0])} is not set; give it a value with @SET"));
            if (text.Append(piece[end..]).Length > line.Text.Length + Limits.MaxExpansion)
            {
                throw line.Place.Error($"the line's variables are over the limit of {Limits.MaxExpansion} characters");
            }
        }

        return text.ToString();
    }
}
