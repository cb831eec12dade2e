using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures;

/// <summary>Names of sites that start like an element, but stand for no atom, for a group of atoms, or for a mixture.</summary>
internal static class SiteNames
{
    /// <summary>Each with the element at its centre. A longer name comes before one that it starts with.</summary>
    private static readonly (string Name, string Centre)[] Groups =
    [
        ("H2O", "O"), ("D2O", "O"), ("H3O", "O"), ("OH2", "O"), ("HOH", "O"), ("NH4", "N"), ("ND4", "N"), ("NH3", "N"),
        ("NH2", "N"), ("NO3", "N"), ("NO2", "N"), ("HCO3", "C"), ("CO3", "C"), ("CH4", "C"), ("CH3", "C"), ("CH2", "C"),
        ("CN", "C"), ("SO4", "S"), ("SO3", "S"), ("PO4", "P"), ("PO3", "P"), ("PF6", "P"), ("BH4", "B"), ("BF4", "B"),
        ("BO3", "B"), ("BO4", "B"), ("ClO4", "Cl"), ("SiO4", "Si"), ("AsO4", "As"), ("VO4", "V"), ("WO4", "W"), ("UO2", "U"),
    ];

    private static readonly char[] Digits = "0123456789".ToCharArray();
    private static readonly char[] Joiners = [',', '/', '+', '|', ';', '(', ')', '[', ']', ' '];

    /// <summary>Whether it is a ghost or a dummy, as codes write them: H_ghost, Gh(H), @H, H:, H-Bq, X or 0.</summary>
    public static bool IsGhost(string name)
    {
        string[] words = [.. name.ToUpperInvariant().Split('_', '-', '(', ')', '.', ':').Select(word => word.TrimEnd(Digits))];
        return name is "0" or ['@', ..] or [.., ':'] || words[0] is "X" or "XX"
            || words.Any(word => word is "GH" or "BQ" or "DUMMY" || word.Contains("GHOST", StringComparison.Ordinal));
    }

    public static InputWarning GhostWarning(IReadOnlyList<Setting<string>> ghosts) => ghosts[0].Place.Warning(
        $"ghost and dummy atoms are left out ({Wording.List(ghosts.Select(ghost => ghost.Value).Distinct())}), since they have "
        + "no nucleus and no electrons; delete them, or name their elements plainly");

    /// <summary>The element at the centre of a group such as H2O, NH4+ or CO3, or null.</summary>
    /// <param name="name">A site's name, which may end with a number or a charge.</param>
    /// <param name="all">The names of all the sites: beside CO1, CO3 is the third cobalt, and beside H1, H2O a hydrogen.</param>
    public static string? GroupCentre(string name, IEnumerable<string> all)
    {
        if (GroupOf(name) is not var (group, centre))
        {
            return null;
        }

        bool IsSibling(string other) => GroupOf(other) is null && group switch
        {
            "H2O" or "D2O" or "H3O" => other is ['H' or 'D', >= '0' and <= '9', ..],
            _ => other.TrimEnd(Digits) == group.TrimEnd(Digits),
        };

        return all.Any(IsSibling) ? null : centre;
    }

    public static InputWarning GroupWarning(Setting<string> name, string centre) => name.Place.Warning(
        $"{Wording.Quote(name.Value)} is a group of atoms, and is read as its {centre} alone; give its "
        + $"{(name.Value.AsSpan().ContainsAny('H', 'D') ? "hydrogens" : "other atoms")} their own sites, and name it {centre}");

    /// <summary>A warning, if the name has several elements, as Nb,Zr and Si/Al1 and Fe0.5Ni0.5 do.</summary>
    public static InputWarning? MixtureWarning(Setting<string> name, string element)
    {
        string[] mixed = Mixed(name.Value);
        return mixed.Length < 2 ? null : name.Place.Warning(
            $"{Wording.Quote(name.Value)} names {string.Join(" and ", mixed)}, but is read as {element} alone; only ordered "
            + "structures can be compiled, so build a supercell with one element on each site");
    }

    /// <summary>The first element of a mixture, or null for any other name.</summary>
    public static string? FirstOfMixture(string name) => Mixed(name) is [var first, _, ..] ? first : null;

    /// <summary>The element of a label, a group or a mixture.</summary>
    public static string ElementOf(string name, IEnumerable<string> all, Place place) =>
        GroupCentre(name, all) ?? FirstOfMixture(name) ?? Elements.ParseLabel(name, place);

    /// <summary>The warnings for a file whose names were read with <see cref="ElementOf"/>.</summary>
    public static IEnumerable<InputWarning> Warnings(IEnumerable<Setting<string>> names)
    {
        Setting<string>[] kinds = [.. names.DistinctBy(name => name.Value)];
        return kinds.Select(name => GroupCentre(name.Value, kinds.Select(other => other.Value)) is { } centre
            ? GroupWarning(name, centre)
            : MixtureWarning(name, FirstOfMixture(name.Value) ?? "")).OfType<InputWarning>().DistinctBy(each => each.Message);
    }

    private static (string Name, string Centre)? GroupOf(string name)
    {
        string bare = name.Replace("(", "", StringComparison.Ordinal).Replace(")", "", StringComparison.Ordinal);
        foreach (var group in Groups.Where(group => bare.StartsWith(group.Name, StringComparison.Ordinal)))
        {
            // CO3+ is an ion of cobalt.
            string rest = bare[group.Name.Length..];
            bool isIon = rest == "+" && group.Name is "CO3" or "PO4";
            if (!isIon && !rest.Any(char.IsAsciiLetterLower) && rest.Count(char.IsAsciiLetter) <= (group.Name == "CN" ? 0 : 1))
            {
                return group;
            }
        }

        return null;
    }

    private static string[] Mixed(string name)
    {
        // VASP puts a hash in small letters after a slash.
        static string? Symbol(string part) =>
            string.Concat(part.Where(char.IsAsciiLetter)) is [>= 'A' and <= 'Z', ..] letters ? Elements.Find(letters) : null;

        // Without a joiner only symbols of two letters count, since the B of FeB1 names a site.
        string?[] parts = name.IndexOfAny([',', '/', '+', '|', ';']) >= 0
            ? [.. name.Split(Joiners).Where(part => part.Any(char.IsAsciiLetter)).Select(Symbol)]
            : [.. name.Where(char.IsAsciiLetter).Chunk(2).Select(pair => new string(pair))
                .Select(pair => pair.Length == 2 && Elements.Number(pair) > 0 ? pair : null)];
        return parts.Contains(null) ? [] : [.. parts.OfType<string>().Distinct()];
    }
}
