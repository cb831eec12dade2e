using System.Globalization;
using Umklapp.Materials.Potentials;
using static System.FormattableString;

namespace Umklapp.Materials.Export;

/// <summary>
/// Writes a GTH potential in ABINIT's layout with pspcod 10, which holds every coupling, and a numerical one with pspcod 8.
/// One that was read from a psp8 file is passed on as it is.
/// </summary>
internal static class AbinitPotentialWriter
{
    public static string Text(Species species, int ixc)
    {
        Potential potential = species.Potential;
        if (potential.Source is { } source && !UpfReader.IsUpf(source))
        {
            return source.Text;
        }

        string[] lines =
        [
            $"{species.Element} {potential.Name}, written by Umklapp",
            Invariant($"{Elements.Number(species.Element)} {potential.Charge} 0  zatom,zion,pspdat"),
            .. NeedsTables(potential) ? Tables(EvenTables.Of(potential), ixc) : Parameters(potential, ixc),
        ];
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>With pspcod 10, ABINIT takes only two d projectors and one f projector.</summary>
    public static bool NeedsTables(Potential potential) => potential.Numerical is not null
        || potential.Channels is [_, _, { Coupling.Length: > 2 }, ..] or [_, _, _, { Coupling.Length: > 1 }];

    private static List<string> Tables(EvenTables tables, int ixc)
    {
        var (radii, local, projectors) = tables;
        var channels = projectors.ToLookup(each => each.AngularMomentum);
        int lmax = projectors.Select(each => each.AngularMomentum).DefaultIfEmpty().Max();
        IEnumerable<string> Rows(IReadOnlyList<double>[] columns) => radii.Select((r, i) =>
            Invariant($"{i + 1} ") + string.Join(' ', columns.Select(column => column[i]).Prepend(r).Select(UpfWriter.Number)));

        return
        [
            Invariant($"8 {ixc} {lmax} 4 {radii.Length} 0  pspcod,pspxc,lmax,lloc,mmax,r2well"),
            "0 0 0  rchrg,fchrg,qchrg",
            Join([.. Enumerable.Range(0, 5).Select(l => (double)channels[l].Count())]) + "  nproj",
            "0  extension_switch",
            .. channels.SelectMany(channel => Rows([.. channel.Select(each => each.Values)])
                .Prepend(Join([channel.Key, .. channel.Select(each => each.Energy)]))),
            "4",
            .. Rows([local]),
        ];
    }

    private static List<string> Parameters(Potential potential, int ixc)
    {
        List<string> lines =
        [
            Invariant($"10 {ixc} {potential.Channels.Length - 1} 0 2001 0  pspcod,pspxc,lmax,lloc,mmax,r2well"),
            Join([potential.LocalRadius, potential.LocalCoefficients.Length, .. potential.LocalCoefficients]) + "  rloc,nloc,c",
            Invariant($"{potential.Channels.Length}  nnonloc"),
        ];
        foreach ((int l, ProjectorChannel channel) in potential.Channels.Index())
        {
            double[][] triangle = [.. channel.Coupling.Select((row, i) => row[i..].ToArray())];
            lines.Add(Join([channel.Radius, triangle.Length, .. triangle.FirstOrDefault() ?? []]) + $"  r{"spdf"[l]},n,h");
            lines.AddRange(triangle.Skip(1).Select(row => "  " + Join(row)));
            if (l > 0)
            {
                // The layout has a second triangle, for spin-orbit coupling.
                lines.AddRange(triangle.Select(row => $"  {Join(new double[row.Length])}  k"));
            }
        }

        return lines;
    }

    private static string Join(double[] numbers) =>
        string.Join(' ', numbers.Select(number => number.ToString("R", CultureInfo.InvariantCulture)));
}
