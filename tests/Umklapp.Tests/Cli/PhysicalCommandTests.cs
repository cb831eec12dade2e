using System.Text.Json;

namespace Umklapp.Tests.Cli;

public sealed class PhysicalCommandTests : ToolTests
{
    private const string Published = "physical --qubits 696 --toffolis 6665400000";

    [Fact]
    public void BareCountsGiveThePublishedCase()
    {
        var json = Tool.Json($"{Published} --error-rate 1e-3 --factories 4 --budget 0.01");

        Assert.Equal((2_933_032, 33), (json.Number("physical_qubits"), json.Number("distance")));
        Assert.Equal(89.1034375 * 3600, json.Number("seconds"), 1e-6);
        Assert.Equal(0.0077254, json.Number("failure"), 1e-7);
        Assert.Matches(@"(?s)\AA model.*2,933,032.*3\.713 days.*17, 29", Tool.Run(Published).Succeeded().Output);
    }

    [Fact]
    public void EachFlagOfTheMachineMovesThePrice()
    {
        var usual = Tool.Json(Published);
        Assert.Equal(usual.Number("seconds") / 4, Tool.Json($"{Published} --round-time 0.25").Number("seconds"));
        Assert.True(Tool.Json($"{Published} --factories 1").Number("seconds") >= 4 * usual.Number("seconds"));
        Assert.InRange(Tool.Json($"{Published} --budget 1e-3").Number("failure"), 0, 1e-3);
        Assert.InRange(Tool.Json($"{Published} --error-rate 1e-4").Number("distance"), 15, 17);
    }

    [Fact]
    public void ACapGivesTheBestOfEveryNumberOfFactories()
    {
        var fixedCounts = Enumerable.Range(1, 5).Select(count => Tool.Json($"{Published} --factories {count}")).ToList();
        var small = Tool.Json($"{Published} --max-time 6 days");
        var fast = Tool.Json($"{Published} --max-physical-qubits 2,700,000");

        Assert.InRange(small.Number("seconds"), 0, 6 * 86400);
        Assert.All(fixedCounts.Where(other => other.Number("seconds") <= 6 * 86400), other =>
            Assert.InRange(small.Number("physical_qubits"), 0, other.Number("physical_qubits")));
        Assert.InRange(fast.Number("physical_qubits"), 0, 2.7e6);
        Assert.All(fixedCounts.Where(other => other.Number("physical_qubits") <= 2.7e6), other =>
            Assert.InRange(fast.Number("seconds"), 0, other.Number("seconds")));
        Assert.All([small, fast], cost => Assert.InRange(cost.Number("failure"), 0, 0.01));
        Assert.Equal(1, Tool.Json($"{Published} --max-physical-qubits 1e7 --factories 1").Number("factories"));
    }

    [Fact]
    public void TheLeastMachineThatARefusalNamesFits()
    {
        string refusal = Tool.Run($"{Published} --max-physical-qubits 1000").Error;
        string least = refusal.TrimEnd().Split(' ')[^1];
        double qubits = Tool.Json($"{Published} --max-physical-qubits {least}").Number("physical_qubits");
        Tool.Run(FormattableString.Invariant($"{Published} --max-physical-qubits {qubits - 1}")).AssertRefused(least);
    }

    [Fact]
    public void ACapOnTimeThatOutrunsTheDataGetsAWarning()
    {
        var outcome = Tool.Run($"{Published} --max-time 1h --json");
        Assert.InRange(outcome.Json.Number("seconds"), 3500, 3600);
        Assert.Contains("a longer --max-time", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ACapChoosesAmongAJobsCircuits()
    {
        const string Job = "physical @small/h2-cubic.toml --precision 8 --construction tiled";
        var usual = Tool.Json($"{Job} --factories 2");
        var fast = Tool.Json($"{Job} --factories 2 --max-physical-qubits 1e9");
        Assert.Equal(usual.Items("curve").Min(each => each.Number("seconds")), fast.Number("seconds"));
        Assert.True(fast.Number("logical_qubits") > usual.Number("logical_qubits"));
    }

    [Fact]
    public void AJobIsPricedByTheCheapestCircuitOfItsCurveWhichCountReproduces()
    {
        const string Job = "@small/h2-cubic.toml --precision 8 --construction tiled";
        var job = Tool.Json($"physical {Job} --logical-counts ~/counts.json");
        var curve = job.Items("curve");
        string limit = job.GetProperty("max_qubits") is { ValueKind: JsonValueKind.Number } most ? $"--max-qubits {most}" : "";
        var whole = Tool.Json($"count {Job} --circuit qpe --state none {limit}").GetProperty("qpe").GetProperty("total");
        var bare = Tool.Json($"physical --qubits {whole.GetProperty("qubits")} --toffolis {whole.GetProperty("toffolis")}");
        var counts = JsonElement.Parse(Tool.Read("counts.json"));

        Assert.InRange(curve.Length, 3, 20);
        Assert.Equal(curve.Min(Volume), Volume(job));
        Assert.All(["logical_qubits", "toffolis", "physical_qubits", "seconds", "distance", "failure"], key =>
            Assert.Equal(bare.Number(key), job.Number(key)));
        Assert.Equal(
            [whole.Number("qubits"), whole.Number("toffolis"), whole.Number("rotations"), whole.Number("measurements")],
            ((string[])["numQubits", "cczCount", "rotationCount", "measurementCount"]).Select(key => counts.Number(key)));

        static double Volume(JsonElement cost) => cost.Number("physical_qubits") * cost.Number("seconds");
    }

    [Fact]
    public void AGivenQubitBudgetIsKeptAndTheSummarySaysWhatIsLeftOut() => Assert.Matches(
        @"(?s)Qubit budget +--max-qubits 900\n.*Left out +\d+ rotations.*Rounding exceeds ε.*A model, not a count",
        Tool.Run($"physical {Hydrogen} --max-qubits 900 --construction tiled").Succeeded().Output);

    [Fact]
    public void AnInitialStateIsCountedOnRequest()
    {
        const string Job = $"{Hydrogen} --electrons 4 --construction tiled --max-qubits 9999";
        double whole = Tool.Json($"count {Job} --circuit qpe").GetProperty("qpe").GetProperty("total").Number("toffolis");
        Assert.Equal(whole, Tool.Json($"physical {Job} --state fermi-sea").Number("toffolis"));
        Assert.InRange(Tool.Json($"physical {Job}").Number("toffolis"), 1, whole - 1);
    }

    [Fact]
    public void FactoriesThatOutrunTheDataGetAWarning()
    {
        Assert.Empty(Tool.Json(Published).Items("warnings"));
        Assert.Contains("try fewer --factories", Tool.Run($"{Published} --factories 40").Error, StringComparison.Ordinal);
        Tool.Run($"{Published} --factories 40 --strict --logical-counts ~/counts.json").AssertRefused("--strict");
        Assert.Empty(Tool.Files);
    }

    [Fact]
    public void LogicalCountsHaveOnlyTheEstimatorsKeysAsIntegers()
    {
        Tool.Run("physical --qubits 100 --toffolis 2e18 --logical-counts ~/counts.json").Succeeded();
        var counts = JsonElement.Parse(Tool.Read("counts.json")).EnumerateObject();
        Assert.Equal(
            [
                ("numQubits", 100), ("cczCount", 2_000_000_000_000_000_000), ("tCount", 0),
                ("rotationCount", 0), ("rotationDepth", 0), ("measurementCount", 0),
            ],
            counts.Select(key => (key.Name, key.Value.GetInt64())));
    }

    [Theory]
    [InlineData("physical", "needs INPUT, or both")]
    [InlineData("physical --qubits 5", "needs INPUT, or both")]
    [InlineData("physical --qubits 2.5 --toffolis 9", "whole number")]
    [InlineData("physical --qubits 1e30 --toffolis 9", "too large")]
    [InlineData("physical --qubits 5 --toffolis 0", "more than 0")]
    [InlineData("physical --qubits 5 --toffolis 1e50", "even with three levels")]
    [InlineData($"physical {Hydrogen} --toffolis 9", "--toffolis and an input")]
    [InlineData($"physical {Hydrogen} --max-qubits 9999 --error-rate 9e-3", "even with three levels")]
    [InlineData($"{Published} --epsilon 1", "--epsilon needs an input")]
    [InlineData($"{Published} --error-rate 0.01", "threshold")]
    [InlineData($"{Published} --max-time 30", "with a unit")]
    [InlineData($"{Published} --max-time 1h --factories 4", "with 4 factories ends the run within")]
    [InlineData($"{Published} --max-time 1d --max-physical-qubits 3e6", "of at most 3,000,000 physical qubits")]
    [InlineData($"{Published} --budget 1", "between 0 and 1")]
    [InlineData($"{Published} --factories 0", "from 1 to")]
    [InlineData($"{Published} --round-time 1e308", "overflows")]
    public void BadUsageGetsOneLineAndWritesNothing(string commandLine, string cause)
    {
        Tool.Run($"{commandLine} --logical-counts ~/counts.json").AssertRefused(cause);
        Assert.Empty(Tool.Files);
    }
}
