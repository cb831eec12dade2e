using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Umklapp.Emitters;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Tests.Passes;

public class PipelineTests
{
    [Fact]
    public void AUsersPassRunsLastWithItsDependenciesInjected()
    {
        var compiler = new CircuitCompiler(
            configure: services => services.AddSingleton(new Setting(2)).AddSingleton<ICircuitPass, FlipAtEnd>());
        var program = PrimitiveCatalog.Build("add");
        Assert.Equal("flip-at-end", compiler.PassNames.Last());
        Assert.Equal(compiler.PassNames, compiler.Stages(program).Select(stage => stage.Pass));
        Assert.Equal(
            [.. Bench.Compiler.Compile(program).Gates, new Gate(GateKind.X, 2)], compiler.Compile(program).Gates.ToArray());
    }

    [Fact]
    public void APassRunsWhereItSaysAndOtherwiseWhereItWasRegistered()
    {
        var compiler = new CircuitCompiler(configure: services => services
            .AddSingleton<ICircuitPass>(new Placed("last", PassStage.Finished))
            .AddSingleton<ICircuitPass>(new Placed("virtual", PassStage.Decomposed))
            .AddSingleton<ICircuitPass>(new Placed("early", PassStage.Simplified))
            .AddSingleton<ICircuitPass>(new Placed("unplaced", null))
            .AddSingleton<IProgramPass, Twice>()
            .Insert(0, ServiceDescriptor.Singleton<ICircuitPass>(new Placed("inserted", null))));
        Assert.Equal(
            "twice gramian-simplification lowering inserted constant-folding gate-cancellation early measured-uncomputation "
            + "virtual qubit-allocation last unplaced",
            string.Join(' ', compiler.PassNames));
        Assert.Throws<ArgumentException>(() =>
            new CircuitCompiler(configure: services => services.AddSingleton<ICircuitPass>(new Placed("lost", (PassStage)3))));
    }

    [Fact]
    public void AnEarlyPassMayBorrowQubitsAndItsProductsAreErasedByMeasurement()
    {
        var compiler = new CircuitCompiler(configure: services => services.AddSingleton<ICircuitPass, AddsCcz>());
        var counts = compiler.CompileToDag(Bench.Program(p => p.Unsigned("a", 3))).Count();
        Assert.Equal((1, 1, 4), (counts.Toffolis, counts.Measurements, counts.Qubits));
    }

    [Fact]
    public void AProgramPassCanWrapTheWholeOrEachStep()
    {
        var program = Bench.Program(p =>
        {
            Register a = p.Unsigned("a", 4), b = p.Unsigned("b", 2);
            p.Compute(() => p.Square(b), square => p.Scope("add", () => p.Add(a, square)));
        });
        var counted = program.WrapSteps("add", (p, step) =>
        {
            step();
            p.Add(p["a"], p["b"]);
        });
        Bench.Check(counted, Bench.Every(counted), t => t.Becomes("a", t["a"] + t["b"] * t["b"] + t["b"]));
        Bench.Check(new Twice().Run(program), Bench.Every(program), t => t.Becomes("a", t["a"] + 2 * t["b"] * t["b"]));

        var compiler = new CircuitCompiler(configure: services => services.AddSingleton<IProgramPass, Twice>());
        Assert.Equal(2 * Bench.Compiler.Compile(program).Count().Toffolis, compiler.Compile(program).Count().Toffolis);
        Assert.Throws<InvalidOperationException>(() => program.WrapSteps("add", (p, _) => p.Hadamard(p["b"])));
    }

    [Fact]
    public void AUsersMalformedGateIsRefused()
    {
        var compiler = new CircuitCompiler(configure: services => services.AddSingleton<ICircuitPass>(new FlipAtEnd(new(999))));
        Assert.Contains("not in use",
            Assert.Throws<InvalidOperationException>(() => compiler.Compile(PrimitiveCatalog.Build("add"))).Message);
    }

    [Fact]
    public void AnUnknownOptionIsRefused()
    {
        Assert.Throws<ArgumentException>(() => new CircuitCompiler(new() { Gates = (GateSet)2 }));
        Assert.Throws<ArgumentException>(() => new CircuitCompiler(new() { Uncomputation = (Uncomputation)3 }));
    }

    [Fact]
    public void ReplayTradesToffolisForQubits()
    {
        var program = Bench.Program(
            p => p.Result(() => Enumerable.Range(0, 6).Aggregate(p.Fraction("a", 12), (a, _) => p.Square(a, a.Format))));
        GateCounts kept = Bench.Compiler.Compile(program).Count(),
            replayed = new CircuitCompiler(new() { Uncomputation = Uncomputation.Replay }).Compile(program).Count();
        Assert.InRange(replayed.Toffolis, kept.Toffolis + 1, 2 * kept.Toffolis);
        Assert.InRange(replayed.Qubits, 0, kept.Qubits / 2);
    }

    [Fact]
    public void OutputIsTheSameEveryTimeAndInEveryCulture()
    {
        string expected = Everything();
        var original = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "−");
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(expected, Everything());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }

        static string Everything()
        {
            var program = Bench.Program(p =>
            {
                PrimitiveCatalog.Find("norm").Compose(p, new(3, 6, 0));
                p.PrepareGradient(p.Unsigned("gradient", 4));
            });
            var last = new CircuitCompiler().Stages(program).Last();
            var circuit = last.Circuit!;
            return program.ToText() + last.Program.ToText() + last.Program.ToDot() + circuit.ToText() + circuit.ToQasm();
        }
    }

    private sealed record Placed(string Name, PassStage? Stage) : ICircuitPass
    {
        public Circuit Run(Circuit circuit) => circuit;
    }

    private sealed class Twice : IProgramPass
    {
        public string Name => "twice";

        public QuantumProgram Run(QuantumProgram program) => program.Wrap((builder, whole) => builder.Repeat(2, whole));
    }

    private sealed class AddsCcz : ICircuitPass
    {
        public PassStage? Stage => PassStage.Simplified;

        public Circuit Run(Circuit circuit)
        {
            int t = circuit.QubitCount;
            Gate[] ccz = [new(GateKind.And, 0, 1, t), new(GateKind.Cz, t, 2), new(GateKind.Unand, 0, 1, t)];
            return circuit.WithGates([new(GateKind.Allocate, t), .. ccz, new(GateKind.Release, t)], newQubits: 1);
        }
    }

    private sealed record Setting(int Qubit);

    private sealed class FlipAtEnd(Setting setting) : ICircuitPass
    {
        public Circuit Run(Circuit circuit) => circuit.WithGates([.. circuit.Gates, new(GateKind.X, setting.Qubit)]);
    }
}
