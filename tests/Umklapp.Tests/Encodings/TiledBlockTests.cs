using Umklapp.Encodings;
using Umklapp.Encodings.Parts;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Verification;

namespace Umklapp.Tests.Encodings;

/// <summary>Whole block encodings against the Hamiltonian.</summary>
public sealed class TiledBlockTests
{
    public static TheoryData<string> SmallJobs => [.. Examples.SmallJobs];

    [Theory]
    [MemberData(nameof(SmallJobs))]
    public void SmallJobsGiveH(string job)
    {
        var report = Compiled.Of(job).AssertVerifies(1 << 20);
        Assert.False(report.CoversSelectOnly);
        int resolved = report.Parts.Count(part => part.StandardError < 0.02 * part.Exact);
        Assert.True(resolved >= 2, "Too few parts were resolved to 2%.");
    }

    [Theory]
    [InlineData("small/one-electron")]
    [InlineData("small/h2-cubic")]
    public void TinyJobsHaveTheSpectrumOfH(string job)
    {
        var report = Compiled.Of(job).AssertVerifies(exact: true);
        Assert.Equal(6, report.Eigenvalues.Length);
        Assert.All(report.Eigenvalues, pair => Assert.Equal(pair.Exact, pair.Circuit, 2e-4));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(13)]
    [InlineData(28)]
    [InlineData(40)]
    public void EveryPrecisionKeepsItsBound(int bits) =>
        Compiled.Of(Estimates.Job("small/bece-monoclinic") with { Precision = new() { Bits = bits } }).AssertVerifies(1 << 14);

    /// <summary>For fixed momenta, every kinetic draw rounds alike. So the worst momentum counts, not a typical one.</summary>
    [Theory]
    [InlineData("small/one-electron", 6)]
    [InlineData("small/h2-cubic", 5)]
    [InlineData("small/pto-triclinic", 5)]
    [InlineData("small/pto-triclinic", 7)]
    [InlineData("small/lini-hexagonal", 5)]
    [InlineData("lno-c2m-555", 6)]
    public void TheKineticTermIsWellWithinTheBoundForEveryMomentum(string name, int bits)
    {
        var (encoding, circuit) = Compiled.Of(Estimates.Job(name, bits));
        var prepare = new TiledModel((TiledCertificate)encoding.Construction.Certify()!, new(encoding.Job), circuit);
        var runner = new SelectRunner(encoding.ToClaims(), circuit, prepare);
        var (input, random, grid) = (runner.NewState(), new Random(3), TransferBox.Around(encoding.Job.Reach));
        List<double> kinetic = [], others = [];
        while (kinetic.Count < 1000)
        {
            runner.Sample(input, random);
            var draws = Enumerable.Range(0, PathState.Paths).Select(path => runner.Read(input, path)).ToList();
            foreach (var (path, draw) in draws.Index())
            {
                runner.SetMomentum(input, path, draw?.First ?? 0, grid.RandomPoint(random));
            }

            foreach (var (path, amplitude) in runner.RealisedAmplitudes(input, runner.NewState()).Index())
            {
                double error = (amplitude - runner.RequiredAmplitude(input, path)).Magnitude;
                (draws[path]?.Region.Summand.Part.Kind == PartKind.Kinetic ? kinetic : others).Add(error);
            }
        }

        double share = encoding.LambdaOf(HamiltonianPart.Kinetic) / encoding.Lambda;
        Assert.InRange(share * kinetic.Max() + (1 - share) * others.Average(), 0, 0.6 * encoding.MeanErrorBound);
    }

    [Fact]
    public void ACoarseInterpolationWidensTheStatedBound()
    {
        var coarse = new Precision { InterpolationOrder = 1, InterpolationPoints = 4 };
        var job = Estimates.Job("small/one-electron") with { Precision = coarse };
        var compiled = Compiled.Of(job);
        var report = compiled.Verify();
        Assert.Equal(job.Precision, compiled.Encoding.Precision);
        Assert.Empty(report.Faults);
        Assert.InRange(report.MeanError!.Value, Math.ScaleB(1, -16), compiled.Encoding.MeanErrorBound);
    }

    [Fact]
    public void AnAccuracyPicksTheLeastPrecisionThatMeetsIt()
    {
        const double Accuracy = 1.6e-3;
        var compiled = Compiled.Of("lno-c2m-555", new() { Accuracy = Accuracy });
        var job = compiled.Encoding.Job;
        var coarser = BlockEncoding.Of(job with { Precision = new() { Bits = job.Precision.Bits - 1 } });
        Assert.True(coarser.RoundingEnergy > Accuracy);
        Assert.InRange(compiled.Encoding.RoundingEnergy, 0, Accuracy);
        Assert.InRange(compiled.AssertVerifies().MeanError!.Value * compiled.Encoding.Lambda, 0, Accuracy);
    }

    [Theory]
    [InlineData(1e-15)]
    [InlineData(0)]
    [InlineData(double.NaN)]
    public void AnImpossibleAccuracyIsRefused(double accuracy) =>
        AssertRefused("accuracy", Estimates.Job("small/h2-cubic"), new() { Accuracy = accuracy });

    [Fact]
    public void ABareNucleusGivesH()
    {
        var job = Estimates.Job("small/pto-triclinic");
        var bare = job.Species[1] with { Potential = new("all-electron", 8, 0, [], []) };
        var report = Compiled.Of(job with { Species = job.Species.SetItem(1, bare) }).AssertVerifies();
        Assert.Single(report.Parts, part => part.Name.StartsWith("O ", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1.6, 0.0, 3, 2, 2)]
    [InlineData(90, 0.0, 2, 2, 2)]
    [InlineData(6, 0.9, 2, 5, 3)]
    [InlineData(12, 0.3, 10, 10, 10)]
    public void ExtremeCellsAndGridsGiveH(double length, double skew, int x, int y, int z)
    {
        double lean = skew * length;
        var cell = new Cell(new(length, 0, 0), new(lean, 0.9 * length, 0), new(lean, -lean, 1.3 * length));
        Compiled.Of(Estimates.Job("small/pto-triclinic") with { Cell = cell, Bits = new(x, y, z) }).AssertVerifies(1 << 14);
    }

    [Fact]
    public void ReplayHasAThirdOfTheQubitsForLessThanTwiceTheToffolis()
    {
        var kept = Compiled.Of("lno-c2m-555");
        var replayed = Compiled.Of(kept.Encoding, new() { Uncomputation = Uncomputation.Replay });
        int system = kept.Circuit[Electrons.Name].Width;
        Assert.True(replayed.Circuit.Count().Toffolis <= 1.8 * kept.Circuit.Count().Toffolis);
        Assert.True(3 * (replayed.Circuit.QubitCount - system) <= kept.Circuit.QubitCount - system);
        replayed.AssertVerifies();
    }

    [Fact]
    public void TooManySystemQubitsAreRefused() =>
        AssertRefused("limit", Estimates.Job("lno-c2m-555") with { Electrons = 100_000 });

    [Theory]
    [MemberData(nameof(SmallJobs))]
    public void TheFormulaIsAboveTheCount(string job)
    {
        var compiled = Compiled.Of(job);
        Assert.InRange((double)compiled.Encoding.Program.FormulaToffolis / compiled.Circuit.Count().Toffolis, 1, 1.3);
    }

    [Fact]
    public void LambdaIsTheSumOfItsParts()
    {
        var encoding = BlockEncoding.Of(Estimates.Job("small/si-fcc"));
        Assert.Equal(encoding.Lambda, Enum.GetValues<HamiltonianPart>().Sum(encoding.LambdaOf), 1e-9 * encoding.Lambda);

        // Centring leaves half of the paper's λ_T, which is also the shift.
        double kinetic = Estimates.Of("small/si-fcc").LambdaKinetic;
        Assert.Equal(kinetic / 2, encoding.Shift, 1e-9 * kinetic);
        Assert.InRange(encoding.LambdaOf(HamiltonianPart.Kinetic) / kinetic, 0.5, 0.6);
    }

    private static void AssertRefused(string cause, Job job, EncodingOptions? options = null) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => BlockEncoding.Of(job, options)).Message);
}
