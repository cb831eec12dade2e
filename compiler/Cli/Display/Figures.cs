using System.Globalization;
using Umklapp.Materials;
using Umklapp.Materials.Text;
using static System.FormattableString;

namespace Umklapp.Cli;

/// <summary>Numbers for people to read, the same in every locale.</summary>
internal static class Figures
{
    public static string Whole(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string Difference(long value) => value > 0 ? "+" + Whole(value) : Whole(value);

    /// <summary>Four significant digits.</summary>
    public static string Real(double value) =>
        value.ToString(value == 0 || Math.Abs(value) is >= 1e-3 and < 9999.5 ? "G4" : "0.000e0", CultureInfo.InvariantCulture);

    public static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);

    /// <summary>In the largest unit of which there are at least two.</summary>
    public static string Duration(double seconds)
    {
        const double Hour = 3600, Day = 24 * Hour;
        (double Length, string Name)[] units = [(365.25 * Day, "years"), (Day, "days"), (Hour, "hours"), (60, "minutes")];
        var (length, name) = units.FirstOrDefault(unit => seconds >= 2 * unit.Length, (1, "seconds"));
        return $"{Real(seconds / length)} {name}";
    }

    public static string Triple(Int3 value) => Invariant($"{value.X} {value.Y} {value.Z}");

    public static string Of(long count, string noun) => $"{Whole(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Triple(Vec3 value) => $"{Wording.Show(value.X)} {Wording.Show(value.Y)} {Wording.Show(value.Z)}";

    /// <summary>The electrons and the basis, with whatever of the charge, spin, sphere and twist is not the default.</summary>
    public static string Size(Job job) => Of(job.Electrons, "electron")
        + (job.IsJellium ? " of jellium" : "")
        + (job.NetCharge != 0 ? $", net charge {Difference(job.NetCharge)}" : "")
        + (job.SpinUp - job.SpinDown != job.Electrons % 2 ? $", magnetisation {Whole(job.SpinUp - job.SpinDown)}" : "")
        + $", bits {Triple(job.Bits)}"
        + (job.SphereCutoff is not null ? $", a sphere of {Of(job.PlaneWaves, "plane wave")}" : "")
        + (job.Twist != default ? $", twist {Triple(job.Twist)}" : "");

    public static string Precision(Precision precision) => Of(precision.Bits, "bit")
        + (precision.InterpolationOrder is { } order ? $", {InterpolationOf(order)}" : "")
        + (precision.InterpolationPoints is { } points ? $", {Of(points, "point")}" : "");

    private static string InterpolationOf(int order) => order switch
    {
        1 => "linear interpolation",
        2 => "quadratic interpolation",
        _ => Invariant($"interpolation of degree {order}"),
    };
}
