using System.Numerics;
using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Squares;
using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Tests.Squares;

/// <summary>The lattice's norms, counts, transfers and shears, against going through its points.</summary>
public sealed class SquaresGeometryTests
{
    public static TheoryData<string> Jobs => ["small/pto-triclinic", "small/lini-hexagonal", "lno-c2m-555", "diamond-666"];

    [Theory]
    [MemberData(nameof(Jobs))]
    public void SixSquaresAddUpToTheNorm(string name)
    {
        var cell = Estimates.Job(name).Cell;
        var terms = new NormForm(cell).Terms;
        var random = new Random(1);
        var far = Enumerable.Range(0, 100).Select(_ => Int3.From(_ => random.Next(-1000, 1001)));
        foreach (var p in TransferBox.Around(new(2, 2, 2)).Points.Concat(far))
        {
            double sum = terms.Sum(term => term.Weight * Math.Pow(Int3.From(axis => term.Direction[axis] * p[axis]).Sum, 2));
            Estimates.AssertClose(Norm(cell, p), sum, 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void ShellsHoldAtLeastTheLatticesPoints(string name)
    {
        const int Reach = 20;
        var cell = Estimates.Job(name).Cell;

        // A point with an index past the reach is farther out than this.
        double greatest = Math.Pow(Reach * Math.Tau / cell.Vectors.Max(vector => vector.Length), 2);
        double[] norms = [.. TransferBox.Around(new(Reach, Reach, Reach)).Points.Select(p => Norm(cell, p))
            .Where(norm => norm <= greatest)];
        var shells = new NormHistogram();
        shells.AddShells(cell, 0, greatest, _ => 1);

        // Equal norms are the hardest case, since they all fall in one bin.
        Assert.All(norms.CountBy(norm => Math.Round(norm, 9)), alike =>
            Assert.True(shells.Between(alike.Key, alike.Key) >= alike.Value, $"{alike.Value} points at {alike.Key}"));
        var random = new Random(2);
        for (int trial = 0; trial < 100; trial++)
        {
            double high = greatest * random.NextDouble(), low = high * Math.Sqrt(Math.Sqrt(random.NextDouble()));
            Assert.InRange(norms.Count(norm => norm >= low && norm <= high), 0, shells.Between(low, high));
        }

        double ofTail = norms.Where(norm => norm >= greatest / 4).Sum(norm => 1 / (norm * norm));
        Assert.InRange(ofTail, double.Epsilon, shells.SquaresFrom(greatest / 4, norm => 1 / norm));
    }

    [Theory]
    [InlineData("small-options/all-options", 3, 0.25, -0.1, 0.4)]
    [InlineData("small-options/all-options", 9, 0.5, 0.5, -0.5)]
    [InlineData("small-options/all-options", 0.9, 0.5, 0, 0)]
    [InlineData("small/lini-hexagonal", 6, 1.0 / 3, 1.0 / 3, 0.5)]
    [InlineData("small/lini-hexagonal", 6, 0, 0, 0)]
    public void TheBallHoldsEachDifferenceOfTwoMomentaOrItsOpposite(string name, double cutoff, double x, double y, double z)
    {
        var job = Estimates.Job(name, bits: 5) with { SphereCutoff = cutoff, Twist = new(x, y, z) };
        var transfers = new TransferSpace(job, new(job), new(job.Cell));
        var halfSpace = transfers.HalfSpace;
        Int3[] momenta = [.. TransferBox.Around(new(15, 15, 15)).Points.Where(p => Norm(job.Cell, p, job.Twist) <= 2 * cutoff)];
        var differences = momenta.SelectMany(p => momenta.Select(q => p - q)).Where(nu => nu != default).ToHashSet();

        Assert.NotEmpty(differences);
        foreach (var nu in differences)
        {
            Assert.InRange(Norm(job.Cell, nu), transfers.LeastNorm * (1 - 1e-12), transfers.Cutoff);
            Assert.Equal(1, halfSpace.Count(box => box.Contains(nu)) + halfSpace.Count(box => box.Opposite.Contains(nu)));
        }

        double nearest = TransferBox.Around(transfers.Span).Points.Min(nu => Math.Abs(Norm(job.Cell, nu) - transfers.Cutoff));
        Assert.InRange(transfers.Clearance, double.Epsilon, nearest + 1e-12 * transfers.Cutoff);
    }

    /// <summary>The planner fits its envelopes to these t, so the gates must give the same ones.</summary>
    [Theory]
    [InlineData(0, 1, 2, 0, 1)]
    [InlineData(2, 0, 1, 1, 2)]
    [InlineData(1, 2, 0, 0, 2)]
    public void AllShearsPermuteTheRegisterInThePlanAndInGates(int u, int v, int w, int first, int second)
    {
        var job = Estimates.Job("small/pto-triclinic") with { Bits = new(3, 4, 3), Twist = new(0.25, -0.1, 0.4) };
        var frame = new ShearedFrame(job, new(u, v, w));
        var diagonal = new DiagonalShears(job, frame, [first, second]);
        var register = new TransferBox(new(-4, -8, -4), new(3, 7, 3));
        var planned = register.Points.ToDictionary(p => p, Planned);
        Assert.NotEmpty(frame.Shears);
        Assert.True(planned.Values.ToHashSet().SetEquals(register.Points));
        Assert.Equal(default, planned[default]);

        var steps = frame.Shears.Concat(diagonal.Shears).Select(ShearStep.Of).ToList();
        Bench.CheckAll(
            p =>
            {
                var t = Momentum.From(axis => p.Signed(Name(axis), job.Bits[axis]));
                steps.ForEach(step => step.ApplyInPlace(p, t));
                p.Result(() => Enumerable.Reverse(steps).Aggregate(t, (sheared, step) => step.Undone(p, sheared)).Bits);
            },
            trial =>
            {
                var t = planned[Int3.From(axis => (int)trial.Signed(Name(axis)))];
                var start = BigInteger.Zero;
                for (int axis = 2; axis >= 0; axis--)
                {
                    trial.Becomes(Name(axis), t[axis]);
                    start = (start << job.Bits[axis]) + trial[Name(axis)];
                }

                trial.Gives(start);
            });

        static string Name(int axis) => $"p{"xyz"[axis]}";

        Int3 Planned(Int3 p)
        {
            int[][] t = [[0], [0], [0]];
            for (int axis = 0; axis < 3; axis++)
            {
                frame.Along(new(p.X, p.Y, p.Z, p.Z, default, default), axis, t[axis]);
            }

            diagonal.Apply(t, points: 1);
            return Int3.From(axis => t[axis][0]);
        }
    }

    private static double Norm(Cell cell, Int3 p, Vec3 twist = default)
    {
        var g = cell.Reciprocal;
        var k = (p.X + twist.X) * g[0] + (p.Y + twist.Y) * g[1] + (p.Z + twist.Z) * g[2];
        return k.Dot(k);
    }
}
