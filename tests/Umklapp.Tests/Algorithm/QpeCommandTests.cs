using System.Text.Json;
using Umklapp.Tests.Cli;

namespace Umklapp.Tests.Algorithm;

/// <summary><c>--circuit qpe</c>, with its files recounted from their text.</summary>
public sealed class QpeCommandTests : ToolTests
{
    private const string Job = "@small/h2-cubic.toml --precision 8 --electrons 5 --circuit qpe";

    [Theory]
    [InlineData("tiled")]
    [InlineData("paper")]
    [InlineData("squares")]
    public void TheManifestCountsOneRoundAndTheWholeRun(string construction)
    {
        Assert.Equal(0, Tool.Run($"compile {Job} --construction {construction} --epsilon 1e-4 -o ~/q.qasm").Status);
        var manifest = JsonElement.Parse(Tool.Read("q.json"));
        var qpe = manifest.GetProperty("qpe");
        string[] lines = Tool.Read("q.qasm").Split('\n');
        int start = Array.FindIndex(lines, line => line.StartsWith("for ", StringComparison.Ordinal));
        int depth = 0;
        int end = Array.FindIndex(lines, start, line => (depth += line.AsSpan().Count('{') - line.AsSpan().Count('}')) == 0);
        int inLoop = Toffolis(lines[start..end]), once = Toffolis(lines) - inLoop;
        double lambda = manifest.TryGetProperty("lambda_effective", out var less) ? less.GetDouble() : manifest.Number("lambda");
        long steps = (long)Math.Ceiling(Math.PI * lambda / 2e-4);

        Assert.EndsWith($"[1:{steps}] {{", lines[start]);
        Assert.Equal((steps, inLoop), (manifest.Number("qpe_steps"), manifest.Number("toffolis")));
        Assert.Equal(steps * inLoop, manifest.Number("qpe_toffolis"));
        Assert.Equal(steps * inLoop + once, qpe.GetProperty("total").Number("toffolis"));
        Assert.Equal(once, qpe.Items("once").Sum(step => step.Number("toffolis")));
        Assert.Contains($"bit[{qpe.Number("phase_bits")}] {qpe.Text("outcome")};", lines);
        Assert.Equal((5, "qpe"), (qpe.Items("momenta").Length, manifest.GetProperty("options").Text("circuit")));

        static int Toffolis(string[] lines) => lines.Count(line => line.TrimStart().Split(' ')[0] is "ccx" or "cswap");
    }

    [Fact]
    public void TheStateIsAFilesOrNone()
    {
        Tool.Write("waves.txt", "# up\n0 0 0\n1 0 0\n0.000000e+00 -1.000000e+00 0.000000e+00\n\n0 0 0 # down\n0 0 1\n");
        var given = Tool.Run($"count {Job} --state ~/waves.txt --json").Json;
        var none = Tool.Run($"count {Job} --state none --json").Json.GetProperty("qpe");

        Assert.Equal("waves.txt", given.GetProperty("options").Text("state"));
        Assert.Equal("[0, -1, 0]", given.GetProperty("qpe").Items("momenta")[2].GetRawText());
        Assert.Empty(none.Items("momenta"));
        Assert.DoesNotContain(none.Items("once"), step => step.Text("name") == "prepare state");
    }

    [Theory]
    [InlineData("0 0 0\n1 0 0\n\n1 0 0\n0 0 0\n1 0 0", "waves.txt:4: 1 0 0 is already taken by an electron of spin up")]
    [InlineData("0 0 0\n1 0 0\n0 1 0\n0 0 0\n0 0 99", "waves.txt:5: 0 0 99 is off the grid")]
    [InlineData("0 0 0\n1 0", "waves.txt:2: a plane wave needs three Miller indices")]
    [InlineData("0 0 0.5", "waves.txt:1: a Miller index must be a whole number")]
    [InlineData("0 0 0", "the job has 5 electrons, but the file has 1 plane wave")]
    public void ABadStateIsRefusedAtItsLine(string text, string cause)
    {
        Tool.Write("waves.txt", text);
        Tool.Run($"compile {Job} --state ~/waves.txt -o ~/q.qasm").AssertRefused(cause);
        Assert.Equal(["waves.txt"], Tool.Files);
    }

    [Theory]
    [InlineData($"count {Hydrogen} --state none", "--state needs --circuit qpe")]
    [InlineData($"count {Job} --standalone", "leave out --standalone")]
    [InlineData($"count {Job} --gates clifford+t", "needs rotations")]
    [InlineData($"count {Job} --state fermi", "fermi: no such file")]
    [InlineData($"count {Job} --epsilon 1e-15", "past the limit of 2^46")]
    public void WhatCannotBeBuiltIsRefused(string commandLine, string cause) => Tool.Run(commandLine).AssertRefused(cause);
}
