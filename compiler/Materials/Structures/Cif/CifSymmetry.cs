using Umklapp.Materials.Structures.Symmetry;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Cif;

/// <summary>The atoms of a whole cell, and the setting whose operations made them, if it is a tabulated one.</summary>
internal sealed record Crystal(List<Atom> Atoms, GroupSetting? Group, bool IsSymmetryUnknown = false);

/// <summary>
/// Fills the cell of a data block: by the operations that it lists or, failing those, by the group that it names.
/// </summary>
internal sealed class CifSymmetry(CifBlock block, Cell cell, CifSites sites, CifContent content)
{
    private static readonly string[] OperationTags = ["_space_group_symop_operation_xyz", "_symmetry_equiv_pos_as_xyz"];

    private static readonly string[] OtherOperationTags =
        ["_space_group_symop_magn_operation_xyz", "_space_group_symop_ssg_operation_algebraic"];

    private List<CifGroup> names = CifGroup.Read(block);

    public List<InputWarning> Warnings { get; } = [];

    private IEnumerable<CifGroup> Known => names.Where(name => name.Settings.Count > 0);

    public Crystal Expand()
    {
        Setting<SymmetryOperation[]>? listed = Listed();
        names = [.. names.Select(name => name.WithLostQuote(listed?.Value, names)).OrderBy(name => name.Kind)];

        // The identity alone is what some programs write for a group that they do not know.
        if (listed is not null && !(listed.Value is [var only] && only == SymmetryOperation.Identity))
        {
            return ByOperations(listed);
        }

        if (listed is null && Array.Find(OtherOperationTags, block.Has) is { } other)
        {
            throw block.LoopOf(other)!.Place.Error(
                "magnetic and superspace symmetry operations are not read; export the structure in P 1");
        }

        if (Known.FirstOrDefault() is { } name)
        {
            return ByName(name, listed);
        }

        CifGroup.CheckIntact(block);
        return names.Count == 0
            ? new Crystal(Orbits.Expand(cell, sites.Atoms, new([SymmetryOperation.Identity], block.Place)), null, listed is null)
            : throw Unknown(names[0]);
    }

    private static InputException Unknown(CifGroup group) => group.Name.Place.Error(
        $"unknown space group {Wording.Quote(group.Name.Text)}; export the file with a loop of {OperationTags[0]}, or in P 1");

    /// <summary>
    /// An operation typed with spaces and no quotes falls apart into words, which its line puts together again.
    /// </summary>
    private static CifToken[] Texts(CifLoop loop, string tag)
    {
        loop.CheckSyntax();
        int before = loop.Tags.IndexOf(tag);
        bool whole = loop.Values.Count % loop.Tags.Count == 0 && loop.Column(tag).All(text => text.Text.Count(',') == 2);
        return whole || before != loop.Tags.Count - 1
            ? loop.Column(tag)
            : [.. loop.Values.GroupBy(word => word.Place.Line)
                .Select(row => CifBlock.Join([.. row.Skip(row.Count() > before ? before : 0)]))];
    }

    private Setting<SymmetryOperation[]>? Listed()
    {
        foreach (string tag in OperationTags)
        {
            if (block.LoopOf(tag) is { Values: not [] } loop && Texts(loop, tag) is var texts and not [{ IsMissing: true }])
            {
                Limits.CheckOperationCount(texts.Length, loop.Place);
                return new([.. texts.Select(text => SymmetryOperation.Parse(text.Text, text.Place)).Distinct()], loop.Place);
            }
        }

        return null;
    }

    private Crystal ByOperations(Setting<SymmetryOperation[]> listed)
    {
        List<Atom> atoms = Orbits.Expand(cell, sites.Atoms, listed);
        CheckCell(listed.Value, "the symmetry operations", listed.Place);

        // In a cell that the tables lack, a number can still be held to its point group.
        bool Fits(CifGroup name) => name.Allows(listed.Value) || (name.Kind == GroupNaming.Number
            && listed.Value.HasPointGroupOf(name.Settings[0].Operations) && names.Exists(IsUntabulated));

        if (Known.FirstOrDefault(name => !Fits(name)) is { } wrong)
        {
            int order = wrong.Settings[0].Operations.Length, count = listed.Value.AsSet().Count;
            Warnings.Add(wrong.Name.Place.Warning(
                $"the {count} symmetry operations are not {(order == count ? "those" : $"the {order}")} of the group "
                + $"{Wording.Quote(wrong.Name.Text)}; they are used as listed: "
                + "correct the name, or delete them to use the name"));
        }

        return new Crystal(atoms, Tabulated(listed.Value));
    }

    private bool IsUntabulated(CifGroup name) =>
        name.Settings.Count == 0 || (name.Kind == GroupNaming.Hall && Tabulated(name.Settings[0].Operations) is null);

    private GroupSetting? Tabulated(SymmetryOperation[] operations) =>
        Known.Select(name => name.Settings[0].Number).Distinct().SelectMany(SpaceGroups.WithNumber)
            .FirstOrDefault(setting => operations.IsSameAs(setting.Operations));

    private Crystal ByName(CifGroup name, Setting<SymmetryOperation[]>? identity)
    {
        if (name.Kind == GroupNaming.Number
            && names.Find(other => other.Settings.Count == 0) is { Kind: < GroupNaming.Number } odd)
        {
            // It may be a cell or an origin that the number does not cover.
            Warnings.Add(odd.Name.Place.Warning($"the space group {Wording.Quote(odd.Name.Text)} is unknown, so only its number "
                + $"is used; add a loop of {OperationTags[0]}"));
        }

        var choice = new SettingChoice(cell, sites, content, name);
        GroupSetting group = choice.Best.Group!;
        if (identity is not null && Orbits.Expand(cell, sites.Atoms, identity) is var asListed
            && asListed.Count < choice.Best.Atoms.Count)
        {
            bool isComplete = content.HasCountsOf(asListed);
            Warnings.Add(identity.Place.Warning($"the only symmetry operation is the identity, but the group is named "
                + $"{Wording.Quote(name.Name.Text)}; " + (isComplete
                    ? "the sites are used as listed, since they give the formula and Z: name the group 'P 1'"
                    : "the group's operations are used: list them, or name the group 'P 1' if the sites are complete")));
            if (isComplete)
            {
                return new Crystal(asListed, null);
            }
        }

        CheckCell(group.Operations, $"the operations of {Wording.Quote(name.Name.Text)}", name.Name.Place);
        if (choice.Rivals.Count > 0)
        {
            Warnings.Add(name.Name.Place.Warning(
                $"the space group {Wording.Quote(name.Name.Text)} is ambiguous, and the cell and "
                + $"the formula do not settle its setting or origin; '{group.Name}' is used, but "
                + $"{Wording.List(choice.Rivals.Select(rival => $"'{rival.Name}'"))} would give other atoms: name the one that "
                + "you mean, or list the operations"));
        }

        if (Known.FirstOrDefault(other => other != name && !other.Allows(group.Operations)) is { } wrong)
        {
            Warnings.Add(wrong.Name.Place.Warning($"the space group is given as {Wording.Quote(name.Name.Text)}, which is used, "
                + $"and as {Wording.Quote(wrong.Name.Text)}, which is another; delete the wrong one"));
        }

        return choice.Best with { Group = Tabulated(group.Operations) };
    }

    private void CheckCell(SymmetryOperation[] operations, string what, Place place)
    {
        if (operations.Strain(cell) > OperationSets.ToleratedStrain)
        {
            Warnings.Add(place.Warning($"{what} do not preserve the cell, so the atoms that they add are misplaced; check the "
                + "cell's lengths and angles, and that both are for the same axes"));
        }
    }
}
