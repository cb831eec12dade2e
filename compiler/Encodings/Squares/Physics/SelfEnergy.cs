using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// What Σ v ρ_ν†ρ_ν holds besides the pair term: each electron's move by ν and back. For an electron at q it is
/// <code>
/// Near + F_x(q_x) + F_y(q_y) + F_z(q_z)
/// F_a(q) = Σ v(ν) over the ν whose first far axis is a, with q + ν_a in the basis's box
/// </code>
/// The floor pays for Near, and the kinetic square takes F out: it is |k|²/2 - F + Offset.
/// </summary>
/// <remarks>
/// A move that leaves the basis could always come back, which would give the constant Σ v. But up to half of that sum is from
/// far transfers, with a component that no momentum has, and a slow electron can make none of those. So the circuit rejects a
/// far move that leaves the box along its first far axis. That takes about a fifth off the bound's height above the floor.
/// </remarks>
internal sealed class SelfEnergy
{
    private readonly TransferBox extent;
    private readonly double[][] far = new double[3][];

    public SelfEnergy(PlaneWaveBasis basis, TransferSpace transfers)
    {
        extent = basis.Extent;
        var nearSoFar = transfers.HalfSpace;
        Near = Total = nearSoFar.Sum(transfers.CoulombSum);

        // Axis by axis, the far layers are taken off what has been near so far.
        foreach (int axis in new[] { transfers.Axes.X, transfers.Axes.Y, transfers.Axes.Z })
        {
            int low = extent.Low[axis], high = extent.High[axis], span = high - low;
            far[axis] = new double[span + 1];
            foreach (int nu in Enumerable.Range(-span, 2 * span + 1).Where(nu => nu < low || nu > high))
            {
                double layer = nearSoFar.Sum(box => transfers.CoulombSum(box.Slice(axis, nu, nu)));
                Near -= layer;
                for (int q = Math.Max(low, low - nu); q <= Math.Min(high, high - nu); q++)
                {
                    far[axis][q - low] += layer;
                }
            }

            nearSoFar = [.. nearSoFar.Select(box => box.Slice(axis, low, high))];
        }

        Offset = LeastOffset(basis);
    }

    /// <summary>Σ v over the half space.</summary>
    public double Total { get; }

    /// <summary>Σ v over its transfers that are not far.</summary>
    public double Near { get; }

    /// <summary>The least constant c ≥ 0 that keeps |k|²/2 - F + c from being negative.</summary>
    public double Offset { get; }

    /// <summary>F_a(q). It is 0 outside the basis's box.</summary>
    public double Far(int axis, int q) => far[axis].ElementAtOrDefault(q - extent.Low[axis]);

    private double LeastOffset(PlaneWaveBasis basis)
    {
        // F is at most Total - Near, so only slower momenta than that can have more F than kinetic energy.
        double offset = 0;
        foreach (var line in basis.Lines(2 * Math.Max(0, Total - Near)))
        {
            for (int z = line.Low; z <= line.High; z++)
            {
                offset = Math.Max(offset, Far(0, line.X) + Far(1, line.Y) + Far(2, z) - line.Norm(z) / 2);
            }
        }

        return offset;
    }
}
