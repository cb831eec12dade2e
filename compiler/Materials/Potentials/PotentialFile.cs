using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>A user's file of potentials: UPF, or a layout of CP2K or ABINIT. ABINIT's files may be joined end to end.</summary>
internal sealed class PotentialFile
{
    /// <summary>Formats that are not read, each with a mark that its first lines have.</summary>
    private static readonly (string Mark, string Name)[] Foreign =
    [
        ("<paw_setup", "a PAW data set"), ("<paw_dataset", "a PAW data set"), ("PSCTR", "a POTCAR, which is PAW or ultrasoft"),
        ("<psml", "PSML"), ("<qe_pp:pseudo", "UPF in its XML schema"),
    ];

    private readonly Cp2kLibrary? cp2k;
    private readonly List<PotentialEntry> others = [];

    public PotentialFile(SourceText source)
    {
        Path = source.Path;
        List<Line> lines = [.. source.Lines().Where(line => !line.IsBlank)];
        foreach ((string mark, string name) in Foreign)
        {
            if (lines.Take(8).Any(line => line.Text.Contains(mark, StringComparison.Ordinal)))
            {
                throw source.Whole.Error(
                    $"this is {name}, which Umklapp does not read; use a norm-conserving psp8 or UPF file, or a GTH potential");
            }
        }

        if (UpfReader.IsUpf(source))
        {
            others.Add(new UpfReader(source).Read());
            return;
        }

        // A title stands before each head, unless it is blank.
        int first = Enumerable.Range(0, 2).FirstOrDefault(at => at + 1 < lines.Count && IsAbinitHead(lines, at), -1);
        if (first < 0)
        {
            cp2k = new Cp2kLibrary(source);
            return;
        }

        for (int start = first, end; start < lines.Count; start = end)
        {
            end = start + 2;
            while (end < lines.Count && !(end + 1 < lines.Count && lines[end].Text.Contains("zatom", StringComparison.Ordinal)
                && IsAbinitHead(lines, end)))
            {
                end++;
            }

            others.Add(AbinitEntry.Read(
                source, lines[start..end].ConvertAll(line => line.WithoutComment()).FindAll(line => !line.IsBlank)));
        }
    }

    public string Path { get; }

    public bool Has(string element) => cp2k?.Has(element) ?? others.Exists(entry => entry.Element == element);

    public List<PotentialEntry> EntriesOf(string element) =>
        cp2k?.EntriesOf(element) ?? others.FindAll(entry => entry.Element == element);

    private static bool IsAbinitHead(List<Line> lines, int at) => AbinitEntry.IsHead(lines[at], lines[at + 1]);
}
