using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The table of the tiled construction.</summary>
/// <param name="Rows">Its rows, in blocks of 2^<paramref name="BlockBits"/>.</param>
/// <param name="BlockBits">The low bits of the selector 'tile', which pick a row within a block.</param>
/// <param name="BlockCounts">For each block, how many values of the other bits draw it.</param>
/// <param name="HalfAxis">The tiles cover only the ν whose component on this axis is not negative.</param>
internal sealed record TiledCertificate(
    ImmutableArray<CertifiedTile> Rows, int BlockBits, ImmutableArray<long> BlockCounts, int HalfAxis) : Certificate;

/// <summary>A box of transfers for one summand, with its bound Ψ.</summary>
/// <param name="Summand">The summand.</param>
/// <param name="Low">The lowest corner.</param>
/// <param name="SideBits">log2 of the sides.</param>
/// <param name="Bound">Ψ, off the plane between the two halves of the transfers.</param>
internal readonly record struct CertifiedTile(Summand Summand, Int3 Low, Int3 SideBits, double Bound)
{
    public TransferBox Box => new(Low, Low + new Int3((1 << SideBits.X) - 1, (1 << SideBits.Y) - 1, (1 << SideBits.Z) - 1));
}
