using Umklapp.Materials.Text;

namespace Umklapp.Materials.Jobs;

/// <summary>Turns a cutoff into bits an axis.</summary>
internal static class Basis
{
    /// <summary>The energy in hartree of a text such as "80 Ry".</summary>
    public static Setting<double> ParseCutoff(string text, Place place)
    {
        string trimmed = text.Trim();
        int split = trimmed.Length;
        while (split > 0 && char.IsAsciiLetter(trimmed[split - 1]))
        {
            split--;
        }

        return HartreePer(trimmed[split..]) is { } hartree && Numbers.TryReal(trimmed[..split], out double value) && value > 0
            ? new(value * hartree, place)
            : throw place.Error(
                $"the cutoff must be a positive number with a unit (Ry, Ha or eV), such as 80Ry, not {Wording.Quote(text)}");
    }

    public static bool IsUnit(string word) => HartreePer(word) is not null;

    /// <summary>The fewest bits whose box holds the cutoff's sphere at Γ.</summary>
    public static Int3 BitsFor(Cell cell, Setting<double> cutoff) =>
        Int3.From(axis => BitsFor(Math.Floor(CutoffSphere.Extent(cell, cutoff.Value, axis)), axis, cutoff.Place));

    /// <summary>The fewest bits that hold each plane wave of a sphere.</summary>
    public static Int3 BitsForSphere(Cell cell, Vec3 twist, Setting<double> cutoff)
    {
        // First, because it refuses a sphere that is too large to walk through.
        _ = BitsFor(cell, cutoff);
        var sphere = CutoffSphere.Of(cell, twist, cutoff.Value);
        return sphere.Count > 0
            ? Int3.From(axis => BitsFor(sphere.Reach[axis], axis, cutoff.Place))
            : throw cutoff.Place.Error("no plane wave is within the cutoff at this twist; raise the cutoff");
    }

    private static int BitsFor(double largestIndex, int axis, Place place)
    {
        for (int bits = Limits.MinAxisBits; bits <= Limits.MaxAxisBits; bits++)
        {
            if ((1 << (bits - 1)) - 1 >= largestIndex)
            {
                return bits;
            }
        }

        throw place.Error($"the cutoff needs more than the limit of {Limits.MaxAxisBits} bits along lattice vector {axis + 1}");
    }

    private static double? HartreePer(string unit) => unit.ToUpperInvariant() switch
    {
        "RY" or "RYDBERG" => Units.HartreePerRydberg,
        "HA" or "HARTREE" => 1,
        "EV" => Units.HartreePerElectronvolt,
        _ => null,
    };
}
