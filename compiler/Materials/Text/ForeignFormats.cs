namespace Umklapp.Materials.Text;

/// <summary>Formats that are not read, so that a refusal can name them and give a command that converts them.</summary>
internal static class ForeignFormats
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>A line that tells a format is near the top.</summary>
    private const int SearchedLines = 2000;

    private static readonly Foreign[] All =
    [
        new("an output of pw.x", "espresso-out", [".pwo"], ["Program PWSCF"]),
        new("an output of ABINIT", "abinit-out", [".abo"], [".Version "]),
        new("VASP's OUTCAR", "vasp-out", ["OUTCAR"], ["POTCAR:"]),
        new("VASP's vasprun.xml", "vasp-xml", ["vasprun.xml"], ["<modeling>"]),
        new("a geometry of FHI-aims", "aims", ["geometry.in"], ["lattice_vector ", "atom_frac "]),
        new("a cell of CASTEP", "castep-cell", [".cell"], ["%block lattice_cart", "%block lattice_abc", "%block positions_"]),
        new("an output of CASTEP", "castep-castep", [".castep"], []),
        new("an input of SIESTA", null, [".fdf"], ["%block AtomicCoordinates", "%block ChemicalSpeciesLabel"])
        {
            Command = "sgeom {0} out.xsf, from sisl",
        },
        new("a PDB file", "proteindatabank", [".pdb", ".ent"], ["CRYST1 ", "HETATM", "ATOM      1"]),
        new("a dump of LAMMPS", "lammps-dump-text", [".lammpstrj", ".dump"], ["ITEM: "]),
        new("a data file of LAMMPS", "lammps-data", [".lmp", ".data"], [" xlo xhi"]),
        new("an input of Gaussian", "gaussian-in", [".gjf", ".com"], ["%chk="]),
        new("a cube file", "cube", [".cube", ".cub"], ["OUTER LOOP:"]) { IsToldByName = true },
        new("a geometry of DFTB+", "gen", [".gen"], []) { IsToldByName = true },
        new("a structure of WIEN2k", "struct", [".struct"], ["MODE OF CALC="]),
        new("a SHELX file", "res", [".res", ".ins"], ["SFAC "]),
        new("coordinates of Turbomole", "turbomole", ["coord"], ["$coord"]),
        new("a GROMACS file", "gromacs", [".gro"], []),
        new("an MDL molfile", "mol", [".mol"], []),
        new("an SDF file", "sdf", [".sdf"], ["M  END"]),
        new("a Materials Studio file", "xsd", [".xsd"], ["<XSD "]),
        new("an input of GULP", null, [".gin"], []) { Command = "add the line 'output cif out' and run GULP" },
        new("a structure of ABACUS", null, ["STRU", ".stru"], ["LATTICE_CONSTANT"])
        {
            Command = "dpdata {0} -i abacus/stru -o vasp/poscar -O POSCAR",
        },
        new("a structure of pymatgen", null, [], ["\"@module\": \"pymatgen", "{\"@module\": \"pymatgen"])
        {
            Command = "pmg structure --convert --filenames {0} out.cif",
        },
        new("ASE's JSON", "json", [".json"], []),
    ];

    /// <summary>Refuses a file with a line that only another format has.</summary>
    public static void RefuseByMark(SourceText source)
    {
        // The first line of a POSCAR and the second of an XYZ file are free text, and may say where the structure came from.
        Line[] lines = [.. source.Lines().Take(SearchedLines)];
        int free = lines[0].Words is [var count] && Numbers.TryInteger(count, out _) ? 1 : 0;
        string[] texts = [.. lines.Where((line, index) => index != free || line.Text is ['%' or '$' or '<' or '{', ..])
            .Select(line => line.Text.Trim())];
        static bool Has(string text, string mark) =>
            mark[0] == ' ' ? text.EndsWith(mark, AnyCase) : text.StartsWith(mark, AnyCase);

        if (Array.Find(All, format => (format.IsToldByName && format.Names(source.Path))
            || format.Marks.Any(mark => texts.Any(text => Has(text, mark)))) is { } found)
        {
            throw found.Refusal(source);
        }
    }

    /// <summary>For a file whose content told nothing.</summary>
    public static InputException Refusal(SourceText source) =>
        Array.Find(All, format => format.Names(source.Path))?.Refusal(source)
        ?? source.Whole.Error($"unknown format: expected a job (.toml), {InputFormats.Structures}; "
            + $"ASE converts many others with: ase convert {Path.GetFileName(source.Path)} out.extxyz");

    /// <param name="Name">What it is.</param>
    /// <param name="AseName">ASE's name for it.</param>
    /// <param name="Endings">How its files' names end.</param>
    /// <param name="Marks">How one of its lines starts or, with a space first, ends.</param>
    private sealed record Foreign(string Name, string? AseName, string[] Endings, string[] Marks)
    {
        /// <summary>For a format that ASE does not read, with {0} for the file.</summary>
        public string? Command { get; init; }

        /// <summary>Whether its content could pass for a POSCAR.</summary>
        public bool IsToldByName { get; init; }

        public bool Names(string path) => Endings.Any(ending => path.EndsWith(ending, AnyCase));

        public InputException Refusal(SourceText source) => source.Whole.Error(
            $"this looks like {Name}, a format that Umklapp does not read; to convert it: "
            + (Command ?? $"ase convert -i {AseName} -n -1 {{0}} out.extxyz")
                .Replace("{0}", Path.GetFileName(source.Path), StringComparison.Ordinal));
    }
}
