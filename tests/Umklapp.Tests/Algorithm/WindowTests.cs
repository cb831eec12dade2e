using System.Numerics;
using Umklapp.Encodings.Algorithm;
using Umklapp.Ir;

namespace Umklapp.Tests.Algorithm;

/// <summary>The two ends of the phase register's life: the window and the Fourier transform.</summary>
public sealed class WindowTests
{
    public static TheoryData<int> StepCounts => [1, 2, 3, 4, 5, 6, 7, 14, 15, 29, 62, 63, 64, 1000, 4093];

    [Theory]
    [MemberData(nameof(StepCounts))]
    public void TheWindowIsASineThatMeetsTheBoundOfItsSteps(int steps)
    {
        var window = SineWindow.For(steps);
        var state = States.Prepared("j", p => window.Prepare(p, p.Unsigned("j", window.Bits), p.Gradient(window.GradientBits)));

        int period = steps % 2 == 0 ? steps + 2 : steps + 1;
        double scale = Math.Sqrt(2.0 / period), rounding = 4 * Math.PI * Math.ScaleB(window.Bits, -window.GradientBits);
        Assert.Equal(Enumerable.Range(1, period - 1), state.Keys.Select(key => (int)key).Order());
        Assert.All(state, term =>
            Assert.InRange((term.Value / scale - Math.Sin(Math.PI * (int)term.Key / period)).Magnitude, 0, rounding));

        // The mean of sin²(the error in θ) is a quarter of the summed squares of the differences between neighbours.
        double meanSquare = Enumerable.Range(0, period)
            .Sum(j => Math.Pow((state.GetValueOrDefault(j + 1) - state.GetValueOrDefault(j)).Magnitude, 2)) / 4;
        Assert.InRange(Math.Sqrt(meanSquare), 0, Math.PI / (2 * steps));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(5, 11)]
    [InlineData(6, 63)]
    public void TheTransformHasTheTextbookColumn(int bits, int column)
    {
        var state = States.Prepared("k", p =>
        {
            var register = p.Unsigned("k", bits);
            p.Xor(register, Register.Constant(column));
            p.WithGradient(bits, gradient => p.InverseFourierTransform(register, gradient));
        });

        int size = 1 << bits;
        Assert.All(Enumerable.Range(0, size), row =>
            Circuits.Near(Complex.FromPolarCoordinates(1 / Math.Sqrt(size), -2 * Math.PI * row * column / size), state[row]));
    }
}
