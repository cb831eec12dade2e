using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Umklapp.Tests.Cli;

/// <summary>The files in Released/ are as the first release of their format wrote them, and must never be made again.</summary>
public sealed class StoredFileTests : ToolTests
{
    private const string Verify = "verify ~/stored.qasm @small/one-electron.toml --paths 2e4 --json";

    [Theory]
    [InlineData("released", "coverage")]
    [InlineData("paper", "same gates")]
    [InlineData("walk", "reflection")]
    [InlineData("qpe", "loop")]
    [InlineData("squares", "paths")]
    [InlineData("squares-walk", "reflection")]
    [InlineData("squares-qpe", "loop")]
    [InlineData("certified-block", "transfers")]
    [InlineData("certified-walk", "places")]
    public void AStoredFileHolds(string name, string check)
    {
        Unpack(name);
        var json = Tool.Run(Verify).Json;
        Assert.Empty(json.Items("faults"));
        Assert.Contains(check, json.Items("checks").Select(item => item.Text("name")));
    }

    [Fact]
    public void ASumOfSquaresWithoutACertificateSaysHowCoarselyItIsChecked()
    {
        Unpack("squares");
        var run = Tool.Run(Verify + " --exact");
        Assert.Equal(0, run.Status);
        Assert.Contains("--exact is left out", run.Error + run.Output, StringComparison.Ordinal);
        Assert.Matches(@"no certificate: paths resolve a part of H to \d+\.\d", run.Json.Items("omissions").Single().GetString());
    }

    [Theory]
    [InlineData("json", "\"toffolis\": ", "\"toffolis\": 1", "manifest's toffolis")]
    [InlineData("json", "\"qpe_steps\": ", "\"qpe_steps\": 1", "manifest's qpe_steps")]
    [InlineData("json", "\"qpe_toffolis\": ", "\"qpe_toffolis\": 1", "manifest's qpe_toffolis")]
    [InlineData("json", "\"lambda_local\": ", "\"lambda_local\": 1", "parts of lambda")]
    [InlineData("json", "\"ewald_energy\": -", "\"ewald_energy\": ", "manifest's ewald_energy")]
    [InlineData("json", "\"floor\": -", "\"floor\": -1", "the floor is stated")]
    [InlineData("json", "\"(fermi_sea_energy|energy_bound)\": ", "$0-", "the energy bound is stated")]
    [InlineData("json", "\"lambda_effective\": 2", "\"lambda_effective\": 1", "λ_effective is stated")]
    [InlineData("qasm", @"if \(m\[0\]\) \{ cz [^}]*\}", "", "measurement outcomes")]
    public void AFaultInASumOfSquaresWithoutACertificate(string extension, string pattern, string replacement, string cause)
    {
        Unpack("squares");
        Tool.Write($"stored.{extension}", Regex.Replace(Tool.Read($"stored.{extension}"), pattern, replacement));
        AssertFails(cause);
    }

    [Theory]
    [InlineData("qpe")]
    [InlineData("squares-qpe")]
    public void ALoopWithAnotherNumberOfRounds(string name)
    {
        Unpack(name);
        Tool.Write("stored.qasm", Regex.Replace(Tool.Read("stored.qasm"), @"(?m)^(for .*)\d\]", "$1]"));
        AssertFails("rounds, but phase estimation takes");
    }

    private void AssertFails(string cause)
    {
        var run = Tool.Run(Verify);
        Assert.Equal(1, run.Status);
        Assert.Contains(run.Json.Items("faults"), fault => fault.GetString()!.Contains(cause, StringComparison.Ordinal));
    }

    private void Unpack(string name, [CallerFilePath] string source = "")
    {
        string stored = Path.Combine(Path.GetDirectoryName(source)!, "Released", name);
        using var text = new StreamReader(new GZipStream(File.OpenRead(stored + ".qasm.gz"), CompressionMode.Decompress));
        Tool.Write("stored.qasm", text.ReadToEnd());
        File.Copy(stored + ".json", Tool.PathOf("stored.json"));
    }
}
