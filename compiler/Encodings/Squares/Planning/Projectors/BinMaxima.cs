using System.Runtime.CompilerServices;
using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The greatest estimate of |χ| in each bin of the sheared grid. A bin is a box of t with sides that are powers of two.
/// </summary>
internal sealed class BinMaxima
{
    private readonly double[] values;

    /// <param name="reach">-reach ≤ t &lt; reach.</param>
    /// <param name="binBits">log2 of a bin's sides.</param>
    public BinMaxima(Int3 reach, Int3 binBits)
    {
        (BinBits, Bins) = (binBits, Int3.From(axis => 2 * (((reach[axis] - 1) >> binBits[axis]) + 1)));
        values = new double[Bins.X * Bins.Y * Bins.Z];
    }

    private BinMaxima(BinMaxima shape, double[] values) =>
        (BinBits, Bins, this.values) = (shape.BinBits, shape.Bins, values);

    public Int3 BinBits { get; }

    /// <summary>The bins along each axis. Half of them have t &lt; 0.</summary>
    public Int3 Bins { get; }

    /// <summary>How many points were seen.</summary>
    public long Points { get; private set; }

    public double Greatest { get; private set; }

    /// <summary>Takes in the estimates at some points t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> x, ReadOnlySpan<int> y, ReadOnlySpan<int> z, ReadOnlySpan<double> estimates)
    {
        var (bins, bits) = (Bins, BinBits);
        int origin = (bins.X / 2 * bins.Y + bins.Y / 2) * bins.Z + bins.Z / 2;
        for (int point = 0; point < estimates.Length; point++)
        {
            if (estimates[point] is > 0 and var estimate)
            {
                int bin = ((x[point] >> bits.X) * bins.Y + (y[point] >> bits.Y)) * bins.Z + (z[point] >> bits.Z);
                ref double greatest = ref values[origin + bin];
                greatest = estimate > greatest ? estimate : greatest;
                Greatest = estimate > Greatest ? estimate : Greatest;
                Points++;
            }
        }
    }

    /// <summary>The same, relative to the greatest, to the power 2^squarings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BinMaxima Sharpened(int squarings)
    {
        // Arithmetic on subnormal numbers is slow, and nothing this small matters to a sum.
        const double Negligible = 1e-120;
        double scale = 1 / Greatest;
        double[] powers = new double[values.Length];
        for (int index = 0; index < values.Length; index++)
        {
            double power = values[index] * scale;
            for (int step = 0; step < squarings && power > 0; step++)
            {
                power = power > Negligible ? power * power : 0;
            }

            powers[index] = power;
        }

        return new(this, powers);
    }

    /// <summary>
    /// For each bin of one axis, the sum, or the maximum, over the other two axes of the value times their factors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Marginal(int axis, double[][] factors, bool takesMaximum)
    {
        double[] result = new double[Bins[axis]], alongZ = factors[2];
        for (int x = 0; x < Bins.X; x++)
        {
            for (int y = 0; y < Bins.Y; y++)
            {
                var line = values.AsSpan((x * Bins.Y + y) * Bins.Z, Bins.Z);
                int first = line.IndexOfAnyExcept(0), last = line.LastIndexOfAnyExcept(0);
                double factor = (axis == 0 ? 1 : factors[0][x]) * (axis == 1 ? 1 : factors[1][y]), ofLine = 0;
                for (int z = Math.Max(0, first); z <= last; z++)
                {
                    if (axis == 2)
                    {
                        result[z] = Combine(result[z], factor * line[z]);
                    }
                    else
                    {
                        ofLine = Combine(ofLine, line[z] * alongZ[z]);
                    }
                }

                if (axis < 2)
                {
                    result[axis == 0 ? x : y] = Combine(result[axis == 0 ? x : y], factor * ofLine);
                }
            }
        }

        return result;

        double Combine(double a, double b) => !takesMaximum ? a + b : a > b ? a : b;
    }
}
