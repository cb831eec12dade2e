using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>Looks for the potential that a DFT code's input names, and finds a stand-in where it cannot be used.</summary>
internal sealed class OwnPotential
{
    private readonly StatedPotential stated;
    private readonly PotentialRequest request;

    /// <summary>The entry, if it was found, even if it cannot be encoded.</summary>
    private readonly PotentialEntry? found;

    /// <summary>Why it cannot be used, or null if it can.</summary>
    private readonly InputException? obstacle;

    public OwnPotential(StatedPotential stated, PotentialRequest request, Func<string, Place, PotentialFile> open)
    {
        (this.stated, this.request) = (stated, request);
        try
        {
            found = stated.Inline ?? Look(open);
            found.Checked();
        }
        catch (InputException refusal)
        {
            obstacle = refusal;
        }
    }

    /// <summary>The functional that a stand-in should have, unless the user chose one. A pw.x input chooses none.</summary>
    public string? Functional => stated.IsOptional
        ? null
        : Functionals.FamilyOf(found?.Potential.Name ?? Path.GetFileName(stated.Name).Replace('.', '-').Replace('_', '-'));

    private int? Valence => stated.ValenceInName ?? (found?.Potential.Charge is > 0 and var charge ? charge : null);

    /// <summary>The potential itself, unless it is not asked for, cannot be used, or is for another functional.</summary>
    public PotentialEntry? Taken() =>
        request.UsesOwn ? obstacle is null ? found : throw obstacle
        : !stated.IsOptional && obstacle is null && !IsOverridden() ? found
        : null;

    /// <summary>The bundled entry with its valence, and a warning if that is not the same potential.</summary>
    /// <param name="usual">The bundled entry with the fewest electrons, for the functional in force.</param>
    /// <param name="bundled">All the bundled entries of the element.</param>
    public PotentialEntry StandIn(PotentialEntry usual, List<PotentialEntry> bundled)
    {
        string functional = Functionals.FamilyOf(usual.Potential.Name)!, name = Wording.Quote(stated.Name);
        PotentialEntry? alike = bundled.Find(entry => entry.IsFor(functional) && entry.Potential.Charge == Valence);

        // A pw.x file of another kind is another potential whatever its valence, so there the default stays.
        PotentialEntry chosen = (stated.IsGth || !stated.IsOptional ? alike : null) ?? usual;
        string? doubt = null;
        bool isSame = stated is { IsGth: true, Library: null } && chosen == alike;
        if (!stated.IsOptional && obstacle is not null && request.Functional is null && !isSame)
        {
            doubt = $"{chosen.Potential.Name} stands in for {name} ({Cause(obstacle)}); "
                + $"choose with --potential {usual.Element}=NAME";
        }
        else if (Valence is { } valence && valence != chosen.Potential.Charge)
        {
            doubt = $"{name} has {valence} valence electrons, but {chosen.Potential.Name}, which is used, has "
                + $"{chosen.Potential.Charge}; choose with --potential {usual.Element}={(alike ?? chosen).Potential.Name}"
                + (stated.IsOptional && obstacle is null ? ", or pass --own-potentials" : "");
        }

        return doubt is null ? chosen : chosen with { Warnings = [stated.Place.Warning(doubt)] };
    }

    /// <summary>A refusal's message without its folder, file and advice.</summary>
    private static string Cause(InputException refusal) => refusal.Message.Split(": ", 2)[^1].Split("; ")[0];

    private bool IsOverridden() => request.Functional is { } chosen && Functional is { } own && own != chosen;

    private PotentialEntry Look(Func<string, Place, PotentialFile> open)
    {
        string? path = stated.Find(request.Folder);
        if (stated.Library is null)
        {
            return path is null
                ? throw stated.Place.Error($"there is no file {Wording.Quote(stated.Name)}; name its folder with --potentials")
                : open(path, stated.Place).EntriesOf(stated.Element) is [var only] ? only
                : throw stated.Place.Error($"{Wording.Quote(stated.Name)} is not one potential for {stated.Element}");
        }

        // Where CP2K's own library is not at hand, the bundled one has its entries. Those of POTENTIAL_UZH for PBE are GTH-GGA.
        string name = path is null && stated.Library.Contains("UZH", StringComparison.OrdinalIgnoreCase)
            ? stated.Name.Replace("GTH-PBE-", "GTH-GGA-", StringComparison.OrdinalIgnoreCase)
            : stated.Name;
        List<PotentialEntry> entries =
            path is null ? BundledPotentials.EntriesOf(stated.Element) : open(path, stated.Place).EntriesOf(stated.Element);
        return entries.Find(entry => entry.IsNamed(name))
            ?? throw stated.Place.Error($"{Path.GetFileName(path) ?? "the bundled library"} has no such entry");
    }
}
