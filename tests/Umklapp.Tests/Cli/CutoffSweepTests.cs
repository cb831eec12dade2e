using System.Globalization;
using System.Text.RegularExpressions;

namespace Umklapp.Tests.Cli;

/// <summary>count and physical at several cutoffs.</summary>
public sealed class CutoffSweepTests : ToolTests
{
    private const string Count = $"count {Hydrogen}";

    [Theory]
    [InlineData($"{Count} --cutoff 4Ry 15Ha")]
    [InlineData($"{Count} --cutoff 4 30 Ry")]
    [InlineData($"{Count} --cutoff=4Ry,30Ry")]
    [InlineData($"count --cutoff 4 Ry --cutoff 30Ry {Hydrogen}")]
    [InlineData($"count --cutoff 4Ry, 30Ry {Hydrogen}")]
    public void EverySpellingGivesTheJobsThatEachCutoffGivesAlone(string commandLine)
    {
        var jobs = Tool.Json(commandLine).Items("jobs");
        Assert.Equal([2, 15], jobs.Select(job => job.Number("cutoff")));
        Assert.Equal(Tool.Json($"{Count} --cutoff 30 Ry").Number("qpe_toffolis"), jobs[1].Number("qpe_toffolis"));
        Assert.NotEqual(jobs[0].Number("plane_waves"), jobs[1].Number("plane_waves"));
    }

    [Fact]
    public void TheCsvKeepsItsColumnsAndAddsTheBasisAndTheRounding()
    {
        string csv = Tool.Run($"{Count} --cutoff 4Ry 30Ry --csv --strict").Succeeded().Output;
        var row = Rows(csv)[1];
        var alone = Tool.Json($"inspect {Hydrogen} --cutoff 30Ry");

        Assert.StartsWith(
            "job,name,electrons,qubits,toffolis,lambda,qpe_toffolis,formula_toffolis,formula_lambda,formula_qpe_toffolis,gain,",
            csv);
        Assert.Equal((15, alone.Number("plane_waves")), (Number(row["cutoff"]), Number(row["plane_waves"])));
        Assert.Equal(Number(row["lambda"]) / 64, Number(row["rounding_energy"]), 1e-9);
    }

    [Theory]
    [InlineData("1e-3", true)]
    [InlineData("1e3", false)]
    public void EveryFormSaysWhenRoundingExceedsEpsilon(string epsilon, bool exceeds)
    {
        foreach (string command in new[] { Count, $"physical {Hydrogen} --construction tiled --max-qubits 9999 --factories 1" })
        {
            string sweep = $"{command} --cutoff 4Ry 5Ry --epsilon {epsilon} --strict";
            Assert.Equal(exceeds, Tool.Run(sweep).Succeeded().Output.Contains("> ε", StringComparison.Ordinal));
            Assert.Equal(exceeds, bool.Parse(Rows(Tool.Run($"{sweep} --csv").Output)[0]["rounding_exceeds_epsilon"]));
            Assert.Equal(exceeds, Tool.Json(sweep).Items("jobs")[0].GetProperty("rounding_exceeds_epsilon").GetBoolean());
        }
    }

    [Fact]
    public void ATableOfExperimentsHasAllTheirRuns()
    {
        const string Experiment = $"{Count} --circuit qpe --overlap 0.5 --epsilon 0.1 --cutoff 4Ry";
        var row = Rows(Tool.Run($"{Experiment} --csv").Succeeded().Output)[0];
        var json = Tool.Json(Experiment);
        Assert.All(["runs", "total_toffolis"], key => Assert.Equal(json.Number(key), Number(row[key])));
    }

    [Fact]
    public void ASphereTakesSquaresAndHasNoFormulas()
    {
        const string Sphere = "count @small/h2-cubic.toml --shape sphere --cutoff 4Ry";
        var row = Rows(Tool.Run($"{Sphere} --csv").Succeeded().Output)[0];
        Assert.Equal(("squares", "", ""), (row["construction"], row["formula_toffolis"], row["paper_gain"]));
        Assert.Equal("squares", Tool.Json(Sphere).GetProperty("options").Text("construction"));
        Tool.Run($"{Sphere} --construction tiled").AssertRefused("--construction squares");
        Tool.Run($"{Sphere} --construction paper").AssertRefused("--construction squares");
    }

    [Fact]
    public void TheReportPlotsEachCostInProportion()
    {
        Tool.WriteJob("<b>.toml", "x");
        var jobs = Tool.Json("count ~/<b>.toml --cutoff 30Ry 4Ry --report ~/sweep.html").Items("jobs");
        string page = Tool.Read("sweep.html");
        double[] line = [.. Regex.Match(page, "points=\"(.*?)\"").Groups[1].Value.Split(' ', ',').Select(Number)];
        double axis = Number(Regex.Match(page, @"class=""rule"" d=""M\d+ ([\d.]+)").Groups[1].Value);

        Assert.True(line[0] < line[2]);
        Assert.Equal(jobs[1].Number("qpe_toffolis") / jobs[0].Number("qpe_toffolis"), (axis - line[1]) / (axis - line[3]), 0.01);
        Assert.DoesNotContain("<b>", page);
    }

    [Theory]
    [InlineData($"{Count} --cutoff 4,5Ry", "with a unit")]
    [InlineData($"{Count} --cutoff 4Ry 30", "with a unit")]
    [InlineData($"{Count} --cutoff 4Ry 1e30Ry", "(at 1e30Ry)")]
    [InlineData($"{Count} --cutoff 4Ry --report ~/s.html", "several cutoffs")]
    [InlineData($"{Count} --cutoff 4Ry 5Ry --qref ~/s.json", "one cutoff")]
    [InlineData($"physical {Hydrogen} --cutoff 4Ry 5Ry --logical-counts ~/s.json", "one cutoff")]
    [InlineData($"{Count} --max-qubits 30,00", "whole number")]
    public void ARefusalWritesNothing(string commandLine, string cause)
    {
        Tool.Run(commandLine).AssertRefused(cause);
        Assert.Empty(Tool.Files);
    }

    [Fact]
    public void ACountMayHaveItsThousandsMarked() =>
        Assert.Equal(3000, Tool.Json($"{Count} --max-qubits 3,000").GetProperty("options").Number("max-qubits"));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<Dictionary<string, string>> Rows(string csv)
    {
        string[][] lines = [.. csv.TrimEnd().Split('\n').Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary())];
    }
}
