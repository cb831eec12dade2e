using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// The function on [-1, 1] whose Fourier transform has the least weight beyond ±c (Slepian and Pollak, 1961). It is the first
/// eigenfunction of
/// <code>
/// μ ψ(x) = ∫ cos(c x y) ψ(y) dy,        and the weight beyond ±c is 1 - c μ² / 2π
/// </code>
/// </summary>
internal sealed class ProlateFunction
{
    /// <summary>Beyond this the tail is below 1e-11, and lost in the rounding of doubles.</summary>
    private const double WidestBand = 14;

    private const double BandStep = 0.25;

    // ψ is even, so half of the nodes do. They integrate cos(c x y) to the last digit.
    private static readonly (double X, double Weight)[] Nodes = new GaussLegendreRule(-1, 1, 32) is var rule
        ? [.. rule.Abscissas.Zip(rule.Weights).Where(node => node.First > 0)]
        : [];

    private static readonly Lazy<double[]> LogTails = new(() =>
        [.. Enumerable.Range(0, (int)(WidestBand / BandStep) + 1).Select(k => Math.Log(new ProlateFunction(k * BandStep).tail))]);

    private readonly double band, tail;
    private readonly double[] terms;

    public ProlateFunction(double band)
    {
        this.band = band;
        var kernel = Matrix<double>.Build.Dense(Nodes.Length, Nodes.Length, (i, j) =>
            2 * Math.Sqrt(Nodes[i].Weight * Nodes[j].Weight) * Math.Cos(band * Nodes[i].X * Nodes[j].X));

        // The eigenvalues alternate in sign, and come sorted.
        var solution = kernel.Evd(Symmetricity.Symmetric);
        double mu = solution.EigenValues[^1].Real;
        var vector = solution.EigenVectors.Column(Nodes.Length - 1);
        tail = 1 - band * mu * mu / Math.Tau;
        terms = [.. Nodes.Select((node, i) => Math.Sign(vector.Sum()) * Math.Sqrt(node.Weight) * vector[i])];
    }

    /// <summary>The c at which the tail is as given, to about 1e-3.</summary>
    public static double BandFor(double tail)
    {
        double[] logs = LogTails.Value;
        int above = Array.FindIndex(logs, 1, log => log <= Math.Log(tail));
        return above < 0
            ? double.PositiveInfinity
            : BandStep * (above - (logs[above] - Math.Log(tail)) / (logs[above] - logs[above - 1]));
    }

    /// <summary>ψ(x), with any positive norm.</summary>
    public double At(double x)
    {
        double sum = 0;
        for (int i = 0; i < terms.Length; i++)
        {
            sum += terms[i] * Math.Cos(band * x * Nodes[i].X);
        }

        return sum;
    }
}
