using System.Numerics;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Tests.Passes;

public class ControlAndUnitaryTests
{
    public static TheoryData<string> Primitives => [.. PrimitiveCatalog.Entries.Select(entry => entry.Name)];

    [Theory]
    [MemberData(nameof(Primitives))]
    public void AControlledPrimitiveActsOnlyUnderItsControl(string name)
    {
        var entry = PrimitiveCatalog.Find(name);
        var plain = entry.Build(entry.Size());
        var controlled = plain.Wrap((program, _) => program.Controlled(program.Declare("enable", new(1))[0], plain.Body));
        var inputs = Bench.Some(controlled, 1, 32).Where(input => Ir.CatalogOracle.Allows(name, entry.Size(), input));
        var whenOn = Ir.CatalogOracle.For(name, entry.Size());

        // A trial of which nothing is expected must be unchanged.
        Bench.Check([Bench.Compiler.Compile(controlled)], inputs, trial =>
        {
            if (trial["enable"] == 1)
            {
                whenOn(trial);
            }
        });
    }

    [Fact]
    public void AHadamardTakesNoControl() => Assert.Throws<NotSupportedException>(() => Bench.Program(p =>
        p.Controlled(p.Unsigned("c", 1)[0], p.Record(() => p.Hadamard(p.Unsigned("a", 1))))));

    [Theory]
    [InlineData(Construction.Tiled)]
    [InlineData(Construction.Paper)]
    [InlineData(Construction.Squares)]
    public void AControlCostsLittleAndAUnitaryCircuitHasAnInverse(Construction construction)
    {
        var job = Estimates.Job("small/lini-hexagonal");
        var options = new EncodingOptions { Construction = construction };
        long plain = Compiled.Of(job, options).Circuit.Count().Toffolis;
        var controlled = BlockEncoding.Of(job, options with { Circuit = CircuitKind.Controlled });
        Assert.InRange(Bench.Compiler.Compile(controlled.Program).Count().Toffolis, plain, 1.03 * plain);

        var unitary = new CircuitCompiler(new() { Uncomputation = Uncomputation.Unitary }).Compile(controlled.Program);
        Assert.DoesNotContain(unitary.Gates.ToArray(), gate => gate.IsConditional || gate.Facts.Inverse is null);
        Assert.InRange(unitary.Count().Toffolis, plain, 2.1 * plain);
    }

    [Fact]
    public void UnitaryCliffordTAddsExactly()
    {
        var options = new CompilerOptions { Uncomputation = Uncomputation.Unitary, Gates = GateSet.CliffordT };
        var circuit = new CircuitCompiler(options).Compile(Bench.Program(p => p.Add(p.Unsigned("a", 3), p.Unsigned("b", 3))));
        Assert.Equal((0, 16), (circuit.Count().Measurements, circuit.Count().TGates));
        for (int input = 0; input < 64; input++)
        {
            var state = new DenseState(circuit.QubitCount, new(input), input);
            state.Run(circuit);
            Circuits.Near(Complex.One, state.Amplitudes[(input & 56) | ((input + (input >> 3)) & 7)]);
        }
    }
}
