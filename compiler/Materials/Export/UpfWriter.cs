using System.Globalization;
using Umklapp.Materials.Potentials;
using static System.FormattableString;

namespace Umklapp.Materials.Export;

/// <summary>Writes a potential as UPF 2, in rydberg. One that was read from UPF is passed on as it is.</summary>
internal static class UpfWriter
{
    public static string Text(Species species, string dft)
    {
        Potential potential = species.Potential;
        if (potential.Source is { } source && UpfReader.IsUpf(source))
        {
            return source.Text;
        }

        var (radii, local, projectors) = EvenTables.Of(potential);
        string isBare = potential.IsBareNucleus ? "T" : "F";
        int lmax = projectors.Select(each => each.AngularMomentum).DefaultIfEmpty(-1).Max();

        // pw.x starts from the atoms' densities. Any smooth one serves: this is 4π r² ρ of a Gaussian of 1.5 bohr.
        const double Width = 1.5;
        double Density(double r) => Math.Max(1, potential.Charge) * 4 * r * r * Math.Exp(-r * r / (Width * Width))
            / (Math.Sqrt(Math.PI) * Width * Width * Width);

        string[] lines =
        [
            "<UPF version=\"2.0.1\">",
            "<PP_INFO>",
            $"{species.Element} {string.Concat(potential.Name.Where(c => char.IsAsciiLetterOrDigit(c) || c == '-'))}, "
                + "written by Umklapp",
            "</PP_INFO>",
            $"<PP_HEADER element=\"{species.Element}\" pseudo_type=\"{(potential.IsBareNucleus ? "1/r" : "NC")}\"",
            $"  relativistic=\"scalar\" is_ultrasoft=\"F\" is_paw=\"F\" is_coulomb=\"{isBare}\" has_so=\"F\" has_wfc=\"F\"",
            $"  has_gipaw=\"F\" paw_as_gipaw=\"F\" core_correction=\"F\" functional=\"{dft}\"",
            Invariant($"  z_valence=\"{potential.Charge}\" l_max=\"{lmax}\" l_local=\"-1\" mesh_size=\"{radii.Length}\""),
            Invariant($"  number_of_wfc=\"0\" number_of_proj=\"{projectors.Length}\"/>"),
            "<PP_MESH>",
            Table("PP_R", radii),
            Table("PP_RAB", radii.Select(_ => EvenTables.Step)),
            "</PP_MESH>",
            Table("PP_LOCAL", local.Select(value => value / Units.HartreePerRydberg)),
            "<PP_NONLOCAL>",
            .. projectors.Select((each, index) => Table(
                Invariant($"PP_BETA.{index + 1}"),
                each.Values,
                Invariant($" index=\"{index + 1}\" angular_momentum=\"{each.AngularMomentum}\"")
                + Invariant($" cutoff_radius_index=\"{radii.Length}\""))),
            Table("PP_DIJ", projectors.SelectMany((row, i) =>
                projectors.Select((_, j) => i == j ? row.Energy / Units.HartreePerRydberg : 0))),
            "</PP_NONLOCAL>",
            "<PP_PSWFC>",
            "</PP_PSWFC>",
            Table("PP_RHOATOM", radii.Select(Density)),
            "</UPF>",
        ];
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>Thirteen digits, and nothing so small that Fortran would need a third digit in its exponent.</summary>
    public static string Number(double value) =>
        (Math.Abs(value) < 1e-90 ? 0 : value).ToString("0.000000000000E+00", CultureInfo.InvariantCulture);

    private static string Table(string name, IEnumerable<double> values, string attributes = "")
    {
        string[] numbers = [.. values.Select(Number)];
        string rows = string.Concat(numbers.Chunk(4).Select(row => $"  {string.Join(' ', row)}\n"));
        return Invariant($"<{name} type=\"real\" size=\"{numbers.Length}\" columns=\"4\"{attributes}>\n{rows}</{name}>");
    }
}
