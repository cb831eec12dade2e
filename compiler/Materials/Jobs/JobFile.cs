using Umklapp.Materials.Potentials;
using Umklapp.Materials.Structures;
using Umklapp.Materials.Structures.Xyz;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Jobs;

/// <summary>Reads the job file of docs/job-format.md.</summary>
internal static class JobFile
{
    private const int Format = 1;

    /// <param name="source">The file.</param>
    /// <param name="vacuum">An option's vacuum, which is needed before the structure can be read.</param>
    public static JobDraft Read(SourceText source, Setting<double>? vacuum)
    {
        TomlTable root = TomlReader.Read(source);
        // First, because a later format will have keys that this version would call misspelt.
        if (root["format"] is { } format && format.AsInteger() is not Format and int version)
        {
            throw format.Place.Error(version > Format
                ? $"the job has format {version}, but this version of Umklapp reads only format {Format}; update Umklapp"
                : $"'format' must be {Format}");
        }

        JobKeys.Check(root);
        TomlTable? basis = root["basis"]?.AsTable();
        BasisShape shape = basis?["shape"] is { } word ? ReadShape(word) : BasisShape.Box;
        if (shape == BasisShape.Box && basis?["bits"] is not null && basis["cutoff"] is { } second)
        {
            throw second.Place.Error("give either bits or a cutoff, not both");
        }

        if (root["electrons"] is not null && root["charge"] is { } surplus)
        {
            throw surplus.Place.Error("give either electrons or a charge, not both");
        }

        vacuum ??= root["vacuum"] is { } gap ? Vacuum.Parse(QuantityText(gap), gap.Place) : null;
        Structure structure = root["structure"] is { } file ? ReadStructureFile(root, file, vacuum?.Value) : ReadStructure(root);
        return new JobDraft(source.Whole, structure)
        {
            Vacuum = vacuum,
            Name = root["name"] is { } name ? ReadName(name) : null,
            Supercell = root["supercell"] is { } supercell ? new(supercell.AsInt3(), supercell.Place) : null,
            Electrons = root["electrons"] is { } electrons ? new(electrons.AsInteger(), electrons.Place) : null,
            Charge = root["charge"] is { } charge ? new(charge.AsInteger(), charge.Place) : null,
            Magnetisation = root["magnetisation"] is { } spin ? new(spin.AsInteger(), spin.Place) : null,
            Shape = shape,
            Twist = basis?["twist"] is { } twist ? new(twist.AsVec3("three numbers, such as [0.25, 0, 0]"), twist.Place) : null,
            Bits = basis?["bits"] is { } bits ? new(bits.AsInt3(), bits.Place) : null,
            Cutoff = basis?["cutoff"] is { } cutoff ? Basis.ParseCutoff(QuantityText(cutoff), cutoff.Place) : null,
            Potentials = root["potentials"] is { } potentials ? ReadPotentials(potentials.AsTable()) : new(),
            Precision = root["precision"] is { } precision ? ReadPrecision(precision.AsTable()) : new(),
            BoxShifts = root["paper"]?.AsTable()["box_shifts"] is { } shifts ? ReadBoxShifts(shifts) : null,
        };
    }

    private static string ReadName(TomlValue name)
    {
        Limits.CheckName(name.AsText(), name.Place);
        return name.AsText();
    }

    private static BasisShape ReadShape(TomlValue value) => value.AsText().Trim().ToLowerInvariant() switch
    {
        "box" => BasisShape.Box,
        "sphere" => BasisShape.Sphere,
        _ => throw value.Place.Error($"the shape must be \"box\" or \"sphere\", not {Wording.Quote(value.AsText())}"),
    };

    private static string QuantityText(TomlValue value) => value is TomlNumber bare ? Wording.Show(bare.Value) : value.AsText();

    private static Structure ReadStructureFile(TomlTable root, TomlValue file, double? vacuum)
    {
        if ((root["cell"] ?? root["atoms"]) is { } inline)
        {
            throw inline.Place.Error($"give either 'structure' or [{inline.Key}], not both");
        }

        SourceText source = SourceText.Read(PathOf(file), file.Place);
        return StructureFile.Read(source, InputFormats.Detect(source), vacuum);
    }

    private static Structure ReadStructure(TomlTable root)
    {
        Cell cell = ReadCell(
            root["cell"]?.AsTable() ?? throw root.Place.Error("the job lacks [cell]; give [cell] and [atoms], or 'structure'"));
        List<Atom> atoms = [];
        foreach (TomlValue species in root["atoms"]?.AsTable().Values ?? [])
        {
            string element = Elements.Parse(species.Key, species.Place);
            List<TomlValue> sites = species.AsArray("an array of sites, such as [[0.5, 0.5, 0.5]]");
            if (sites.Count == 0)
            {
                throw species.Place.Error($"{element} has no sites");
            }

            Limits.CheckAtomCount(atoms.Count + sites.Count, species.Place);
            atoms.AddRange(sites.Select(site => new Atom(element, site.AsRow(), site.Place)));
        }

        Limits.CheckSites(cell, atoms);
        return new Structure(cell, atoms);
    }

    private static Cell ReadCell(TomlTable cell)
    {
        TomlValue unit = cell.Required("unit"), vectors = cell.Required("vectors");
        double scale = unit.AsText().Trim().ToLowerInvariant() switch
        {
            "bohr" => 1,
            "angstrom" => Units.BohrPerAngstrom,
            _ => throw unit.Place.Error($"the unit must be \"bohr\" or \"angstrom\", not {Wording.Quote(unit.AsText())}"),
        };
        List<TomlValue> rows = vectors.AsTriple("three rows of three numbers");
        return Lattice.Checked(scale * rows[0].AsRow(), scale * rows[1].AsRow(), scale * rows[2].AsRow(), vectors.Place);
    }

    private static PotentialRequest ReadPotentials(TomlTable table) => new()
    {
        File = table["file"] is { } file ? new(PathOf(file), file.Place) : null,
        Functional = table["functional"] is { } functional ? Functionals.Parse(functional.AsText(), functional.Place) : null,
        Projectors = table["projectors"] is { } projectors ? ReadProjectors(projectors) : Projectors.All,
        Names =
        [
            .. table.Values.Where(value => Elements.Find(value.Key) is not null)
                .Select(value => new NamedPotential(Elements.Parse(value.Key, value.Place), value.AsText().Trim(), value.Place)),
        ],
    };

    private static Projectors ReadProjectors(TomlValue value) => value.AsText().Trim().ToLowerInvariant() switch
    {
        "all" => Projectors.All,
        "first" => Projectors.First,
        _ => throw value.Place.Error($"the projectors must be \"all\" or \"first\", not {Wording.Quote(value.AsText())}"),
    };

    private static Precision ReadPrecision(TomlTable table)
    {
        Precision precision = new();
        foreach (TomlValue value in table.Values)
        {
            precision = value.Key.ToLowerInvariant() switch
            {
                "bits" => precision with { Bits = value.AsInteger() },
                "order" => precision with { InterpolationOrder = value.AsInteger() },
                _ => precision with { InterpolationPoints = value.AsInteger() },
            };
            // After each key, so that a refusal names its line.
            Limits.CheckPrecision(precision, value.Place);
        }

        return precision;
    }

    private static Int3 ReadBoxShifts(TomlValue shifts)
    {
        Limits.CheckBoxShifts(shifts.AsInt3(), shifts.Place);
        return shifts.AsInt3();
    }

    /// <summary>A job names files relative to itself.</summary>
    private static string PathOf(TomlValue file) => string.IsNullOrWhiteSpace(file.AsText())
        ? throw file.Place.Error("the file name is empty")
        : Path.Combine(Path.GetDirectoryName(file.Place.File) ?? "", file.AsText());
}
