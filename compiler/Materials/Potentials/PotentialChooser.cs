using Umklapp.Materials.Structures;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>
/// Picks each element's potential. The first of these wins: the one that the user names, the user's file, the one that a DFT
/// code's input names, and the bundled entry with the fewest valence electrons.
/// </summary>
internal sealed class PotentialChooser
{
    private const string Bundle = "the bundled library";

    private readonly PotentialRequest request;
    private readonly StatedSettings stated;
    private readonly PotentialFile? file;

    public PotentialChooser(PotentialRequest request, StatedSettings stated, string[] elements)
    {
        (this.request, this.stated) = (request, stated);
        if (request.Names.FirstOrDefault(named => !elements.Contains(named.Element)) is { } stray)
        {
            throw stray.Place.Error($"a potential is named for {stray.Element}, but "
                + (elements.Length == 0 ? "there are no atoms" : $"the atoms are {Wording.List(elements)}"));
        }

        if (request.UsesOwn && stated.Potentials.Count == 0)
        {
            throw Place.Nowhere.Error(request.Folder is { } folder
                ? $"{folder}: this is a directory, not a file, and the input names no files of potentials to look for in it"
                : "the input names no files of potentials, so it has none of its own to use");
        }

        if (request.File is { } path && elements.Length > 0)
        {
            file = Open(path.Value, path.Place);
            if (!elements.Any(file.Has))
            {
                throw path.Place.Error($"{path.Value} has no potential for any of {Wording.List(elements)}");
            }
        }

        if (request.Functional is { } functional && !BundledPotentials.FunctionalNames.Contains(functional)
            && !elements.Any(element => EntriesOf(element).Entries.Exists(entry => entry.IsFor(functional))))
        {
            throw Place.Nowhere.Error($"there are no potentials for the functional {Wording.Quote(functional)}: {Bundle} has "
                + $"{Wording.List(BundledPotentials.FunctionalNames)}; for another, give a file of potentials");
        }
    }

    /// <summary>The files that have been read.</summary>
    public List<string> Files { get; } = [];

    /// <summary>What is doubtful in the choices so far.</summary>
    public List<InputWarning> Warnings { get; } = [];

    /// <summary>The element's potential. <paramref name="firstAtom"/> takes the blame if it has none.</summary>
    public Potential Choose(string element, Place firstAtom)
    {
        NamedPotential? named = request.Names.FirstOrDefault(each => each.Element == element);
        if (named is { IsAllElectron: true })
        {
            return PotentialEntry.BareNucleus(element).Potential;
        }

        (List<PotentialEntry> entries, string library) = EntriesOf(element);
        PotentialEntry entry = named is not null ? Named(named, entries, library)
            : library == Bundle ? FromInput(element, entries, firstAtom)
            : request.Functional is null && entries is [var only] ? only
            : Fewest(element, request.Functional ?? Functionals.Default, entries, library, firstAtom);
        Warnings.AddRange(entry.Warnings);
        return request.Projectors == Projectors.First ? WithFirstProjectors(entry) : entry.Checked();
    }

    private static Potential WithFirstProjectors(PotentialEntry entry) => entry.Checked() is { Numerical: null } whole
        ? whole with
        {
            Channels = [.. whole.Channels.Select(each =>
                each.Coupling is [[var first, ..], ..] ? each with { Coupling = [[first]] } : each)],
        }
        : throw entry.Place.Error("only a GTH potential can be cut to its first projectors; keep them all");

    private static PotentialEntry Fewest(
        string element, string functional, List<PotentialEntry> entries, string library, Place at)
    {
        string? other =
            entries.Select(entry => Functionals.FamilyOf(entry.Potential.Name)).FirstOrDefault(name => name is not null);
        return entries.Where(entry => entry.IsFor(functional)).OrderBy(entry => entry.Unsupported is not null)
            .ThenBy(entry => entry.Potential.Charge).FirstOrDefault() ?? throw at.Error(
                $"there is no {functional} potential for {element}: {library} has {Choices(entries)}; "
                + (other is null ? "" : $"pass --functional {other}, or ")
                + $"name a potential, a file of potentials, or \"{NamedPotential.AllElectron}\"");
    }

    private static string Choices(List<PotentialEntry> entries) =>
        entries.Count == 0 ? "none for this element" : Wording.List(entries.Select(entry => entry.Potential.Name));

    private PotentialFile Open(string path, Place namedAt)
    {
        Files.Add(path);
        return new PotentialFile(SourceText.Read(path, namedAt));
    }

    private (List<PotentialEntry> Entries, string Library) EntriesOf(string element)
    {
        if (file?.EntriesOf(element) is { Count: > 0 } entries
            && (request is not { FileMayLackFunctional: true, Functional: { } functional }
                || entries.Exists(entry => entry.IsFor(functional))))
        {
            return (entries, file.Path);
        }

        return (BundledPotentials.EntriesOf(element), Bundle);
    }

    private PotentialEntry Named(NamedPotential named, List<PotentialEntry> entries, string library) =>
        entries.Find(entry => entry.IsNamed(named.Name)) ?? InOwnFile(named) ?? throw named.Place.Error(
            $"unknown potential {Wording.Quote(named.Name)} for {named.Element}"
            + (Wording.Suggestion(named.Name, [NamedPotential.AllElectron])
                ?? $"; {(Path.HasExtension(named.Name) ? "there is no such file, and " : "")}{library} has {Choices(entries)}"));

    private PotentialEntry? InOwnFile(NamedPotential named) => named.File is not { } path ? null
        : Open(path, named.Place).EntriesOf(named.Element) is [var only] ? only
        : throw named.Place.Error($"{path} must hold just one potential for {named.Element} to be named as its potential");

    /// <summary>What a DFT code's input names, or the bundled entry that is most like it.</summary>
    private PotentialEntry FromInput(string element, List<PotentialEntry> bundled, Place firstAtom)
    {
        PotentialEntry Default(string? hinted)
        {
            string fallback = hinted is not null && bundled.Exists(entry => entry.IsFor(hinted)) ? hinted : Functionals.Default;
            return Fewest(element, request.Functional ?? fallback, bundled, Bundle, firstAtom);
        }

        StatedPotential[] all = [.. stated.Potentials.Where(each => each.Element == element).DistinctBy(each => each.Name)];
        if (all is not [var first, ..])
        {
            return Default(stated.DefaultFunctional);
        }

        var own = new OwnPotential(first, request, Open);
        if (all is [_, var second, ..] && (!first.IsOptional || request.UsesOwn))
        {
            Warnings.Add(second.Place.Warning($"{Wording.Quote(second.Name)} is not used, since all atoms of {element} have one "
                + $"potential, here {Wording.Quote(first.Name)}; choose it with --potential {element}=NAME"));
        }

        return own.Taken() ?? own.StandIn(Default(own.Functional ?? stated.DefaultFunctional), bundled);
    }
}
