using Umklapp.Materials;

namespace Umklapp.Encodings.Parts;

/// <summary>Spheres of wavevectors, in Miller indices.</summary>
internal static class Spheres
{
    /// <summary>The greatest |p_i| with |k_p| up to a radius, which is radius × |a_i| / 2π, but no more than a limit.</summary>
    public static Int3 IndicesWithin(this Cell cell, double radius, Int3 limit) =>
        Int3.From(axis => (int)Math.Min(limit[axis], radius * cell.Vectors[axis].Length / Math.Tau));
}
