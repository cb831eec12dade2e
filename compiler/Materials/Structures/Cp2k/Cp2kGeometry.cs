using Umklapp.Materials.Structures.Cif;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Cp2k;

/// <summary>The cell and the sites of a &amp;SUBSYS. Each site has its label in the place of its element.</summary>
internal static class Cp2kGeometry
{
    public static Structure Read(Cp2kSection subsystem)
    {
        Cp2kSection section = subsystem["CELL"] ?? throw subsystem.Place.Error("&SUBSYS lacks &CELL");
        Cell cell = ReadCell(section);
        var structure = subsystem["TOPOLOGY"]?.Word("COORD_FILE_NAME") is { } file
            ? FromFile(cell, file, subsystem["TOPOLOGY"]!.Word("COORD_FILE_FORMAT", "COORDINATE"))
            : new(cell, Sites(cell, subsystem["COORD"] ?? throw subsystem.Place.Error("&SUBSYS lacks &COORD")));
        Int3 repeats = Repeats(section);
        return repeats == Repeats(subsystem["TOPOLOGY"])
            ? structure.Repeat(repeats, section.Place)
            : throw section.Place.Error("MULTIPLE_UNIT_CELL must be the same in &CELL and in &TOPOLOGY");
    }

    private static Int3 Repeats(Cp2kSection? section) => section?.Keyword("MULTIPLE_UNIT_CELL") is { } line
        ? Int3.From(axis => Numbers.Integer(line.Words.ElementAtOrDefault(axis + 1) ?? "", "each repeat of the cell", line.Place))
        : new(1, 1, 1);

    private static double BohrPer(string unit, Place place) => unit.Trim('[', ']').ToLowerInvariant() switch
    {
        "angstrom" => Units.BohrPerAngstrom,
        "bohr" => 1,
        "nm" => 10 * Units.BohrPerAngstrom,
        "pm" => Units.BohrPerAngstrom / 100,
        _ => throw place.Error($"the unit must be angstrom, bohr, nm or pm, not {Wording.Quote(unit)}"),
    };

    /// <summary>Three lengths in bohr, after a keyword and perhaps a unit in brackets.</summary>
    private static Vec3 Lengths(Line line) => line.Words is [_, ['[', ..] unit, ..]
        ? BohrPer(unit, line.Place) * line.Vector(2, line.Words[0])
        : Units.BohrPerAngstrom * line.Vector(1, line.Words[0]);

    private static Vec3 Degrees(Line line) => line.Words is [_, ['[', ..] unit, ..]
        ? (unit.Equals("[rad]", StringComparison.OrdinalIgnoreCase) ? 180 / Math.PI : 1) * line.Vector(2, line.Words[0])
        : line.Vector(1, line.Words[0]);

    private static Cell ReadCell(Cp2kSection section)
    {
        if (section.Word("CELL_FILE_NAME") is { } file)
        {
            return Open(file) is var source && InputFormats.Detect(source) is InputFormat.Cif or InputFormat.Xyz
                ? StructureFile.Read(source, InputFormats.Detect(source), null).Cell
                : throw file.Place.Error("the file of the cell must be a CIF or an extended XYZ; or give A, B and C here");
        }

        if (section.Keyword("ABC") is { } lengths)
        {
            Vec3 angles = section.Keyword("ALPHA_BETA_GAMMA", "ANGLES") is { } line ? Degrees(line) : new(90, 90, 90);
            return Lattice.FromAngles(Lengths(lengths), angles, lengths.Place);
        }

        Vec3 Vector(string name) => Lengths(section.Keyword(name) ?? throw section.Place.Error("&CELL needs ABC, or A, B and C"));

        return Lattice.Checked(Vector("A"), Vector("B"), Vector("C"), section.Place);
    }

    private static SourceText Open(Setting<string> file) =>
        SourceText.Read(Cp2kPreprocessor.PathOf(file.Value, file.Place), file.Place);

    private static Atom[] Sites(Cell cell, Cp2kSection section)
    {
        double unit = section.Word("UNIT") is var (name, place) ? BohrPer(name, place) : Units.BohrPerAngstrom;
        bool isScaled = section.IsOn("SCALED");
        return Sites(
            section.Lines.FindAll(line => line.Words[0].ToUpperInvariant() is not ("SCALED" or "UNIT")),
            position => isScaled ? position : cell.Fractional(unit * position),
            section.Place);
    }

    private static Atom[] Sites(List<Line> rows, Func<Vec3, Vec3> fractional, Place place)
    {
        // CP2K takes 1/3 for a coordinate.
        static Vec3 Position(Line row) =>
            row.Words.Skip(1).Take(3).Select(Numbers.Fraction).ToArray() is [{ } x, { } y, { } z]
                ? new(x, y, z)
                : row.Vector(1, "a position");

        Limits.CheckAtomCount(rows.Count, place);
        return [.. rows.Select(row => new Atom(row.Words[0], fractional(Position(row)), row.Place))];
    }

    private static Structure FromFile(Cell cell, Setting<string> file, Setting<string>? format)
    {
        string kind = (format?.Value ?? Path.GetExtension(file.Value).TrimStart('.')).ToUpperInvariant();
        if (kind is not ("CIF" or "XYZ"))
        {
            throw file.Place.Error("the file of coordinates must be XYZ or CIF; convert it with: ase convert FILE out.xyz");
        }

        SourceText source = Open(file);
        if (kind == "CIF")
        {
            return CifReader.Read(source) with { Cell = cell };
        }

        // Not through the reader of XYZ, since the labels are those of &KIND.
        List<Line> lines = [.. source.Lines().SkipWhile(line => line.IsBlank)];
        int count = Numbers.Integer(lines[0].Text.Trim(), "the first line, the number of atoms,", lines[0].Place);
        List<Line> rows = [.. lines.Skip(2).Where(line => !line.IsBlank)];
        return rows.Count == count
            ? new(cell, Sites(rows, position => cell.Fractional(Units.BohrPerAngstrom * position), source.Whole))
            : throw lines[0].Place.Error($"this line gives {Wording.Show(count)} atoms, but {rows.Count} lines follow");
    }
}
