using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Xyz;

/// <summary>Atoms at Cartesian positions in bohr, in a cell that may lack some vectors or be open along them.</summary>
/// <param name="Vectors">The lattice vectors, with null for one that is not given.</param>
/// <param name="IsOpen">The axes that the file says are not periodic.</param>
/// <param name="Atoms">The atoms.</param>
/// <param name="Place">Where the cell is given.</param>
internal sealed record OpenStructure(Vec3?[] Vectors, bool[] IsOpen, Atom[] Atoms, Place Place)
{
    /// <summary>Images across a thinner gap than this 5 Å are within reach of a bond or a van der Waals contact.</summary>
    private const double LeastGap = 5 * Units.BohrPerAngstrom;

    /// <param name="vacuum">The gap in bohr along each axis that is not periodic. Needed where a vector is not given.</param>
    /// <param name="openedBy">The word of the file that opens an axis.</param>
    public Structure Closed(double? vacuum, string openedBy)
    {
        if (Atoms.Length == 0)
        {
            throw Place.Error("there are no atoms");
        }

        Vec3?[] kept = [.. Vectors.Select((vector, axis) => vacuum is not null && IsOpen[axis] ? null : vector)];
        (Cell cell, Vec3 shift) = Vacuum.Enclose(kept, Array.ConvertAll(Atoms, atom => atom.Position), vacuum ?? 0, Place);
        Atom[] atoms = Array.ConvertAll(Atoms, atom => atom with { Position = cell.Fractional(atom.Position + shift) });
        bool isTight = vacuum is null
            && Enumerable.Range(0, 3).Any(axis => IsOpen[axis] && Vacuum.Gap(cell, atoms, axis) < LeastGap);
        return new Structure(cell, atoms)
        {
            HasAddedVacuum = kept.Contains(null),
            Warnings = !isTight ? [] :
            [
                Place.Warning($"{openedBy} makes an axis open, but every cell is periodic, and this one leaves less than "
                    + "5 angstrom between the images; pass --vacuum LENGTH, such as --vacuum 10A"),
            ],
        };
    }
}
