using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Espresso;

/// <summary>Reads the structure, the cutoff and the net charge of an input for Quantum ESPRESSO's pw.x.</summary>
internal sealed class EspressoReader
{
    /// <summary>pw.x prints alat with eight decimals, and people keep at least four.</summary>
    private const double AlatRounding = 1e-4;

    private readonly EspressoInput input;
    private readonly Card positions;
    private readonly Card? vectors;
    private readonly EspressoGroup? group;
    private readonly BravaisLattice lattice;
    private readonly Dictionary<string, EspressoSpecies>? declared;
    private readonly List<EspressoSpecies> used = [];
    private readonly List<InputWarning> warnings = [];

    private EspressoReader(SourceText source)
    {
        input = new EspressoInput(source);
        positions = input.FindCard("ATOMIC_POSITIONS") ?? throw source.Whole.Error("the card ATOMIC_POSITIONS is missing");
        vectors = input.FindCard("CELL_PARAMETERS");
        group = input.Integer("space_group") is { Value: not 0 } number ? new EspressoGroup(input, number) : null;
        if (group is not null != (positions.Unit == "crystal_sg"))
        {
            throw positions.Place.Error("space_group and crystal_sg go together: give both, or list every atom of the cell");
        }

        lattice = new BravaisLattice(input);
        declared = input.FindCard("ATOMIC_SPECIES")?.Rows.DistinctBy(row => row.Words[0])
            .ToDictionary(row => row.Words[0], row => new EspressoSpecies(row));
    }

    public static Structure Read(SourceText source) => new EspressoReader(source).Read();

    /// <summary>
    /// The leading rows that hold numbers. pw.x ignores the text after a card, such as the EOF of a shell script.
    /// </summary>
    private int NumberedRows(Card card, int column)
    {
        bool HasNumbers(Line row) =>
            row.Words.Length >= column + 3 && (row.Words[column].Any(char.IsAsciiDigit) || Numbers.IsNumeric(row.Words[column]));

        return card.Rows.TakeWhile(row => HasNumbers(row) || IsWyckoffRow(row)).Count();
    }

    private static double LengthUnit(Card card, string choices) => card.Unit switch
    {
        "bohr" => 1,
        "angstrom" => Units.BohrPerAngstrom,
        _ => throw card.Place.Error($"the unit must be {choices}, not {Wording.Quote(card.Option)}"),
    };

    private bool IsWyckoffRow(Line row) => group is not null && row.Words is [_, var word, ..] && EspressoGroup.IsWyckoff(word);

    private Structure Read()
    {
        double? alat = ReadAlat();
        Setting<int> ibrav = input.Integer("ibrav") ?? group?.Ibrav ?? throw input.System.Error("&SYSTEM lacks ibrav");
        if (group is not null && ibrav.Value != group.Ibrav.Value)
        {
            throw ibrav.Place.Error($"this space_group has ibrav = {Wording.Show(group.Ibrav.Value)}; set that, or leave it out");
        }

        Cell cell = (ibrav.Value, vectors) switch
        {
            (0, null) => throw ibrav.Place.Error("ibrav = 0 needs the card CELL_PARAMETERS"),
            (0, _) => ReadCell(vectors, alat),
            (_, null) => lattice.Cell(ibrav),
            _ => throw vectors.Place.Error("the cell is given twice: CELL_PARAMETERS needs ibrav = 0"),
        };
        if (lattice.Alat is not null && vectors is { Unit: "bohr" or "angstrom" } && positions.Unit is "" or "alat")
        {
            throw vectors.Place.Error($"alat is given twice: by celldm(1) or A, and by CELL_PARAMETERS in {vectors.Unit}");
        }

        Atom[] sites = ReadSites(cell, alat ?? cell.Vectors[0].Length);
        return new Structure(cell, group is null ? sites : group.Expand(lattice, cell, sites))
        {
            Cutoff = input.Real("ecutwfc") is not { } cutoff ? null
                : cutoff.Value > 0 ? cutoff with { Value = cutoff.Value * Units.HartreePerRydberg }
                : throw cutoff.Place.Error("ecutwfc must be positive"),
            Charge = input.Real("tot_charge"),
            Magnetisation = EspressoSettings.Magnetisation(input),
            Stated = EspressoSettings.Stated(input, used, cell, alat ?? cell.Vectors[0].Length),
            Warnings = [.. warnings, .. used.SelectMany(species => species.Warnings()), .. EspressoSettings.Warnings(input)],
        };
    }

    /// <summary>pw.x takes it from the namelist, whatever a card's heading says.</summary>
    private double? ReadAlat()
    {
        Card? heading = vectors?.Alat is not null ? vectors : positions.Alat is not null ? positions : null;
        if (lattice.Alat is { } alat && heading?.Alat is { } other && Math.Abs(other - alat) > AlatRounding * alat)
        {
            warnings.Add(heading.Place.Warning($"alat is {Wording.Show(other)} bohr here, but {Wording.Show(alat)} in &SYSTEM, "
                + "which is used, as in pw.x; delete the wrong one"));
        }

        return lattice.Alat ?? heading?.Alat;
    }

    private Cell ReadCell(Card card, double? alat)
    {
        double unit = card.Unit switch
        {
            "" => alat ?? 1,
            "alat" => alat ?? throw card.Place.Error("CELL_PARAMETERS in alat needs celldm(1) or A"),
            _ => LengthUnit(card, "alat, bohr or angstrom"),
        };
        Vec3 Vector(int row) => card.Rows[row].Words.Length > 3
            ? throw card.Rows[row].Place.Error("a lattice vector needs just three numbers")
            : unit * card.Rows[row].Vector(0, "a lattice vector");

        return NumberedRows(card, 0) == 3
            ? Lattice.Checked(Vector(0), Vector(1), Vector(2), card.Place)
            : throw card.Place.Error("CELL_PARAMETERS needs three rows of three numbers");
    }

    private Atom[] ReadSites(Cell cell, double alat)
    {
        Setting<int> count = input.Integer("nat") ?? throw input.System.Error("&SYSTEM lacks nat");
        Limits.CheckAtomCount(count.Value, count.Place);
        if (count.Value < 1 || positions.Rows.Count < count.Value || NumberedRows(positions, 1) > count.Value)
        {
            throw positions.Place.Error(
                $"nat is {Wording.Show(count.Value)}, but ATOMIC_POSITIONS has {NumberedRows(positions, 1)} atoms");
        }

        double? unit = positions.Unit switch
        {
            "crystal" or "crystal_sg" => null,
            "" or "alat" => alat,
            _ => LengthUnit(positions, "alat, bohr, angstrom or crystal"),
        };
        return [.. positions.Rows.Take(count.Value).Select(ReadSite)];

        Atom ReadSite(Line row)
        {
            Vec3 position = IsWyckoffRow(row) ? group!.WyckoffSite(row) : Coordinates(row);
            return new Atom(ElementOf(row), unit is { } bohr ? cell.Fractional(bohr * position) : position, row.Place);
        }
    }

    private static Vec3 Coordinates(Line row)
    {
        double Coordinate(int word) => Arithmetic.Evaluate(row.Words[word], "a coordinate", row.Place);

        // The three flags that fix an atom during a relaxation may follow.
        return row.Words.Length is 4 or 7
            ? new Vec3(Coordinate(1), Coordinate(2), Coordinate(3))
            : throw row.Place.Error(
                $"an atom needs a label and three coordinates, but the line is {Wording.Quote(row.Text.Trim())}");
    }

    private string ElementOf(Line row)
    {
        string label = row.Words[0];
        if (declared is null)
        {
            return EspressoSpecies.InLabel(label) ?? Elements.Parse(label, row.Place);
        }

        // Ca and CA may be two species, so another case counts only where the label's own is not there.
        EspressoSpecies species = declared.GetValueOrDefault(label)
            ?? declared.Values.FirstOrDefault(each => each.Label.Equals(label, StringComparison.OrdinalIgnoreCase))
            ?? throw row.Place.Error($"the label {Wording.Quote(label)} is not in ATOMIC_SPECIES");
        if (!used.Contains(species))
        {
            used.Add(species);
        }

        return species.Element();
    }
}
