using Umklapp.Materials.Potentials;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Cp2k;

/// <summary>
/// Reads the structure, potentials, charge and spin of a CP2K input or restart file. Its CUTOFF is that of the density beside a
/// Gaussian basis, and says nothing of plane waves for the orbitals.
/// </summary>
internal sealed class Cp2kReader
{
    private const string LibraryKey = "POTENTIAL_FILE_NAME";

    private readonly Cp2kSection[] evaluations;
    private readonly Cp2kSection subsystem;
    private readonly Cp2kSection? dft;

    public Cp2kReader(SourceText source)
    {
        evaluations =
            [.. Cp2kSection.Parse(source).Sections.Where(each => each.Name == "FORCE_EVAL" && each["SUBSYS"] is not null)];
        subsystem = evaluations.FirstOrDefault()?["SUBSYS"]
            ?? throw source.Whole.Error("a CP2K input needs &FORCE_EVAL with &SUBSYS");
        dft = evaluations[0]["DFT"];
    }

    public Structure Read()
    {
        Structure labelled = Cp2kGeometry.Read(subsystem);
        Dictionary<string, Kind> kinds =
            labelled.Atoms.DistinctBy(site => site.Element).ToDictionary(site => site.Element, KindOf);
        var byGhost = labelled.Atoms.ToLookup(site => kinds[site.Element].Element is null);
        List<InputWarning> warnings = [.. labelled.Warnings, .. Warnings()];
        if (byGhost[true].Any())
        {
            warnings.Add(
                SiteNames.GhostWarning([.. byGhost[true].Select(site => new Setting<string>(site.Element, site.Place))]));
        }

        Setting<string>? functional = ReadFunctional();
        StatedPotential[] potentials = [.. kinds.Values.Select(PotentialOf).OfType<StatedPotential>()];
        Atom[] atoms = [.. byGhost[false].Select(site => site with { Element = kinds[site.Element].Element! })];
        return new Structure(labelled.Cell, atoms)
        {
            Charge = Number("CHARGE"),

            // 2S + 1, where 0 asks for the least that the electrons allow.
            Magnetisation =
                Number("MULTIPLICITY", "MULTIP") is var (count, place) && count > 0 ? new(count - 1, place) : null,
            Stated = new()
            {
                KPoints = ReadKPoints(),
                Potentials = potentials,
                DefaultFunctional = functional?.Value,
                Functionals = functional is null || potentials.Length > 0
                    ? []
                    : [new(functional.Value, $"the functional {Wording.Quote(functional.Value)}", null, functional.Place)],
            },
            Warnings = warnings,
        };
    }

    private Setting<double>? Number(params string[] names) =>
        dft?.Word(names) is var (word, place) ? new(Numbers.Real(word, names[0], place), place) : null;

    /// <summary>A label has the &amp;KIND of its own name, or else that of its element, or else the default one.</summary>
    private Kind KindOf(Atom site)
    {
        Cp2kSection? Named(string? name) => subsystem.Sections.Find(section =>
            section.Name == "KIND" && section.Parameter.Equals(name, StringComparison.OrdinalIgnoreCase));

        string? spelt = Elements.FindInLabel(site.Element) ?? Elements.Starting(site.Element).FirstOrDefault();
        Cp2kSection? section = Named(site.Element) ?? Named(spelt) ?? Named("DEFAULT");
        string? element = section?.IsOn("GHOST") == true ? null
            : section?.Word("ELEMENT", "ELEMENT_SYMBOL") is var (symbol, place) ? Elements.Parse(symbol, place)
            : spelt ?? Elements.Parse(site.Element, site.Place);
        return new Kind(element, section);
    }

    private StatedPotential? PotentialOf(Kind kind)
    {
        if (kind is not ({ } element, { } section))
        {
            return null;
        }

        // A restart file spells each potential out.
        Line? line = section.Keyword("POTENTIAL", "POT");
        string name = section.Word("POTENTIAL", "POT")?.Value ?? "GTH";
        var stated = new StatedPotential(element, name, line?.Place ?? section.Place)
        {
            Folders = [Path.GetDirectoryName(subsystem.Place.File) ?? "", .. DataFolder()],
        };
        return name.ToUpperInvariant() is "ALL" or "ALLELECTRON" ? stated with { Inline = PotentialEntry.BareNucleus(element) }
            : section["POTENTIAL"] is { Lines.Count: > 0 } spelt ? stated with
            {
                Inline = Cp2kEntry.Read(element, [new Line($"{element} {name}", spelt.Place), .. spelt.Lines]),
            }
            : line is null ? null
            : line.Words is [_, var type, _] && type.Equals("UPF", StringComparison.OrdinalIgnoreCase) ? stated
            : stated with { Library = (section.Word(LibraryKey) ?? dft?.Word(LibraryKey))?.Value ?? "POTENTIAL" };
    }

    private static string[] DataFolder() => Environment.GetEnvironmentVariable("CP2K_DATA_DIR") is { } folder ? [folder] : [];

    /// <summary>The word after &amp;XC_FUNCTIONAL, or else what the names of its subsections tell.</summary>
    private Setting<string>? ReadFunctional()
    {
        if (dft?["XC"]?["XC_FUNCTIONAL"] is not { } section)
        {
            return null;
        }

        string names = string.Join('-', section.Sections.Select(each => each.Name).Prepend(section.Parameter)).ToUpperInvariant();
        string? family = names.Contains("SCAN", StringComparison.Ordinal) ? "SCAN"
            : Functionals.FamilyOf(string.Join('-', names.Split('-', '_').Where(word => word is not ("GGA" or "MGGA" or "HYB"))));
        return family is null ? null : new(family, section.Place);
    }

    private Setting<KPoints>? ReadKPoints()
    {
        if (dft?["KPOINTS"]?.Keyword("SCHEME") is not { Words: [_, var scheme, .. var rest] } line
            || scheme.ToUpperInvariant() is "NONE" or "GAMMA")
        {
            return null;
        }

        Int3? mesh =
            rest.Take(3).Select(Numbers.Fraction).ToArray() is [{ } a, { } b, { } c] ? new((int)a, (int)b, (int)c) : null;
        return mesh == new Int3(1, 1, 1) ? null : new(new KPoints(mesh), line.Place);
    }

    private IEnumerable<InputWarning> Warnings()
    {
        if (evaluations is [_, var second, ..])
        {
            yield return second.Place.Warning("only the first &FORCE_EVAL is read; keep the one that you want");
        }

        if (subsystem["CELL"]!.Word("PERIODIC") is var (axes, place) && !axes.Equals("XYZ", StringComparison.OrdinalIgnoreCase))
        {
            yield return place.Warning($"PERIODIC {Wording.Quote(axes)} is not used; every cell is periodic, with no correction "
                + "for its images: leave enough vacuum; then delete it");
        }

        if (evaluations[0]["QMMM"] is { } mixed)
        {
            yield return mixed.Place.Warning("&QMMM is not used, and every atom is in the Hamiltonian; keep only those you want");
        }
    }

    /// <summary>What a label stands for. A ghost has no element.</summary>
    private sealed record Kind(string? Element, Cp2kSection? Section);
}
