using Umklapp.Materials.Potentials;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Espresso;

/// <summary>
/// The settings of a pw.x input that change its physics and that Umklapp does not follow. They are read leniently, since
/// a slip in one should not cost the structure.
/// </summary>
internal static class EspressoSettings
{
    private const string Periodic = "every cell is periodic, with no correction for its images: leave enough vacuum";
    private const string NoField = "the Hamiltonian has no applied field or dipole correction";
    private const string NoCorrection = "the Hamiltonian has the whole Coulomb interaction, and none of DFT's corrections";

    private static readonly Unused[] Variables =
    [
        new("assume_isolated", Periodic),
        new("tefield", NoField), new("dipfield", NoField), new("lelfield", NoField), new("gate", NoField),
        new("lfcp", "the number of electrons is fixed"), new("lfcpopt", "the number of electrons is fixed"),
        new("nelec", "pass --electrons, counted for the GTH potentials"),
        new("trism", "the Hamiltonian has no solvent"),
        new("lspinorb", "the Hamiltonian has no spin-orbit coupling"),
        new("lda_plus_u", NoCorrection), new("vdw_corr", NoCorrection), new("london", NoCorrection), new("xdm", NoCorrection),
        new("ts_vdw", NoCorrection),
    ];

    private static readonly string[] SoftKinds = ["paw", "kjpaw", "us", "uspp", "rrkjus", "van", "gbrv", "jth"];

    public static IEnumerable<InputWarning> Warnings(EspressoInput input)
    {
        foreach ((string name, string reason) in Variables)
        {
            if (input.Text(name) is { } setting && setting.Value.Trim('.') is not ("" or "none" or "false" or "f" or "0"))
            {
                yield return setting.Place.Warning(
                    $"{name} = {Wording.Quote(setting.Value)} is not used; {reason}; then delete it");
            }
        }

        if (input.FindCard("HUBBARD") is { } card)
        {
            yield return card.Place.Warning($"the card HUBBARD is not used; {NoCorrection}; delete it");
        }
    }

    /// <summary>tot_magnetization. Versions of pw.x write -1 or -10000 for one that is not fixed.</summary>
    public static Setting<double>? Magnetisation(EspressoInput input) =>
        input.Text("tot_magnetization") is var (text, place) && Numbers.TryReal(text, out double value)
        && value is not (-1 or -10000)
            ? new(value, place)
            : null;

    public static StatedSettings Stated(EspressoInput input, List<EspressoSpecies> species, Cell cell, double alat) => new()
    {
        KPoints = input.FindCard("K_POINTS") is { } card && ReadKPoints(card, cell, alat) is { } points
            ? new(points, card.Place)
            : null,
        Functionals = input.Text("input_dft") is { Value: not ("" or "none") } dft
            ? [new(Functionals.OfEspresso(dft.Value), $"input_dft = {Wording.Quote(dft.Value)}", null, dft.Place)]
            : [.. species.Select(FunctionalInFile).OfType<StatedFunctional>()],
        Potentials =
        [
            .. species.Where(each => each.File.Length > 0).Select(each =>
                new StatedPotential(each.Element(), each.Path, each.Place) { Folders = Folders(input), IsOptional = true }),
        ],
        SoftPotential =
            species.Find(each => each.FileParts.Any(SoftKinds.Contains)) is { } soft ? new(soft.File, soft.Place) : null,
    };

    private static KPoints? ReadKPoints(Card card, Cell cell, double alat)
    {
        if (card.Option.StartsWith("gamma", StringComparison.Ordinal))
        {
            return null;
        }

        double[] numbers =
            [.. card.Rows.SelectMany(row => row.Words).Select(word => Numbers.Fraction(word) ?? double.NaN)
                .TakeWhile(double.IsFinite)];
        if (!card.Option.StartsWith("automatic", StringComparison.Ordinal))
        {
            if (numbers is not [1, var x, var y, var z, ..])
            {
                return new KPoints(null);
            }

            // Unless the card says crystal, the point is Cartesian, in units of 2π/alat.
            var k = new Vec3(x, y, z);
            Vec3 fractions = card.Option.StartsWith("crystal", StringComparison.Ordinal)
                ? k
                : 1 / alat * new Vec3(k.Dot(cell.Vectors[0]), k.Dot(cell.Vectors[1]), k.Dot(cell.Vectors[2]));
            return k == default ? null : new KPoints(null) { Only = fractions };
        }

        var points = new KPoints(
            numbers is [>= 1, >= 1, >= 1, ..] ? Int3.From(axis => (int)numbers[axis]) : null,
            IsShifted: numbers.Skip(3).Take(3).Any(offset => offset != 0));
        double Offset(int axis) => numbers.ElementAtOrDefault(3 + axis) == 0 ? 0 : 0.5;

        return points.Mesh != new Int3(1, 1, 1) ? points
            : points.IsShifted ? points with { Only = new(Offset(0), Offset(1), Offset(2)) }
            : null;
    }

    /// <summary>The libraries put it in the name, as in Si.pbe-rrkj.UPF, Si_ONCV_PBE-1.2.upf or Si.pz-vbc.UPF.</summary>
    private static StatedFunctional? FunctionalInFile(EspressoSpecies species) =>
        species.FileParts.Select(Functionals.InEspressoName).FirstOrDefault(family => family is not null) is { } family
            ? new(family, $"the potential {Wording.Quote(species.File)}", species.Element(), species.Place)
            : null;

    /// <summary>Where pw.x would look, and last beside the input.</summary>
    private static ImmutableArray<string> Folders(EspressoInput input)
    {
        string beside = Path.GetDirectoryName(input.System.File) ?? "";
        string?[] named = [input.PseudoFolder, Environment.GetEnvironmentVariable("ESPRESSO_PSEUDO")];
        return [.. named.OfType<string>().Select(folder => Path.Combine(beside, folder)), beside];
    }

    private sealed record Unused(string Name, string Reason);
}
