using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Cif;

/// <summary>The sites that a data block lists, before symmetry repeats them.</summary>
internal sealed class CifSites
{
    public const string FractionalX = "_atom_site_fract_x";

    private readonly CifBlock block;
    private readonly int count;
    private readonly Place place;

    public CifSites(CifBlock block, List<ChemicalFormula> formulas)
    {
        (this.block, count, place) = (block, block.Column(FractionalX)!.Length, block.LoopOf(FractionalX)!.Place);
        Limits.CheckAtomCount(count, place);
        CifToken[] x = Required("fract_x"), y = Required("fract_y"), z = Required("fract_z");
        CifToken[]? types = Optional("type_symbol"), occupancies = Optional("occupancy"), flags = Optional("calc_flag");
        CifToken[] labels = Optional("label") ?? types ?? Required("label");
        CifToken[]? attached = Evidence("attached_hydrogens");
        CifToken? Type(int row) => types?[row] is { IsMissing: false } type ? type : null;

        // A dummy site marks a point, such as the centre of a ring, and a row of question marks stands for an empty list.
        bool HoldsAtom(int row) => flags?[row].Starts("dum") != true && !(labels[row].IsMissing && x[row].IsMissing)
            && IsOccupied(labels[row], occupancies?[row]);

        // A bare X is more often an unknown anion here than a dummy.
        bool IsGhost(CifToken? name) => name is { Text: not ['X' or 'x', ..] } && SiteNames.IsGhost(name.Text);

        var byGhost = Enumerable.Range(0, count).Where(HoldsAtom).ToLookup(row => IsGhost(Type(row) ?? labels[row])
            || labels[row].Text.Contains("ghost", StringComparison.OrdinalIgnoreCase));
        if (byGhost[true].Any())
        {
            Warnings.Add(SiteNames.GhostWarning([.. byGhost[true].Select(row => labels[row].AsSetting())]));
        }

        int[] rows = [.. byGhost[false]];
        var elements = new CifLabels(formulas, rows.Select(row => (Type(row) ?? labels[row]).Text));
        List<Atom> unplaced = [];
        foreach (int row in rows)
        {
            string element = elements.Composite(Type(row), labels[row]) ?? (Type(row) is { } type && !IsLabelLike(type.Text)
                ? Elements.ParseLabel(type.Text, type.Place)
                : elements.ElementOf(Type(row) ?? labels[row]));
            bool isBlank = x[row].IsMissing && y[row].IsMissing && z[row].IsMissing;
            if (isBlank && (element == "H" || x[row].Text != "."))
            {
                unplaced.Add(new Atom(element, default, x[row].Place));
                continue;
            }

            if (isBlank)
            {
                Warnings.Add(x[row].Place.Warning(
                    $"site {Wording.Quote(labels[row].Text)} has dots for coordinates, and is put at the origin; "
                    + "write its numbers"));
            }

            Atoms.Add(new Atom(element, new(x[row].Coordinate(), y[row].Coordinate(), z[row].Coordinate()), x[row].Place));
            Limits.CheckPosition(Atoms[^1].Position, x[row].Place);
            if (attached?[row].Number is > 0 || (formulas.Count == 0 && CifLabels.ImpliesHydrogen(labels[row].Text)))
            {
                HydrogenBearer ??= labels[row];
            }
        }

        Warnings.AddRange(elements.Warnings);
        Warnings.AddRange(FractionalHydrogen.Warnings(rows.Select(row => Type(row) ?? labels[row])
            .Where(name => name.Text[^1] is not ('+' or '-') && FractionalHydrogen.ChargeIn(name.Text) is { } charge
                && FractionalHydrogen.IsUsual(charge))
            .Select(name => name.AsSetting())));
        if (unplaced.Count > 0)
        {
            Warnings.Add(unplaced[0].Place.Warning(
                $"sites without coordinates are left out ({ChemicalFormula.Of(unplaced)}); give each its position"));
        }

        CifToken[]? multiplicities = Evidence("site_symmetry_multiplicity") ?? Evidence("symmetry_multiplicity");
        StatedAtoms = multiplicities is null ? null : rows.Sum(row => multiplicities[row].Number ?? double.NaN);
    }

    public List<Atom> Atoms { get; } = [];

    public List<InputWarning> Warnings { get; } = [];

    /// <summary>The label of the first site that the file says has hydrogens on it.</summary>
    public CifToken? HydrogenBearer { get; }

    /// <summary>
    /// The sum of the multiplicities, if given. Weak evidence: SHELX puts the order of the site's symmetry there.
    /// </summary>
    public double? StatedAtoms { get; }

    /// <summary>Some programs copy labels such as Wat or OH into the column of types.</summary>
    private static bool IsLabelLike(string type) => Elements.FindInLabel(type) is null
        && (CifLabels.ImpliesHydrogen(type) || type.StartsWith("HW", StringComparison.Ordinal));

    private static bool IsOccupied(CifToken label, CifToken? occupancy)
    {
        if (occupancy is not { IsMissing: false })
        {
            return true;
        }

        double share = occupancy.Real("an occupancy");
        bool isFull = Occupancy.IsFull(share, occupancy.Uncertainty);
        if (isFull || Occupancy.IsEmpty(share, occupancy.Uncertainty))
        {
            return isFull;
        }

        string site = Wording.Quote(label.Text), stated = Wording.Quote(occupancy.Text);
        throw share is > 0 and < 1
            ? Occupancy.Partial($"site {site} has the partial occupancy {stated}", occupancy.Place)
            : occupancy.Place.Error($"site {site} has the occupancy {stated}, but a site holds one atom or none");
    }

    private CifToken[]? Optional(string name) => block.Column($"_atom_site_{name}") is not { } column ? null
        : column.Length == count ? column
        : throw column[0].Place.Error($"_atom_site_{name} has {column.Length} values for {count} sites");

    private CifToken[] Required(string name) => Optional(name) ?? throw place.Error($"the sites lack _atom_site_{name}");

    private CifToken[]? Evidence(string name) =>
        block.IntactColumn($"_atom_site_{name}") is { } column && column.Length == count ? column : null;
}
