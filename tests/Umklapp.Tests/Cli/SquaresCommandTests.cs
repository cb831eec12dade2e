using System.Globalization;
using Umklapp.Cli;

namespace Umklapp.Tests.Cli;

/// <summary>The squares construction through the flags and outputs that were made for the others.</summary>
public sealed class SquaresCommandTests : ToolTests
{
    private const string Squares = $"{Hydrogen} --construction squares";

    [Fact]
    public void TheReportShowsTheHeightAndNotThePapersSteps()
    {
        var manifest = Tool.Json($"compile {Squares} -o ~/h.qasm --report ~/h.html");
        double height = manifest.Number("energy_bound") - manifest.Number("floor");
        string effective = Figures.Real(Math.Sqrt(height * (2 * manifest.Number("lambda") - height)));
        string page = Tool.Read("h.html");

        Assert.Matches($"(?s)_effective</dt><dd><b>{effective}</b>.*antisymmetric.*Height.*</i>{Figures.Real(height)}<", page);
        Assert.DoesNotContain("by step of the paper", page, StringComparison.Ordinal);
    }

    [Fact]
    public void TheTableByJobHasTheLambdaThatSetsTheCost()
    {
        string[][] rows = [.. Tool.Run($"count {Squares} --csv").Succeeded().Output.Split('\n').Select(line => line.Split(','))];
        double step = Tool.Json($"count {Squares} --circuit walk").Number("toffolis");
        Assert.Equal(Math.Ceiling(Math.PI * Cell("lambda_effective") / 3.2e-3) * step, Cell("qpe_toffolis"));
        Assert.Contains("only the totals", Tool.Run($"count {Squares} --against-formulas").Output, StringComparison.Ordinal);

        double Cell(string key) => double.Parse(rows[1][Array.IndexOf(rows[0], key)], CultureInfo.InvariantCulture);
    }

    [Fact]
    public void TheWalkStandaloneAndCliffordTAddWhatTheySay()
    {
        var block = Tool.Json($"count {Squares}");
        var walk = Tool.Json($"count {Squares} --circuit walk --standalone");
        var inT = Tool.Json($"count {Squares} --gates clifford+t");
        double reflection = walk.Items("steps").Single(step => step.Text("name") == "reflection").Number("toffolis");

        Assert.Equal(block.Number("step_toffolis"), walk.Number("toffolis"));
        Assert.Equal((true, true), (reflection > 0, walk.Number("rotations") > 0));
        Assert.Equal(4 * block.Number("toffolis"), inT.Number("t_gates"));
        Assert.Equal((2, 4 * walk.Number("toffolis")), (inT.Number("format"), inT.Number("step_t_gates")));
        Assert.InRange(inT.Items("steps").Sum(step => step.Number("critical_path")), 1, inT.Number("t_gates"));
    }

    [Fact]
    public void PhysicalPricesSquaresUnlessToldOtherwise() =>
        Assert.Equal("squares", Tool.Json($"physical {Hydrogen} --max-qubits 9999").Text("construction"));
}
