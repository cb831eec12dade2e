using System.Runtime.InteropServices;

namespace Umklapp.Verification;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). A seeded <see cref="Random"/> takes longer to fill a batch of paths than the gates
/// take to run it.
/// </summary>
internal sealed class QuickRandom(Random seed) : Random
{
    private ulong state = (ulong)seed.NextInt64();

    /// <summary>Up to 62 uniform bits.</summary>
    public long Bits(int count) => (long)(Word() >> 1 >> (63 - count));

    /// <summary>From 0 up to a bound, which is excluded; 0 if that is 0.</summary>
    public long Below(long bound) => (long)Math.BigMul(Word(), (ulong)bound, out _);

    public override int Next() => (int)Below(int.MaxValue);

    public override int Next(int maxValue) => (int)Below(maxValue);

    public override int Next(int minValue, int maxValue) => minValue + (int)Below((long)maxValue - minValue);

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref ulong word in MemoryMarshal.Cast<byte, ulong>(buffer))
        {
            word = Word();
        }

        foreach (ref byte rest in buffer[(buffer.Length & -sizeof(ulong))..])
        {
            rest = (byte)Word();
        }
    }

    public override double NextDouble() => Sample();

    protected override double Sample() => Bits(53) * (1.0 / (1L << 53));

    private ulong Word()
    {
        ulong mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
        return mixed ^ mixed >> 31;
    }
}
