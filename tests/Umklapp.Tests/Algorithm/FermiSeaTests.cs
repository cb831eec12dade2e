using Umklapp.Encodings.Algorithm;
using Umklapp.Materials;

namespace Umklapp.Tests.Algorithm;

/// <summary>The slowest plane waves, against a sort of the whole grid.</summary>
public sealed class FermiSeaTests
{
    [Theory]
    [InlineData("small/pto-triclinic", 3, 3, 2, 147)]
    [InlineData("small/si-fcc", 4, 4, 4, 60)]
    [InlineData("small/lini-hexagonal", 2, 2, 6, 200)]
    [InlineData("small/h2-cubic", 2, 2, 2, 0)]
    public void NoWaveThatIsLeftOutIsSlower(string name, int x, int y, int z, int count)
    {
        var job = JobLoader.Load(Examples.JobPath(name)) with { Bits = new(x, y, z) };
        var grid = (from a in Axis(x) from b in Axis(y) from c in Axis(z) select new Int3(a, b, c)).ToList();
        var sea = FermiSea.Slowest(job, count);

        Assert.Equal(count, sea.Intersect(grid).Count());
        Assert.All(grid.Select(Norm).Order().Zip(sea), pair => Assert.Equal(pair.First, Norm(pair.Second), 1e-9));
        Assert.Equal(sea.Take(count / 2), FermiSea.Slowest(job, count / 2));

        double Norm(Int3 p) => job.Cell.Wavevector(p).Dot(job.Cell.Wavevector(p));

        static IEnumerable<int> Axis(int bits) => Enumerable.Range(1 - (1 << (bits - 1)), (1 << bits) - 1);
    }

    [Fact]
    public void ATwistedSphereIsFilledFromItsCentreToItsEdge()
    {
        var box = JobLoader.Load(Examples.JobPath("small/pto-triclinic"));
        var job = box with { Bits = new(4, 4, 4), Twist = new(0.5, -0.9, 0.4), SphereCutoff = 4 };
        var axis = Enumerable.Range(-7, 15);
        var norms = (from a in axis from b in axis from c in axis select Norm(new(a, b, c))).Where(norm => norm <= 8).ToList();

        Assert.All(norms.Order().Zip(FermiSea.Slowest(job, norms.Count)), pair =>
            Assert.Equal(pair.First, Norm(pair.Second), 1e-9));
        var refusal = Assert.Throws<InputException>(() => FermiSea.Slowest(job, norms.Count + 1));
        Assert.Contains($"the sphere has {norms.Count};", refusal.Message);

        double Norm(Int3 p) => Math.Pow(
            ((p.X + 0.5) * box.Cell.Reciprocal[0] + (p.Y - 0.9) * box.Cell.Reciprocal[1] + (p.Z + 0.4) * box.Cell.Reciprocal[2])
            .Length, 2);
    }

    [Fact]
    public void AHugeGridIsNotSearchedAndATinyOneIsRefused()
    {
        var job = JobLoader.Load(Examples.JobPath("small/h2-cubic"));
        Assert.Equal<Int3>(
            [new(0, 0, 0), new(-1, 0, 0), new(0, -1, 0), new(0, 0, -1)],
            FermiSea.Slowest(job with { Bits = new(12, 12, 12) }, 4));
        var refusal = Assert.Throws<InputException>(() => FermiSea.Slowest(job with { Bits = new(2, 2, 2) }, 28));
        Assert.Contains("has 27", refusal.Message);
    }
}
