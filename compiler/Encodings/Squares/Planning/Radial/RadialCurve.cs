namespace Umklapp.Encodings.Squares;

/// <summary>One row of the radial table, before any rounding.</summary>
/// <param name="Low">The norm |k|² at which it starts.</param>
/// <param name="High">Where it ends.</param>
/// <param name="Series">The function on it, as a <see cref="Chebyshev"/> series.</param>
/// <param name="Weight">An error e in the function adds Weight × e² to Σ ‖δO ψ‖².</param>
internal sealed record RadialSegment(double Low, double High, double[] Series, double Weight)
{
    /// <summary>At least the function's magnitude.</summary>
    public double Bound { get; } = Chebyshev.Bound(Series);

    /// <summary>At least its slope in the norm.</summary>
    public double Slope => 2 * Chebyshev.SlopeBound(Series) / (High - Low);
}

/// <summary>
/// One function of the radial table, cut into segments that each take the same share of an octave of norm + Offset.
/// </summary>
/// <param name="Offset">Moves a function that is smooth at 0 up, where a few segments cover it.</param>
/// <param name="FirstSegment">The number of the first, counted from <see cref="TransferSpace.Octave"/>.</param>
/// <param name="Segments">Past them the circuit takes the function as 0.</param>
/// <param name="Tail">What that adds to Σ ‖δO ψ‖².</param>
internal sealed record RadialCurve(double Offset, int FirstSegment, ImmutableArray<RadialSegment> Segments, double Tail)
{
    /// <summary>No norm is rounded by more than this share of the least transfer's.</summary>
    public const double NormMargin = 1e-3;

    private const int MantissaBits = 52, ExponentBias = 1023;

    /// <summary>The number of the segment that holds x, if each octave has 2^bits and x = 1 starts the segment 0.</summary>
    public static int SegmentOf(double x, int bits) =>
        (int)(BitConverter.DoubleToInt64Bits(x) >> (MantissaBits - bits)) - (ExponentBias << bits);

    /// <summary>The x at which a segment starts.</summary>
    public static double StartOf(int segment, int bits) =>
        BitConverter.Int64BitsToDouble((long)(segment + (ExponentBias << bits)) << (MantissaBits - bits));

    /// <summary>The same without its last segments, as long as the tail stays within a limit.</summary>
    public RadialCurve Trimmed(double greatestTail)
    {
        var (count, tail) = (Segments.Length, Tail);
        while (count > 1 && tail + Whole(Segments[count - 1]) <= greatestTail)
        {
            tail += Whole(Segments[--count]);
        }

        return this with { Segments = Segments[..count], Tail = tail };

        static double Whole(RadialSegment segment) => segment.Weight * segment.Bound * segment.Bound;
    }
}
