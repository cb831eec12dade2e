namespace Umklapp.Encodings.Squares;

/// <summary>
/// Which bits of a bin of t are drawn uniformly. The lowest ones suit a Gaussian. A harmonic with a node across the axis has
/// two lobes, and does better if the sign is one of them, so that each lobe is folded on itself.
/// </summary>
/// <param name="Bits">How many there are.</param>
/// <param name="HasSign">Whether the highest of them is the sign.</param>
internal readonly record struct Residue(int Bits, bool HasSign)
{
    public int Bins => 1 << Bits;

    private int LowBits => HasSign ? Bits - 1 : Bits;

    /// <summary>Every residue of a number with so many bits.</summary>
    public static IEnumerable<Residue> Within(int bits) =>
        Enumerable.Range(0, bits).SelectMany(low => new Residue[] { new(low, false), new(low + 1, true) });

    /// <summary>The bin of the residue that a signed bin of t falls in.</summary>
    public int BinOf(int binOfT) => (binOfT & ((1 << LowBits) - 1)) | (HasSign && binOfT < 0 ? 1 << LowBits : 0);

    /// <summary>Its bits in a component of t, with those below a bin.</summary>
    public int Mask(int binBits, int componentBits) =>
        ((1 << (LowBits + binBits)) - 1) | (HasSign ? 1 << (componentBits - 1) : 0);

    /// <summary>
    /// For each of its bins, the sum of the values at all of its images. The values are for bins of t around 0.
    /// </summary>
    public double[] Folded(double[] values)
    {
        double[] sums = new double[Bins];
        for (int index = 0; index < values.Length; index++)
        {
            sums[BinOf(index - values.Length / 2)] += values[index];
        }

        return sums;
    }
}
