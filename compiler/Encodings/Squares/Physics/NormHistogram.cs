using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Weights of lattice points, by their norm |k|². It turns a bound on each segment of a table into one on a sum.
/// </summary>
internal sealed class NormHistogram
{
    // A bin is 1/32 of an octave, which the top bits of a double give. The first also holds all that is smaller.
    private const int DroppedBits = 52 - 5, Bins = 96 << 5;
    private static readonly long First = BitConverter.DoubleToInt64Bits(Math.ScaleB(1, -40)) >> DroppedBits;

    private readonly double[] weights = new double[Bins];

    public void Add(double norm, double weight) => weights[BinOf(norm)] += weight;

    public void Add(NormHistogram other, double factor = 1)
    {
        for (int bin = 0; bin < Bins; bin++)
        {
            weights[bin] += factor * other.weights[bin];
        }
    }

    /// <summary>
    /// Adds a weight for at least as many points as a lattice has between two norms. A point's own cell of the reciprocal
    /// lattice lies within half a diagonal of it, so a shell holds no more points than that much thicker a shell holds cells.
    /// </summary>
    public void AddShells(Cell cell, double low, double high, Func<double, double> weightAt)
    {
        double margin = cell.Reciprocal.Sum(g => g.Length) / 2;
        for (int bin = BinOf(low); low < high && bin <= BinOf(high); bin++)
        {
            double inner = Math.Max(0, Math.Sqrt(Start(bin)) - margin), outer = Math.Sqrt(Start(bin + 1)) + margin;
            double points = cell.Volume * (Math.Pow(outer, 3) - Math.Pow(inner, 3)) / (6 * Math.PI * Math.PI);
            weights[bin] += points * weightAt(Start(bin + 1));
        }
    }

    /// <summary>At least the weight of the points from one norm to another.</summary>
    public double Between(double low, double high)
    {
        double sum = 0;
        for (int bin = BinOf(low); bin <= BinOf(high); bin++)
        {
            sum += weights[bin];
        }

        return sum;
    }

    /// <summary>At least Σ weight × f² over the points from a norm on, for a function that has no peak inside a bin.</summary>
    public double SquaresFrom(double low, Func<double, double> function)
    {
        double sum = 0;
        for (int bin = BinOf(low); bin < Bins; bin++)
        {
            if (weights[bin] > 0)
            {
                double greatest = Math.Max(Math.Abs(function(Math.Max(low, Start(bin)))), Math.Abs(function(Start(bin + 1))));
                sum += weights[bin] * greatest * greatest;
            }
        }

        return sum;
    }

    private static int BinOf(double norm) =>
        (int)Math.Clamp((BitConverter.DoubleToInt64Bits(norm) >> DroppedBits) - First, 0, Bins - 1);

    private static double Start(int bin) => bin == 0 ? 0 : BitConverter.Int64BitsToDouble((bin + First) << DroppedBits);
}
