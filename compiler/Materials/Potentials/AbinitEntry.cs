using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>
/// Parses a potential in one of ABINIT's three layouts for the GTH form: pspcod 2 (Goedecker, Teter and Hutter), 3 (Hartwigsen,
/// Goedecker and Hutter) and 10 (with whole coupling matrices). Each line has its numbers first, and then their names.
/// Spin-orbit coefficients are passed over, as ABINIT does unless it is asked for spinors.
/// </summary>
internal sealed class AbinitEntry
{
    private readonly List<Line> lines;
    private int next;

    private AbinitEntry(List<Line> lines) => this.lines = lines;

    /// <summary>Whether these can be the lines "zatom, zion, pspdat" and "pspcod, pspxc, lmax, lloc, mmax, r2well".</summary>
    public static bool IsHead(Line first, Line second) =>
        LeadingNumbers(first) is [>= 1 and var number, > 0, _, ..] && double.IsInteger(number)
        && LeadingNumbers(second) is [>= 1, _, _, _, _, ..] codes && codes[..5].All(double.IsInteger);

    /// <param name="source">The file.</param>
    /// <param name="lines">The potential's lines after its title.</param>
    public static PotentialEntry Read(SourceText source, List<Line> lines) => new AbinitEntry(lines).Read(source);

    private static double[] LeadingNumbers(Line line) =>
    [
        .. line.Text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)
            .TakeWhile(word => Numbers.TryReal(word, out _))
            .Select(word => Numbers.Real(word, "a parameter", line.Place)),
    ];

    /// <summary>
    /// h12 / h22, h13 / h33 and h23 / h33, which pspcod 3 leaves to the relations in Phys. Rev. B 58, 3641 (1998).
    /// </summary>
    private static double[] OffDiagonalRatios(int l) => l switch
    {
        0 => [-Math.Sqrt(3.0 / 5) / 2, Math.Sqrt(5.0 / 21) / 2, -Math.Sqrt(100.0 / 63) / 2],
        1 => [-Math.Sqrt(5.0 / 7) / 2, Math.Sqrt(35.0 / 11) / 6, -14 / Math.Sqrt(11) / 6],
        2 => [-Math.Sqrt(7.0 / 9) / 2, Math.Sqrt(63.0 / 143) / 2, -18 / Math.Sqrt(143) / 2],
        _ => [0, 0, 0],
    };

    /// <summary>Without the projectors that only pad a line with zeros.</summary>
    private static ProjectorChannel Trimmed(ProjectorChannel channel)
    {
        int size = channel.Coupling.Length;
        while (size > 0 && channel.Coupling[size - 1].All(coupling => coupling == 0))
        {
            size--;
        }

        return channel with { Coupling = [.. channel.Coupling[..size].Select(row => row[..size])] };
    }

    private PotentialEntry Read(SourceText source)
    {
        double[] atom = Take(3, "zatom, zion and pspdat"), codes = Take(5, "pspcod, pspxc, lmax, lloc and mmax");
        Place place = lines[0].Place;
        string element = Elements.WithNumber((int)atom[0])
            ?? throw place.Error($"no element has the number {Wording.Show(atom[0])}");
        (int layout, int charge) = ((int)codes[0], (int)atom[1]);
        string family = AbinitFunctionals.WithCode((int)codes[1]) ?? $"XC{Wording.Show(Math.Abs(codes[1]))}";
        string name = $"{(layout == 2 ? "GTH" : "HGH")}-{family}-q{charge}";
        var entry = new PotentialEntry(element, [name], new Potential(name, charge, 0, [], []), place);
        if (layout == 8)
        {
            return new Psp8Reader(source, lines).Read(element, family);
        }

        if (layout is not (2 or 3 or 10))
        {
            throw lines[1].Place.Error($"pspcod {Wording.Show(layout)} is {(layout is 7 or 17 ? "a PAW data set" : "a layout")} "
                + $"that Umklapp does not read; use pspcod 2, 3, 8 or 10, or UPF{entry.BundledInstead()}");
        }

        if (charge != atom[1])
        {
            return entry with { Unsupported = $"the fractional charge {Wording.Show(atom[1])}" };
        }

        double[] local = layout == 10
            ? TakeCounted("local coefficients", Limits.MaxLocalCoefficients)
            : Take(5, "rloc and c1 to c4");
        List<ProjectorChannel> channels =
            [.. (layout switch { 2 => Gth(), 3 => Hgh((int)codes[2]), _ => Whole() }).Select(Trimmed)];
        while (channels is [.., { Coupling: [] }])
        {
            channels.RemoveAt(channels.Count - 1);
        }

        ImmutableArray<double> coefficients = [.. local.AsSpan(1).TrimEnd(0.0)];
        return entry with { Potential = new(name, charge, local[0], coefficients, [.. channels]) };
    }

    private List<ProjectorChannel> Gth()
    {
        double[] s = Take(3, "rs, h1s and h2s"), p = Take(2, "rp and h1p");
        return [PotentialEntry.Channel(s[0], 2, [s[1], 0, s[2]]), PotentialEntry.Channel(p[0], 1, [p[1]])];
    }

    private List<ProjectorChannel> Hgh(int lmax)
    {
        List<ProjectorChannel> channels = [];
        for (int l = 0; l <= Math.Min(lmax, Limits.MaxChannels - 1); l++)
        {
            double[] row = Take(4, "a radius, h11, h22 and h33"), ratio = OffDiagonalRatios(l);
            (double h11, double h22, double h33) = (row[1], row[2], row[3]);
            channels.Add(PotentialEntry.Channel(
                row[0], 3, [h11, ratio[0] * h22 + 0.0, ratio[1] * h33, h22, ratio[2] * h33 + 0.0, h33]));
            if (l > 0 && l < lmax)
            {
                Take(3, "k11, k22 and k33");
            }
        }

        return lmax < Limits.MaxChannels ? channels : throw lines[1].Place.Error("lmax must be at most 3");
    }

    private List<ProjectorChannel> Whole()
    {
        List<ProjectorChannel> channels = [];
        for (int l = 0, count = Count(Take(1, "the number of channels")[0], "channels", Limits.MaxChannels); l < count; l++)
        {
            double[] first = TakeCounted("projectors", Limits.MaxProjectors);
            int size = first.Length - 1;
            channels.Add(PotentialEntry.Channel(first[0], size, [.. first[1..], .. TakeTriangle(size - 1, "couplings")]));
            _ = l > 0 ? TakeTriangle(size, "spin-orbit coefficients") : null;
        }

        return channels;
    }

    private List<double> TakeTriangle(int rows, string what)
    {
        List<double> triangle = [];
        for (int width = rows; width > 0; width--)
        {
            triangle.AddRange(Take(width, $"a row of {what}"));
        }

        return triangle;
    }

    /// <summary>Of a line with a radius, a count and so many values: the radius and the values.</summary>
    private double[] TakeCounted(string things, int most)
    {
        int count = Count(Take(2, $"a radius and a number of {things}")[1], things, most);
        next--;
        double[] numbers = Take(2 + count, $"a radius, a count and the {things}");
        return [numbers[0], .. numbers[2..]];
    }

    private int Count(double value, string things, int most) => double.IsInteger(value) && value >= 0 && value <= most
        ? (int)value
        : throw lines[next - 1].Place.Error($"the number of {things} must be from 0 to {most}, not {Wording.Show(value)}");

    private double[] Take(int count, string what)
    {
        Line line = next < lines.Count ? lines[next++] : throw lines[^1].Place.Error($"the potential ends before {what}");

        // With commas as separators, 0,44 would pass for two numbers.
        double[] numbers = LeadingNumbers(line);
        bool hasDecimalCommas = numbers.Length > count && !line.Text.Contains('.', StringComparison.Ordinal)
            && line.Words.Take(count).Any(word => word.Trim(',').Contains(',', StringComparison.Ordinal));
        return numbers.Length >= count && !hasDecimalCommas
            ? numbers[..count]
            : throw line.Place.Error($"expected {count} numbers on this line ({what}), but there are {numbers.Length}");
    }
}
