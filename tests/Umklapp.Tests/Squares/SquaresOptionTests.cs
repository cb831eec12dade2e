using Umklapp.Encodings;
using Umklapp.Materials;
using Umklapp.Tests.Cli;
using static Umklapp.Tests.Squares.SquaresJobs;

namespace Umklapp.Tests.Squares;

/// <summary>The precision, the energy bound, the manifest and the refusals of the sum-of-squares construction.</summary>
public sealed class SquaresOptionTests : ToolTests
{
    private const string Silicon = "@small/si-fcc.toml --construction squares";

    [Fact]
    public void APrecisionOfTwentyIsKeptOnlyIfItIsSet()
    {
        Assert.Equal(20, BlockEncoding.Of(Tiny with { Precision = new() { Bits = 20 } }, Options).Precision.Bits);
        Assert.True(BlockEncoding.Of(Tiny, Options).Precision.Bits > 20);
        Assert.Equal(new Precision(), new Precision { Bits = 20 });
    }

    [Fact]
    public void AJobFileOrAFlagSetsThePrecision()
    {
        Tool.WriteJob("h.toml", "H2");
        Assert.Equal(8, Tool.Json("count ~/h.toml --construction squares").GetProperty("precision").Number("bits"));
        Assert.Equal(20, Tool.Json($"count {Silicon} --precision 20").GetProperty("precision").Number("bits"));
        Assert.InRange(Tool.Json($"count {Silicon} --order 2").Number("rounding_energy"), 2e-4, 4e-4);
    }

    [Fact]
    public void AnAccuracyTakesTheLeastPrecisionThatMeetsIt()
    {
        Assert.InRange(BlockEncoding.Of(Tiny, Options with { Accuracy = 1e-6 }).RoundingEnergy, 0.5e-6, 1e-6);
        Tool.Run($"count {Silicon} --accuracy 1e-14").AssertRefused("out of reach");
    }

    [Fact]
    public void AGivenInterpolationChangesNothingAndTheReportedOneCanBeGivenBack()
    {
        var plain = BlockEncoding.Of(Tiny with { Precision = new() { Bits = 24 } }, Options);
        foreach (var precision in new[] { new() { Bits = 24, InterpolationOrder = 1, InterpolationPoints = 8 }, plain.Precision })
        {
            var encoding = BlockEncoding.Of(Tiny with { Precision = precision }, Options);
            Assert.Equal((plain.Lambda, plain.RoundingEnergy), (encoding.Lambda, encoding.RoundingEnergy));
        }
    }

    [Fact]
    public void TheManifestHasTheMirrorFormsKeys()
    {
        var manifest = Tool.Json($"compile {Silicon} --electrons 5 --energy-bound -1.5 -o ~/si.qasm");
        double lambda = manifest.Number("lambda"), effective = manifest.Number("lambda_effective");
        var registers = manifest.GetProperty("registers");

        Assert.Equal((3, -1.5), (manifest.Number("spin_up"), manifest.Number("energy_bound")));
        Assert.Equal(Math.Sqrt(lambda * lambda - Math.Pow(-1.5 - manifest.Number("shift"), 2)), effective, 1e-8);
        Assert.Equal(Math.Ceiling(Math.PI * effective / (2 * 1.6e-3)), manifest.Number("qpe_steps"));
        Assert.Equal(manifest.Number("floor") + lambda, manifest.Number("shift"), 1e-9);
        Assert.Subset(Names("selectors"), Names("mirror"));
        Assert.NotEmpty(Names("mirror"));
        Tool.Run("verify ~/si.qasm --job @small/si-fcc.toml --paths 1e4").Succeeded();

        HashSet<string?> Names(string role) => [.. registers.Items(role).Select(name => name.GetString())];
    }

    [Fact]
    public void ABoundPastTheMiddleOfTheRangeCostsLambda()
    {
        var encoding = BlockEncoding.Of(Tiny, Options with { EnergyBound = 1e4 });
        Assert.Equal(encoding.Lambda, encoding.EffectiveLambda);
    }

    [Fact]
    public void TheSummariesSayWhatTheInputMustBeAndWhichIsCheaper()
    {
        Assert.Matches("(?s)Height .*λ_effective .*must be antisymmetric", Tool.Run($"count {Silicon}").Succeeded().Output);
        Assert.Matches("Cheaper .*--construction squares", Tool.Run($"count {Hydrogen}").Succeeded().Output);
    }

    [Theory]
    [InlineData($"count {Silicon} --energy-bound -1e4", "above the floor")]
    [InlineData($"count {Silicon} --energy-bound 1e308", "above the floor")]
    [InlineData("count @small/si-fcc.toml --energy-bound 3", "needs --construction squares")]
    [InlineData($"verify {Silicon} --exact", "the exact check takes")]
    public void WhatCannotBeDoneIsRefused(string command, string cause) => Tool.Run(command).AssertRefused(cause);

    [Fact]
    public void ASpinWithMoreElectronsThanPlaneWavesIsRefused()
    {
        var refusal = Assert.Throws<InputException>(() => BlockEncoding.Of(Tiny with { Electrons = 55 }, Options));
        Assert.Contains("28 electrons of one spin need as many plane waves", refusal.Message, StringComparison.Ordinal);
    }
}
