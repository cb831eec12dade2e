namespace Umklapp.Materials;

/// <summary>Walks over lattice points.</summary>
internal static class Grid
{
    /// <summary>The points of a box, corners included.</summary>
    public static IEnumerable<Int3> Points(Int3 low, Int3 high)
    {
        for (int x = low.X; x <= high.X; x++)
        {
            for (int y = low.Y; y <= high.Y; y++)
            {
                for (int z = low.Z; z <= high.Z; z++)
                {
                    yield return new(x, y, z);
                }
            }
        }
    }
}
