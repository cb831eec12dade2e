namespace Umklapp.Encodings;

/// <summary>
/// Which bits of a cell of t are drawn uniformly. The lowest ones suit a Gaussian. A harmonic with a node across the axis has
/// two lobes, and does better if the sign is one of them, so that each lobe is folded on itself.
/// </summary>
/// <param name="Bits">How many there are.</param>
/// <param name="HasSign">Whether the highest of them is the sign.</param>
internal readonly record struct Window(int Bits, bool HasSign)
{
    public int Cells => 1 << Bits;

    private int LowBits => HasSign ? Bits - 1 : Bits;

    /// <summary>Every window of a number with so many bits.</summary>
    public static IEnumerable<Window> Within(int bits) =>
        Enumerable.Range(0, bits).SelectMany(low => new Window[] { new(low, false), new(low + 1, true) });

    /// <summary>The cell of the window that a signed cell of t falls in.</summary>
    public int CellOf(int cellOfT) => (cellOfT & ((1 << LowBits) - 1)) | (HasSign && cellOfT < 0 ? 1 << LowBits : 0);

    /// <summary>Its bits in a component of t, with those below a cell.</summary>
    public int Mask(int cellBits, int componentBits) =>
        ((1 << (LowBits + cellBits)) - 1) | (HasSign ? 1 << (componentBits - 1) : 0);

    /// <summary>
    /// For each of its cells, the sum of the values at all of its images. The values are for cells of t around 0.
    /// </summary>
    public double[] Folded(double[] values)
    {
        double[] sums = new double[Cells];
        for (int index = 0; index < values.Length; index++)
        {
            sums[CellOf(index - values.Length / 2)] += values[index];
        }

        return sums;
    }
}
