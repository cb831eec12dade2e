using Umklapp.Encodings;
using Umklapp.Materials;
using Umklapp.Passes;
using static Umklapp.Tests.Squares.SquaresJobs;

namespace Umklapp.Tests.Squares;

/// <summary>The gates of the sum-of-squares construction are H, for every kind of job and circuit.</summary>
public sealed class SquaresBlockTests
{
    public static TheoryData<string> SmallJobs => [.. Examples.SmallJobs];

    /// <summary>The lower limit keeps the formats from being wastefully wide.</summary>
    [Theory]
    [MemberData(nameof(SmallJobs))]
    [InlineData("lno-c2m-555")]
    public void TheBlockIsHWithinTheDefaultAccuracy(string job)
    {
        var compiled = Compiled.Of(job, Options);
        Assert.InRange(compiled.Encoding.RoundingEnergy, 2e-4, 4e-4);
        Assert.InRange(compiled.AssertHolds(), 0.1, 1);
    }

    [Theory]
    [InlineData(1, 8)]
    [InlineData(2, 40)]
    [InlineData(53, 16)]
    public void FromOneElectronToAFullGridAtAnyPrecision(int electrons, int bits)
    {
        var compiled = Compiled.Of(Tiny with { Electrons = electrons, Precision = new() { Bits = bits } }, Options);
        Assert.Equal(bits, compiled.Encoding.Precision.Bits);
        compiled.AssertHolds();
    }

    [Fact]
    public void BareNucleiAloneAndBesideAPotential()
    {
        Compiled.Of(Tiny.WithBareNucleus(1) with { Bits = new(3, 2, 4) }, Options).AssertHolds();
        Compiled.Of(Tiny.WithBareNucleus(0).WithBareNucleus(1), Options).AssertHolds();
    }

    /// <summary>Its charge has no end, and is most of the error.</summary>
    [Fact]
    public void AHeavyBareNucleusBesideAPotential()
    {
        var heavy = Tiny.Species[0] with { Potential = new("bare", 73, 0, [], []) };
        var job = Tiny with { Species = Tiny.Species.SetItem(0, heavy), Bits = new(3, 3, 4) };
        Assert.InRange(Compiled.Of(job, Options).AssertHolds(), 0.1, 0.7);
    }

    [Fact]
    public void ThreeProjectorsInEveryChannelUpToF()
    {
        ProjectorChannel channel = new(0.6, [[2, -1, 0.5], [-1, -3, 0.7], [0.5, 0.7, 1]]);
        Potential potential = new("full", 4, 0.5, [-3, 1, 0.2, -0.05], [channel, channel, channel, channel]);
        var job = Tiny with { Species = [Tiny.Species[0] with { Potential = potential }], Bits = new(3, 2, 2) };
        Compiled.Of(job with { Precision = new() { Bits = 18 } }, Options).AssertHolds();
    }

    /// <summary>Such a grid reaches far past the sphere of its own volume, where the high powers of |k|² count.</summary>
    [Fact]
    public void ALongGridInASkewCell()
    {
        Cell cell = new(new(10.1, 7.5, -4.6), new(2.6, 9.5, 3.9), new(-5.3, 3.1, 15.3));
        var species = Tiny.Species[0] with { Potential = new("narrow", 4, 0.159, [-5.96, -0.04, 0.39], []) };
        Compiled.Of(Tiny with { Cell = cell, Species = [species], Bits = new(2, 4, 2) }, Options).AssertHolds();
    }

    /// <summary>They meet the grid only in their tails, or not at all.</summary>
    [Theory]
    [InlineData(0.6, 8)]
    [InlineData(2.9, 20)]
    public void ProjectorsThatAreWideBesideTheCell(double radius, int bits)
    {
        ProjectorChannel channel = new(radius, [[-2.7]]);
        var species = Tiny.Species[0] with { Potential = new("wide", 4, 0.4, [-7.3], [channel, channel, channel]) };
        var job = Tiny with { Cell = new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)), Species = [species] };
        Compiled.Of(job with { Precision = new() { Bits = bits } }, Options).AssertHolds();
    }

    [Fact]
    public void WideProductsStayWithinTheirBudget()
    {
        var scandium = Materials.Inputs.Load(
            "scandium.toml",
            """
            electrons = 5
            cell = { unit = "bohr", vectors = [[5.305, 0, 0], [0, 3.839, 0], [0, 0, 4.686]] }
            basis = { bits = [5, 3, 5] }
            precision = { bits = 39 }
            atoms = { Sc = [[0.852, 0.477, 0.123], [0.523, 0.077, 0.772]] }
            """);
        Assert.InRange(Compiled.Of(scandium, Options).AssertHolds(), 0.05, 0.8);
    }

    [Fact]
    public void WithTheWalkStandaloneCliffordTAndReplay()
    {
        var job = Tiny with { Precision = new() { Bits = 12 } };
        Compiled.Of(job, Options with { Circuit = CircuitKind.Walk, Standalone = true }).AssertHolds();
        Compiled.Of(job, Options, new() { Gates = GateSet.CliffordT }).AssertHolds();
        Compiled.Of(job, Options, new() { Uncomputation = Uncomputation.Replay }).AssertHolds();
    }

    [Fact]
    public void ThreeElectronsHaveTheEigenvaluesOfH()
    {
        var report = Compiled.Of(Tiny, Options).Verify(paths: 1 << 14, exact: true);
        Assert.Empty(report.Faults);
        Assert.Equal(4, report.Eigenvalues.Length);
        Assert.All(report.Eigenvalues, pair => Assert.Equal(pair.Exact, pair.Circuit, 4e-4));
    }

    /// <summary>With one electron, the tiled construction's dense check gives the same levels by another way.</summary>
    [Fact]
    public void OneElectronHasTheLevelsThatTheTiledConstructionFinds()
    {
        var job = Estimates.Job("small/h2-cubic", bits: 2) with { Electrons = 1 };
        var tiled = Compiled.Of(job).Verify(paths: 1 << 12, exact: true).Eigenvalues;
        var squares = Compiled.Of(job, Options).Verify(paths: 1 << 12, exact: true).Eigenvalues;
        Assert.Equal(8, squares.Length);
        Assert.All(squares.Zip(tiled), pair => Assert.Equal(pair.Second.Exact, pair.First.Circuit, 4e-4));
    }

    /// <summary>The angle is arccos of the block's eigenvalue, and its slope in E is what phase estimation pays for.</summary>
    [Fact]
    public void TheWalksAngleMovesWithTheEnergyAsOneOverTheEffectiveLambda()
    {
        var job = Tiny with { Electrons = 2 };
        var compiled = Compiled.Of(job, Options);
        var levels = compiled.Verify(paths: 1 << 12, exact: true).Eigenvalues;
        var (low, high) = (levels[0], levels[^1]);
        double slope = (Angle(low) - Angle(high)) / (high.Exact - low.Exact);

        var between = BlockEncoding.Of(job, Options with { EnergyBound = (low.Exact + high.Exact) / 2 });
        Assert.Equal(1, slope * between.EffectiveLambda, 2e-3);
        Assert.True(slope * compiled.Encoding.Lambda > 1.1, "the angle must move faster than it would at the block's middle");

        double Angle(EigenvalueComparison level) =>
            Math.Acos((level.Circuit - compiled.Encoding.Shift) / compiled.Encoding.Lambda);
    }
}
