using System.Numerics;
using System.Runtime.CompilerServices;
using Umklapp.Materials;

namespace Umklapp.Encodings.Formulas;

/// <summary>A line of lattice points, along which |k|² = Curvature (z - Centre)² + Floor.</summary>
internal readonly record struct TransferRow(double Curvature, double Centre, double Floor)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Square(double z) => Curvature * (z - Centre) * (z - Centre) + Floor;

    /// <summary>|k|² at z, z + 1 and so on, one a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Squares(int z)
    {
        Vector<double> offset = Vector<double>.Indices + new Vector<double>(z) - new Vector<double>(Centre);
        return Curvature * offset * offset + new Vector<double>(Floor);
    }

    /// <summary>The least |k|² over the integers from first to last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Least(int first, int last) => Square(Math.Clamp(Math.Round(Centre), first, last));
}

/// <summary>A box of lattice points about 0, as rows along its longest axis. Here that axis is called z.</summary>
internal sealed class Transfers
{
    private readonly Int3 axes;
    private readonly double curvature;
    private readonly double slopeX;
    private readonly double slopeY;
    private readonly double floorXx;
    private readonly double floorXy;
    private readonly double floorYy;

    public Transfers(Cell cell, Int3 halfWidths)
    {
        int z = halfWidths.Z == halfWidths.Max ? 2 : halfWidths.Y == halfWidths.Max ? 1 : 0;
        axes = new Int3((z + 1) % 3, (z + 2) % 3, z);
        Half = InRowOrder(halfWidths);

        curvature = cell.Gramian(z, z);
        slopeX = cell.Gramian(axes.X, z) / curvature;
        slopeY = cell.Gramian(axes.Y, z) / curvature;
        Vec3 acrossX = cell.Reciprocal[axes.X] - slopeX * cell.Reciprocal[z];
        Vec3 acrossY = cell.Reciprocal[axes.Y] - slopeY * cell.Reciprocal[z];
        floorXx = acrossX.Dot(acrossX);
        floorXy = 2 * acrossX.Dot(acrossY);
        floorYy = acrossY.Dot(acrossY);
    }

    /// <summary>The half-widths, in the order of the rows' axes.</summary>
    public Int3 Half { get; }

    /// <summary>The greatest |k|², which lies at a corner.</summary>
    public double GreatestSquare => Math.Max(AtEnds(Row(Half.X, Half.Y)), AtEnds(Row(Half.X, -Half.Y)));

    /// <summary>The range of the paper's sums, |ν_i| ≤ 2^(n_i) - 1: one more than two grid points can differ by.</summary>
    public static Transfers Of(Job job) => new(job.Cell, HalfWidths(job.Bits));

    public static Int3 HalfWidths(Int3 magnitudeBits) => Int3.From(axis => (1 << magnitudeBits[axis]) - 1);

    public static long Count(Int3 halfWidths) => (2L * halfWidths.X + 1) * (2L * halfWidths.Y + 1) * (2L * halfWidths.Z + 1);

    public Int3 InRowOrder(Int3 value) => new(value[axes.X], value[axes.Y], value[axes.Z]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TransferRow Row(int x, int y) =>
        new(curvature, -(slopeX * x + slopeY * y), floorXx * x * x + floorXy * x * y + floorYy * y * y);

    /// <summary>With x from 0 and <see cref="FirstZ"/>, where a walk starts that meets one of each ±ν and skips 0.</summary>
    public int FirstY(int x) => x == 0 ? 0 : -Half.Y;

    public int FirstZ(int x, int y) => x == 0 && y == 0 ? 1 : -Half.Z;

    private double AtEnds(TransferRow row) => Math.Max(row.Square(-Half.Z), row.Square(Half.Z));
}
