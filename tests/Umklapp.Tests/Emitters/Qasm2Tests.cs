using System.Text;
using System.Text.RegularExpressions;
using Umklapp.Emitters;
using Umklapp.Ir;
using static Umklapp.Ir.GateKind;

namespace Umklapp.Tests.Emitters;

public partial class Qasm2Tests
{
    private const string Header = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[3];\ncreg m[1];\n";

    [Fact]
    public void RandomCircuitsKeepToTheOriginalLibraryAndReadBackAsTheSameOperator() =>
        Assert.All(Seeded.Samples(Circuits.Random(qubits: 4), 100), circuit =>
        {
            string text = circuit.ToQasm2();
            Assert.All(text.TrimEnd().Split('\n')[3..], line => Assert.Matches(Statement(), line));
            for (int start = 0; start < 16; start += 5)
            {
                DenseState expected = new(4, new(start), start), actual = new(4, new(start), start);
                expected.Run(circuit);
                actual.Run(Read(text));
                Assert.All(expected.Amplitudes.Zip(actual.Amplitudes), pair => Circuits.Near(pair.First, pair.Second));
            }
        });

    [Fact]
    public void EachMeasurementHasItsOwnRegisterAndEachConditionalGateItsOwnLine() => Assert.EndsWith(
        "qreg q[3];\ncreg m0[1];\ncreg m1[1];\nmeasure q[0] -> m0[0];\nif (m0==1) cz q[1], q[2];\nif (m0==1) z q[1];\n"
        + "u1(-pi/8.0) q[2];\nmeasure q[1] -> m1[0];\nif (m1==1) x q[1];\n",
        Circuits.Of(
            3, new(Measure, 0), Circuits.If(new(Cz, 1, 2)), Circuits.If(new(Z, 1)), new(Phase, 2, 3, -1),
            new(Measure, 1), Circuits.If(new(X, 1))).ToQasm2());

    [Fact]
    public void AFileWithOneBitForAllMeasurementsStillReads() => Assert.Equal(
        [new(Measure, 0), Circuits.If(new(Z, 1)), new(Measure, 1), Circuits.If(new(X, 2))],
        Read(Header + "measure q[0] -> m[0];\nif (m==1) z q[1];\nmeasure q[1] -> m[0];\nif (m==1) x q[2];\n").Gates.ToArray());

    [Fact]
    public void OutcomesAvoidTheNamesOfOtherRegisters()
    {
        var circuit = Bench.Compile(p => p.Add(p.Unsigned("m0", 3), p.Unsigned("mm1", 3)));
        Assert.Contains("creg mmm1[1];", circuit.ToQasm2());
        Assert.Equal(circuit.Gates.Length, Read(circuit.ToQasm2()).Gates.Length);
    }

    [Fact]
    public void AReadOutIsReadBack()
    {
        var circuit = Bench.Compile(p => p.Measure(p.Unsigned("a", 2), "bits"));
        Assert.EndsWith("creg bits[2];\nmeasure a[0] -> bits[0];\nmeasure a[1] -> bits[1];\n", circuit.ToQasm2());
        Assert.Equal(circuit.Gates.ToArray(), Read(circuit.ToQasm2()).Gates.ToArray());
    }

    [Theory]
    [InlineData("Upper", 0, "'Upper' cannot name a register in OpenQASM 2")]
    [InlineData("ln", 0, "'ln' cannot name a register in OpenQASM 2")]
    [InlineData("a", 2, "OpenQASM 2 has no loop")]
    public void WhatItCannotSayIsRefusedBeforeAnythingIsWritten(string name, int rounds, string message)
    {
        var circuit = Bench.Compile(p =>
        {
            var register = p.Unsigned(name, 1);
            p.Repeat(rounds, () => p.Hadamard(register));
        });
        using var file = new MemoryStream();
        Assert.StartsWith(message, Assert.Throws<NotSupportedException>(() => circuit.WriteQasm2(file)).Message);
        Assert.Equal(0, file.Length);
    }

    [Theory]
    [InlineData("swap q[0], q[1];", "line 5: 'swap' is not a supported gate or statement of OpenQASM 2")]
    [InlineData("m[0] = measure q[0];", "line 5: 'm' is not a supported gate")]
    [InlineData("measure q[0] -> c[0];", "line 5: 'c' is not a declared bit register")]
    [InlineData("if (m==1) x q[0];", "line 5: a condition must be that the latest measurement gave 1")]
    [InlineData("measure q[0] -> m[0];\nif (m==0) x q[0];", "line 6: a condition must be")]
    [InlineData("measure q[0] -> m[0];\nif (m==1) h q[0];", "line 6: 'h' cannot be conditional")]
    public void AFaultNamesItsLine(string body, string message) =>
        Assert.StartsWith(message, Assert.Throws<FormatException>(() => Read(Header + body)).Message);

    // The statements of Cross et al., arXiv:1707.03429, with gates of the qelib1.inc that is printed there.
    [GeneratedRegex("""
        ^(creg[ ]m\d+\[1\] | measure[ ]q\[\d\][ ]->[ ]m\d+\[0\] | reset[ ]q\[\d\]
        | (if[ ]\(m\d+==1\)[ ])? (x|z|s|sdg|t|tdg|h|cx|cz|ccx|u1\(-?pi/\d+\.0\)) [ ]q\[\d\] (,[ ]q\[\d\])*);$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Statement();

    private static Circuit Read(string text) =>
        QasmReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), new Dictionary<string, RegisterRole>());
}
