using System.Text;
using CsCheck;
using Umklapp.Emitters;
using Umklapp.Ir;

namespace Umklapp.Tests.Emitters;

public class QasmReaderTests
{
    private const string Header = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[3] q;\nbit[2] m;\n";

    private static readonly Circuit Sample = Bench.Compile(p =>
    {
        p.PrepareGradient(p.Declare("gradient", new(4), RegisterRole.Gradient));
        p.Scope("étape", () => PrimitiveCatalog.Find("grid-lookup").Compose(p, new(3, 0, 8)));
    });

    [Fact]
    public void RandomCircuitsRoundTrip() => Assert.All(Seeded.Samples(Circuits.Random(qubits: 5), 200),
        circuit => AssertReads(circuit, Encoding.UTF8.GetBytes(circuit.ToQasm())));

    [Fact]
    public void AFileOfManyBuffersRoundTrips()
    {
        var circuit = Bench.Compile(p =>
        {
            p.PrepareGradient(p.Unsigned("gradient", 1024));
            PrimitiveCatalog.Find("multiply").Compose(p, new(40, 40, 0));
        });
        AssertReads(circuit, Encoding.UTF8.GetBytes(circuit.ToQasm().Replace("\n", " /* a */ // b\r\n")));
    }

    [Fact]
    public void EncodingsMakeNoDifference()
    {
        string text = Sample.ToQasm("título");
        foreach (var encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1])
        {
            AssertReads(Sample, encoding.GetBytes(text));
            AssertReads(Sample, [.. encoding.Preamble, .. encoding.GetBytes(text)]);
        }
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData(", ", ",")]
    [InlineData(" ", " \t ")]
    [InlineData("[", " [ ")]
    [InlineData("pi/", "pi /**/ / ")]
    [InlineData(";\n", "; /* x a[0];\n **/ ")]
    [InlineData("OPENQASM 3.0", "// first\n\nOPENQASM 3")]
    public void SpacingAndCommentsMakeNoDifference(string from, string to) =>
        AssertReads(Sample, Encoding.UTF8.GetBytes(Sample.ToQasm().Replace(from, to)));

    [Theory]
    [InlineData("rx q[0];", "line 5: 'rx' is not a supported gate")]
    [InlineData("and q[0], q[1], q[2];", "line 5: 'and' is not a supported gate")]
    [InlineData("\r\n\r\nx q[3];", "line 7: q[3] is past the end of a register of 3")]
    [InlineData("x r[0];", "line 5: 'r' is not a declared qubit register")]
    [InlineData("x q;", "line 5: expected '[', found ';'")]
    [InlineData("x q[-1];", "line 5: expected a whole number, found '-'")]
    [InlineData("x q[99999999999];", "line 5: a number is too large")]
    [InlineData("x q[0]\nx q[1];", "line 5: expected ';', found 'x'")]
    [InlineData("cx q[0];", "line 5: expected ',', found ';'")]
    [InlineData("cx q[0], ", "line 5: expected a qubit, found the end of the file")]
    [InlineData("\n\n\0", "line 7: expected a statement, found the character U+0000")]
    [InlineData("ccx q[0], q[1], q[0];", "line 5: 'ccx' names a qubit twice")]
    [InlineData("p(pi/3) q[0];", "line 5: an angle must be pi over a power of two")]
    [InlineData("qubit[1] q;", "line 5: 'q' cannot name a register")]
    [InlineData("qubit[1] t;", "line 5: 't' cannot name a register")]
    [InlineData("qubit[2000000000] r;", "line 5: a register has at least 1 bit, and a circuit at most")]
    [InlineData("\n/* open\n\n", "line 6: a comment is never closed")]
    [InlineData("if (m[0]) { x q[0]; }", "line 5: a condition must be that the latest measurement gave 1")]
    [InlineData("m[0] = measure q[0]; if (!m[0]) { x q[0]; }", "line 5: a condition must be")]
    [InlineData("m[0] = measure q[0];\nx q[1];\nif (m[1]) { x q[0]; }", "line 7: a condition must be")]
    [InlineData("m[0] = measure q[0]; if (m[0]) { h q[0]; }", "line 5: 'h' cannot be conditional")]
    [InlineData("m[0] = measure q[0]; if (m[0]) { if (m[0]) { } }", "line 5: 'if' cannot be conditional")]
    [InlineData("m[0] = measure q[0]; if (m[0]) { x q[0];", "line 5: expected a gate or '}', found the end of the file")]
    public void AFaultNamesItsLineAndCause(string body, string message) => Assert.StartsWith(message, Fault(Header + body));

    [Fact]
    public void TheHeaderAndTheRolesAreChecked()
    {
        Assert.Equal("line 1: expected OPENQASM, found the end of the file", Fault(""));
        Assert.Equal("line 1: only OpenQASM 2.0 and 3.0 are read", Fault("OPENQASM 4.0;"));
        Assert.Contains("a word is longer", Fault(Header + new string('a', 5000)));
        Assert.Contains("without declaring the register 'address'",
            Assert.Throws<FormatException>(() => Read(Encoding.UTF8.GetBytes(Header), Sample)).Message);
    }

    [Fact]
    public void ADamagedFileGivesAValidCircuitOrAClearError()
    {
        byte[] clean = Encoding.UTF8.GetBytes(Sample.ToQasm());
        var replacements = Gen.OneOf(Gen.Byte, Gen.Int[0, clean.Length - 1].Select(index => clean[index])).Array[0, 3];
        int refused = 0;
        foreach (var (at, cut, inserted) in Seeded.Samples(Gen.Select(
            Gen.Int[0, clean.Length], Gen.Int[0, 5].Select(cut => cut < 5 ? cut * cut : clean.Length), replacements), 1500))
        {
            if (Record.Exception(
                () => CircuitCheck.Run(Read([.. clean.Take(at), .. inserted, .. clean.Skip(at + cut)], Sample))) is { } fault)
            {
                Assert.Matches("^line [0-9]+: [ -~]+$", Assert.IsType<FormatException>(fault).Message);
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 1499);
    }

    private static Circuit Read(byte[] file, Circuit? original) => QasmReader.Read(
        new MemoryStream(file), (original?.Registers ?? []).Where(register => register.Role != RegisterRole.Work)
            .ToDictionary(r => r.Name, r => r.Role));

    private static string Fault(string text) =>
        Assert.Throws<FormatException>(() => Read(Encoding.UTF8.GetBytes(text), null)).Message;

    private static void AssertReads(Circuit expected, byte[] file)
    {
        var actual = Read(file, expected);
        Assert.Equal(expected.Registers.AsEnumerable(), actual.Registers);
        Assert.Equal(expected.QubitCount, actual.QubitCount);
        Assert.Equal(expected.Gates.ToArray().Select(gate => gate with { Scope = 0 }), actual.Gates.ToArray());
    }
}
