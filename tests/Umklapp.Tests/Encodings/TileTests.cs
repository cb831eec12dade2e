using Umklapp.Encodings.Certification;
using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Terms;
using Umklapp.Encodings.Tiled;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Tests.Encodings;

/// <summary>The tile table and its bounds, against plain loops.</summary>
public sealed class TileTests
{
    [Fact]
    public void ALimitOnTheRowsTradesThemForLambda()
    {
        var job = Estimates.Job("small/si-fcc");
        TileTable free = TiledPlan.Cheapest(job).Table, limited = TiledPlan.Cheapest(job, 500).Table;
        Assert.InRange(limited.Rows.Length, 440, 500);
        Assert.True(limited.Lambda > free.Lambda);
        Assert.Equal(free.Lambda, TiledPlan.Cheapest(job, 2 * free.Rows.Length).Table.Lambda);
        Compiled.Of(job, new() { MostTableRows = 1 }).AssertVerifies();
    }

    [Theory]
    [InlineData("small/pto-triclinic")]
    [InlineData("small/bece-monoclinic")]
    [InlineData("small/lini-hexagonal")]
    public void TilesCoverHalfOfTheTransfersOnce(string name)
    {
        var job = Estimates.Job(name);
        var plan = TiledPlan.Cheapest(job);
        var low = Int3.From(axis => axis == plan.HalfAxis ? 0 : -1 << job.Bits[axis]);
        var high = Int3.From(axis => (1 << job.Bits[axis]) - 1);
        foreach (var (index, term) in plan.Profile.Terms.Index().Where(term => term.Item.Kind != TermKind.Kinetic))
        {
            var covered = plan.Table.Rows.Where(tile => tile.Term == index).SelectMany(tile => Grid.Points(tile.Low, tile.High));
            Assert.Equal(Needed(Grid.Points(low, high)), Needed(covered).OrderBy(nu => (nu.X, nu.Y, nu.Z)));

            IEnumerable<Int3> Needed(IEnumerable<Int3> points) => points.Where(nu => !term.IsLocal || nu != default);
        }
    }

    [Theory]
    [InlineData("small/pto-triclinic")]
    [InlineData("small/bece-monoclinic")]
    public void EveryPairOfGridPointsRespectsItsBound(string name)
    {
        var job = Estimates.Job(name);
        var h = new ReferenceHamiltonian(job);
        Int3[] grid = [.. Grid.Points(default(Int3) - job.Reach, job.Reach)];
        var plan = TiledPlan.Cheapest(job);
        double worst =
            (from row in plan.Table.Rows.Index()
             let term = plan.Profile.Terms[row.Item.Term]
             where term.Kind != TermKind.Kinetic
             from nu in Grid.Points(row.Item.Low, row.Item.High)
             from q in term.IsLocal ? [default] : grid.Where(q => h.IsInBasis(q + nu))
             let summand = SelectCertificates.SummandOf(term)
             let value = h.Element(summand, job.Cell.Wavevector(q + nu), job.Cell.Wavevector(q), nu == default)
             select Math.Abs(value) / plan.LeastBound(row.Index)).Max();
        Assert.InRange(worst, 0.95, 1);
    }

    [Theory]
    [InlineData("small/lini-hexagonal")]
    [InlineData("small/bece-monoclinic")]
    public void EnvelopesHoldForRealMomenta(string name)
    {
        var job = Estimates.Job(name);
        var (h, lattice, random) = (new ReferenceHamiltonian(job), new Reciprocal(job), new Random(5));
        foreach (var term in Term.Of(job).Where(term => term.Radius > 0))
        {
            var envelope = new Envelope(term, lattice.KineticCentre);
            for (int trial = 0; trial < 20_000; trial++)
            {
                // The maximum is near the line through ν, and the table ends at 14.
                double length = 18 * random.NextDouble() * random.NextDouble() / term.Radius;
                var offset = new Vec3(8 * random.NextDouble() - 4, trial % 2 * 2 * random.NextDouble(), 0);
                var q = 1 / term.Radius * offset - new Vec3(length / 2, 0, 0);
                double value = h.Element(SelectCertificates.SummandOf(term), q + new Vec3(length, 0, 0), q, false);
                Assert.True(Math.Abs(value) <= (1 + 1e-9) * envelope.Beyond(length * length));
            }
        }
    }

    [Fact]
    public void EnvelopesHoldBetweenTheirSamples()
    {
        var lattice = new Reciprocal(Estimates.Job("small/h2-cubic"));
        var projectors = from l in Enumerable.Range(0, 4)
                         from j in Enumerable.Range(0, 3)
                         from i in Enumerable.Range(0, j + 1)
                         select new Term(TermKind.Projector, 1, 1) { Radius = 1, L = l, I = i, J = j };
        var locals = Enumerable.Range(0, 4).Select(j => new Term(TermKind.LocalGaussian, 1, 1) { Radius = 1, J = j });
        foreach (var term in projectors.Concat(locals))
        {
            var envelope = new Envelope(term, lattice.KineticCentre);
            double greatest = 0;
            for (double x = 20; x >= 0; x -= 0.0023)
            {
                greatest = Math.Max(greatest, term.IsLocal
                    ? Math.Abs(RadialProfile.Of(0, term.J).At(x))
                    : ProjectorPair.Of(term.L, term.I, term.J).Maximum(x, x));
                Assert.True(greatest <= envelope.Beyond(x * x), $"{term} at {x}: {greatest / envelope.Beyond(x * x)}");
            }
        }
    }

    [Fact]
    public void TheLeastNormOfABoxIsACloseLowerBound()
    {
        var job = Estimates.Job("lno-c2m-555");
        var (lattice, random) = (new Reciprocal(job), new Random(7));
        for (int trial = 0; trial < 500; trial++)
        {
            var low = Int3.From(_ => random.Next(-12, 8));
            var high = low + Int3.From(_ => random.Next(8));
            double least = Grid.Points(low, high).Min(nu => job.Cell.Wavevector(nu).Length);

            // The least real point is within half a step, on each axis, of a lattice point.
            double slack = job.Cell.Reciprocal.Sum(g => g.Length) / 2;
            Assert.InRange(Math.Sqrt(lattice.LeastNorm(low, high)), least - slack, least + 1e-9);
        }
    }

    [Fact]
    public void RoundedProbabilitiesAddUpAndLeaveNoRowShort()
    {
        var table = TiledPlan.Cheapest(Estimates.Job("small/si-fcc")).Table;
        Assert.Equal(1, Enumerable.Range(0, table.Rows.Length).Sum(table.Probability));
        Assert.All(table.Rows.Index(), row => Assert.True(table.Lambda * table.Probability(row.Index) >= row.Item.Weight));
    }
}
