using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The transfers ν that have a charge square: one of each ±ν ≠ 0 that could join two momenta of the basis. For a box that is
/// the box of twice its size. For a sphere it is the part of that box in a ball of twice the radius, or a little more.
/// </summary>
internal sealed class TransferSpace
{
    // A ball ends on an octave of the circuit's norm, whose unit is the lattice's over a whole number from this to twice this.
    // A greater one would fit the ball more tightly, but its bits lengthen every norm.
    private const int LeastDivisor = 16;

    // The end must be this share of itself away from every transfer. Only nearer ones are looked at.
    private const double LeastClearance = 1e-9, AmpleClearance = 1e-3;

    private readonly Cell cell;

    public TransferSpace(Job job, PlaneWaveBasis basis, NormForm form)
    {
        (cell, Basis, Quadrature) = (job.Cell, basis.Extent, new(job));
        Span = Basis.High - Basis.Low;

        // The plane through 0 that the half space cuts in two has the least weight if it is across the finest axis.
        int[] finestFirst = [.. Enumerable.Range(0, 3).OrderBy(axis => cell.Gramian(axis, axis))];
        Axes = Int3.From(place => finestFirst[place]);

        double longestStep = Enumerable.Range(0, 3).Max(axis => cell.Gramian(axis, axis));
        LeastNorm = LeastNormIn(TransferBox.Around(Span + new Int3(1, 1, 1)), 2 * longestStep);
        (Octave, Cutoff, Clearance) = job.SphereCutoff is null
            ? (form.Unit, double.PositiveInfinity, double.PositiveInfinity)
            : Ball(Math.Max(4 * basis.GreatestNorm, LeastNorm), form.Unit);
        CornerNorm = TransferBox.Around(Span).Corners.Max(nu => cell.Wavevector(nu).Dot(cell.Wavevector(nu)));
    }

    /// <summary>The least box around the basis.</summary>
    public TransferBox Basis { get; }

    /// <summary>The greatest |ν_a|.</summary>
    public Int3 Span { get; }

    /// <summary>The order of the axes. The half space is that of the ν whose first component that is not 0 is positive.</summary>
    public Int3 Axes { get; }

    /// <summary>Every |k_ν|² is below this. It is infinite for a box.</summary>
    public double Cutoff { get; }

    /// <summary>No |k_ν|² is nearer to the cutoff than this.</summary>
    public double Clearance { get; }

    /// <summary>The circuit's unit of |k|² is this over a power of two, and so is the cutoff.</summary>
    public double Octave { get; }

    /// <summary>No |k_ν|² is less.</summary>
    public double LeastNorm { get; }

    /// <summary>The greatest |k_ν|² within the span.</summary>
    public double CornerNorm { get; }

    public double GreatestNorm => Math.Min(Cutoff, CornerNorm);

    public TransferQuadrature Quadrature { get; }

    /// <summary>Three boxes that make up the half space.</summary>
    public TransferBox[] HalfSpace
    {
        get
        {
            var all = TransferBox.Around(Span);
            var plane = all.Slice(Axes.X, 0, 0);
            var line = plane.Slice(Axes.Y, 0, 0);
            return [all.Slice(Axes.X, low: 1), plane.Slice(Axes.Y, low: 1), line.Slice(Axes.Z, low: 1)];
        }
    }

    /// <summary>Σ v(ν) over the transfers in a box that does not hold 0.</summary>
    public double CoulombSum(TransferBox box) => 4 * Math.PI / cell.Volume
        * (double.IsFinite(Cutoff) ? NormsIn(box, Cutoff).Sum(norm => 1 / norm) : Quadrature.SumOver(box));

    /// <summary>The least |k_ν|² above 0 in a box, if it is up to a limit; otherwise that limit.</summary>
    public double LeastNormIn(TransferBox box, double limit)
    {
        foreach (var line in LatticeLine.Of(cell, box, limit))
        {
            // The point at 0 is passed over, so a neighbour on each side is tried too.
            int nearest = Math.Clamp((int)Math.Round(line.Centre), line.Low, line.High);
            for (int z = Math.Max(line.Low, nearest - 1); z <= Math.Min(line.High, nearest + 1); z++)
            {
                limit = line.Norm(z) > 0 ? Math.Min(limit, line.Norm(z)) : limit;
            }
        }

        return limit;
    }

    private IEnumerable<double> NormsIn(TransferBox box, double cutoff)
    {
        foreach (var line in LatticeLine.Of(cell, box, cutoff))
        {
            for (int z = line.Low; z <= line.High; z++)
            {
                yield return line.Norm(z);
            }
        }
    }

    /// <summary>A ball that holds a norm, and whose edge no rounding of a transfer's norm can cross.</summary>
    private (double Octave, double Cutoff, double Clearance) Ball(double norm, double unit)
    {
        int octaves = Math.ILogB(2 * LeastDivisor * norm / unit);
        for (int divisor = (int)Math.Ceiling(Math.ScaleB(unit, octaves) / norm) - 1; ; divisor--)
        {
            // Each halving of the divisor is an octave, so the search goes on as far out as it needs.
            (divisor, octaves) = divisor < LeastDivisor ? (2 * divisor + 1, octaves + 1) : (divisor, octaves);
            double cutoff = Math.ScaleB(unit / divisor, octaves), clearance = ClearanceOf(cutoff);
            if (clearance > LeastClearance * cutoff)
            {
                return (unit / divisor, cutoff, clearance);
            }
        }
    }

    private double ClearanceOf(double cutoff)
    {
        double least = AmpleClearance * cutoff;
        foreach (var line in LatticeLine.Of(cell, TransferBox.Around(Span), cutoff + least))
        {
            var inside = line.Within(cutoff - least);
            for (int z = line.Low; z <= line.High; z++)
            {
                z = z == inside.Low && inside.Low < inside.High ? inside.High : z;
                least = Math.Min(least, Math.Abs(line.Norm(z) - cutoff));
            }
        }

        return least;
    }
}
