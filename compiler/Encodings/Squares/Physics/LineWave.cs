using System.Numerics;
using System.Runtime.CompilerServices;

namespace Umklapp.Encodings.Squares;

/// <summary>Complex numbers along a <see cref="LatticeLine"/>, with their parts apart so that they add in vectors.</summary>
internal sealed class LineWave(int length)
{
    private readonly double[] real = new double[length];
    private readonly double[] imaginary = new double[length];

    public Complex this[int index]
    {
        get => new(real[index], imaginary[index]);
        set => (real[index], imaginary[index]) = (value.Real, value.Imaginary);
    }

    /// <summary>exp(2πi ν_z f_z) for |ν_z| up to a reach.</summary>
    public static LineWave Of(double fraction, int reach)
    {
        var wave = new LineWave(2 * reach + 1);
        for (int z = -reach; z <= reach; z++)
        {
            wave[z + reach] = Complex.FromPolarCoordinates(1, Math.Tau * z * fraction);
        }

        return wave;
    }

    /// <summary>Adds factor × other. No lane meets another, so the bits do not depend on the vectors' width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Complex factor, LineWave other, int start, int end)
    {
        int z = start;
        for (; z + Vector<double>.Count <= end; z += Vector<double>.Count)
        {
            Vector<double> a = new(other.real, z), b = new(other.imaginary, z);
            var realSum = new Vector<double>(real, z) + (factor.Real * a - factor.Imaginary * b);
            var imaginarySum = new Vector<double>(imaginary, z) + (factor.Real * b + factor.Imaginary * a);
            realSum.CopyTo(real, z);
            imaginarySum.CopyTo(imaginary, z);
        }

        for (; z < end; z++)
        {
            this[z] += factor * other[z];
        }
    }
}
