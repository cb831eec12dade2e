using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;
using static Umklapp.Tests.Estimates;

namespace Umklapp.Tests.Formulas;

/// <summary>The fast sums, the boxes and the bounds, against plain loops over every point.</summary>
public sealed class LatticeSumTests
{
    public static TheoryData<string> SmallJobs => [.. Examples.SmallJobs];

    [Theory]
    [MemberData(nameof(SmallJobs))]
    public void SumsMatchPlainLoops(string name)
    {
        (Job job, PaperEstimate estimate) = (Job(name), Of(name));
        Vec3[] transfers = Wavevectors(job, Transfers.HalfWidths(job.Bits));
        double Local(Func<IEnumerable<double>, double> combine) => job.Electrons * job.Species.Sum(species =>
        {
            PotentialTerm[] terms = [.. PotentialTerm.Of(species.Potential, job.Cell)
                .Where(term => term.Kind != TermKind.Projector)];
            return species.Sites.Length * transfers.Sum(k => combine(terms.Select(term => Element.Of(term, k, default))));
        });

        AssertClose(job.Electrons * Wavevectors(job, job.Reach).Max(k => k.Dot(k)) / 2, estimate.LambdaKinetic, 1e-12);
        double pairs = job.Electrons * (job.Electrons - 1) / 2.0;
        AssertClose(4 * Math.PI / job.Cell.Volume * pairs * Coulomb(transfers), estimate.LambdaCoulomb, 1e-12);
        AssertClose(Local(values => values.Sum(Math.Abs)), estimate.LambdaLocal, 1e-7);
        AssertClose(Local(values => Math.Abs(values.Sum())), estimate.LambdaLocalTight, 1e-7);
    }

    [Theory]
    [InlineData(8, 2, 9)]
    [InlineData(8, 8, 2)]
    [InlineData(2, 12, 3)]
    public void CoulombSumWithIntegratedRowsMatchesAPlainLoop(int x, int y, int z)
    {
        Job job = Job("small/pto-triclinic") with { Bits = new Int3(x, y, z) };
        AssertClose(Coulomb(Wavevectors(job, Transfers.HalfWidths(job.Bits))), CoulombSum.Over(Transfers.Of(job)), 1e-10);
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1, 0, 2)]
    [InlineData(0, 8, 8)]
    public void ShellsPartitionTheTransfers(int x, int y, int z)
    {
        Job job = Job("small/pto-triclinic") with { Bits = new Int3(3, 4, 2), BoxShifts = new Int3(x, y, z) };
        var boxes = NestedBoxes.Of(job);
        Assert.Equal(Math.Max(3 + x, Math.Max(4 + y, 2 + z)) + 1, boxes.Boxes[^1].Mu);

        ILookup<NestedBox, double> shells = GridSearch.Points(Transfers.HalfWidths(job.Bits))
            .ToLookup(nu => Shell(boxes, nu), nu => job.Cell.Wavevector(nu).Length);
        Assert.All(boxes.Boxes, box =>
        {
            Assert.Equal(shells[box].Count(), box.ShellPoints);
            AssertClose(shells[box].Min(), box.Nearest, 1e-12);
            AssertClose(shells[box].Max(), box.Farthest, 1e-12);
        });
    }

    [Theory]
    [MemberData(nameof(SmallJobs))]
    public void NoElementExceedsItsShellsMaximum(string name)
    {
        Job job = Job(name) with { Bits = new Int3(3, 3, 2) };
        var boxes = NestedBoxes.Of(job);
        Int3[] grid = GridSearch.Points(job.Reach);
        ILookup<NestedBox, (Vec3 P, Vec3 Q)> pairs = grid.SelectMany(p => grid.Select(q => (P: p, Q: q)))
            .ToLookup(pair => Shell(boxes, pair.P - pair.Q), pair => (job.Cell.Wavevector(pair.P), job.Cell.Wavevector(pair.Q)));
        foreach (PotentialTerm term in job.Species.SelectMany(species => PotentialTerm.Of(species.Potential, job.Cell)))
        {
            Assert.All(pairs, shell => Assert.InRange(
                shell.Max(pair => Math.Abs(Element.Of(term, pair.P, pair.Q))), 0, shell.Key.Maximum(term) * (1 + 1e-10)));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void EnvelopesMatchAScanOfBothLengths(int l)
    {
        const int Steps = 600;
        const double Step = 1.0 / 64;
        double[] Scan(int i) =>
            [.. Enumerable.Range(0, Steps).Select(n => Math.Abs(Math.Pow(n * Step, l) * Element.Radial(l, i, n * Step)))];
        foreach ((int i, int j) in ((int, int)[])[(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)])
        {
            (double[] first, double[] second) = (Scan(i), Scan(j));
            foreach ((int from, int to) in ((int, int)[])[(0, 0), (20, 40), (100, 100), (150, 300), (290, 310), (420, 900)])
            {
                double best = 0;
                for (int p = 0; p < Steps; p++)
                {
                    for (int q = Math.Max(0, Math.Max(from - p, p - to)); q < Steps && q <= p + to; q++)
                    {
                        best = Math.Max(best, first[p] * second[q]);
                    }
                }

                Assert.InRange(ProjectorPair.Of(l, i, j).Maximum(from * Step, to * Step) / best, 1 - 1e-10, 1.001);
            }
        }
    }

    [Theory]
    [InlineData("small/bece-monoclinic", "Ce")]
    [InlineData("small/lini-hexagonal", "Ni")]
    [InlineData("small/pto-triclinic", "Pt")]
    public void TightNonlocalSumMatchesAScanOfRealMomenta(string name, string element)
    {
        Job job = Job(name, 2);
        PotentialTerm[] terms = Projectors(job, element);
        double reach = Wavevectors(job, job.Reach).Max(k => k.Length);
        double Whole(Vec3 p, Vec3 q) =>
            Math.Abs(terms.Sum(term => term.Orderings * (Element.Of(term, p, q) + Element.Of(term, q, p)) / 2));

        // By symmetry ν can lie along x, and q in one quadrant about -ν/2.
        const int Steps = 24;
        double Maximum(double k)
        {
            double best = 0;
            for (int along = 0; along <= Steps && k <= 2 * reach + 1e-6; along++)
            {
                double x = k / 2 + (reach - k / 2) * along / Steps;
                for (int across = 0; across <= Steps; across++)
                {
                    var p = new Vec3(x, Math.Sqrt(Math.Max(0, reach * reach - x * x)) * across / Steps, 0);
                    best = Math.Max(best, Whole(p, p - new Vec3(k, 0, 0)));
                }
            }

            return best;
        }

        double scanned = Wavevectors(job, Transfers.HalfWidths(job.Bits)).CountBy(k => Math.Round(k.Length, 9))
            .Sum(group => group.Value * Maximum(group.Key));
        AssertClose(scanned, Of(name, 2).PerAtom[IndexOf(job, element)].NonlocalTight, 5e-3);
    }

    private static NestedBox Shell(NestedBoxes boxes, Int3 nu) => boxes.Boxes.First(box => GridSearch.Inside(nu, box.HalfWidths));

    private static Vec3[] Wavevectors(Job job, Int3 half) => Array.ConvertAll(GridSearch.Points(half), job.Cell.Wavevector);

    private static double Coulomb(Vec3[] transfers) => transfers.Sum(k => k == default ? 0 : 1 / k.Dot(k));
}
