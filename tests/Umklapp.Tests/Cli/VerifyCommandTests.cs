using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Umklapp.Tests.Cli;

public sealed class VerifyCommandTests : ToolTests
{
    private const string Job = "@small/one-electron.toml", Quick = "--paths 2e4";

    [Theory]
    [InlineData("--exact", "block", true)]
    [InlineData("--construction paper", "select", false)]
    public void ACompiledJobHolds(string flags, string covers, bool hasEigenvalues)
    {
        var json = Tool.Json($"verify {Job} --precision 12 {flags} {Quick}");

        Assert.True(json.GetProperty("ok").GetBoolean());
        Assert.InRange(json.Number("mean_error"), 1e-9, Math.Pow(2, 4 - 12));
        var rounding = json.Items("checks").Single(check => check.Text("name") == "rounding");
        Assert.Equal(Math.Pow(2, 4 - 12), rounding.Number("resolution"));
        Assert.Equal((covers, hasEigenvalues), (json.Text("covers"), json.Items("eigenvalues").Length > 0));
    }

    [Fact]
    public void AFileIsCheckedWithTheFlagsOfItsManifest()
    {
        const string Source = "@structures/LiH.xyz";
        const string Bare = "--potential Li=all-electron --potential H=all-electron";
        Tool.Run($"compile {Source} {Bare} --bits 2 2 3 --electrons 2 --precision 12 --uncompute replay -o ~/a.qasm").Succeeded();

        string byFlag = Tool.Run($"verify ~/a.qasm --job {Source} {Quick}").Succeeded().Output;
        Assert.Contains("every check passed", byFlag, StringComparison.Ordinal);
        Assert.Equal(byFlag, Tool.Run($"verify ~/a.qasm {Source} {Quick} --precision 12").Output);
        Assert.Equal(byFlag, Tool.Run($"verify {Source} ~/a.qasm {Quick}").Output);
        Tool.Run($"verify ~/a.qasm {Source} --bits 2 3 2").AssertRefused("compiled with --bits 2 2 3");
        Tool.Run($"verify ~/a.qasm {Source} --order 1").AssertRefused("compiled without --order");
    }

    [Fact]
    public void AFileOfPotentialsMustBeNamedAgain()
    {
        Tool.Run($"compile {Job} --precision 12 --potentials @gth.txt -o ~/a.qasm").Succeeded();
        Tool.Run($"verify ~/a.qasm {Job}").AssertRefused("give that file with --potentials");
        Assert.True(Tool.Json($"verify ~/a.qasm {Job} --potentials @gth.txt {Quick}").GetProperty("ok").GetBoolean());
    }

    [Fact]
    public void WithoutAManifestTheFlagsAreTyped()
    {
        Tool.Run($"compile {Job} --precision 12 -o ~/a.qasm").Succeeded();
        File.Delete(Tool.PathOf("a.json"));
        Assert.True(Tool.Json($"verify ~/a.qasm {Job} --precision 12 {Quick}").GetProperty("ok").GetBoolean());
    }

    [Theory]
    [InlineData("a.qasm", @"if \(m\[0\]\) \{ cz [^}]*\}", "", "a fix-up is missing")]
    [InlineData("a.qasm", @"\z", "t momenta[0];\n", "the file has T gates")]
    [InlineData("a.json", "\"lambda\": ", "\"lambda\": 1", "but this job gives")]
    [InlineData("a.json", "\"epsilon\": ", "\"epsilon\": -", "manifest's epsilon")]
    [InlineData("a.json", "\"gradient\": ", "\"control\": ", "must be a gradient register")]
    public void AFaultIsExitStatusOne(string file, string pattern, string replacement, string cause)
    {
        var run = VerifyEdited(file, pattern, replacement);
        Assert.Equal((1, false, ""), (run.Status, run.Json.GetProperty("ok").GetBoolean(), run.Error));
        Assert.Contains(run.Json.Items("faults"), fault => fault.GetString()!.Contains(cause, StringComparison.Ordinal));
        Assert.True(run.Json.TryGetProperty("mean_error", out _));
    }

    [Theory]
    [InlineData("a.qasm", "\nccx ", "\nccz ", "a.qasm")]
    [InlineData("a.json", "\\}", "", "not valid JSON")]
    [InlineData("a.json", "\"shift\"", "\"lift\"", "a manifest needs")]
    [InlineData("a.json", "\"format\": 1", "\"format\": 3", "format 1 to 2")]
    [InlineData("a.json", "\"precision\": 12", "\"precision\": [1, 2]", "options")]
    public void AnUnreadableFileIsBadInput(string file, string pattern, string replacement, string cause) =>
        VerifyEdited(file, pattern, replacement).AssertRefused(cause);

    [Fact]
    public void AManifestNeedsNoCountsButToffolisAndQubits() =>
        VerifyEdited("a.json", "\"(t_gates|rotations|cliffords|measurements|toffoli_depth)\": \\d+,", "").Succeeded();

    /// <summary>Whatever keys compile writes, now or later.</summary>
    [Fact]
    public void EveryNumberOfTheManifestIsChecked()
    {
        Tool.Run($"compile {Job} --precision 8 --electrons 3 --epsilon 0.01 -o ~/a.qasm").Succeeded();
        var manifest = JsonNode.Parse(Tool.Read("a.json"))!.AsObject();
        List<string> changed = [.. Falsify(manifest, ""), .. Falsify(manifest["precision"]!.AsObject(), "precision.")];
        manifest["bits"]![2] = 5;
        manifest["construction"] = "paper";
        manifest["registers"]!["selectors"]!.AsArray().Add("rejected");
        Tool.Write("a.json", manifest.ToJsonString());

        var faults = Tool.Run($"verify ~/a.qasm {Job} {Quick} --json").Json.Items("faults");
        Assert.Equal(
            changed.Concat(["bits", "construction", "registers.selectors"]).Order(),
            faults.Select(fault => Regex.Match(fault.GetString()!, @"\Athe manifest's (\S+) is").Groups[1].Value).Order());
        string[] among = ["rounding_energy", "mean_error_bound", "qpe_steps", "lambda_local", "precision.bits", "electrons"];
        Assert.Empty(among.Except(changed));

        static List<string> Falsify(JsonObject owner, string prefix)
        {
            var keys = owner.Where(member => member.Value!.GetValueKind() == JsonValueKind.Number)
                .Select(member => member.Key).Except(["format", "epsilon"]).ToList();
            keys.ForEach(key => owner[key] = owner[key]!.GetValue<double>() * (1 + 1e-6) + 1e-12);
            return keys.ConvertAll(key => prefix + key);
        }
    }

    [Fact]
    public void ASelectorThatEmptiesTheBlockIsAFault()
    {
        Tool.Run($"compile {Job} --precision 8 --electrons 3 -o ~/a.qasm").Succeeded();
        Tool.Write("a.qasm", Tool.Read("a.qasm") + "qubit[1] extra;\nh extra[0];\nz extra[0];\nh extra[0];\n");
        var manifest = JsonNode.Parse(Tool.Read("a.json"))!;
        manifest["registers"]!["selectors"]!.AsArray().Add("extra");
        manifest["qubits"] = manifest["qubits"]!.GetValue<int>() + 1;
        manifest["cliffords"] = manifest["cliffords"]!.GetValue<int>() + 3;
        Tool.Write("a.json", manifest.ToJsonString());

        var run = Tool.Run($"verify ~/a.qasm {Job} {Quick} --json");
        Assert.Equal(1, run.Status);
        string fault = Assert.Single(run.Json.Items("faults")).GetString()!;
        Assert.Contains("a selector register, 'extra'", fault, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--circuit walk --gates clifford+t", "Clifford+T")]
    [InlineData("--circuit walk --standalone --format qasm2 --construction paper", "gradient")]
    [InlineData("--max-qubits 420 --construction paper", "same gates")]
    [InlineData("--max-qubits 400 --max-gates 3e4 --circuit walk", "reflection")]
    public void EveryKindOfFileHolds(string flags, string check)
    {
        Tool.Run($"compile {Job} --precision 8 --electrons 3 {flags} -o ~/a.qasm").Succeeded();
        var json = Tool.Json($"verify ~/a.qasm {Job} --paths 1");
        Assert.Contains(check, json.Items("checks").Select(item => item.Text("name")));
    }

    [Theory]
    [InlineData("tiled")]
    [InlineData("paper")]
    [InlineData("squares")]
    public void TheLoopOfPhaseEstimationIsTheCheckedStep(string construction)
    {
        Tool.Run($"compile {Job} --precision 8 --epsilon 0.1 --circuit qpe --construction {construction} -o ~/a.qasm");
        var run = Tool.Run($"verify ~/a.qasm {Job} {Quick} --json");
        Assert.Empty(run.Json.Items("faults"));
        Assert.Contains("counter", run.Json.Items("checks").Single(check => check.Text("name") == "reflection").Text("tried"));
    }

    private Outcome VerifyEdited(string file, string pattern, string replacement)
    {
        Tool.Run($"compile {Job} --precision 12 -o ~/a.qasm").Succeeded();
        Tool.Write(file, Regex.Replace(Tool.Read(file), pattern, replacement));
        return Tool.Run($"verify ~/a.qasm {Job} {Quick} --json");
    }
}
