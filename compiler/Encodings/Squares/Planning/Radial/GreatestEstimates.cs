using System.Numerics;
using System.Runtime.CompilerServices;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The greatest magnitude that any random bits give to the estimate of a radial function. A test must have room for that, and
/// not only for the mean. It is tabulated for each piece of a segment that the first step of Horner's rule tells apart.
/// </summary>
internal sealed class GreatestEstimates
{
    // A charge square rounds its product with the scale once more, which adds at most this much to an estimate.
    private const double LaterRounding = 0.25;

    private readonly RadialTable table;
    private readonly int keptBits;

    // By function and piece: the estimate, 2^-halvings, and the greatest product of those two from this piece on.
    private readonly double[][] estimates;
    private readonly double[][] powers;
    private readonly double[][] fromHereOn;

    /// <param name="table">The functions.</param>
    /// <param name="droppedBits">How many more bits a coefficient has than an estimate.</param>
    public GreatestEstimates(RadialTable table, int droppedBits)
    {
        (this.table, keptBits) = (table, table.Steps[0].KeptBits);
        estimates = ByPiece((row, piece) => Math.Ceiling(Math.ScaleB(Greatest(row, piece), -droppedBits)));
        powers = ByPiece((row, _) => Math.ScaleB(1, -row.Halvings));
        fromHereOn = [.. estimates.Select((ofFunction, function) => RunningMaximum(ofFunction, powers[function]))];
    }

    /// <summary>The estimate at a norm, and the power of two that goes with it. Both are 0 past the function's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Estimate, double Power) At(int function, long norm)
    {
        int piece = PieceOf(function, norm);
        return piece < estimates[function].Length ? (estimates[function][piece], powers[function][piece]) : default;
    }

    /// <summary>
    /// The greatest estimate times its power, with room for a charge square's scale, at this norm or any greater.
    /// </summary>
    public double From(int function, long norm)
    {
        int piece = Math.Max(0, PieceOf(function, Math.Max(1, norm)));
        return piece < fromHereOn[function].Length ? fromHereOn[function][piece] : 0;
    }

    private static double[] RunningMaximum(double[] estimates, double[] powers)
    {
        double[] greatest = new double[estimates.Length];
        for (int piece = estimates.Length - 1; piece >= 0; piece--)
        {
            double own = estimates[piece] > 0 ? (estimates[piece] + LaterRounding) * powers[piece] : 0;
            greatest[piece] = Math.Max(own, piece + 1 < estimates.Length ? greatest[piece + 1] : 0);
        }

        return greatest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PieceOf(int function, long norm)
    {
        int bits = table.SegmentBits + keptBits, octave = BitOperations.Log2((ulong)norm);
        long leading = octave >= bits ? norm >> (octave - bits) : norm << (bits - octave);
        return (int)leading + ((octave - 1) << bits) - (table.Functions[function].FirstSegment << keptBits);
    }

    private double[][] ByPiece(Func<RadialRow, int, double> value) =>
    [
        .. table.Functions.Select(function => function.Rows.SelectMany(_ => Enumerable.Range(0, 1 << keptBits), value).ToArray()),
    ];

    /// <summary>Horner's rule on intervals: each step rounds the piece outwards, to its own kept bits.</summary>
    private double Greatest(RadialRow row, int piece)
    {
        double low = row.Coefficients[^1], high = low;
        for (int step = table.Steps.Length - 1; step >= 0; step--)
        {
            int kept = table.Steps[step].KeptBits;
            double left = Math.ScaleB(piece >> (keptBits - kept), 1 - kept) - 1, right = left + Math.ScaleB(1, 1 - kept);
            double least = Math.Min(Math.Min(left * low, left * high), Math.Min(right * low, right * high));
            double most = Math.Max(Math.Max(left * low, left * high), Math.Max(right * low, right * high));
            (low, high) = (row.Coefficients[step] + least, row.Coefficients[step] + most);
        }

        return Math.Max(high, -low);
    }
}
