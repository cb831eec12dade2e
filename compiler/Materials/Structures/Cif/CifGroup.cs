using Umklapp.Materials.Structures.Symmetry;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Cif;

/// <summary>The kinds of name for a space group, from the most telling to the least.</summary>
internal enum GroupNaming
{
    Hall,
    HermannMauguin,
    Number,
}

/// <summary>
/// One name that a data block gives its space group, and the settings that it may mean: none, if it is unknown.
/// </summary>
internal sealed record CifGroup(CifToken Name, GroupNaming Kind, List<GroupSetting> Settings)
{
    private static readonly string[] HallTags = ["_space_group_name_hall", "_symmetry_space_group_name_hall"];

    private static readonly string[] SymbolTags =
        ["_space_group_name_h-m_alt", "_symmetry_space_group_name_h-m", "_space_group_name_h-m_full"];

    // The reference symbol names the group, but not the setting of the file.
    private static readonly string[] NumberTags =
        ["_space_group_it_number", "_symmetry_int_tables_number", "_space_group_name_h-m_ref"];

    /// <summary>The block's names, the most telling first.</summary>
    public static List<CifGroup> Read(CifBlock block)
    {
        string code = block.IntactValue("_space_group_it_coordinate_system_code")?.Text.Trim() ?? "";
        IEnumerable<CifToken> Values(string[] tags) => tags.Select(block.IntactValue).OfType<CifToken>();

        CifGroup[] names =
        [
            .. Values(HallTags).Select(FromHall),
            .. Values(SymbolTags).Select(FromSymbol),
            .. Values(NumberTags).Select(FromNumber),
        ];
        return [.. names.Select(name => name.With(code)).OrderBy(name => name.Kind)];
    }

    /// <summary>Refuses a name that is needed, but is damaged. A tag with no value names nothing.</summary>
    public static void CheckIntact(CifBlock block) => Array.ForEach(
        [.. HallTags, .. SymbolTags, .. NumberTags], tag => _ = block.LoopOf(tag) is { Values: [] } ? null : block.Value(tag));

    /// <summary>
    /// AFLOW writes the Hall symbol -P 3 2" as "-P 3 2", so that its last mark is also the closing quote. This gives the mark
    /// back, where the operations or else the other names call for it.
    /// </summary>
    public CifGroup WithLostQuote(SymmetryOperation[]? listed, IEnumerable<CifGroup> names)
    {
        if (Name.IsBare || FromHall(Name with { Text = Name.Text + '"' }) is not { Kind: GroupNaming.Hall } mended)
        {
            return this;
        }

        CifGroup[] others = [.. names.Where(other => other != this && other.Settings.Count > 0)];
        bool Fits(CifGroup hall) => hall.Settings.Count > 0 && (listed is { Length: > 1 }
            ? hall.Allows(listed)
            : others.Length > 0 && others.All(other => other.Allows(hall.Settings[0].Operations)));

        return !Fits(this) && Fits(mended) ? mended : this;
    }

    /// <summary>
    /// Whether the operations can be those of this name. A Hall symbol, or a symbol with its origin choice, fixes the origin.
    /// Any other symbol fixes only the axes, and a number not even those.
    /// </summary>
    public bool Allows(SymmetryOperation[] operations)
    {
        if (Settings.Exists(setting => operations.IsSameAs(setting.Operations)))
        {
            return true;
        }

        bool fixesOrigin = Kind == GroupNaming.Hall || Settings is [{ Choice: "1" or "2" }];
        return !fixesOrigin && Settings.Exists(setting => operations.IsShiftOf(setting.Operations));
    }

    private static CifGroup FromHall(CifToken name) => HallSymbol.Operations(name.Text) is null
        ? FromSymbol(name)
        : new(name, GroupNaming.Hall, [new GroupSetting(0, "", "", name.Text, [name.Text.Trim()])]);

    private static CifGroup FromSymbol(CifToken name)
    {
        if (name.Number is not null)
        {
            return FromNumber(name);
        }

        // People run a Hall symbol together, or add the number, as in "Pnma (62)".
        string text = name.Text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant() is "-P1" ? "P-1" : name.Text;
        List<GroupSetting> settings = SpaceGroups.WithSymbol(text);
        if (settings.Count == 0 && text.LastIndexOf('(') is > 0 and int open
            && Numbers.TryInteger(string.Concat(text[open..].Where(c => !"()#No. ".Contains(c))), out int number))
        {
            settings = SpaceGroups.WithSymbol(text[..open]).FindAll(setting => setting.Number == number);
        }

        return new(name, GroupNaming.HermannMauguin, settings);
    }

    private static CifGroup FromNumber(CifToken name)
    {
        double? number = name.Number ?? SpaceGroups.WithSymbol(name.Text).FirstOrDefault()?.Number;
        return new(
            name, GroupNaming.Number, number is { } whole && double.IsInteger(whole) ? SpaceGroups.WithNumber((int)whole) : []);
    }

    /// <summary>Keeps the settings that a code such as 2, h, b1 or 1cab picks, if it picks any.</summary>
    private CifGroup With(string code)
    {
        bool Picks(GroupSetting setting) => new[] { setting.Choice, setting.Choice + (setting.Axes is "" ? "abc" : setting.Axes) }
            .Contains(code, StringComparer.OrdinalIgnoreCase);

        return code.Length > 0 && Settings.FindAll(Picks) is { Count: > 0 } picked ? this with { Settings = picked } : this;
    }
}
