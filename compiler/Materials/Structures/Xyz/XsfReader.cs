using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Xyz;

/// <summary>Reads XCrySDen's structure format, which is in ångström: a crystal, a slab, a polymer or a molecule.</summary>
internal static class XsfReader
{
    public static Structure Read(SourceText source, double? vacuum)
    {
        // Grids of data may follow.
        List<Line> lines =
            [.. source.DataLines().TakeWhile(line => !Keyword(line).StartsWith("BEGIN_BLOCK", StringComparison.Ordinal))];
        int Start(string keyword) => lines.FindIndex(line => Keyword(line) == keyword) is var first
            && lines.FindLastIndex(line => Keyword(line) == keyword) is var last && first == last
            ? first
            : throw lines[lines.FindIndex(first + 1, line => Keyword(line) == keyword)].Place.Error(
                "a second frame starts here; keep only the frame that you want");

        (int cell, int sites) = Start("PRIMCOORD") >= 0 ? (Start("PRIMVEC"), Start("PRIMCOORD"))
            : Start("CONVCOORD") >= 0 ? (Start("CONVVEC"), Start("CONVCOORD"))
            : (Start("PRIMVEC"), Start("ATOMS"));
        if (sites < 0)
        {
            throw source.Whole.Error("there are no atoms: an XSF file lists them after PRIMCOORD or ATOMS");
        }

        if (cell < 0 && vacuum is null)
        {
            throw lines[sites].Place.Error("there is no cell: for a molecule pass --vacuum LENGTH, such as --vacuum 10A");
        }

        Vec3? Vector(int axis) => cell < 0 ? null
            : cell + 1 + axis < lines.Count ? Units.BohrPerAngstrom * lines[cell + 1 + axis].Vector(0, "a lattice vector")
            : throw lines[cell].Place.Error("the cell needs three lattice vectors");

        string kind = lines.Select(Keyword).FirstOrDefault(word => word is "SLAB" or "POLYMER" or "MOLECULE") ?? "CRYSTAL";
        int periodic = kind switch { "SLAB" => 2, "POLYMER" => 1, "MOLECULE" => 0, _ => 3 };
        var byGhost = Rows(lines, sites).ToLookup(row => SiteNames.IsGhost(row.Words[0]));
        Structure structure = new OpenStructure(
            [Vector(0), Vector(1), Vector(2)],
            [periodic < 1, periodic < 2, periodic < 3],
            [.. byGhost[false].Select(AtomOf)],
            lines[cell < 0 ? sites : cell].Place).Closed(vacuum, kind);
        Setting<string>[] ghosts = [.. byGhost[true].Select(row => new Setting<string>(row.Words[0], row.Place))];
        return ghosts.Length == 0
            ? structure
            : structure with { Warnings = [.. structure.Warnings, SiteNames.GhostWarning(ghosts)] };
    }

    private static string Keyword(Line line) => line.Words[0].ToUpperInvariant();

    private static Atom AtomOf(Line row) => new(
        (Numbers.TryInteger(row.Words[0], out int number) ? Elements.WithNumber(number) : null)
            ?? Elements.ParseLabel(row.Words[0], row.Place),
        Units.BohrPerAngstrom * row.Vector(1, "a position"),
        row.Place);

    /// <summary>After ATOMS they run to the next keyword. After the others, a line first gives their number.</summary>
    private static Line[] Rows(List<Line> lines, int keyword)
    {
        bool isCounted = Keyword(lines[keyword]) != "ATOMS";
        Line[] rows = [.. lines.Skip(keyword + (isCounted ? 2 : 1)).TakeWhile(line => line.Words.Length > 2)];
        Limits.CheckAtomCount(rows.Length, lines[keyword].Place);
        if (isCounted && rows.Length > 0 && lines[keyword + 1] is var counted
            && Numbers.Integer(counted.Words[0], "the number of atoms", counted.Place) is var count && count != rows.Length)
        {
            throw counted.Place.Error($"this line gives {Wording.Show(count)} atoms, but {rows.Length} follow");
        }

        return rows;
    }
}
