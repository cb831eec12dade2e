using System.Numerics;
using Umklapp.Ir;
using Umklapp.Materials.Orbitals;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// The rounded angles that make a given state from |0⟩ (Grover and Rudolph, arXiv:quant-ph/0208112). From the highest bit
/// down, each qubit is turned by exp(iαX), where sin² α is the share of ones among the amplitudes that agree with the higher
/// bits. Last, each basis state gets its phase.
/// </summary>
/// <remarks>
/// An angle that acts on the amplitude a is rounded to steps of at most quantum / a, so faint parts of the state take few bits.
/// The angles 0 and π/2 are exact, so an address that is not listed never gets an amplitude.
/// </remarks>
internal sealed class RoundedState
{
    private readonly long[] addresses;
    private readonly Complex[] wanted;
    private readonly double[] weightBefore;
    private readonly double quantum;
    private readonly List<SparseRow>[] tables;

    /// <param name="width">The bits of an address.</param>
    /// <param name="addresses">Rising.</param>
    /// <param name="amplitudes">One for each address, with a norm of 1.</param>
    /// <param name="quantum">About twice the greatest error of an amplitude.</param>
    public RoundedState(int width, long[] addresses, Complex[] amplitudes, double quantum)
    {
        (Width, this.addresses, wanted, this.quantum) = (width, addresses, amplitudes, quantum);
        AngleBits = BitsFor(1, quantum);
        Amplitudes = new Complex[addresses.Length];
        tables = [.. Enumerable.Range(0, width + 1).Select(_ => new List<SparseRow>())];
        weightBefore = new double[addresses.Length + 1];
        for (int k = 0; k < addresses.Length; k++)
        {
            weightBefore[k + 1] = weightBefore[k] + amplitudes[k].Weight();
        }

        Split(level: 0, start: 0, addresses.Length, amplitude: 1);
    }

    public int Width { get; }

    /// <summary>Angles and phases are in units of 2^-AngleBits turns.</summary>
    public int AngleBits { get; }

    /// <summary>The amplitudes that the rounded angles give.</summary>
    public Complex[] Amplitudes { get; }

    /// <summary>The phase of each address.</summary>
    public IReadOnlyList<SparseRow> Phases => tables[Width];

    /// <summary>The angles of the qubit that has so many above it, by the value of those.</summary>
    public IReadOnlyList<SparseRow> Angles(int level) => tables[level];

    /// <summary>Never fewer than two, which make quarter turns.</summary>
    private static int BitsFor(double amplitude, double quantum) =>
        (int)Math.Max(2, Math.Ceiling(Math.Log2(Math.Tau * amplitude / quantum)));

    private void Split(int level, int start, int end, double amplitude)
    {
        if (amplitude == 0)
        {
            return;
        }

        long address = addresses[start];
        double size = Math.Min(1, Math.Sqrt(weightBefore[end] - weightBefore[start]));
        if (level == Width)
        {
            // Each 1 in the address has brought a factor of i.
            double ofOnes = long.PopCount(address) / 4.0;
            double phase = Record(level, address, wanted[start].Phase / Math.Tau - ofOnes, size) + ofOnes;
            Amplitudes[start] = amplitude * new Complex(double.CosPi(2 * phase), double.SinPi(2 * phase));
            return;
        }

        int bit = Width - 1 - level;
        int found = Array.BinarySearch(addresses, start, end - start, (address >> bit | 1) << bit);
        int middle = found < 0 ? ~found : found;
        double zeros = weightBefore[middle] - weightBefore[start], ones = weightBefore[end] - weightBefore[middle];
        double turns = Record(level, address >> (bit + 1), Math.Atan2(Math.Sqrt(ones), Math.Sqrt(zeros)) / Math.Tau, size);
        Split(level + 1, start, middle, amplitude * double.CosPi(2 * turns));
        Split(level + 1, middle, end, amplitude * double.SinPi(2 * turns));
    }

    /// <summary>Puts an angle in a table, and gives it back as it was rounded.</summary>
    private double Record(int level, long address, double turns, double amplitude)
    {
        int bits = BitsFor(amplitude, quantum);
        long steps = (long)Math.Round(Math.ScaleB(turns, bits)) & ((1L << bits) - 1);
        if (steps != 0)
        {
            tables[level].Add(new(address, steps << (AngleBits - bits)));
        }

        return Math.ScaleB(steps, -bits);
    }
}
