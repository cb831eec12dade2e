using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Xyz;

/// <summary>Gives a molecule, a wire or a slab the lattice vectors that it lacks.</summary>
internal static class Vacuum
{
    /// <summary>The length in bohr of a text such as "10 A". A bare number is in ångström, as XYZ is.</summary>
    public static Setting<double> Parse(string text, Place place)
    {
        string trimmed = text.Trim();
        string unit = string.Concat(trimmed.Reverse().TakeWhile(char.IsLetter).Reverse());
        return BohrPer(unit) is { } bohr && Numbers.TryReal(trimmed[..^unit.Length], out double value) && value > 0
            ? new(value * bohr, place)
            : throw place.Error($"the vacuum must be a positive length in A, bohr or nm, such as 10A, not {Wording.Quote(text)}");
    }

    public static bool IsUnit(string word) => word.Length > 0 && BohrPer(word) is not null;

    /// <summary>
    /// Puts a vector in the place of each null: at right angles to the others, and longer by the gap than the atoms reach
    /// along it. Also returns the shift that centres the atoms along the new vectors.
    /// </summary>
    public static (Cell Cell, Vec3 Shift) Enclose(Vec3?[] periodic, Vec3[] positions, double gap, Place place)
    {
        Vec3?[] vectors = [.. periodic];
        Vec3 shift = default;
        for (int axis = 0; axis < 3; axis++)
        {
            if (vectors[axis] is null)
            {
                Vec3 normal = Normal(vectors, axis);
                (double low, double high) = (positions.Min(normal.Dot), positions.Max(normal.Dot));
                vectors[axis] = (high - low + gap) * normal;
                shift += (gap / 2 - low) * normal;
            }
        }

        return (Lattice.Checked(vectors[0]!.Value, vectors[1]!.Value, vectors[2]!.Value, place), shift);
    }

    /// <summary>The thickest layer across a lattice vector that holds no atom, in bohr.</summary>
    public static double Gap(Cell cell, IEnumerable<Atom> atoms, int axis)
    {
        double[] levels = [.. atoms.Select(atom => Lattice.Wrap(atom.Position)[axis]).Order()];
        double widest = levels.Zip([.. levels[1..], levels[0] + 1], (lower, upper) => upper - lower).Max();
        return widest * Math.Tau / cell.Reciprocal[axis].Length;
    }

    private static Vec3 Normal(Vec3?[] vectors, int axis)
    {
        (Vec3? next, Vec3? last) = (vectors[(axis + 1) % 3], vectors[(axis + 2) % 3]);
        Vec3 normal = Vec3.Along(axis);
        if (next is { } a && last is { } b)
        {
            normal = a.Cross(b);
        }
        else if ((next ?? last) is { } only)
        {
            // The axis's own direction, less its part along the one vector, unless that leaves little of it.
            normal = Math.Abs(only[axis]) > 0.9 * only.Length ? Vec3.Along((axis + 1) % 3) : normal;
            normal -= normal.Dot(only) / only.Dot(only) * only;
        }

        // Parallel vectors are left for the check of the cell to name.
        return normal.Length > 0 ? 1 / normal.Length * normal : default;
    }

    private static double? BohrPer(string unit) => unit.ToLowerInvariant() switch
    {
        "" or "a" or "å" or "\u212B" or "ang" or "angstrom" or "angstroms" or "ångström" => Units.BohrPerAngstrom,
        "bohr" or "au" => 1,
        "nm" => 10 * Units.BohrPerAngstrom,
        _ => null,
    };
}
