using System.Text.RegularExpressions;
using Umklapp.Cli;
using Umklapp.Ir;

namespace Umklapp.Tests.Cli;

/// <summary>Holds the OpenQASM 2 files to the rules of readers that the tests cannot run; see docs/toolchains.md.</summary>
public sealed partial class ToolchainTests : ToolTests
{
    // Cirq's lexer finds these words even at the start of a longer name.
    private const string Name = "(?!pi|if|bit|qubit|qreg|creg|measure|reset)[a-z][a-z0-9_]*";
    private const string Qubit = $@"{Name}\[\d+\]";

    // Those of the 23 gates in Qiskit's copy of qelib1.inc that we use.
    private const string Gate =
        $@"(x|z|s|sdg|h|t|tdg|u1\(-?pi/\d+\.0\)) {Qubit}|(cx|cz) {Qubit}, {Qubit}|ccx {Qubit}, {Qubit}, {Qubit}";

    [Fact]
    public void EveryConstructionKeepsToWhatQiskitCirqAndPytketShare() => Assert.All(ChoiceWords.Constructions, construction =>
        Check($"compile @small/pto-triclinic.toml --precision 8 --construction {construction} --circuit walk --standalone"));

    [Fact]
    public void EveryPrimitiveDoesToo() => Assert.All(PrimitiveCatalog.Entries, entry => Check($"primitive {entry.Name}"));

    [GeneratedRegex($@"\A(//.*|([qc]reg {Qubit}|measure {Qubit} -> m\d+\[0\]|reset {Qubit}|(if \(m\d+==1\) )?({Gate}));)\z")]
    private static partial Regex Statement { get; }

    private void Check(string command)
    {
        Tool.Run($"{command} --format qasm2 -o ~/two.qasm").Succeeded();
        string[] lines = Tool.Read("two.qasm").TrimEnd().Split('\n');

        Assert.Equal(["OPENQASM 2.0;", "include \"qelib1.inc\";"], lines[..2]);
        Assert.Distinct(lines.SelectMany(line => line.Split(" -> ").Skip(1)));
        Assert.Null(lines.Skip(2).FirstOrDefault(line => !Statement.IsMatch(line)));
    }
}
