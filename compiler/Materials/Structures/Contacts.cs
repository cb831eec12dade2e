using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures;

/// <summary>Two atoms, and the distance in bohr between them or their nearest periodic images.</summary>
internal sealed record Contact(Atom First, Atom Second, double Distance)
{
    public override string ToString() => $"{First} is only {Wording.Show(Math.Round(Distance, 2))} bohr from {Second}";
}

/// <summary>Finds atoms that are closer than chemistry allows.</summary>
internal static class Contacts
{
    /// <summary>Half an ångström. The shortest bond, that of H2, is 0.74 Å, and X-rays can put a hydrogen at 0.6 Å.</summary>
    private const double NoBondIsShorter = 0.5 * Units.BohrPerAngstrom;

    /// <summary>The share of two covalent radii that even triple bonds exceed.</summary>
    private const double ShortestShare = 0.7;

    /// <summary>The share that no bond is below. That of Cr2 has 0.60, and ångströms read as bohr give 0.53.</summary>
    private const double ImpossibleShare = 0.56;

    public static Contact? Impossible(Cell cell, IReadOnlyList<Atom> atoms) =>
        First(cell, atoms, element => Math.Max(NoBondIsShorter / 2, ImpossibleShare * Elements.CovalentRadius(element)));

    /// <summary>
    /// A few real bonds, such as uranyl's, are this short. So it is evidence only together with something else.
    /// </summary>
    public static Contact? Suspect(Cell cell, IReadOnlyList<Atom> atoms) =>
        First(cell, atoms, element => ShortestShare * Elements.CovalentRadius(element));

    private static Contact? First(Cell cell, IReadOnlyList<Atom> atoms, Func<string, double> radius)
    {
        var grid = new SiteGrid(cell, 2 * atoms.Select(atom => atom.Element).Distinct().Select(radius).DefaultIfEmpty(1).Max());
        foreach (Atom atom in atoms)
        {
            foreach ((Atom other, double distance) in grid.AllNear(atom.Position))
            {
                if (distance < radius(atom.Element) + radius(other.Element))
                {
                    return new Contact(atom, other, distance);
                }
            }

            grid.Add(atom);
        }

        return null;
    }
}
