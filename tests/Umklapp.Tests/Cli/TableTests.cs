using System.Globalization;
using Umklapp.Encodings.Formulas;
using Umklapp.Materials;

namespace Umklapp.Tests.Cli;

/// <summary>count, estimate and inspect, and how their tables are laid out.</summary>
public sealed class TableTests : ToolTests
{
    private const string TwoJobs = "@small/h2-cubic.toml @small/one-electron.toml --precision 10";

    [Theory]
    [InlineData("")]
    [InlineData("--construction paper --circuit walk --standalone")]
    public void StepsAddUpToTheWhole(string flags)
    {
        var count = Tool.Json($"count {Hydrogen} {flags} --epsilon 0.01 --against-formulas");
        var formulas = count.GetProperty("formulas");

        Assert.All(["toffolis", "cliffords", "measurements", "rotations", "toffoli_depth"], key =>
            Assert.Equal(count.Number(key), count.Items("steps").Sum(step => step.Number(key))));
        Assert.Equal(count.Number("toffoli_depth"), count.Items("steps").Sum(step => step.Number("critical_path")));
        Assert.All(count.Items("steps"), step => Assert.InRange(step.Number("critical_path"), 0, step.Number("toffolis")));
        Assert.Distinct(count.Items("steps").Select(step => step.Text("name")));
        Assert.Equal(
            Math.Ceiling(Math.PI * count.Number("lambda") / 0.02) * count.Number("toffolis"), count.Number("qpe_toffolis"));
        Assert.Equal(count.Number("toffolis"), formulas.Items("steps").Sum(step => step.Number("counted_toffolis")));
        Assert.Equal(
            Tool.Json($"estimate {Hydrogen}").Number("toffolis"),
            formulas.Items("steps").Sum(step => step.Number("formula_toffolis")));
        Assert.Equal(
            count.Number("toffolis") - formulas.Number("toffolis"),
            formulas.Items("steps").Sum(step => step.Number("difference")));
    }

    [Fact]
    public void CountHasTheManifestsKeys()
    {
        var count = Tool.Json($"count {Hydrogen}");
        Assert.All(Tool.Json($"compile {Hydrogen} -o ~/h.qasm").EnumerateObject(), key =>
            Assert.Equal(key.Value.ToString(), count.GetProperty(key.Name).ToString()));
    }

    [Fact]
    public void EstimateGivesTheFormulas()
    {
        var json = Tool.Json("estimate @lno-c2m-555.toml");
        var paper = PaperEstimate.Of(JobLoader.Load(Examples.JobPath("lno-c2m-555")));
        string[] keys = ["toffolis", "lambda_kinetic", "lambda_coulomb", "lambda_local", "lambda_nonlocal", "qpe_toffolis"];
        Assert.Equal(
            [18569, paper.LambdaKinetic, paper.LambdaCoulomb, paper.LambdaLocal, paper.LambdaNonlocal, paper.QpeToffolis],
            keys.Select(key => json.Number(key)));
    }

    [Fact]
    public void ADivergentIntegralIsSaidToDiverge()
    {
        const string Command = $"estimate {Hydrogen} --potential H=all-electron";
        Assert.Matches("local, as an integral +diverges", Tool.Run(Command).Succeeded().Output);
        Assert.False(Tool.Json(Command).TryGetProperty("lambda_local_integral", out _));
    }

    [Fact]
    public void InspectShowsWhatWasRead()
    {
        const string Command = "inspect @structures/Si.cif --cutoff 80Ry --supercell 2 1 1 --functional PBE";
        var json = Tool.Json(Command);

        Assert.Equal((64, "[6, 5, 5]"), (json.Number("electrons"), json.GetProperty("bits").ToString()));
        Assert.Equal(16, json.GetProperty("atoms").Items("Si").Length);
        Assert.Equal(2 * 5.431 / 0.529177, json.Items("vectors")[0][0].GetDouble(), 0.01);
        Assert.Matches(@"(?s)Si16.*Gramian +\|k\|² = .*Si +16 +GTH-PBE-q4 +4", Tool.Run(Command).Succeeded().Output);
    }

    [Theory]
    [InlineData("count")]
    [InlineData("estimate")]
    public void CsvHasEveryDigitOfTheJson(string command)
    {
        string[][] rows =
            [.. Tool.Run($"{command} {TwoJobs} --csv").Succeeded().Output.TrimEnd().Split('\n').Select(line => line.Split(','))];
        var jobs = Tool.Json($"{command} {TwoJobs}").Items("jobs");

        Assert.Equal(["job", "h2-cubic", "one-electron"], rows.Select(row => row[0]));
        Assert.All(["toffolis", "lambda", "qpe_toffolis"], key => Assert.Equal(
            jobs.Select(job => job.Number(key)),
            rows[1..].Select(row => double.Parse(row[Array.IndexOf(rows[0], key)], CultureInfo.InvariantCulture))));
    }

    [Fact]
    public void InputsWithOneStemKeepTheirPaths()
    {
        Tool.WriteJob("h2-cubic.toml", "twin");
        string csv = Tool.Run($"estimate {Hydrogen} ~/h2-cubic.toml --csv").Succeeded().Output;
        Assert.Contains($"\n{Tool.PathOf("h2-cubic.toml")},twin,", csv, StringComparison.Ordinal);
    }

    [Fact]
    public void TheGainIsTheFormulasCostOverOurs()
    {
        var (ours, theirs) = (Tool.Json($"count {TwoJobs}").Items("jobs")[0], Tool.Json($"estimate {Hydrogen}"));
        Assert.Equal(theirs.Number("qpe_toffolis") / ours.Number("qpe_toffolis"), ours.GetProperty("formulas").Number("gain"));
    }

    [Fact]
    public void TheGainThatIsShownIsAgainstThePaperAtItsOwnPrecision()
    {
        var ours = Tool.Json($"count {TwoJobs}").Items("jobs")[0];
        var paper = Tool.Json("estimate @small/h2-cubic.toml --precision 20");
        double gain = paper.Number("qpe_toffolis") / ours.Number("qpe_toffolis");
        string shown = gain.ToString("F1", CultureInfo.InvariantCulture);

        Assert.Equal(gain, ours.GetProperty("formulas").Number("paper_gain"));
        Assert.Matches($@"\nh2-cubic .* {shown}\n", Tool.Run($"count {TwoJobs}").Succeeded().Output);
        Tool.Run($"compile {Hydrogen} -o ~/h.qasm --report ~/h.html").Succeeded();
        Assert.Contains($"give {gain.ToString("F2", CultureInfo.InvariantCulture)} times", Tool.Read("h.html"));
    }

    [Fact]
    public void AUsersTextStaysText()
    {
        const string Name = "=[red]a, \"b\"[/]";
        Tool.WriteJob("[bold].toml", Name);

        Assert.Equal(Name, Tool.Json("count ~/[bold].toml").Text("name"));
        Assert.Contains(
            "\n[bold],\"'=[red]a, \"\"b\"\"[/]\",", Tool.Run("count ~/[bold].toml --csv").Output, StringComparison.Ordinal);
        Assert.StartsWith(Name, Tool.Run("inspect ~/[bold].toml").Output, StringComparison.Ordinal);
        string coloured = Tool.Run("estimate ~/[bold].toml ~/[bold].toml", width: 200, colour: true).Output;
        Assert.Contains("\n[bold] ", coloured, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"count {TwoJobs}", 50)]
    [InlineData($"count {Hydrogen} --against-formulas", 80)]
    [InlineData("primitive", 60)]
    public void ANarrowWindowLosesNoWord(string command, int width)
    {
        string wide = Tool.Run(command).Succeeded().Output, narrow = Tool.Run(command, width).Succeeded().Output;

        Assert.All(narrow.Split('\n'), line => Assert.InRange(line.Length, 0, width));
        Assert.Subset(Words(narrow), Words(wide));

        static HashSet<string> Words(string text) => [.. text.Split(' ', '\n').Where(word => word.Trim('-').Length > 0)];
    }

    [Theory]
    [InlineData(100, true, true)]
    [InlineData(100, false, false)]
    [InlineData(null, true, false)]
    public void StylesShowOnlyInAWindowThatAllowsThem(int? width, bool allowed, bool expected) =>
        Assert.Equal(
            expected,
            Tool.Run($"estimate {Hydrogen}", width, allowed).Succeeded().Output.Contains('\e', StringComparison.Ordinal));
}
