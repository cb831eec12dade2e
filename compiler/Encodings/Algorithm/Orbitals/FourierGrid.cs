using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Umklapp.Materials;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// The transform F(f) = Σ_j x_j exp(2πi f·j / n) on a grid in three dimensions. An exchange energy takes thousands, so it works
/// on whole rows at once with vector instructions, and leaves its output in an order of its own.
/// </summary>
internal sealed class FourierGrid
{
    /// <summary>Rows are a multiple of the widest vector.</summary>
    private const int RowMultiple = 8;

    private readonly int[][] places;

    /// <summary>The least grid with at least so many points on each axis, and no prime factor but 2 and 3.</summary>
    public FourierGrid(Int3 least)
    {
        Size = Int3.From(axis => Enumerable.Range(least[axis], 2 * least[axis] + RowMultiple)
            .First(n => n % RowMultiple == 0 && Radices(n).Aggregate(1, (product, radix) => product * radix) == n));
        places = [.. Enumerable.Range(0, 3)
            .Select(axis => Enumerable.Range(0, Size[axis]).Select(f => Place(f, Size[axis])).ToArray())];
    }

    public Int3 Size { get; }

    public long Points => (long)Size.X * Size.Y * Size.Z;

    /// <summary>Where the input has the point j, modulo the grid.</summary>
    public int Input(Int3 j) => (Wrapped(j, 0) * Size.Y + Wrapped(j, 1)) * Size.Z + Wrapped(j, 2);

    /// <summary>Where the output has the frequency f, modulo the grid.</summary>
    public int Output(Int3 f) =>
        (places[0][Wrapped(f, 0)] * Size.Z + places[2][Wrapped(f, 2)]) * Size.Y + places[1][Wrapped(f, 1)];

    /// <summary>In place.</summary>
    public void Transform(double[] real, double[] imaginary)
    {
        int slab = Size.Y * Size.Z;
        double[] spare = new double[slab];
        AlongColumns(real, imaginary, Size.X);
        for (int start = 0; start < real.Length; start += slab)
        {
            Span<double> re = real.AsSpan(start, slab), im = imaginary.AsSpan(start, slab);
            AlongColumns(re, im, Size.Y);
            Transpose(re, spare);
            Transpose(im, spare);
            AlongColumns(re, im, Size.Z);
        }
    }

    private static IEnumerable<int> Radices(int n)
    {
        for (; n % 2 == 0 || n % 3 == 0; n /= n % 2 == 0 ? 2 : 3)
        {
            yield return n % 2 == 0 ? 2 : 3;
        }
    }

    /// <summary>Decimation in frequency reverses the digits.</summary>
    private static int Place(int frequency, int n)
    {
        int place = 0;
        foreach (int radix in Radices(n))
        {
            n /= radix;
            (place, frequency) = (place + frequency % radix * n, frequency / radix);
        }

        return place;
    }

    /// <summary>Cooley and Tukey's transform of each column of a matrix with n rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AlongColumns(Span<double> real, Span<double> imaginary, int n)
    {
        Span<Vector<double>> re = MemoryMarshal.Cast<double, Vector<double>>(real);
        Span<Vector<double>> im = MemoryMarshal.Cast<double, Vector<double>>(imaginary);
        int row = re.Length / n, length = n;
        double sine = Math.Sqrt(3) / 2;
        foreach (int radix in Radices(n))
        {
            int part = length / radix, stride = part * row;
            for (int k = 0; k < part; k++)
            {
                var (s1, c1) = double.SinCosPi(2.0 * k / length);
                var (s2, c2) = (2 * s1 * c1, c1 * c1 - s1 * s1);
                for (int first = k * row; first < re.Length; first += length * row)
                {
                    for (int a = first, b = a + stride, c = b + stride; a < first + row; a++, b++, c++)
                    {
                        if (radix == 2)
                        {
                            Vector<double> dr = re[a] - re[b], di = im[a] - im[b];
                            (re[a], im[a]) = (re[a] + re[b], im[a] + im[b]);
                            (re[b], im[b]) = (c1 * dr - s1 * di, s1 * dr + c1 * di);
                            continue;
                        }

                        Vector<double> sr = re[b] + re[c], si = im[b] + im[c];
                        Vector<double> tr = sine * (im[c] - im[b]), ti = sine * (re[b] - re[c]);
                        Vector<double> mr = re[a] - 0.5 * sr, mi = im[a] - 0.5 * si;
                        (re[a], im[a]) = (re[a] + sr, im[a] + si);
                        (re[b], im[b]) = (c1 * (mr + tr) - s1 * (mi + ti), s1 * (mr + tr) + c1 * (mi + ti));
                        (re[c], im[c]) = (c2 * (mr - tr) - s2 * (mi - ti), s2 * (mr - tr) + c2 * (mi - ti));
                    }
                }
            }

            length = part;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(Span<double> slab, double[] spare)
    {
        var (rows, columns) = (Size.Y, Size.Z);
        slab.CopyTo(spare);
        for (int z = 0; z < columns; z++)
        {
            for (int y = 0; y < rows; y++)
            {
                slab[z * rows + y] = spare[y * columns + z];
            }
        }
    }

    private int Wrapped(Int3 point, int axis) => (point[axis] % Size[axis] + Size[axis]) % Size[axis];
}
