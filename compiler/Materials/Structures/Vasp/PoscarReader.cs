using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Vasp;

/// <summary>Reads VASP's POSCAR and CONTCAR.</summary>
internal sealed class PoscarReader
{
    private readonly SourceText source;
    private readonly Queue<Line> lines;
    private readonly Line title;
    private readonly List<InputWarning> warnings = [];

    private PoscarReader(SourceText source)
    {
        this.source = source;
        // The first line is the title whatever it holds. If it is empty, the title may have slipped down.
        lines = new(source.DataLines().Where(line => line.Place.Line > 1));
        title = source.Lines().First();
        if (title.WithoutComment().IsBlank && lines.TryPeek(out Line? slipped) && !Numbers.IsNumeric(slipped.Words[0]))
        {
            title = lines.Dequeue();
        }
    }

    public static Structure Read(SourceText source) => new PoscarReader(source).Read();

    private static int LeadingNumbers(Line line) => line.Words.TakeWhile(Numbers.IsNumeric).Count();

    private static Vec3 Stretch(Vec3 scale, Vec3 vector) => new(scale.X * vector.X, scale.Y * vector.Y, scale.Z * vector.Z);

    /// <summary>A row of three numbers. A fourth would mean that one was split in two.</summary>
    private static Vec3 Row(Line line, string what) => LeadingNumbers(line) > 3
        ? throw line.Place.Error($"{what} needs three numbers, but the line has {LeadingNumbers(line)}")
        : line.Vector(0, what);

    /// <summary>Bohr per unit of the file along x, y and z.</summary>
    private static Vec3 Scale(Line line, Vec3[] rows)
    {
        if (LeadingNumbers(line) > 1)
        {
            Vec3 parts = Row(line, "a scale in parts");
            return parts is { X: > 0, Y: > 0, Z: > 0 }
                ? Units.BohrPerAngstrom * parts
                : throw line.Place.Error("the three parts of a scale must be positive");
        }

        double scale = Numbers.Real(line.Words[0], "the scale", line.Place);
        double volume = Math.Abs(rows[0].Dot(rows[1].Cross(rows[2])));
        if (scale == 0)
        {
            throw line.Place.Error("the scale cannot be 0");
        }

        // A negative scale is the volume. A singular cell is left for the check of the cell to name.
        double factor = scale > 0 ? scale : volume > 0 ? Math.Cbrt(-scale / volume) : 1;
        return factor * Units.BohrPerAngstrom * new Vec3(1, 1, 1);
    }

    private Structure Read()
    {
        Line scaleLine = Take("the scale");
        Line[] vectorLines = [Take("the lattice vectors"), Take("the lattice vectors"), Take("the lattice vectors")];
        Vec3[] rows = Array.ConvertAll(vectorLines, line => Row(line, "a lattice vector"));
        Vec3 scale = Scale(scaleLine, rows);
        Cell cell = Lattice.Checked(
            Stretch(scale, rows[0]), Stretch(scale, rows[1]), Stretch(scale, rows[2]), vectorLines[0].Place);
        (List<string> names, List<int> counts, Line countLine) = ReadSpecies();
        bool cartesian = ReadIsCartesian();
        int total = counts.Sum();
        List<Line> sites = [];
        List<Vec3> positions = [];
        while (sites.Count < total)
        {
            sites.Add(Take($"position {sites.Count + 1} of {total}"));
            Vec3 position = Row(sites[^1], "a position");
            positions.Add(cartesian ? cell.Fractional(Stretch(scale, position)) : position);
        }

        CheckRest(sites);
        List<string> elements = names.Count > 0
            ? [.. names.Zip(counts, Enumerable.Repeat).SelectMany(run => run)]
            : UnnamedElements(countLine, counts, sites);
        return new Structure(cell, [.. sites.Select((line, i) => new Atom(elements[i], positions[i], line.Place))])
        {
            Warnings = warnings,
        };
    }

    private List<string> UnnamedElements(Line countLine, List<int> counts, List<Line> sites)
    {
        // Comments may hold the names.
        Line[] whole = [.. source.Lines().Take(sites[^1].Place.Line!.Value)];
        Line WithComment(Line line) => whole[line.Place.Line!.Value - 1];

        var finder = new Vasp4Elements(title, WithComment(countLine), counts);
        List<string> elements = finder.OfEachAtom(sites.ConvertAll(WithComment));
        warnings.AddRange(finder.Warnings);
        return elements;
    }

    /// <summary>VASP wraps long lists of names and of counts over several lines. VASP 4 has no names.</summary>
    private (List<string> Names, List<int> Counts, Line CountLine) ReadSpecies()
    {
        Line line = Take("the element names");
        List<string> names = [];
        for (; !Numbers.IsNumeric(line.Words[0]); line = Take("the atom counts"))
        {
            Limits.CheckAtomCount(names.Count + line.Words.Length, line.Place);
            names.AddRange(line.Words.Select(word => SiteNames.ElementOf(word, line.Words, line.Place)));
            warnings.AddRange(SiteNames.Warnings(line.Words.Select(word => new Setting<string>(word, line.Place))));
            warnings.AddRange(FractionalHydrogen.Warnings(line.Words.Select(word => new Setting<string>(word, line.Place))));
        }

        List<string> words = [.. line.Words.TakeWhile(Numbers.IsNumeric)];
        while (words.Count < names.Count && lines.TryPeek(out Line? more) && Numbers.TryInteger(more.Words[0], out _))
        {
            words.AddRange(lines.Dequeue().Words);
        }

        if (names.Count > 0 && words.Count != names.Count)
        {
            throw line.Place.Error($"there are {names.Count} element names but {words.Count} atom counts");
        }

        List<int> counts = words.ConvertAll(word => Numbers.Integer(word, "an atom count", line.Place));
        if (counts.Min() < 0 || counts.Max() == 0)
        {
            throw line.Place.Error("the atom counts must be positive");
        }

        Limits.CheckAtomCount(counts.Sum(count => (long)count), line.Place);
        return (names, counts, line);
    }

    private bool ReadIsCartesian()
    {
        Line line = Take("'Direct' or 'Cartesian'");
        if (line.Words[0][0] is 'S' or 's')
        {
            line = Take("'Direct' or 'Cartesian'");
        }

        return char.ToUpperInvariant(line.Words[0][0]) switch
        {
            'C' or 'K' => true,
            'D' or 'F' => false,
            _ => throw line.Place.Error($"expected 'Direct' or 'Cartesian', not {Wording.Quote(line.Text.Trim())}"),
        };
    }

    /// <summary>
    /// Further rows are velocities only if they stand apart and there is one an atom. Otherwise a count is wrong.
    /// </summary>
    private void CheckRest(List<Line> atoms)
    {
        Line[] rows = [.. lines.TakeWhile(line => LeadingNumbers(line) >= 3)];
        if (rows.Length > 0 && (rows.Length != atoms.Count || rows[0].Place.Line == atoms[^1].Place.Line + 1))
        {
            throw rows[0].Place.Error($"the counts give {atoms.Count} atoms, but there are {atoms.Count + rows.Length} rows "
                + "of coordinates; velocities need a blank line before them and a row for each atom");
        }

        // A CONTCAR may head its velocities with Cartesian, but only once, and never after a cell.
        Line[] headings = [.. lines.Where(line => !Numbers.IsNumeric(line.Words[0]))];
        bool StartsFrame(Line line) => line.Words[0].StartsWith("dir", StringComparison.OrdinalIgnoreCase)
            || line.Text.Contains("configuration", StringComparison.OrdinalIgnoreCase)
            || (line.Words[0].StartsWith("cart", StringComparison.OrdinalIgnoreCase) && line != lines.Peek()
                && !headings[0].Text.Contains("velocities", StringComparison.OrdinalIgnoreCase));

        if (Array.Find(headings, StartsFrame) is { } frame)
        {
            warnings.Add(frame.Place.Warning(
                "further structures follow, but only the first is read; "
                + "keep only the one that you want, which is often the last"));
        }
    }

    private Line Take(string what) =>
        lines.TryDequeue(out Line? line) ? line : throw source.Whole.Error($"the POSCAR ends before {what}");
}
