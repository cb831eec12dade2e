using System.Text.RegularExpressions;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Tests.Cli;

public sealed class CompileTests : ToolTests
{
    [Theory]
    [InlineData("tiled")]
    [InlineData("paper")]
    public void TheManifestDescribesTheFileBesideIt(string construction)
    {
        var run = Tool.Run($"compile {Hydrogen} --construction {construction} -o ~/h.qasm --json").Succeeded();
        var (manifest, qasm) = (run.Json, Tool.Read("h.qasm"));
        var declared = Regex.Matches(qasm, @"^qubit\[(\d+)\] (\w+);", RegexOptions.Multiline)
            .ToDictionary(m => m.Groups[2].Value, m => int.Parse(m.Groups[1].ValueSpan, null));
        var registers = manifest.GetProperty("registers");
        var encoding = Encode(new() { Construction = Enum.Parse<Construction>(construction, ignoreCase: true) });

        Assert.Equal(["h.json", "h.qasm"], Tool.Files);
        Assert.Equal(run.Output, Tool.Read("h.json"));
        Assert.Equal((1, construction), (manifest.Number("format"), manifest.Text("construction")));
        Assert.Equal((encoding.Lambda, encoding.Shift), (manifest.Number("lambda"), manifest.Number("shift")));
        Assert.Equal(Lines(qasm, "ccx|cswap"), manifest.Number("toffolis"));
        Assert.Equal(declared.Values.Sum(), manifest.Number("qubits"));
        Assert.Equal(12, declared[registers.Text("system")]);
        string[] named =
        [
            registers.Text("system"), registers.Text("gradient"), registers.Text("work"),
            .. registers.Items("selectors").Concat(registers.Items("flags")).Select(name => name.GetString()!),
        ];
        Assert.Equal(declared.Keys.Order(), named.Order());
        string[] parts = ["kinetic", "coulomb", "local", "nonlocal"];
        Assert.Equal(encoding.Lambda, parts.Sum(part => manifest.Number($"lambda_{part}")), 1e-9);
    }

    [Fact]
    public void TheSummaryNamesThePotentials() => Assert.Matches(
        "\n  Potentials +Li GTH-PADE-q1, H all-electron\n",
        Tool.Run("count @structures/LiH.xyz --bits 2 2 2 --precision 8 --potential H=all-electron").Succeeded().Output);

    [Fact]
    public void TheSummaryCallsRoundingAWorstCaseEstimate()
    {
        string summary = Tool.Run($"compile {Hydrogen} -o ~/h.qasm").Succeeded().Output;
        Assert.Matches(@"(?s)Toffolis .*Qubits .*λ .*Phase estimation .*Rounding +\S+ hartree, a worst-case estimate", summary);
    }

    [Theory]
    [InlineData("--epsilon 0.01", true)]
    [InlineData("--epsilon 100", false)]
    public void TheSummaryAndTheReportSayWhenRoundingExceedsEpsilon(string flag, bool exceeds)
    {
        string summary = Tool.Run($"compile {Hydrogen} {flag} -o ~/h.qasm --report ~/h.html").Succeeded().Output;
        Assert.All([summary, Tool.Read("h.html")], text =>
            Assert.Equal(exceeds, text.Contains("Rounding exceeds", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData($"compile {Hydrogen} --construction paper --circuit walk")]
    [InlineData("primitive multiplexed-swap --bits 2 --count 4")]
    public void OpenQasm2IsCountedAsItIsWritten(string command)
    {
        var (three, two) = (Tool.Json($"{command} -o ~/three.qasm"), Tool.Json($"{command} --format qasm2 -o ~/two.qasm"));
        string qasm = Tool.Read("two.qasm");

        Assert.StartsWith("OPENQASM 2.0;", qasm, StringComparison.Ordinal);
        Assert.Equal(command.StartsWith("compile", StringComparison.Ordinal), Tool.Files.Contains("two.json"));
        Assert.Equal(three.Number("toffolis"), Lines(qasm, "ccx"));
        Assert.Equal(three.Number("toffolis"), two.Number("toffolis"));
        Assert.Equal(Lines(qasm, @"(if \(m\d+==1\) )?(x|z|s|sdg|h|cx|cz)"), two.Number("cliffords"));
    }

    [Fact]
    public void VerifyReadsOpenQasm2Back()
    {
        Tool.Run($"compile {Hydrogen} --format qasm2 -o ~/h.qasm").Succeeded();
        Assert.True(Tool.Json("verify ~/h.qasm @small/h2-cubic.toml --paths 2e4").GetProperty("ok").GetBoolean());
    }

    [Fact]
    public void EveryInputFlagReachesTheJobAndTheManifestHasNoFolder()
    {
        var manifest = Tool.Json(
            "compile @structures/LiH.xyz --bits 2 3 2 --supercell 2 1 1 " +
            "--functional LDA --potentials @gth.txt --potential H=all-electron " +
            "--potential Li=all-electron --electrons 3 --precision 9 --order 2 --points 8 -o ~/a.qasm");

        Assert.Equal((3, "[2, 3, 2]"), (manifest.Number("electrons"), manifest.GetProperty("bits").ToString()));
        var precision = manifest.GetProperty("precision");
        Assert.Equal((9, 2, 8), (precision.Number("bits"), precision.Number("order"), precision.Number("points")));
        Assert.Equal("gth.txt", manifest.GetProperty("options").Text("potentials"));
        Assert.DoesNotContain('/', Tool.Read("a.json"));
    }

    [Fact]
    public void AWalkNamesItsControl()
    {
        var manifest = Tool.Json($"compile {Hydrogen} --circuit walk --standalone -o ~/w.qasm");
        Assert.Contains(
            $"qubit[1] {manifest.GetProperty("registers").Text("control")};", Tool.Read("w.qasm"), StringComparison.Ordinal);
        Assert.InRange(manifest.Number("rotations"), 1, double.MaxValue);
    }

    [Fact]
    public void CliffordTIsPricedInTGates()
    {
        var manifest = Tool.Json($"compile {Hydrogen} --gates clifford+t -o ~/t.qasm --report ~/t.html");
        int count = Lines(Tool.Read("t.qasm"), "t|tdg");

        Assert.Equal((0, 0, count), (manifest.Number("toffolis"), manifest.Number("qpe_toffolis"), manifest.Number("t_gates")));
        Assert.Equal(4 * Tool.Json($"count {Hydrogen}").Number("toffolis"), count);
        Assert.Equal(count * manifest.Number("qpe_steps"), manifest.Number("qpe_t_gates"));
        Assert.Contains("Where the T gates go", Tool.Read("t.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void AccuracyBoundsTheRoundingEnergy() =>
        Assert.InRange(Tool.Json("count @small/h2-cubic.toml --accuracy 0.01").Number("rounding_energy"), 0.004, 0.01);

    [Fact]
    public void ReplayTradesToffolisForQubits()
    {
        var (measure, replay) = (Tool.Json($"count {Hydrogen}"), Tool.Json($"count {Hydrogen} --uncompute replay"));
        Assert.True(replay.Number("toffolis") > measure.Number("toffolis") && replay.Number("qubits") < measure.Number("qubits"));
    }

    [Fact]
    public void DumpsAreTheTextOfTheSnapshots()
    {
        var program = Encode().Program;
        Assert.Equal(program.ToText(), Tool.Run($"compile {Hydrogen} --dump-after input").Succeeded().Output);
        Assert.Equal(
            new CircuitCompiler().Compile(program).ToText(),
            Tool.Run($"compile {Hydrogen} --dump-after qubit-allocation -o ~/h.qasm").Output);
        Assert.Equal(["h.json", "h.qasm"], Tool.Files);
    }

    [Fact]
    public void ADrawingHasNoManifest()
    {
        Tool.Run($"compile {Hydrogen} --format dot -o ~/h.dot").Succeeded();
        Assert.Equal(["h.dot"], Tool.Files);
        Assert.Equal(Encode().Program.ToDot(), Tool.Read("h.dot"));
    }

    [Fact]
    public void TheReportIsWholeAndNeedsNothingElse()
    {
        Tool.WriteJob("job.toml", "<script>alert(\"x\")</script> & co");
        var manifest = Tool.Json("compile ~/job.toml -o ~/h.qasm --report ~/h.html");
        string page = Tool.Read("h.html");

        Assert.Contains("<h1>&lt;script&gt;alert(&quot;x&quot;)&lt;/script&gt; &amp; co</h1>", page, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"https?:|\bsrc=|\bhref=|url\(|@import|NaN|Infinity", page);
        Assert.Contains(
            FormattableString.Invariant($"whole circuit: {manifest.Number("toffolis"):N0} Toffolis, 100.0%"),
            page, StringComparison.Ordinal);
        Assert.Matches(
            "(?s)Where the Toffolis go.*Live qubits.*by part.*critical path.*Against the paper.*16. Apply the sign", page);
        double peak = double.Parse(
            Regex.Match(page, @"It peaks at ([\d,]+)").Groups[1].Value.Replace(",", "", StringComparison.Ordinal), null);
        Assert.InRange(peak, 0.95 * manifest.Number("qubits"), manifest.Number("qubits"));
    }

    private static BlockEncoding Encode(EncodingOptions? options = null) =>
        BlockEncoding.Of(JobLoader.Load(Examples.JobPath("small/h2-cubic"), new() { PrecisionBits = 10 }), options);

    private static int Lines(string qasm, string gates) => Regex.Count(qasm, $"^({gates}) ", RegexOptions.Multiline);
}
