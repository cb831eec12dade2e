using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;
using static Umklapp.Tests.Estimates;

namespace Umklapp.Tests.Formulas;

/// <summary>Jobs and options that the paper's rows do not reach.</summary>
public sealed class PaperEstimateTests
{
    [Fact]
    public void OneElectronHasNoRepulsion()
    {
        PaperEstimate estimate = Of("small/one-electron");
        Assert.Equal(0, estimate.LambdaCoulomb);
        Assert.Equal(20, estimate.Steps.Single(step => step.Key == "electrons").Toffolis);
        Assert.InRange(estimate.SuccessProbability, 0.1, 1);
    }

    [Fact]
    public void BareNucleiFollowTheCoulombSum()
    {
        Job job = Job("diamond-666");
        Species carbon = job.Species[0] with { Potential = new Potential("all-electron", 6, 0, [], []) };
        var estimate = PaperEstimate.Of(job with { Species = [carbon], Electrons = 6 * carbon.Sites.Length });

        // λ_U / λ_V = 2 Σ Z / (η - 1), as in Su et al. (arXiv:2105.12767).
        AssertClose(2.0 * 324 / 323 * estimate.LambdaCoulomb, estimate.LambdaLocal, 1e-12);
        Assert.Equal(estimate.LambdaLocal, estimate.LambdaLocalTight);
        Assert.Equal(0, estimate.LocalInterpolationError);
        Assert.Null(estimate.LambdaLocalIntegral);
        Assert.Null(estimate.LambdaLocalTightIntegral);
        Assert.All(
            [estimate.LambdaNonlocal, estimate.LambdaNonlocalTight, estimate.LambdaNonlocalIntegral],
            value => Assert.Equal(0, value));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1.85016)]
    [InlineData(2, 7.00306)]
    [InlineData(3, 40.9966)]
    public void EachLocalCoefficientHasThePapersIntegral(int j, double printed)
    {
        Cell cell = Job("small/si-fcc").Cell;
        var potential = new Potential("one term", 0, 0.4, [.. Enumerable.Range(0, 4).Select(n => n == j ? -1.0 : 0)], []);
        AssertClose(printed, new LocalLambda(PotentialTerm.Of(potential, cell)).Integral(cell, tight: false)!.Value, 5e-6);
    }

    [Fact]
    public void TwelveBitsApproachTheIntegrals()
    {
        Job job = Job("small/bece-monoclinic");
        Cell cell = new(10 * job.Cell.Vectors[0], 10 * job.Cell.Vectors[1], 10 * job.Cell.Vectors[2]);
        var estimate = PaperEstimate.Of(job with { Cell = cell, Bits = new Int3(12, 9, 9) });

        // Only the local sums lack the region about ν = 0.
        Assert.InRange(estimate.LambdaLocal / estimate.LambdaLocalIntegral!.Value, 0.99, 1);
        Assert.InRange(estimate.LambdaLocalTight / estimate.LambdaLocalTightIntegral!.Value, 0.97, 1);
        AssertClose(estimate.LambdaNonlocalIntegral, estimate.LambdaNonlocalPointwise, 2e-4);
    }

    [Theory]
    [InlineData(1, 256, 1e-6)]
    [InlineData(2, 128, 1e-9)]
    public void InterpolationHasThePapersErrorAndCost(int order, int points, double limit)
    {
        Job job = Job("small/si-fcc");
        var precision = new Precision { InterpolationOrder = order, InterpolationPoints = points };
        var estimate = PaperEstimate.Of(job with { Precision = precision });
        Assert.InRange(estimate.InterpolationError, 0.8 * limit, limit);
        Assert.InRange(estimate.LocalInterpolationError / estimate.LambdaLocal, 0.3 * limit, estimate.InterpolationError);
        Assert.Equal((order - 1) * 400 + points - 256, estimate.Toffolis - Of("small/si-fcc").Toffolis);
    }

    [Fact]
    public void StepsAddUpAtEveryPrecision() => Assert.All(Enumerable.Range(8, 33), bits =>
    {
        var costs = PaperCosts.Of(Job("small/bece-monoclinic") with { Precision = new Precision { Bits = bits } });
        Assert.Equal(costs.Toffolis, costs.Steps.Sum(step => step.Toffolis));
    });

    [Fact]
    public void TheJobsShiftsReplaceTheAutomaticOnes()
    {
        var unshifted = PaperEstimate.Of(Job("llnmo-567") with { BoxShifts = new Int3(0, 0, 0) });
        Assert.Equal(new Int3(0, 0, 0), unshifted.BoxShifts);
        Assert.InRange(unshifted.SuccessProbability, 0, Of("llnmo-567").SuccessProbability / 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(100)]
    public void TheNumberOfWorkersChangesNoBit(int workers)
    {
        var estimate = new PaperEstimate(Job("lno-c2m-555"), 1.6e-3, workers);
        Assert.Equal(Of("lno-c2m-555").PerAtom.ToArray(), estimate.PerAtom.ToArray());
        Assert.Equal(Of("lno-c2m-555").Lambda, estimate.Lambda);
    }

    [Fact]
    public void PhaseEstimationCanExceedALong()
    {
        var estimate = PaperEstimate.Of(Job("lno-c2m-555"), 1.6e-12);
        Assert.True(estimate.QpeToffolis > long.MaxValue);
        AssertClose(Of("lno-c2m-555").QpeToffolis * 1e9, estimate.QpeToffolis, 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(1e-320)]
    public void AnUnusableEpsilonIsRefused(double epsilon) =>
        Assert.Contains("epsilon", Assert.Throws<InputException>(() => PaperEstimate.Of(Job("small/h2-cubic"), epsilon)).Message);

    [Fact]
    public void AnInvalidJobIsRefused() =>
        Assert.Contains("bits", Assert.Throws<InputException>(() => PaperEstimate.Of(Job("small/h2-cubic", 13))).Message);

    [Fact]
    public void AHugeCellOnAHugeGridIsRefused()
    {
        Job job = Job("small/h2-cubic", 12) with { Cell = new Cell(new(900, 0, 0), new(0, 900, 0), new(0, 0, 900)) };
        Assert.Contains("use fewer bits", Assert.Throws<InputException>(() => PaperEstimate.Of(job)).Message);
    }
}
