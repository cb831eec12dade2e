using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The kinetic square K(q) = |k_q|²/2 - F(q) + c of <see cref="SelfEnergy"/>, as tables that add up to the number of outer
/// thresholds that pass. They are the terms of the <see cref="NormForm"/>, with F and the twist in those of the axes.
/// </summary>
internal static class KineticTables
{
    /// <summary>Six tables are rounded to a half each, and as much is added to keep their sum from being negative.</summary>
    public const int GreatestError = 6;

    /// <summary>With so many bits, that error is within the <see cref="Headroom"/>.</summary>
    public const int FewestBits = 13;

    private const double Headroom = 1 + 1.0 / 1024;

    // In hartree. A basis of one plane wave has K = 0, but a family needs some weight.
    private const double LeastLimit = 1e-3;

    /// <summary>A K at which every threshold may pass.</summary>
    public static double Limit(SumOfSquares squares) =>
        Math.Max(LeastLimit, Headroom * (squares.Basis.GreatestNorm / 2 + squares.SelfEnergy.Offset));

    /// <param name="squares">The lattice and F.</param>
    /// <param name="step">The K that one value of the threshold stands for.</param>
    public static ImmutableArray<LatticeTable> Of(SumOfSquares squares, double step)
    {
        var job = squares.Job;
        var twist = job.Wavevector(default);
        double constant = (twist.Dot(twist) / 2 + squares.SelfEnergy.Offset) / step + GreatestError / 2.0;
        var ofAxes = Enumerable.Range(0, 3).Select(axis => NormTables.OfAxis(job, axis, q => OfAxis(axis, q)));
        return [.. ofAxes, .. squares.Form.Terms.Skip(3).Select(OfTwoAxes).Where(NormTables.IsUsed)];

        double OfAxis(int axis, int q)
        {
            double kinetic = squares.Form.Terms[axis].Weight * q * q / 2 + twist.Dot(job.Cell.Reciprocal[axis]) * q;
            return (kinetic - squares.SelfEnergy.Far(axis, q)) / step + (axis == 0 ? constant : 0);
        }

        LatticeTable OfTwoAxes(NormTerm term)
        {
            int greatest = squares.Basis.Extent.Corners.Max(
                q => Math.Abs(term.Direction.X * q.X + term.Direction.Y * q.Y + term.Direction.Z * q.Z));
            var values = Enumerable.Range(0, greatest + 1).Select(x => term.Weight * x * x / 2 / step);
            return new(term.Direction, IsEven: true, NormTables.Rounded(values));
        }
    }
}
