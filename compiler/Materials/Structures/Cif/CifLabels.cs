using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Cif;

/// <summary>
/// Finds the element of a site that has only a label. A label's letters may be a symbol, or a one-letter symbol and the
/// site's role: PB is lead or the second phosphorus, and W1 is tungsten or water. The formula and the other labels decide.
/// </summary>
internal sealed class CifLabels
{
    private readonly HashSet<string> formula;
    private readonly HashSet<string> names, stems;
    private readonly HashSet<string> warnedOf = [];
    private readonly Dictionary<string, string> settled = [];

    /// <param name="formulas">The readings of the block's formula, if it has one.</param>
    /// <param name="labels">The type symbol of each site or, failing that, its label.</param>
    public CifLabels(List<ChemicalFormula> formulas, IEnumerable<string> labels)
    {
        formula = [.. formulas.SelectMany(reading => reading.Symbols)];
        names = [.. labels];
        stems = [.. names.Select(Stem)];
    }

    public List<InputWarning> Warnings { get; } = [];

    /// <summary>Whether a label names water, hydroxide or ammonium, and so stands for hydrogens too.</summary>
    public static bool ImpliesHydrogen(string label) =>
        IsWater(Stem(label)) || Stem(label) is "OW" or "Ow" or "OH" or "NH" || label.StartsWith("O-H", StringComparison.Ordinal);

    /// <summary>The element that stands for a group such as H2O or a mixture such as Nb,Zr. Null for any other site.</summary>
    public string? Composite(CifToken? type, CifToken label)
    {
        CifToken name = type ?? label;
        string? centre = SiteNames.GroupCentre(name.Text, names);

        // A formula with cobalt makes CO3 that. It also settles a label such as NH2, and shows what that leaves out.
        bool isSettled = (Elements.FindInLabel(name.Text) is { Length: 2 } whole && formula.Contains(whole))
            || (type is null && formula.Count > 0 && centre is not null && name.Text[0] == centre[0]);
        if (centre is not null && !isSettled)
        {
            Warn(centre, SiteNames.GroupWarning(name.AsSetting(), centre));
            return centre;
        }

        string? first = SiteNames.FirstOfMixture(name.Text);
        if (first is not null || formula.Count == 0)
        {
            CifToken mixed = first is null ? label : name;
            string element = first ?? Elements.FindInLabel(name.Text) ?? "one element";
            Warn(Stem(mixed.Text), SiteNames.MixtureWarning(mixed.AsSetting(), element));
        }

        return first;
    }

    public string ElementOf(CifToken label)
    {
        string stem = Stem(label.Text);
        return settled.TryGetValue(stem, out string? element)
            ? element
            : settled[stem] = ByFormula(stem, label) ?? BySpelling(stem, label);
    }

    private static string Stem(string label) => string.Concat(label.TakeWhile(char.IsAsciiLetter));

    private static bool IsWater(string stem) => stem.StartsWith("wat", StringComparison.OrdinalIgnoreCase);

    /// <summary>These four take a letter for their role, as in OW for the oxygen of water and CA for an alpha carbon.</summary>
    private static bool TakesRoles(string stem) => stem[0] is 'H' or 'C' or 'N' or 'O';

    private static bool IsPlainSymbol(string stem) => stem.Length == 2 && Elements.Number(stem) > 0;

    /// <summary>Once for each kind of site.</summary>
    private void Warn(string kind, InputWarning? warning)
    {
        if (warning is not null && warnedOf.Add(kind))
        {
            Warnings.Add(warning);
        }
    }

    private string[] InFormula(string stem)
    {
        string[] candidates =
            IsWater(stem) ? ["O"] : [.. Elements.Starting(stem), .. stem is ['W' or 'w', ..] ? ["O"] : (string[])[]];
        return Array.FindAll(candidates, formula.Contains);
    }

    private string? ByFormula(string stem, CifToken label)
    {
        string[] candidates = InFormula(stem);
        if (candidates is [var only])
        {
            if (IsPlainSymbol(stem) && only != stem)
            {
                Warnings.Add(label.Place.Warning(
                    $"the label {Wording.Quote(label.Text)} is read as {only}, since the formula has "
                    + $"no {stem}; correct the formula, or add _atom_site_type_symbol"));
            }

            return only;
        }

        if (candidates.Length > 0 ? IsPlainSymbol(stem) : formula.Count == 0 || Elements.Starting(stem).Length > 0)
        {
            return null;
        }

        // Every element of the formula needs a site, so one that no other label can be is this label's.
        HashSet<string> taken =
        [
            .. stems.Where(other => other != stem)
                .SelectMany(other => IsPlainSymbol(other) && formula.Contains(other) ? [other] : InFormula(other).Take(1)),
        ];
        string[] left = [.. (candidates.Length > 0 ? candidates.AsEnumerable() : formula).Where(each => !taken.Contains(each))];
        return left switch
        {
            // A label that resembles no element, such as T1 or M2, is seldom a hydrogen, which often has no site at all.
            [var one] when candidates.Length > 0 || one != "H" => one,
            [] when candidates is [var first, var second, ..] && stem.Length == 2 && stems.Contains(first) => second,
            _ => null,
        };
    }

    private string BySpelling(string stem, CifToken label)
    {
        string[] candidates = Elements.Starting(stem);
        switch (stem, candidates)
        {
            case var _ when IsWater(stem):
                return "O";
            case ([_, >= 'A' and <= 'Z'], [var whole, var first]) when TakesRoles(stem):
                throw label.Place.Error(
                    $"the label {Wording.Quote(label.Text)} could be {whole} or {first}; add _atom_site_type_symbol");
            case ([_, >= 'A' and <= 'Z'], [var whole, var first]) when formula.Count == 0 && LooksLettered(stem):
                Warnings.Add(label.Place.Warning($"the label {Wording.Quote(label.Text)} is read as {whole}, but could be "
                    + $"{first}; add _atom_site_type_symbol or _chemical_formula_sum"));
                return whole;

            // A capital after a whole symbol starts the name of a site, as in FeA or KA.
            case ({ Length: <= 2 } or [_, >= 'a', <= 'Z', ..], [{ Length: 2 }, ..]):
            case ([_] or [not 'W', <= 'Z'], [_]):
            case ([_, _], [_]) when TakesRoles(stem):
                return candidates[0];
            default:
                throw label.Place.Error($"unknown element in the label {Wording.Quote(label.Text)}; add _atom_site_type_symbol");
        }
    }

    /// <summary>Whether the file spells other symbols in their usual case, or has sites such as PA beside PB.</summary>
    private bool LooksLettered(string stem) => stems.Any(other => IsPlainSymbol(other)
        || (other != stem && other.Length == 2 && other[0] == stem[0] && other[1] <= 'D' && stem[1] <= 'D'));
}
