using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Cp2k;

/// <summary>A section of a CP2K input, from its &amp;NAME to its &amp;END.</summary>
internal sealed class Cp2kSection(Line head)
{
    public string Name { get; } = head.Words[0][1..].ToUpperInvariant();

    /// <summary>What follows its name, such as the Si of &amp;KIND Si.</summary>
    public string Parameter => head.Words.ElementAtOrDefault(1) ?? "";

    public Place Place => head.Place;

    public List<Cp2kSection> Sections { get; } = [];

    /// <summary>Its own lines, without those of its subsections.</summary>
    public List<Line> Lines { get; } = [];

    public Cp2kSection? this[string name] => Sections.Find(section => section.Name == name);

    /// <summary>The whole input, as one section.</summary>
    public static Cp2kSection Parse(SourceText source)
    {
        Stack<Cp2kSection> open = new([new Cp2kSection(new Line("&", source.Whole))]);
        foreach (Line line in Cp2kPreprocessor.Expand(source))
        {
            if (line.Words[0].Equals("&END", StringComparison.OrdinalIgnoreCase))
            {
                bool matches = line.Words.Length == 1
                    || line.Words[1].Equals(open.Peek().Name, StringComparison.OrdinalIgnoreCase);
                _ = open.Count > 1 && matches
                    ? open.Pop()
                    : throw line.Place.Error($"{Wording.Quote(line.Text.Trim())} does not close the section that is open");
            }
            else if (line.Words[0][0] == '&')
            {
                open.Peek().Sections.Add(new Cp2kSection(line));
                open.Push(open.Peek().Sections[^1]);
            }
            else
            {
                open.Peek().Lines.Add(line);
            }
        }

        return open.Count == 1 ? open.Peek() : throw open.Peek().Place.Error($"&{open.Peek().Name} is never closed by &END");
    }

    /// <summary>The last line that starts with a keyword or one of its aliases.</summary>
    public Line? Keyword(params string[] names) =>
        Lines.FindLast(line => names.Contains(line.Words[0], StringComparer.OrdinalIgnoreCase));

    /// <summary>The last word of a keyword's line.</summary>
    public Setting<string>? Word(params string[] names) =>
        Keyword(names) is { Words: [_, .., var last] } line ? new(last.Trim('"', '\''), line.Place) : null;

    /// <summary>A keyword by itself is true.</summary>
    public bool IsOn(string name) => Keyword(name) is { } line
        && line.Words.ElementAtOrDefault(1)?.Trim('.').ToUpperInvariant() is null or "T" or "TRUE" or "Y" or "YES" or "ON" or "1";
}
