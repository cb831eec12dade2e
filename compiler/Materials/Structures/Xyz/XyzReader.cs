using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Xyz;

/// <summary>Reads one frame of plain or extended XYZ.</summary>
internal static class XyzReader
{
    /// <summary>Partial charges that are printed with two decimals add up to a whole number to within this.</summary>
    private const double ChargeRounding = 0.05;

    /// <param name="source">The file.</param>
    /// <param name="vacuum">The gap in bohr along each axis that is not periodic.</param>
    public static Structure Read(SourceText source, double? vacuum)
    {
        (XyzHeader header, Line[] rows, Line[] vectorRows) = Split(source);
        Vec3?[] vectors = header.ReadVectors() ?? [.. Enumerable.Range(0, 3).Select(axis => Translation(vectorRows, axis))];
        Vec3?[]? ofIpi = vacuum is null && vectors.All(vector => vector is null) ? header.ReadIpiCell() : null;
        if (vacuum is null && ofIpi is null && vectors.Contains(null))
        {
            throw header.Place.Error(vectors.All(vector => vector is null)
                ? "there is no cell: for a molecule pass --vacuum LENGTH, such as --vacuum 10A, and for a crystal put "
                    + "Lattice=\"ax ay az bx by bz cx cy cz\", in angstrom, on the second line"
                : "the cell is singular: a lattice vector is zero; "
                    + "for a slab or a wire pass --vacuum LENGTH, such as --vacuum 10A");
        }

        XyzHeader.Columns columns = header.ReadColumns();
        header.RefusePartialOccupancy();
        Dictionary<Line, Vec3> positions = rows.ToDictionary(row => row, row => Position(row, columns));
        var byGhost = rows.ToLookup(row => SiteNames.IsGhost(row.Words[columns.Species]));
        Line[] real = [.. byGhost[false]];
        var elements = new XyzElements(real, columns);

        // The lengths so far take the file to be in ångström.
        Structure Scaled(double scale) => new OpenStructure(
            ofIpi ?? Array.ConvertAll(vectors, vector => scale * vector),
            header.ReadOpenAxes(),
            [.. real.Select(row => new Atom(elements.Of(row), scale * positions[row], row.Place))],
            header.Place).Closed(vacuum, "pbc");

        Structure structure = Scaled(1);
        List<InputWarning> warnings = [.. elements.Warnings()];
        if (header.SaysBohr)
        {
            // The word may be about something else, and then the atoms collide in bohr.
            Structure inBohr = Scaled(1 / Units.BohrPerAngstrom);
            Limits.CheckPositions(inBohr.Atoms);
            bool collides = Contacts.Suspect(inBohr.Cell, inBohr.Atoms) is not null;
            structure = collides ? structure : inBohr;
            string reading = collides ? "but the atoms would collide, so it is read in angstrom" : "so it is read in bohr";
            warnings.Add(header.Place.Warning(
                $"the file speaks of bohr, {reading}; XYZ is in angstrom, so write it in that unit and delete the comment"));
        }

        if (byGhost[true].Any())
        {
            warnings.Add(SiteNames.GhostWarning(
                [.. byGhost[true].Select(row => new Setting<string>(row.Words[columns.Species], row.Place))]));
        }

        double charge = header.ReadCharge() ?? TotalCharge(real, columns) ?? 0;
        return structure with
        {
            Warnings = [.. warnings, .. structure.Warnings],
            Stated = new() { Charge = charge == 0 ? null : new(charge, header.Place) },
        };
    }

    private static (XyzHeader Header, Line[] Rows, Line[] VectorRows) Split(SourceText source)
    {
        List<Line> lines = [.. source.Lines().Where(line => !line.IsBlank).Take(Limits.MaxAtoms + 6)];
        int count = Numbers.Integer(lines[0].Text.Trim(), "the first line, the number of atoms,", lines[0].Place);
        Limits.CheckAtomCount(count, lines[0].Place);
        if (count < 1 || lines.Count < 2)
        {
            throw lines[0].Place.Error("there are no atoms");
        }

        // The comment of a plain file may be blank.
        if (lines[1].Place.Line > lines[0].Place.Line + 1 && IsRow(lines[1]))
        {
            lines.Insert(1, new Line("", source.At(lines[0].Place.Line!.Value + 1)));
        }

        // Gaussian and ADF write a slab's lattice vectors as rows, and only the former counts them.
        Line[] vectorRows = [.. lines.Skip(2).Where(IsTranslation).Take(3)];
        Line[] rows = [.. lines.Skip(2).Except(vectorRows)];
        count -= rows.Length > 0 && rows.Length + vectorRows.Length == count ? vectorRows.Length : 0;
        if (rows.Length < count)
        {
            throw lines[^1].Place.Error($"the file ends after {rows.Length} of its {count} atoms");
        }

        return rows.Length == count
            ? (new XyzHeader(lines[1]), rows, vectorRows)
            : throw rows[count].Place.Error(Numbers.TryInteger(rows[count].Text.Trim(), out _)
                ? "a second frame starts here; keep only the frame that you want"
                : $"the first line gives {count} atoms, but more lines follow");
    }

    private static bool IsRow(Line line) =>
        line.Words.Length >= 4 && line.Words[1..4].All(Numbers.IsNumeric) && !line.Text.Contains('=', StringComparison.Ordinal);

    private static bool IsTranslation(Line line) => line.Words[0].ToUpperInvariant() is "TV" or "VEC1" or "VEC2" or "VEC3";

    private static Vec3? Translation(Line[] rows, int axis) =>
        axis < rows.Length ? Units.BohrPerAngstrom * rows[axis].Vector(1, "a lattice vector") : null;

    private static Vec3 Position(Line row, XyzHeader.Columns columns) => columns.Total is { } total && row.Words.Length != total
        ? throw row.Place.Error($"Properties gives {total} columns, but the line has {row.Words.Length}")
        : Units.BohrPerAngstrom * row.Vector(columns.Position, "a position");

    /// <summary>Charges that add up to no whole number are a force field's, and say nothing of the electrons.</summary>
    private static double? TotalCharge(Line[] rows, XyzHeader.Columns columns)
    {
        double sum = columns.Charge is { } column
            ? rows.Sum(row => Numbers.TryReal(row.Words[column], out double each) ? each : 0)
            : 0;
        return Math.Abs(sum - Math.Round(sum)) < ChargeRounding ? Math.Round(sum) : null;
    }
}
