using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>
/// Reads ABINIT's layout with pspcod 8, which ONCVPSP writes. After the head, each l has a line with its energies, and then a
/// table of an index, r, and r β for each projector. The local part is such a table too, in the place of l = lloc or last.
/// </summary>
/// <param name="source">The file.</param>
/// <param name="lines">The potential's lines after its title.</param>
internal sealed class Psp8Reader(SourceText source, List<Line> lines)
{
    /// <summary>How far a radius may be from its place on an even grid, in steps.</summary>
    private const double EvenGrid = 1e-6;

    private int next;
    private double[]? radii;

    public PotentialEntry Read(string element, string functional)
    {
        double[] atom = Take(2, "zatom and zion"), codes = Take(5, "pspcod, pspxc, lmax, lloc and mmax");
        PotentialEntry head = NumericalEntry.Head(element, functional, atom[1], lines[0].Place);
        int lmax = NumericalEntry.Count(codes[2], "lmax", 0, Limits.MaxChannels, lines[1].Place);
        int points = NumericalEntry.Count(codes[4], "mmax", Limits.MinGridPoints, Limits.MaxGridPoints, lines[1].Place);
        bool hasCore = Take(3, "rchrg, fchrg and qchrg")[1] > 0;
        int[] counts = Array.ConvertAll(
            Take(lmax + 1, "nproj"),
            count => NumericalEntry.Count(count, "nproj", 0, Limits.MaxNumericalProjectors, lines[3].Place));
        string? unsupported = Take(1, "extension_switch")[0] is 2 or 3 ? NumericalEntry.SpinOrbit
            : counts is [_, _, _, _, > 0] ? "a channel above l = 3"
            : head.Unsupported;
        if (unsupported is not null)
        {
            return head with { Unsupported = unsupported };
        }

        List<NumericalProjector> projectors = [];
        double[]? local = null;
        for (int l = 0; l <= lmax; l++)
        {
            if (counts[l] > 0)
            {
                double[] energies = TakeHeading(l, counts[l]);
                double[][] columns = TakeTable(points, counts[l]);
                projectors.AddRange(energies.Select((energy, index) => new NumericalProjector(l, energy, [.. columns[index]])));
            }
            else if (l == codes[3])
            {
                local = TakeLocal(l, points);
            }
        }

        local ??= TakeLocal(codes[3], points);
        var grid = new RadialGrid(radii!, [.. Enumerable.Repeat(radii![^1] / (points - 1), points)]);
        return NumericalEntry.Complete(head, source, grid, local, projectors, hasCore);
    }

    private double[] TakeLocal(double l, int points)
    {
        TakeHeading(l, 0);
        return TakeTable(points, 1)[0];
    }

    private double[] TakeHeading(double l, int energies) => Take(1 + energies, "l and its energies") is var row && row[0] == l
        ? row[1..]
        : throw lines[next - 1].Place.Error($"expected the table of l = {Wording.Show(l)} here; check nproj, lloc and mmax");

    private double[][] TakeTable(int points, int columns)
    {
        int first = next;
        double[][] rows = [.. Enumerable.Range(0, points).Select(_ => Take(2 + columns, "an index, r and the table's values"))];
        radii ??= Array.ConvertAll(rows, row => row[1]);
        double step = radii[^1] / (points - 1);
        for (int i = 0; i < points; i++)
        {
            if (!(Math.Abs(rows[i][1] - i * step) < EvenGrid * step))
            {
                throw lines[first + i].Place.Error("the radii of each table must go from 0 in the same equal steps");
            }
        }

        return [.. Enumerable.Range(2, columns).Select(column => Array.ConvertAll(rows, row => row[column]))];
    }

    private double[] Take(int count, string what)
    {
        Line line = next < lines.Count ? lines[next++] : throw lines[^1].Place.Error($"the potential ends before {what}");
        string[] words = line.Text.Contains('.', StringComparison.Ordinal) || next <= 5
            ? line.Text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)
            : line.Words;
        return words.Length >= count
            ? Array.ConvertAll(words[..count], word => NumericalEntry.Number(word, $"this line ({what})", line.Place))
            : throw line.Place.Error($"expected {count} numbers on this line ({what}), but there are {words.Length}");
    }
}
