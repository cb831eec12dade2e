using CsCheck;
using Umklapp.Encodings.Squares;

namespace Umklapp.Tests.Squares;

/// <summary>The series behind the radial table, against the functions themselves.</summary>
public sealed class ChebyshevTests
{
    private static IEnumerable<double> Points => Enumerable.Range(-200, 401).Select(step => step / 200.0);

    [Fact]
    public void WhatIsLeftOfASeriesIsThePolynomialsErrorAndBoundsIt()
    {
        var cases = Gen.Select(Gen.Int[0, 9], Gen.Int[4, 30], Gen.Int[10, 60], Gen.Bool);
        foreach (var (degree, bits, start, isGaussian) in Seeded.Samples(cases, 60))
        {
            // Half an octave, which is the longest segment.
            double low = start / 10.0, high = 1.5 * low;
            Func<double, double> function = norm => Math.ScaleB(isGaussian ? Math.Exp(-norm / 2) : 1 / Math.Sqrt(norm), bits);
            double[] series = Chebyshev.Of(function, low, high);
            double[] coefficients = Chebyshev.TakePolynomial(series, degree, Math.Round);
            Assert.All(coefficients, coefficient => Assert.True(double.IsInteger(coefficient)));

            double noise = Math.ScaleB(1e-13, bits), greatest = 0;
            foreach (double x in Points)
            {
                double polynomial = coefficients.Select((coefficient, power) => coefficient * Math.Pow(x, power)).Sum();
                double error = function(low + (high - low) * (x + 1) / 2) - polynomial;
                Assert.Equal(error, Chebyshev.At(series, x), noise);
                greatest = Math.Max(greatest, Math.Abs(error));
            }

            // A bound of three times the error would waste bits.
            Assert.InRange(Chebyshev.Bound(series), greatest - noise, 3 * greatest);
        }
    }

    [Fact]
    public void ACubicIsRecoveredAndLeavesNothing()
    {
        double[] series = Chebyshev.Of(x => 7 - 5 * x + 3 * x * x * x, -1, 1);
        Assert.Equal([7, -5, 0, 3], Chebyshev.TakePolynomial(series, 3, Math.Round));
        Assert.InRange(Chebyshev.Bound(series), 0, 1e-13);
    }

    /// <summary>Every term of exp(x) is positive, so both bounds are reached at x = 1.</summary>
    [Fact]
    public void TheBoundsOfTheExponentialAreItsGreatestValueAndSlope()
    {
        double[] series = Chebyshev.Of(Math.Exp, -1, 1);
        Assert.Equal(Math.E, Chebyshev.Bound(series), 1e-13);
        Assert.Equal(Math.E, Chebyshev.SlopeBound(series), 1e-11);
    }
}
