using Umklapp.Materials.Potentials;
using Umklapp.Materials.Structures;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Jobs;

/// <summary>Completes a draft: the supercell, the potentials, the electrons and the basis.</summary>
internal static class JobBuilder
{
    public static Job Build(JobDraft draft)
    {
        Structure structure = draft.Structure;
        if (structure.Atoms.Count == 0 && draft.Electrons is null)
        {
            throw draft.File.Error("there are no atoms; for jellium, give the number of electrons, such as --electrons 14");
        }

        if (draft.Supercell is { } supercell)
        {
            structure = structure.Repeat(supercell.Value, supercell.Place);
        }

        if (draft.Jellium is { } radius)
        {
            structure = Jellium(draft, structure, radius);
        }

        IGrouping<string, Atom>[] groups = [.. structure.Atoms.GroupBy(atom => atom.Element)];
        Limits.CheckSpeciesCount(groups.Length, draft.File);
        var chooser = new PotentialChooser(draft.Potentials, structure.Stated, [.. groups.Select(group => group.Key)]);
        ImmutableArray<Species> species =
        [
            .. groups.Select(group => new Species(group.Key, chooser.Choose(group.Key, group.First().Place), Sites([.. group]))),
        ];
        int electrons = Electrons(draft, structure, species);
        Setting<double>? cutoff = draft.Cutoff ?? (draft.Bits is null ? structure.Cutoff : null);
        var job = new Job(draft.Name ?? NameOf(draft.File), structure.Cell, species, electrons, Bits(draft, structure, cutoff))
        {
            SphereCutoff = draft.Shape == BasisShape.Sphere ? cutoff?.Value : null,
            Twist = draft.Twist?.Value ?? default,
            Magnetisation = Magnetisation(draft, structure, electrons),
            Precision = draft.Precision,
            BoxShifts = draft.BoxShifts,
            Cutoff = cutoff?.Value,
            PotentialFiles = [.. chooser.Files],
        };
        return job with { Warnings = [.. new JobWarnings(draft, job).All(), .. chooser.Warnings] };
    }

    /// <summary>The same shape of cell, with a sphere of radius r_s for each electron.</summary>
    private static Structure Jellium(JobDraft draft, Structure structure, double radius)
    {
        if (structure.Atoms.Count > 0 || draft.Electrons is not var (electrons, place))
        {
            throw draft.File.Error("jellium has no atoms, but this input has; leave out either the input or --jellium");
        }

        Limits.CheckElectrons(electrons, place);
        Limits.CheckJelliumRadius(radius, Place.Nowhere);
        double scale = radius * Math.Cbrt(4 * Math.PI / 3 * electrons / structure.Cell.Volume);
        ImmutableArray<Vec3> vectors = structure.Cell.Vectors;
        return structure with { Cell = Lattice.Checked(scale * vectors[0], scale * vectors[1], scale * vectors[2], draft.File) };
    }

    private static ImmutableArray<Vec3> Sites(Atom[] atoms) =>
        ImmutableArray.Create(Array.ConvertAll(atoms, atom => atom.Position));

    private static string NameOf(Place file)
    {
        string name = Wording.OneLine(Path.GetFileNameWithoutExtension(file.File) ?? "");
        return name[..Math.Min(name.Length, Limits.MaxNameLength)];
    }

    private static int Electrons(JobDraft draft, Structure structure, ImmutableArray<Species> species)
    {
        Setting<int> electrons = draft.Electrons
            ?? new(species.Sum(each => each.Potential.Charge * each.Sites.Length), draft.File);
        Setting<double>? netCharge = draft.Charge is var (given, place) ? new(given, place) : structure.Charge;
        if (draft.Electrons is null && netCharge is { } charge)
        {
            electrons = Math.Abs(charge.Value - Math.Round(charge.Value)) < 1e-9
                ? new((int)Math.Round(electrons.Value - charge.Value), charge.Place)
                : throw charge.Place.Error($"a net charge of {Wording.Show(charge.Value)} leaves no whole number of electrons");
        }

        Limits.CheckElectrons(electrons.Value, electrons.Place);
        return electrons.Value;
    }

    /// <summary>A structure file's own is left out where the electrons cannot have it, and then gets a warning.</summary>
    private static int? Magnetisation(JobDraft draft, Structure structure, int electrons)
    {
        if (draft.Magnetisation is var (given, place))
        {
            Limits.CheckMagnetisation(given, electrons, place);
            return given;
        }

        return structure.Magnetisation is var (stated, _) && Limits.IsMagnetisation(stated, electrons) ? (int)stated : null;
    }

    private static Int3 Bits(JobDraft draft, Structure structure, Setting<double>? cutoff)
    {
        if (draft.Twist is { } twist)
        {
            Limits.CheckTwist(twist.Value, twist.Place);
        }

        if (draft.Shape == BasisShape.Sphere)
        {
            Int3 fewest = Basis.BitsForSphere(structure.Cell, draft.Twist?.Value ?? default, cutoff ?? throw draft.File.Error(
                "a sphere needs a cutoff: pass one, such as --cutoff 80Ry, or set 'cutoff' under [basis] in a job file"));
            return draft.Bits is { } other && other.Value != fewest
                ? throw other.Place.Error($"the sphere takes the bits {fewest.X}, {fewest.Y}, {fewest.Z}; leave 'bits' out")
                : fewest;
        }

        if (draft.Bits is { } bits)
        {
            Limits.CheckBits(bits.Value, bits.Place);
            return bits.Value;
        }

        return Basis.BitsFor(structure.Cell, cutoff ?? throw draft.File.Error(
            "no basis is given: pass a cutoff, such as --cutoff 80Ry, or set 'cutoff' or 'bits' under [basis] in a job file"));
    }
}
