using System.Globalization;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>The GTH parameters of gth.table, whose head describes its layout and credits their authors.</summary>
internal static class BundledPotentials
{
    private static readonly Lazy<string[]> Rows = new(() => BundledTable.Rows("gth.table"));

    /// <summary>Every entry, by element, then functional, then charge.</summary>
    public static IEnumerable<PotentialEntry> All => Rows.Value.Select(Parse);

    public static List<PotentialEntry> EntriesOf(string element) =>
        [.. Rows.Value.Where(row => row.StartsWith(element + " ", StringComparison.Ordinal)).Select(Parse)];

    /// <summary>The functionals that some entry is for.</summary>
    public static IEnumerable<string> FunctionalNames =>
        Rows.Value.Select(row => row.Split(' ', 3)[1].ToUpperInvariant()).Distinct();

    /// <summary>The entry with the nearest valence: for this functional if there is one, or else for PBE or the LDA.</summary>
    public static PotentialEntry? Nearest(string element, string? functional, int charge)
    {
        List<PotentialEntry> entries = EntriesOf(element);
        return new[] { functional ?? Functionals.Default, "PBE", Functionals.Default }
            .Select(each => entries.Where(entry => entry.IsFor(each)).MinBy(entry => Math.Abs(entry.Potential.Charge - charge)))
            .FirstOrDefault(entry => entry is not null);
    }

    /// <summary>The valences that the library has for the same element and family of names, other than this one's.</summary>
    public static IEnumerable<Potential> OtherValences(Species species)
    {
        string name = species.Potential.Name, family = name[..(name.LastIndexOf("-q", StringComparison.Ordinal) + 1)];
        return EntriesOf(species.Element).Select(entry => entry.Potential)
            .Where(other => other.Name == $"{family}q{other.Charge}" && other.Charge != species.Potential.Charge);
    }

    private static PotentialEntry Parse(string row)
    {
        string[][] fields = Array.ConvertAll(row.Split('|'), field => field.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        double[][] terms = Array.ConvertAll(
            fields[1..], field => Array.ConvertAll(field, word => double.Parse(word, CultureInfo.InvariantCulture)));
        string[] head = fields[0];
        int charge = int.Parse(head[2], CultureInfo.InvariantCulture);
        string[] families = head[1] switch
        {
            "LDA" => ["GTH-PADE", "GTH-LDA"],
            "SCAN" => ["GTH-SCAN", "GTH-MGGA"],
            "PBE0" => ["GTH-PBE0", "GTH-HYB"],
            var other => [$"GTH-{other}"],
        };
        ImmutableArray<string> names =
            [.. families.Select(family => $"{family}-q{charge}"), .. head is [.., "*"] ? families : []];
        // A triangle of n rows has n(n+1)/2 entries, and n is the whole part of the root of twice that.
        ImmutableArray<ProjectorChannel> channels =
            [.. terms.Skip(1).Select(term => PotentialEntry.Channel(term[0], (int)Math.Sqrt(2 * (term.Length - 1)), term[1..]))];
        return new PotentialEntry(
            head[0], names, new Potential(names[0], charge, terms[0][0], [.. terms[0][1..]], channels), Place.Nowhere);
    }
}
