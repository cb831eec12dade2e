using Umklapp.Materials;

namespace Umklapp.Encodings.Tiled;

/// <summary>An aligned box of transfers ν with power-of-two sides, for one term.</summary>
/// <param name="Term">The term's index.</param>
/// <param name="Low">Its lowest corner.</param>
/// <param name="SideBits">log2 of its sides.</param>
internal readonly record struct Tile(int Term, Int3 Low, Int3 SideBits)
{
    /// <summary>A lower bound on |k_ν|² in it, leaving out ν = 0 for a local term.</summary>
    public double LeastNorm { get; init; }

    /// <summary>The least share of λ with which its term stays below its bound at every point.</summary>
    public double Weight { get; init; }

    public Int3 High => new(Low.X + (1 << SideBits.X) - 1, Low.Y + (1 << SideBits.Y) - 1, Low.Z + (1 << SideBits.Z) - 1);

    public double Volume => 1L << SideBits.Sum;

    public Vec3 Middle => 0.5 * new Vec3(Low.X + High.X, Low.Y + High.Y, Low.Z + High.Z);

    /// <summary>Whether all of it lies in the plane where a component is 0.</summary>
    public bool LiesIn(int planeAxis) => SideBits[planeAxis] == 0 && Low[planeAxis] == 0;

    public (Tile Lower, Tile Upper) Halves(int axis)
    {
        var halved = SideBits - Along(axis, 1);
        var upperLow = Low + Along(axis, 1 << halved[axis]);
        return (new(Term, Low, halved), new(Term, upperLow, halved));
    }

    private static Int3 Along(int axis, int length) =>
        new(axis == 0 ? length : 0, axis == 1 ? length : 0, axis == 2 ? length : 0);
}
