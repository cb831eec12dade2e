using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>A tagged part of a UPF file. The files only look like XML: an XML parser refuses many that pw.x reads.</summary>
/// <param name="Name">Such as PP_HEADER.</param>
/// <param name="Tag">What its opening tag holds after the name.</param>
/// <param name="Place">Where it opens.</param>
/// <param name="Lines">Its content up to the next tag, without blank lines.</param>
internal sealed record UpfSection(string Name, string Tag, Place Place, List<Line> Lines)
{
    /// <summary>In the order of the file, but for the free text of PP_INFO.</summary>
    public static List<UpfSection> All(SourceText source)
    {
        string text = source.Text;
        List<UpfSection> sections = [];
        int at = Math.Max(0, text.IndexOf("</PP_INFO>", StringComparison.OrdinalIgnoreCase));
        (int counted, int line) = (0, 1);
        while ((at = text.IndexOf("<PP_", at, StringComparison.OrdinalIgnoreCase)) >= 0)
        {
            line += text.AsSpan(counted, at - counted).Count('\n');
            counted = at;
            int close = TagEnd(text, at) ?? throw source.At(line).Error("this tag of the UPF file is never closed by '>'");
            int end = text.IndexOf('<', close) is >= 0 and int next ? next : text.Length;
            string tag = text[(at + 1)..close];
            string name = string.Concat(tag.TakeWhile(c => !char.IsWhiteSpace(c) && c != '/'));
            int first = line + tag.Count('\n');
            IEnumerable<Line> lines =
                text[(close + 1)..end].Split('\n').Select((row, index) => new Line(row, source.At(first + index)));
            List<Line> content = [.. lines.Where(row => !row.IsBlank)];
            sections.Add(new(name.ToUpperInvariant(), tag[name.Length..], source.At(line), content));
            at = end;
        }

        return sections;
    }

    /// <summary>The value of name="value" in the opening tag, or null.</summary>
    public string? Attribute(string name)
    {
        int at = 0;
        while (Tag.IndexOfAny(['"', '\''], at) is >= 0 and int open && Tag.IndexOf(Tag[open], open + 1) is >= 0 and int close)
        {
            if (Tag[at..open].Trim(' ', '\t', '\n', '=').Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return Tag[(open + 1)..close].Trim();
            }

            at = close + 1;
        }

        return null;
    }

    public string Required(string name) => Attribute(name) ?? throw Place.Error($"{Name} lacks the attribute {name}");

    /// <summary>The words of one line of its content.</summary>
    public string[] Words(int line, int least = 1) => line < Lines.Count && Lines[line].Words.Length >= least
        ? Lines[line].Words
        : throw (line < Lines.Count ? Lines[line].Place : Place).Error($"{Name} is cut short");

    /// <summary>So many numbers, from a line on. Version 1 may have other things after them.</summary>
    public double[] Numbers(int count, int firstLine = 0)
    {
        double[] values =
        [
            .. Lines.Skip(firstLine).SelectMany(line => line.Words.Select(word => NumericalEntry.Number(word, Name, line.Place)))
                .Take(count),
        ];
        return values.Length == count ? values : throw Place.Error($"{Name} has {values.Length} numbers, but needs {count}");
    }

    /// <summary>The first '>' outside quotes.</summary>
    private static int? TagEnd(string text, int start)
    {
        char quote = default;
        for (int at = start; at < text.Length; at++)
        {
            if (quote == default && text[at] == '>')
            {
                return at;
            }

            quote = quote == default && text[at] is '"' or '\'' ? text[at] : text[at] == quote ? default : quote;
        }

        return null;
    }
}
