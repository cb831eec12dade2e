using Umklapp.Materials.Potentials;
using Umklapp.Materials.Structures.Vasp;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Abinit;

/// <summary>Reads the structure, cutoff, potentials, charge and spin of an input for ABINIT 8 to 10.</summary>
internal sealed class AbinitReader(SourceText source)
{
    /// <summary>What ABINIT writes for a magnetisation that is not fixed.</summary>
    private const double FreeSpin = -99.99;

    /// <summary>The variables that the job is made from.</summary>
    private static readonly string[] Used =
    [
        "acell", "rprim", "angdeg", "scalecart", "natom", "ntypat", "znucl", "typat", "xred", "xcart", "xangst", "ecut",
        "cellcharge", "charge", "spinmagntarget",
    ];

    private static readonly string[] Positions = ["xred", "xcart", "xangst"];

    /// <summary>Ways to give the atoms that are not read.</summary>
    private static readonly string[] Builders =
        ["structure", "include", "xyzfile", "nobj", "vacnum", "supercell_latt", "mixalch"];

    private static readonly (string Name, int Usual, string Reason)[] Unused =
    [
        ("nspinor", 1, "the Hamiltonian has no spin-orbit coupling"),
        ("usepawu", 0, "the Hamiltonian has the whole Coulomb interaction, and none of DFT's corrections"),
        ("icoulomb", 0, "every cell is periodic, with no correction for its images: leave enough vacuum"),
        ("jellslab", 0, "the Hamiltonian has no slab of jellium"),
        ("nimage", 1, "only the first image is read"),
    ];

    private readonly AbinitVariables input = new(source);

    public Structure Read()
    {
        (Structure structure, string[] elements) = input.Text("structure")?.Split(':', 2) is ["poscar", var file]
            ? FromPoscar(file)
            : Listed();
        return structure with
        {
            Cutoff = input.Real("ecut") is { Value: > 0 } cutoff ? cutoff : null,
            Charge = input.Real("cellcharge") ?? input.Real("charge"),
            Magnetisation = input.Real("spinmagntarget") is { Value: not FreeSpin } spin ? spin : null,
            Stated = Stated(elements),
            Warnings = [.. structure.Warnings, .. Warnings()],
        };
    }

    private (Structure Structure, string[] Elements) FromPoscar(string file)
    {
        Structure structure = PoscarReader.Read(SourceText.Read(source.Beside(file), input.PlaceOf("structure")));
        return (structure, [.. structure.Atoms.Select(atom => atom.Element).Distinct()]);
    }

    private (Structure Structure, string[] Elements) Listed()
    {
        int count = input.Integer("natom")?.Value ?? 1;
        string? builder = Array.Find(Builders, input.Has)
            ?? (input.Integer("natrd")?.Value is { } read && read != count ? "natrd" : null);
        if (builder is not null)
        {
            throw input.PlaceOf(builder).Error(
                $"this {builder} is not read; list every atom with xred, as the head of ABINIT's output does");
        }

        Limits.CheckAtomCount(count, input.PlaceOf("natom"));
        int kinds = input.Integer("ntypat")?.Value ?? 1;
        Limits.CheckSpeciesCount(kinds, input.PlaceOf("ntypat"));
        if (count < 1 || kinds < 1)
        {
            throw input.PlaceOf(count < 1 ? "natom" : "ntypat").Error("there are no atoms");
        }

        string[] elements =
            Array.ConvertAll(input.Reals("znucl", kinds) ?? throw source.Whole.Error("znucl is missing"), ElementOf);
        Cell cell = ReadCell();
        return (new Structure(cell, ReadAtoms(cell, count, elements)), elements);
    }

    private string ElementOf(double number) => (double.IsInteger(number) ? Elements.WithNumber((int)number) : null)
        ?? throw input.PlaceOf("znucl").Error($"no element has the number {Wording.Show(number)}");

    private Cell ReadCell()
    {
        Vec3 lengths = input.Vectors("acell", 1)?[0] ?? new(1, 1, 1), scale = input.Vectors("scalecart", 1)?[0] ?? new(1, 1, 1);
        Vec3[] rows = input.Vectors("rprim", 3) ?? FromAngles(input.Vectors("angdeg", 1)?[0] ?? new(90, 90, 90));
        Vec3 Vector(int axis) => lengths[axis] * new Vec3(scale.X * rows[axis].X, scale.Y * rows[axis].Y, scale.Z * rows[axis].Z);

        return Lattice.Checked(Vector(0), Vector(1), Vector(2), input.PlaceOf("acell"));
    }

    /// <summary>Unit vectors. With three equal angles that are not right ones, ABINIT sets them around the z axis.</summary>
    private Vec3[] FromAngles(Vec3 degrees)
    {
        if (degrees.X != degrees.Y || degrees.Y != degrees.Z || degrees.X == 90)
        {
            // Long enough for the check of a cell.
            const double Length = 100;
            Cell cell = Lattice.FromAngles(new(Length, Length, Length), degrees, input.PlaceOf("angdeg"));
            return [.. cell.Vectors.Select(vector => new Vec3(vector.X / Length, vector.Y / Length, vector.Z / Length))];
        }

        double radial = Math.Sqrt(2.0 / 3 * (1 - double.CosPi(degrees.X / 180))), height = Math.Sqrt(1 - radial * radial);
        double side = Math.Sqrt(3) / 2 * radial;
        return [new(radial, 0, height), new(-radial / 2, side, height), new(-radial / 2, -side, height)];
    }

    private Atom[] ReadAtoms(Cell cell, int count, string[] elements)
    {
        string[] given = [.. Positions.Where(input.Has)];
        if (given.Length > 1 || (given.Length == 0 && count > 1))
        {
            throw input.PlaceOf(given.LastOrDefault() ?? "natom").Error("give the positions once, with xred, xcart or xangst");
        }

        string name = given.FirstOrDefault() ?? "xred";
        Vec3[] positions = input.Vectors(name, count) ?? [default];
        double[] types = input.Reals("typat", count) ?? (elements.Length == 1
            ? [.. Enumerable.Repeat(1.0, count)]
            : throw input.PlaceOf("ntypat").Error("typat is missing"));
        string Element(double type) => double.IsInteger(type) && type >= 1 && type <= elements.Length
            ? elements[(int)type - 1]
            : throw input.PlaceOf("typat").Error($"each typat must be from 1 to {elements.Length}, not {Wording.Show(type)}");
        Vec3 Fractional(Vec3 position) =>
            name == "xred" ? position : cell.Fractional((name == "xangst" ? Units.BohrPerAngstrom : 1) * position);

        return [.. positions.Zip(types, (position, type) => new Atom(Element(type), Fractional(position), input.PlaceOf(name)))];
    }

    private StatedSettings Stated(string[] elements)
    {
        string[] files =
            input.Text("pseudos")?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
        ImmutableArray<string> folders = [source.Beside(input.Text("pp_dirpath") ?? ""), source.Beside("")];
        Place named = input.PlaceOf("pseudos");
        string? soft = Array.Find(files, file => file.Contains("paw", StringComparison.OrdinalIgnoreCase)
            || file.EndsWith(".xml", StringComparison.OrdinalIgnoreCase));
        Setting<int>? ixc = input.Integer("ixc") is { Value: not 0 } code ? code : null;
        string? functional = ixc is null ? null : AbinitFunctionals.WithCode(ixc.Value);
        return new()
        {
            KPoints = ReadKPoints(),
            Potentials =
                [.. elements.Zip(files, (element, file) => new StatedPotential(element, file, named) { Folders = folders })],
            DefaultFunctional = functional,
            Functionals = ixc is null || files.Length > 0
                ? []
                : [new(functional ?? "", $"ixc {Wording.Show(ixc.Value)}", null, ixc.Place)],
            SoftPotential = soft is null ? null : new(soft, named),
        };
    }

    private Setting<KPoints>? ReadKPoints()
    {
        if (input.Integer("kptopt")?.Value == 0)
        {
            Vec3 point = 1 / (input.Real("kptnrm")?.Value ?? 1) * (input.Vectors("kpt", 1)?[0] ?? default);
            return new(new KPoints(null) { Only = input.Integer("nkpt")?.Value > 1 ? null : point }, input.PlaceOf("kpt"));
        }

        if (input.Vectors("ngkpt", 1) is not [var counts])
        {
            return input.Has("kptrlatt") ? new(new KPoints(null), input.PlaceOf("kptrlatt")) : null;
        }

        Vec3 shift = input.Vectors("shiftk", 1)?[0] ?? new(0.5, 0.5, 0.5);
        var mesh = Int3.From(axis => (int)counts[axis]);
        KPoints points = input.Integer("nshiftk")?.Value > 1 ? new(null)
            : new KPoints(mesh, shift != default) { Only = mesh == new Int3(1, 1, 1) ? shift : null };
        return new(points, input.PlaceOf("ngkpt"));
    }

    private IEnumerable<InputWarning> Warnings()
    {
        if (input.Datasets > 1 && Array.FindAll(Used, input.Varies) is [_, ..] varying)
        {
            yield return input.PlaceOf("ndtset").Warning(
                $"only the first dataset is read, and others have their own {Wording.List(varying)}; keep just one");
        }

        foreach ((string name, int usual, string reason) in Unused)
        {
            if (input.Integer(name) is var (value, place) && value != usual)
            {
                yield return place.Warning($"{name} {Wording.Show(value)} is not used; {reason}; then delete it");
            }
        }

        if (input.Has("occ") && input.Integer("nsppol")?.Value == 2 && !input.Has("spinmagntarget"))
        {
            yield return input.PlaceOf("occ").Warning(
                "the occupations of each spin are not used; give their difference with spinmagntarget");
        }
    }
}
