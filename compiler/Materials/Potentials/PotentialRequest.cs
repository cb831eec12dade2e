using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>The potential that the user names for an element.</summary>
internal sealed record NamedPotential(string Element, string Name, Place Place)
{
    public const string AllElectron = "all-electron";

    public bool IsAllElectron => Name.Equals(AllElectron, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The file that it names, if there is one: ABINIT keeps a file for each element. A job's is relative to the job.
    /// </summary>
    public string? File => Path.Combine(Path.GetDirectoryName(Place.File) ?? "", Name) is var path && System.IO.File.Exists(path)
        ? path
        : null;
}

/// <summary>What the job file and the options say about potentials.</summary>
internal sealed record PotentialRequest
{
    public Setting<string>? File { get; init; }

    /// <summary>
    /// Whether <see cref="File"/> is the job's while the functional is an option's, so that it may not have that one.
    /// </summary>
    public bool FileMayLackFunctional { get; init; }

    public string? Functional { get; init; }

    /// <summary>Whether the files that a pw.x input names are used.</summary>
    public bool UsesOwn { get; init; }

    /// <summary>Where to look first for the files that an input names.</summary>
    public string? Folder { get; init; }

    public Projectors Projectors { get; init; }

    public ImmutableArray<NamedPotential> Names { get; init; } = [];

    public PotentialRequest With(JobOptions options)
    {
        PotentialRequest request = this with { Projectors = options.Projectors ?? Projectors, UsesOwn = options.OwnPotentials };
        if (request.Projectors is not (Projectors.All or Projectors.First))
        {
            throw Place.Nowhere.Error("the projectors must be all or first");
        }

        if (options.Functional is { } text)
        {
            // Otherwise the option would do nothing, in silence, to a job that names every potential.
            string functional = Functionals.Parse(text, Place.Nowhere);
            request = request with
            {
                Functional = functional,
                FileMayLackFunctional = true,
                Names = Names.RemoveAll(named =>
                    !named.IsAllElectron && named.File is null && !Functionals.IsIn(functional, named.Name)),
            };
        }

        if (options.PotentialsFile is { } file)
        {
            request = Directory.Exists(file)
                ? request with { Folder = file, UsesOwn = true }
                : request with { File = new(file, Place.Nowhere), FileMayLackFunctional = false };
        }

        return options.Potentials is { Count: > 0 } names ? request.With(names) : request;
    }

    private PotentialRequest With(IReadOnlyDictionary<string, string> names)
    {
        List<NamedPotential> chosen = [];
        foreach ((string key, string name) in names.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            string element = Elements.Parse(key.Trim(), Place.Nowhere);
            if (chosen.Exists(other => other.Element == element))
            {
                throw Place.Nowhere.Error($"two potentials are named for {element}");
            }

            chosen.Add(new NamedPotential(element, name.Trim(), Place.Nowhere));
        }

        return this with { Names = [.. chosen.UnionBy(Names, named => named.Element)] };
    }
}
