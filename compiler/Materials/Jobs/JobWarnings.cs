using Umklapp.Materials.Potentials;
using Umklapp.Materials.Structures;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Jobs;

/// <summary>The doubts that only the finished job can raise or lay to rest. Following a warning's cure removes it.</summary>
internal sealed class JobWarnings(JobDraft draft, Job job)
{
    /// <summary>Few ions or defects carry more, so a larger charge is more often a count made for other potentials.</summary>
    private const int UsualCharge = 4;

    /// <summary>A job that keeps so few electrons is a small model on purpose.</summary>
    private const int ModelElectrons = 6;

    /// <summary>Codes' values of the bohr in ångström differ by 5e-9, which moves a plane wave's energy by twice that.</summary>
    private const double SafeMargin = 2e-8;

    /// <summary>People type a k-point such as 1/3 with four decimals or more.</summary>
    private const double SameTwist = 1e-4;

    private readonly StatedSettings stated = draft.Structure.Stated;
    private readonly Int3 repeats = draft.Supercell?.Value ?? new(1, 1, 1);

    public ImmutableArray<InputWarning> All()
    {
        InputWarning?[] warnings =
        [
            UnusedVacuum(), UnusedKPoints(), UnusedFunctional(), SoftCutoff(), UnusedCharge(), LargeCharge(),
            UnusedMagnetisation(), MixedFunctionals(), CrowdedBasis(), PlaneWaveAtCutoff(),
        ];
        return [.. draft.Structure.Warnings, .. warnings.OfType<InputWarning>()];
    }

    private static string? FamilyOf(Species species) => Functionals.FamilyOf(species.Potential.Name);

    private InputWarning? UnusedVacuum() => draft.Vacuum is null || draft.Structure.HasAddedVacuum ? null : draft.File.Warning(
        "the vacuum is not used, since the cell is periodic along all three axes; "
        + "leave it out, or lengthen the cell in the file");

    private InputWarning? UnusedKPoints()
    {
        if (stated.KPoints is not ({ } points, var place))
        {
            return null;
        }

        if (points.Only is { } only)
        {
            return UnusedKPoint(only, place);
        }

        const string Cause = "since the Hamiltonian is that of one cell at one k-point";
        if (points.Mesh is not { } mesh)
        {
            return draft.Supercell is not null || draft.Twist is not null ? null
                : place.Warning($"the listed k-points are not used, {Cause}; "
                    + "pass --supercell A B C to stand for a mesh of A x B x C, or --twist A B C for one point");
        }

        return repeats.X >= mesh.X && repeats.Y >= mesh.Y && repeats.Z >= mesh.Z ? null : place.Warning(
            $"the {mesh.X} x {mesh.Y} x {mesh.Z} k-point mesh is not used, {Cause}; "
            + $"pass --supercell {mesh.X} {mesh.Y} {mesh.Z} to "
            + (points.IsShifted ? "match it, though without its shift" : "match it"));
    }

    /// <summary>A twist that the user chose overrides the file's, and a supercell may take the point in.</summary>
    private InputWarning? UnusedKPoint(Vec3 point, Place place)
    {
        double[] twist = [.. Enumerable.Range(0, 3).Select(axis => repeats[axis] * point[axis])];
        twist = Array.ConvertAll(twist, part => Math.Round(Math.IEEERemainder(part, 1), 9) + 0.0);
        return draft.Twist is not null || twist.All(part => Math.Abs(part) < SameTwist) ? null : place.Warning(
            "the k-point is not used, and the Hamiltonian is that at the Gamma point; "
            + $"pass --twist {string.Join(' ', twist.Select(Wording.Show))} to use it");
    }

    /// <summary>A functional or a potential that the user chose overrides the file's, as every option does.</summary>
    private InputWarning? UnusedFunctional()
    {
        bool Differs(StatedFunctional functional, Species species) => (functional.Element ?? species.Element) == species.Element
            && FamilyOf(species) is { } own && own != functional.Family
            && !draft.Potentials.Names.Any(named => named.Element == species.Element);

        if (draft.Potentials is { Functional: not null } or { UsesOwn: true }
            || stated.Functionals.FirstOrDefault(each => job.Species.Any(species => Differs(each, species))) is not { } other)
        {
            return null;
        }

        string used = FamilyOf(job.Species.First(species => Differs(other, species)))!;
        return other.Place.Warning($"{other.Source} is not used: the job has GTH potentials for {used}; pass "
            + (BundledPotentials.FunctionalNames.Contains(other.Family)
                ? $"--functional {other.Family} to match it"
                : "--functional LDA or PBE to choose, or a file of GTH potentials with --potentials"));
    }

    private InputWarning? SoftCutoff() => draft is { Bits: null, Cutoff: null } && stated.SoftPotential is var (file, place)
        ? place.Warning(
            $"the potential {Wording.Quote(file)} is not used, and a cutoff that suits an ultrasoft or PAW potential "
            + "is too low for a GTH one; pass a cutoff, such as --cutoff 80Ry")
        : null;

    private InputWarning? UnusedCharge()
    {
        if (draft.Electrons is not null || draft.Charge is not null || stated.Charge is not var (charge, place))
        {
            return null;
        }

        double electrons = job.Electrons - charge * repeats.X * repeats.Y * repeats.Z;
        return place.Warning($"the charge of {Wording.Show(charge)} is not used, and the cell is neutral; pass --electrons "
            + (double.IsInteger(electrons) && electrons > 0
                ? $"{Wording.Show(electrons)} to match it"
                : "N to choose the electrons"));
    }

    private InputWarning? LargeCharge()
    {
        if (draft.Electrons is not var (electrons, place) || Math.Abs(job.NetCharge) <= UsualCharge
            || electrons <= ModelElectrons)
        {
            return null;
        }

        string charge = (job.NetCharge > 0 ? "+" : "") + Wording.Show(job.NetCharge);
        return (place.File is null ? draft.File : place).Warning(
            $"{electrons} electrons leave a net charge of {charge}, since with these potentials the neutral cell has "
            + $"{electrons + job.NetCharge}; in their place, give the charge that you mean with --charge");
    }

    private InputWarning? UnusedMagnetisation() => job.Magnetisation is null && draft.Structure.Magnetisation is var (spin, place)
        ? place.Warning($"the magnetisation of {Wording.Show(spin)} is not used, since {job.Electrons} electrons cannot have it; "
            + "pass --magnetisation N to choose one")
        : null;

    private InputWarning? PlaneWaveAtCutoff()
    {
        if (job.Sphere is not { Margin: < SafeMargin })
        {
            return null;
        }

        // A few parts in a million, which its seven digits can show.
        string nudged = Wording.Show(job.SphereCutoff!.Value * (1 + 3e-6));
        return draft.File.Warning("a plane wave lies too near the cutoff to be placed safely, so a DFT code may put it on the "
            + $"other side; move the cutoff a little in both, such as --cutoff {nudged}Ha");
    }

    private InputWarning? MixedFunctionals()
    {
        Species[] fitted = [.. job.Species.Where(each => FamilyOf(each) is not null)];
        return fitted.DistinctBy(FamilyOf).Count() < 2 ? null : draft.File.Warning(
            $"the potentials mix functionals ({Wording.List(fitted.Select(each => $"{each.Element} {each.Potential.Name}"))}); "
            + "choose one for all species with --functional, or 'functional' under [potentials]");
    }

    private InputWarning? CrowdedBasis() => Math.Max(job.SpinUp, job.SpinDown) <= job.PlaneWaves ? null : draft.File.Warning(
        $"{job.Electrons} electrons do not fit in {job.PlaneWaves} plane waves, which hold one of each spin; "
        + "raise the cutoff or the bits");
}
