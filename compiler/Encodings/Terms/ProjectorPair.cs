using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace Umklapp.Encodings.Terms;

/// <summary>
/// ℵ(r) = max |F_i(|p|) F_j(|q|)| over all real vectors with |p - q| = r, for two <see cref="RadialProfile"/>s F and lengths in
/// units of 1/r_l. This is the paper's Eq. (86), which bounds the Legendre polynomial by 1.
/// </summary>
internal sealed class ProjectorPair
{
    /// <summary>Past this distance every envelope is below 1e-9 of its peak.</summary>
    public const double Extent = 14;

    private const int Projectors = 3;

    // A scan along a line has this step, well below the distance of two peaks, and ends where exp(-t²) is 1e-11.
    private const double ScanStep = 0.125;
    private const int ScanReach = 40;

    private const int TableSteps = 448;

    private static readonly ProjectorPair?[] Known = new ProjectorPair?[4 * Projectors * Projectors];
    private static readonly double[] ScanGaussian = TabulateGaussian();

    private readonly RadialProfile first;
    private readonly RadialProfile second;
    private readonly (double Difference, double Sum, double Value)[] peaks;
    private readonly double[] table = new double[TableSteps + 1];

    private ProjectorPair(RadialProfile first, RadialProfile second)
    {
        this.first = first;
        this.second = second;
        peaks = new (double, double, double)[first.Peaks.Count * second.Peaks.Count];
        for (int index = 0; index < peaks.Length; index++)
        {
            double a = first.Peaks[index % first.Peaks.Count];
            double b = second.Peaks[index / first.Peaks.Count];
            peaks[index] = (Math.Abs(a - b), a + b, Math.Abs(first.At(a) * second.At(b)));
        }

        for (int row = 0; row <= TableSteps; row++)
        {
            table[row] = Maximum(row * Extent / TableSteps, row * Extent / TableSteps);
        }

        Integral = SimpsonRule.IntegrateComposite(r => r * r * At(r), 0, Extent, TableSteps);
    }

    /// <summary>∫ r² ℵ(r) dr.</summary>
    public double Integral { get; }

    public static ProjectorPair Of(int l, int i, int j) =>
        Known[(l * Projectors + i) * Projectors + j] ??= new ProjectorPair(RadialProfile.Of(l, i), RadialProfile.Of(l, j));

    /// <summary>The envelope at one distance, interpolated to about 1e-4 of its peak. Not a bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double distance)
    {
        double position = distance * (TableSteps / Extent);
        int row = (int)position;
        return row < TableSteps ? table[row] + (position - row) * (table[row + 1] - table[row]) : 0;
    }

    /// <summary>The greatest magnitude for |p - q| in an interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Maximum(double from, double to)
    {
        // The triangle inequality bounds a region of (|p|, |q|). The maximum is a pair of peaks inside it or lies on its edge.
        double best = from == to ? Collinear(from) : Math.Max(Collinear(from), Collinear(to));
        foreach ((double difference, double sum, double value) in peaks)
        {
            best = difference <= to && from <= sum ? Math.Max(best, value) : best;
        }

        return best;
    }

    private static double[] TabulateGaussian()
    {
        var values = new double[ScanReach + 1];
        for (int index = 0; index <= ScanReach; index++)
        {
            values[index] = Math.Exp(-index * ScanStep * index * ScanStep);
        }

        return values;
    }

    // With p = r/2 + t and -q = r/2 - t on one line, the Gaussians give exp(-r²/4 - t²).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Collinear(double distance)
    {
        double middle = distance / 2;
        double best = 0;
        double before = 0;
        double here = 0;
        for (int index = -ScanReach; index <= ScanReach; index++)
        {
            double after = Polynomials(middle, index * ScanStep) * ScanGaussian[Math.Abs(index)];

            // Climbing never doubles a scanned peak, so one below half of the best is passed over.
            bool isPeak = here > before && here >= after;
            if (isPeak && 2 * here > best)
            {
                best = Math.Max(best, Climb(middle, (index - 1) * ScanStep, here));
            }

            (before, here) = (here, after);
        }

        return best * Math.Exp(-middle * middle);
    }

    // Parabolas through ever closer points take a scanned peak to the true one, within rounding.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Climb(double middle, double t, double value)
    {
        for (double step = ScanStep; step > 1e-5; step /= 32)
        {
            double left = Along(middle, t - step);
            double right = Along(middle, t + step);
            double bend = 2 * value - left - right;
            if (bend > 0)
            {
                t += step * (right - left) / (2 * bend);
                value = Along(middle, t);
            }
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Along(double middle, double t) => Polynomials(middle, t) * Math.Exp(-t * t);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Polynomials(double middle, double t) => Math.Abs(first.Polynomial(middle + t) * second.Polynomial(middle - t));
}
