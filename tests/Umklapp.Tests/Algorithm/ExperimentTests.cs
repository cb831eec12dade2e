using System.Numerics;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Tests.Algorithm;

/// <summary>The planned runs, against the least that the prolate window allows and against the gates' exact outcomes.</summary>
public sealed class ExperimentTests
{
    /// <summary>
    /// The least total of steps, in units of λ/ε, and its runs, from the bound of Berry et al. with an ideal window.
    /// </summary>
    [Theory]
    [InlineData(1, 0.95, 2.56, 1)]
    [InlineData(0.9, 0.95, 5.50, 2)]
    [InlineData(0.5, 0.95, 18.4, 5)]
    [InlineData(0.1, 0.95, 152, 31)]
    [InlineData(0.01, 0.95, 1997, 320)]
    [InlineData(1, 0.99, 3.51, 1)]
    [InlineData(0.9, 0.99, 11.4, 3)]
    [InlineData(0.5, 0.99, 35.2, 7)]
    [InlineData(0.1, 0.99, 276, 47)]
    [InlineData(0.01, 0.99, 3499, 482)]
    public void TheTotalIsNearTheLeast(double overlap, double confidence, double least, int runs)
    {
        var experiment = new Experiment(lambda: 2.5e5, effectiveLambda: 2.7e4, epsilon: 1.6e-3, overlap, confidence);
        Assert.InRange(experiment.Runs * (experiment.Steps * 1.6e-3 / 2.7e4) / least, 0.995, 1.03);
        Assert.InRange(experiment.Runs, 0.98 * runs, 1.02 * runs);
    }

    /// <summary>The window comes from its gates, and the least of the runs from each outcome's exact chance.</summary>
    [Theory]
    [InlineData(1, 0.95, 1, 0.3)]
    [InlineData(0.5, 0.95, 1, 0.004)]
    [InlineData(0.1, 0.99, 0.3, 0.02)]
    [InlineData(0.9, 0.5, 0.6, 5)]
    public void TheConfidenceHoldsWhereverTheEnergyFalls(
        double overlap, double confidence, double effectiveLambda, double epsilon)
    {
        var experiment = new Experiment(lambda: 1, effectiveLambda, epsilon, overlap, confidence);
        var window = experiment.Window;
        var amplitudes =
            States.Prepared("j", p => window.Prepare(p, p.Unsigned("j", window.Bits), p.Gradient(window.GradientBits)));
        Assert.All(amplitudes.Keys, j => Assert.InRange((long)j, 1, experiment.Steps + 1));

        // At the energy bound, or a little below the shift, where energies above the shift would fold back.
        double steepest = Math.Asin(Math.Min(0.95, effectiveLambda));
        int size = 1 << window.Bits;
        double[] failures = [.. Enumerable.Range(0, 6).Select(sixth => Failure(steepest - sixth * Math.PI / size / 6))];
        Assert.InRange(failures.Max(), epsilon < 0.1 ? (1 - confidence) / 2 : 0, 1 - confidence);

        // The rest of the state is the worst there is: as low as can be, but never counted as a hit.
        double Failure(double theta)
        {
            var outcomes = new Complex[size];
            foreach (var (j, amplitude) in amplitudes)
            {
                outcomes[(int)j] = amplitude * Complex.FromPolarCoordinates(1, 2 * theta * (int)j);
            }

            MathNet.Numerics.IntegralTransforms.Fourier.Forward(outcomes);
            var errors = outcomes.Select((amplitude, outcome) =>
                (Chance: Math.Pow(amplitude.Magnitude, 2), Error: Math.Cos(theta) - Math.Abs(Math.Cos(Math.PI * outcome / size))))
                    .ToList();
            double low = errors.Where(each => each.Error < -epsilon).Sum(each => each.Chance);
            double hit = errors.Where(each => Math.Abs(each.Error) <= epsilon).Sum(each => each.Chance);
            double neverLow = Math.Pow(1 - low, experiment.Runs);
            double neverHit = Math.Pow(Math.Max(0, 1 - low - overlap * hit), experiment.Runs);
            return Math.Max(0, 1 - neverLow + neverHit);
        }
    }

    [Fact]
    public void TheLeastOverlapIsReached()
    {
        var experiment = new Experiment(1e6, 1e6, 1e-3, Experiment.LeastOverlap, 0.9);
        Assert.InRange(Experiment.Failure(1e-4, experiment.Tail, experiment.Runs), 0.09, 0.1);
    }

    [Theory]
    [InlineData(0, 0.95, 1e-3, "the overlap must be from 0.0001 to 1, not 0")]
    [InlineData(double.NaN, 0.95, 1e-3, "the overlap")]
    [InlineData(0.5, 95, 1e-3, "the confidence must be from 0.5 to 0.9999, not 95")]
    [InlineData(0.5, 0.95, 1e-15, "past the limit of 2^46")]
    public void WhatCannotBePlannedIsRefused(double overlap, double confidence, double epsilon, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => new Experiment(1, 1, epsilon, overlap, confidence)).Message);
}
