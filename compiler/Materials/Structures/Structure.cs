using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures;

/// <summary>An atom at a fractional position, with the line that gave it.</summary>
internal sealed record Atom(string Element, Vec3 Position, Place Place)
{
    public override string ToString() =>
        $"{Element} at ({Wording.Show(Position.X)}, {Wording.Show(Position.Y)}, {Wording.Show(Position.Z)})";
}

/// <summary>A cell and its atoms in the order of the file: what every structure format gives.</summary>
internal sealed record Structure(Cell Cell, IReadOnlyList<Atom> Atoms)
{
    /// <summary>The file's own cutoff in hartree, if its format has one.</summary>
    public Setting<double>? Cutoff { get; init; }

    /// <summary>The file's own net charge of the cell: the electrons that it lacks.</summary>
    public Setting<double>? Charge { get; init; }

    /// <summary>The file's own electrons with spin up, less those with spin down.</summary>
    public Setting<double>? Magnetisation { get; init; }

    public StatedSettings Stated { get; init; } = new();

    /// <summary>Whether the vacuum that was asked for made a part of the cell.</summary>
    public bool HasAddedVacuum { get; init; }

    /// <summary>What is doubtful in the file, whatever the options.</summary>
    public IReadOnlyList<InputWarning> Warnings { get; init; } = [];

    /// <summary>The supercell. Each atom is followed by its copies.</summary>
    public Structure Repeat(Int3 repeats, Place place)
    {
        Limits.CheckSupercell(repeats, place);
        int copies = repeats.X * repeats.Y * repeats.Z;
        Limits.CheckAtomCount((long)copies * Atoms.Count, place);
        Cell cell = Lattice.Checked(repeats.X * Cell.Vectors[0], repeats.Y * Cell.Vectors[1], repeats.Z * Cell.Vectors[2], place);
        IEnumerable<Atom> atoms =
            from atom in Atoms
            from x in Enumerable.Range(0, repeats.X)
            from y in Enumerable.Range(0, repeats.Y)
            from z in Enumerable.Range(0, repeats.Z)
            let moved = atom.Position + new Vec3(x, y, z)
            select atom with { Position = new(moved.X / repeats.X, moved.Y / repeats.Y, moved.Z / repeats.Z) };
        return this with { Cell = cell, Atoms = [.. atoms], Charge = Total(Charge), Magnetisation = Total(Magnetisation) };

        Setting<double>? Total(Setting<double>? ofOne) => ofOne is null ? null : ofOne with { Value = copies * ofOne.Value };
    }
}
