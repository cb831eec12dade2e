namespace Umklapp.Verification;

/// <summary>
/// Every radial function, as piecewise polynomials of a whole number N &gt; 0. Each octave of N has 2^SegmentBits segments of
/// equal length: with e = floor(log2 N), N is in the segment floor(N × 2^(SegmentBits - e)) + (e - 1) × 2^SegmentBits.
/// </summary>
/// <param name="NormBits">N is below 2^NormBits.</param>
/// <param name="SegmentBits">log2 of the segments of an octave.</param>
/// <param name="Steps">Horner's rule: the k-th of these multiplies the sum from c_(k+1) up, and c_k is added.</param>
/// <param name="Functions">Their rows follow each other in this order.</param>
internal sealed record RadialTable(
    int NormBits, int SegmentBits, ImmutableArray<HornerStep> Steps, ImmutableArray<RadialFunctionRows> Functions);

/// <summary>
/// How the place in a segment, x from -1 to 1, is rounded for one step. The first KeptBits + Dither bits of N below those of
/// the segment are rounded at random to a whole number r from 0 to 2^KeptBits, and x = 2r / 2^KeptBits - 1.
/// </summary>
internal readonly record struct HornerStep(int KeptBits, int Dither);

/// <summary>
/// A function's rows, one a segment from FirstSegment on. It is 0 past the last, and no N falls before the first.
/// </summary>
internal sealed record RadialFunctionRows(int FirstSegment, ImmutableArray<RadialRow> Rows);

/// <summary>Σ_k c_k x^k / 2^Halvings.</summary>
internal sealed record RadialRow(int Halvings, ImmutableArray<long> Coefficients);

/// <summary>
/// The product of a radial value and its planes. Before each plane, the running value is rounded at random: Dithers_k of its
/// lowest bits go.
/// </summary>
/// <param name="Dithers">One for each plane. The first counts the fraction bits of Horner's rule too.</param>
/// <param name="PlaneDither">The low bits of a plane's coefficients, which are rounded away at random.</param>
/// <param name="PlaneBits">The width that holds each plane's value, with its sign.</param>
/// <param name="FractionBits">The amplitude is the last product over 2^(FractionBits + halvings).</param>
internal sealed record ProductFormat(
    ImmutableArray<int> Dithers, int PlaneDither, ImmutableArray<int> PlaneBits, int FractionBits);

/// <summary>The fractional positions f of the nuclear phase, in units of 2^-(TurnBits + Dither).</summary>
/// <param name="TurnBits">The fraction bits of p·f, and the width of the gradient.</param>
/// <param name="Dither">The low bits of a position, which are rounded away at random.</param>
/// <param name="Positions">x, y and z of the origin, and then of every atom, species by species.</param>
internal sealed record SiteTable(int TurnBits, int Dither, ImmutableArray<ImmutableArray<long>> Positions);
