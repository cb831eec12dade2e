using Umklapp.Encodings.Parts;
using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>The lattice points (X, Y, z) with z from Low to High, whose wavevectors are Foot + z Step.</summary>
internal readonly record struct LatticeLine(int X, int Y, int Low, int High, Vec3 Foot, Vec3 Step)
{
    /// <summary>The lines of a box, without the points whose |k|² is above a cutoff.</summary>
    public static IEnumerable<LatticeLine> Of(Cell cell, TransferBox box, double cutoff, Vec3 twist = default)
    {
        // A twist is at most one step.
        var reach = cell.IndicesWithin(Math.Sqrt(cutoff), new(1 << 20, 1 << 20, 1 << 20)) + new Int3(1, 1, 1);
        var (low, high) = box.Intersect(TransferBox.Around(reach));
        for (int x = low.X; x <= high.X; x++)
        {
            for (int y = low.Y; y <= high.Y; y++)
            {
                var whole = new LatticeLine(x, y, low.Z, high.Z, cell.Wavevector(new(x, y, 0), twist), cell.Reciprocal[2]);
                if (whole.Within(cutoff) is var line && line.Low <= line.High)
                {
                    yield return line;
                }
            }
        }
    }

    /// <summary>The real z at which |k| is least.</summary>
    public double Centre => -Foot.Dot(Step) / Step.Dot(Step);

    /// <summary>|k|².</summary>
    public double Norm(int z)
    {
        var k = Foot + z * Step;
        return k.Dot(k);
    }

    /// <summary>The part with |k|² up to a cutoff.</summary>
    public LatticeLine Within(double cutoff)
    {
        double squaredHalfLength = (cutoff - Foot.Dot(Foot)) / Step.Dot(Step) + Centre * Centre;
        double halfLength = squaredHalfLength < 0 ? -1 : Math.Sqrt(squaredHalfLength);
        return this with
        {
            Low = (int)Math.Max(Low, Math.Ceiling(Centre - halfLength)),
            High = (int)Math.Min(High, Math.Floor(Centre + halfLength)),
        };
    }
}
