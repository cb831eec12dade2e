using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Xyz;

/// <summary>Finds the element of each row of an XYZ file: from a symbol, a label, a number or a mass.</summary>
internal sealed class XyzElements(Line[] rows, XyzHeader.Columns columns)
{
    /// <summary>Force fields count their types from 1, and a file may lack this many of them.</summary>
    private const int UnusedTypes = 2;

    /// <summary>Names of atoms in proteins and in models of water that also spell an element.</summary>
    private static readonly string[] RoleNames = ["CA", "CD", "CE", "HE", "HG", "HO", "HS", "ND", "NE", "NH", "OG", "OS", "SG"];

    private readonly HashSet<string> names = [.. rows.Select(row => row.Words[columns.Species])];

    public string Of(Line row)
    {
        string name = row.Words[columns.Species];
        if (Numbers.TryInteger(name, out int number))
        {
            return (columns.HoldsAtomicNumbers ? null : Elements.WithMass(Mass(row)))
                ?? Elements.WithNumber(number) ?? Elements.Parse(name, row.Place);
        }

        return ByMass(row) ?? SiteNames.ElementOf(name, names, row.Place);
    }

    public IEnumerable<InputWarning> Warnings()
    {
        Line[] kinds = [.. rows.DistinctBy(row => row.Words[columns.Species])];
        string Name(Line row) => row.Words[columns.Species];
        string Readings(Line[] doubtful) => Wording.List(doubtful.Select(row => $"{Name(row)} as {Of(row)}"));

        Line[] numbered =
            Array.FindAll(kinds, row => Numbers.TryInteger(Name(row), out _) && Elements.WithMass(Mass(row)) is null);
        if (numbered.Length > 0 && !columns.HoldsAtomicNumbers
            && (columns.HoldsIntegers || numbered.Max(row => Elements.Number(Of(row))) <= numbered.Length + UnusedTypes))
        {
            yield return numbered[0].Place.Warning(
                "the atoms have numbers that may be a force field's types, but are read as atomic "
                + $"numbers ({Readings(numbered)}); write the elements' symbols in their place");
        }

        Line[] named = Array.FindAll(
            kinds, row => RoleNames.Contains(Name(row).TrimEnd("0123456789".ToCharArray())) && ByMass(row) is null
                && SiteNames.GroupCentre(Name(row), names) is null);
        if (named.Length > 0 && kinds.Any(row => Of(row) is "C" or "H"))
        {
            yield return named[0].Place.Warning(
                $"some names may tell an atom's role, but are read as elements ({Readings(named)}); "
                + "write symbols, such as C or Ca");
        }

        foreach (InputWarning warning in SiteNames.Warnings(
            kinds.Where(row => ByMass(row) is null).Select(row => new Setting<string>(Name(row), row.Place))))
        {
            yield return warning;
        }

        foreach (Line row in kinds.Where(row => FractionalHydrogen.ChargeIn(Name(row)) is not null))
        {
            yield return FractionalHydrogen.Warning(new(Name(row), row.Place));
        }
    }

    /// <summary>A symbol in its usual case stands, since simulations often change masses.</summary>
    private string? ByMass(Line row) => row.Words[columns.Species] is var name && Elements.Number(name) == 0
        ? Array.Find(Elements.Starting(name), element => Elements.HasMass(element, Mass(row)))
        : null;

    private double Mass(Line row) => columns.Mass is { } column && Numbers.TryReal(row.Words[column], out double mass) ? mass : 0;
}
