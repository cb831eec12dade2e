using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>
/// Picks each element's potential: from the user's file if that has the element, else from the bundled library.
/// </summary>
internal sealed class PotentialChooser
{
    private readonly PotentialRequest request;
    private readonly PotentialFile? file;

    public PotentialChooser(PotentialRequest request, string[] elements)
    {
        this.request = request;
        if (request.Names.FirstOrDefault(named => !elements.Contains(named.Element)) is { } stray)
        {
            throw stray.Place.Error($"a potential is named for {stray.Element}, but "
                + (elements.Length == 0 ? "there are no atoms" : $"the atoms are {Wording.List(elements)}"));
        }

        if (request.File is { } path && elements.Length > 0)
        {
            file = Open(path.Value, path.Place);
            if (!elements.Any(file.Has))
            {
                throw path.Place.Error($"{path.Value} has no potential for any of {Wording.List(elements)}");
            }
        }
    }

    /// <summary>The files that have been read.</summary>
    public List<string> Files { get; } = [];

    /// <summary>The element's potential. <paramref name="firstAtom"/> takes the blame if it has none.</summary>
    public Potential Choose(string element, Place firstAtom)
    {
        NamedPotential? named = request.Names.FirstOrDefault(each => each.Element == element);
        if (named is { IsAllElectron: true })
        {
            return new Potential(NamedPotential.AllElectron, Elements.Number(element), 0, [], []);
        }

        (List<PotentialEntry> entries, string library) = EntriesOf(element);
        PotentialEntry entry = named is null ? Default(element, entries, library, firstAtom) : Named(named, entries, library);
        return request.Projectors == Projectors.First ? WithFirstProjectors(entry.Checked()) : entry.Checked();
    }

    private static Potential WithFirstProjectors(Potential whole) => whole with
    {
        Channels = [.. whole.Channels.Select(each =>
            each.Coupling is [[var first, ..], ..] ? each with { Coupling = [[first]] } : each)],
    };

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

        return (BundledPotentials.EntriesOf(element), "the bundled library");
    }

    private PotentialEntry Named(NamedPotential named, List<PotentialEntry> entries, string library) =>
        entries.Find(entry => entry.IsNamed(named.Name)) ?? InOwnFile(named) ?? throw named.Place.Error(
            $"unknown potential {Wording.Quote(named.Name)} for {named.Element}"
            + (Wording.Suggestion(named.Name, [NamedPotential.AllElectron]) ?? $"; {library} has {Choices(entries)}"));

    private PotentialEntry? InOwnFile(NamedPotential named) => named.File is not { } path ? null
        : Open(path, named.Place).EntriesOf(named.Element) is [var only] ? only
        : throw named.Place.Error($"{path} must hold just one potential for {named.Element} to be named as its potential");

    private PotentialEntry Default(string element, List<PotentialEntry> entries, string library, Place place)
    {
        if (request.Functional is null && file is not null && file.Has(element) && entries is [var only])
        {
            return only;
        }

        Functional functional = request.Functional ?? Functional.Lda;
        return entries.Where(entry => entry.IsFor(functional)).OrderBy(entry => entry.Unsupported is not null)
            .ThenBy(entry => entry.Potential.Charge).FirstOrDefault() ?? throw place.Error(
                $"there is no {functional.Label()} potential for {element}: {library} has {Choices(entries)}; "
                + $"{FunctionalHint(entries)}name a potential, a file of potentials, or \"{NamedPotential.AllElectron}\"");
    }

    private static string FunctionalHint(List<PotentialEntry> entries) => string.Concat(
        new[] { Functional.Lda, Functional.Pbe }.Where(other => entries.Exists(entry => entry.IsFor(other)))
            .Select(other => $"pass --functional {other.Label()}, or "));

    private static string Choices(List<PotentialEntry> entries) =>
        entries.Count == 0 ? "none for this element" : Wording.List(entries.Select(entry => entry.Potential.Name));
}
