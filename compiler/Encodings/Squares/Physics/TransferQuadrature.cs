using System.Numerics;
using System.Runtime.CompilerServices;
using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Σ cos(2π ν·d) / |k_ν|² over half of the transfers ν ≠ 0 with |ν_i| ≤ 2^n_i - 2, in work that grows only as n³.
/// </summary>
/// <remarks>
/// Far from 0, 1/|k_ν|² is smooth in each ν_i. So each axis is cut into stretches that grow geometrically, and on each the
/// function is replaced by its polynomial through Chebyshev nodes. The sum over a stretch then falls on the nodes' weights.
/// </remarks>
internal sealed class TransferQuadrature(Job job)
{
    // With stretches no longer than their distance from the nearest pole, so many nodes interpolate to about 1e-13.
    private const int NodesPerStretch = 20;

    // For each axis, the nodes of all ν_i ≥ 0.
    private readonly ImmutableArray<Node>[] axes =
        [.. Enumerable.Range(0, 3).Select(axis => NodesOf(job, axis, 0, 2 * job.Reach[axis]))];

    private readonly Dictionary<(int Axis, int Low, int High), Point[]> sides = [];

    /// <summary>How many terms one sum has: y and z take both signs.</summary>
    public double Size => 4.0 * axes[0].Length * axes[1].Length * axes[2].Length;

    /// <summary>The sum over the half space.</summary>
    /// <param name="displacement">d, in fractional coordinates.</param>
    public double Sum(Vec3 displacement)
    {
        // The terms for ν and -ν are equal, so x ≥ 0 is enough, with half of the plane x = 0.
        var xs = Weighted(0, displacement.X, sign: 1);
        xs[0] = xs[0] with { Weight = xs[0].Weight / 2 };
        var ys = WeightedBothWays(1, displacement.Y);
        var zs = WeightedBothWays(2, displacement.Z);

        // A slot for each plane, added in order, gives the same bits on any number of threads.
        double[] planes = new double[xs.Length];
        Parallel.For(0, xs.Length, index => planes[index] = Plane(xs[index], ys, zs));
        return planes.Sum();
    }

    /// <summary>Σ 1 / |k_ν|² over a box, without ν = 0.</summary>
    public double SumOver(TransferBox box)
    {
        if (box.IsEmpty)
        {
            return 0;
        }

        Point[] ys = Side(box, 1), zs = Side(box, 2);
        return Side(box, 0).Sum(x => Plane(x, ys, zs));
    }

    /// <summary>The nodes for some values of ν_i that are not negative, in order.</summary>
    private static ImmutableArray<Node> NodesOf(Job job, int axis, int first, int last)
    {
        // The poles in ν_i are at least |ν_i| × sine away, where sine is that of g_i's angle with the other two's plane.
        double sine = 2 * Math.PI / (job.Cell.Vectors[axis].Length * job.Cell.Reciprocal[axis].Length);
        List<Node> nodes = [];
        int start = first;
        while (start <= last)
        {
            // A stretch that is no longer than its nodes are many is summed point by point.
            int length = Math.Min(last + 1 - start, (int)(start * sine));
            bool isInterpolated = length > NodesPerStretch;
            nodes.AddRange(isInterpolated ? Chebyshev(start, length) : [new Node(start, start, [1])]);
            start += isInterpolated ? length : 1;
        }

        return [.. nodes];
    }

    private static IEnumerable<Node> Chebyshev(int start, int length)
    {
        double half = (length - 1) / 2.0;
        double[] positions = [.. Enumerable.Range(0, NodesPerStretch)
            .Select(j => start + half + half * Math.Cos(Math.PI * (j + 0.5) / NodesPerStretch))];
        var integers = Enumerable.Range(start, length);
        return positions.Select(own => new Node(own, start, [.. integers.Select(nu => Lagrange(own, nu))]));

        double Lagrange(double own, int nu)
        {
            double product = 1;
            foreach (double other in positions)
            {
                product *= other == own ? 1 : (nu - other) / (own - other);
            }

            return product;
        }
    }

    /// <summary>The points for one side of a box. Most boxes share their sides with others.</summary>
    private Point[] Side(TransferBox box, int axis)
    {
        var (low, high) = (box.Low[axis], box.High[axis]);
        if (!sides.TryGetValue((axis, low, high), out var points))
        {
            var fromZero = NodesOf(job, axis, Math.Max(0, low), high);
            var belowZero = NodesOf(job, axis, Math.Max(1, -high), -low);
            sides[(axis, low, high)] = points =
            [
                .. fromZero.Select(node => new Point(node.Position, node.Shares.Sum())),
                .. belowZero.Select(node => new Point(-node.Position, node.Shares.Sum())),
            ];
        }

        return points;
    }

    /// <summary>The points for ν_i of both signs, with 0 once.</summary>
    private Point[] WeightedBothWays(int axis, double displacement) =>
        [.. Weighted(axis, displacement, sign: 1), .. Weighted(axis, displacement, sign: -1).Skip(1)];

    /// <summary>The points for ν_i of one sign. A node's weight is Σ exp(2πi ν_i d_i) × its Lagrange polynomial at ν_i.</summary>
    private Point[] Weighted(int axis, double displacement, int sign)
    {
        Complex[] waves = [.. Enumerable.Range(0, 2 * job.Reach[axis] + 1)
            .Select(nu => Complex.FromPolarCoordinates(1, Math.Tau * sign * nu * displacement))];
        return [.. axes[axis].Select(node => new Point(sign * node.Position, Weight(node)))];

        Complex Weight(Node node)
        {
            Complex sum = 0;
            for (int step = 0; step < node.Shares.Length; step++)
            {
                sum += node.Shares[step] * waves[node.Start + step];
            }

            return sum;
        }
    }

    /// <summary>The real part of Σ weight / |k|² over the points with one x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Plane(Point x, Point[] ys, Point[] zs)
    {
        var g = job.Cell.Reciprocal;
        double curvature = g[2].Dot(g[2]);
        Complex sum = 0;
        foreach (var y in ys)
        {
            var foot = x.Position * g[0] + y.Position * g[1];
            double constant = foot.Dot(foot), slope = 2 * foot.Dot(g[2]);
            Complex line = 0;
            foreach (var z in zs)
            {
                double norm = constant + z.Position * (slope + z.Position * curvature);
                line += norm > 0 ? z.Weight * (1 / norm) : 0;
            }

            sum += y.Weight * line;
        }

        return (x.Weight * sum).Real;
    }

    /// <summary>A node, and its Lagrange polynomial at each integer of its stretch.</summary>
    private sealed record Node(double Position, int Start, double[] Shares);

    private readonly record struct Point(double Position, Complex Weight);
}
