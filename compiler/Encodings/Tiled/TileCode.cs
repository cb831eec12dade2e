using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Encodings.Tiled;

/// <summary>
/// A tile's extent on an axis, in one bit more than ν has there: twice its lowest corner, plus its side. The corner is a
/// multiple of the side, so the lowest 1 tells the side, and the bits above it are those that all its points share.
/// </summary>
internal static class TileCode
{
    public static IEnumerable<TableColumn> Columns(IEnumerable<Tile> tiles, Int3 bits) => Enumerable.Range(0, 3).Select(axis =>
    {
        var codes = tiles.Select(tile => 2 * tile.Low[axis] + (1 << tile.SideBits[axis]));
        return TableColumn.Integers(codes) with { Format = new(bits[axis] + 2) };
    });

    /// <summary>The point of a tile that the uniform <paramref name="offset"/> picks, and log2 of the tile's volume.</summary>
    public static (Momentum Nu, Polynomial LogVolume) Decode(
        ProgramBuilder program, ImmutableArray<Register> codes, Register offset, Int3 bits)
    {
        var offsets = offset.Split([bits.X, bits.Y, bits.Z]);
        List<Polynomial> freeBits = [];
        var nu = Momentum.From(axis =>
        {
            var code = codes[axis];
            List<Bit> component = [];

            // The bits of ν below the code's lowest 1 come from the offset, and the others from the code.
            var isFree = Bit.One;
            for (int k = 0; k < bits[axis]; k++)
            {
                isFree = program.All(isFree, !code[k]);
                freeBits.Add((Register)isFree);
                component.Add(program.Select(isFree, offsets[axis][k], code[k + 1])[0]);
            }

            return new Register([.. component, code[code.Width - 1]], isSigned: true);
        });
        return (nu, Polynomial.Sum(freeBits));
    }
}
