using Umklapp.Ir;

namespace Umklapp.Encodings.Parts;

/// <summary>A uniform register that picks one of a few things and rejects the values that are left over.</summary>
internal readonly record struct UniformRegister(int Bits)
{
    /// <summary>The narrowest that rejects at most a given share of its values, for any of these counts.</summary>
    public static UniformRegister For(IReadOnlyList<int> counts, double acceptableLoss)
    {
        int bits = NumberFormat.Index(counts.Max()).Width;
        while (counts.Any(count => Sampling.FairChance(count, bits) < 1 - acceptableLoss))
        {
            bits++;
        }

        return new(bits);
    }

    /// <summary>The chance of each one of <paramref name="count"/> things.</summary>
    public double ChanceOfEach(int count) => Sampling.FairChance(count, Bits) / count;

    /// <summary>The values that a draw among <paramref name="count"/> rejects.</summary>
    public long UnfairValues(int count) => Sampling.UnfairValues(count, Bits);
}
