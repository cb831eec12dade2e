namespace Umklapp.Materials.Jobs;

/// <summary>The plane waves with |k_p|²/2 ≤ a cutoff, where k_p = Σ (p_i + twist_i) g_i.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Reach">Their largest |p_i| on each axis.</param>
/// <param name="Margin">How near the energy of any plane wave comes to the cutoff, as a share of the cutoff.</param>
internal sealed record CutoffSphere(long Count, Int3 Reach, double Margin)
{
    /// <summary>Walks the lines of p along the third axis, and tries only the plane waves at the ends of each chord.</summary>
    public static CutoffSphere Of(Cell cell, Vec3 twist, double cutoff)
    {
        var most = Int3.From(axis => (int)(Extent(cell, cutoff, axis) + Math.Abs(twist[axis])) + 1);
        Vec3 step = cell.Reciprocal[2];
        (long count, Int3 reach, double margin) = (0, default, double.PositiveInfinity);
        for (int x = -most.X; x <= most.X; x++)
        {
            for (int y = -most.Y; y <= most.Y; y++)
            {
                Vec3 start = cell.Wavevector(new(x, y, 0), twist);
                double middle = -start.Dot(step) / step.Dot(step);
                Vec3 nearest = start + middle * step;
                double half = Math.Sqrt(Math.Max(0, 2 * cutoff - nearest.Dot(nearest))) / step.Length;

                // Of the whole numbers, only the one nearest to an end of the chord can be in doubt.
                int first = (int)Math.Round(middle - half), last = (int)Math.Round(middle + half);
                first += IsInside(new(x, y, first)) ? 0 : 1;
                last -= IsInside(new(x, y, last)) ? 0 : 1;
                if (first <= last)
                {
                    count += last - first + 1;
                    int z = Math.Max(Math.Abs(first), Math.Abs(last));
                    reach = new(Math.Max(reach.X, Math.Abs(x)), Math.Max(reach.Y, Math.Abs(y)), Math.Max(reach.Z, z));
                }
            }
        }

        return new(count, reach, margin);

        bool IsInside(Int3 p)
        {
            Vec3 k = cell.Wavevector(p, twist);
            margin = Math.Min(margin, Math.Abs(k.Dot(k) / 2 / cutoff - 1));
            return k.Dot(k) / 2 <= cutoff;
        }
    }

    /// <summary>The largest |p_i + twist_i| on the sphere's surface: |k| |a_i| / 2π.</summary>
    public static double Extent(Cell cell, double cutoff, int axis) =>
        Math.Sqrt(2 * cutoff) * cell.Vectors[axis].Length / (2 * Math.PI);
}
