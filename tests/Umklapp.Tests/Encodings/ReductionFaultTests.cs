using Umklapp.Encodings;
using Umklapp.Encodings.Select;
using Umklapp.Ir;
using Umklapp.Passes;
using Umklapp.Verification;

namespace Umklapp.Tests.Encodings;

/// <summary>Faults in what a walk, a standalone circuit and Clifford+T add to the block encoding.</summary>
public sealed class ReductionFaultTests
{
    private static readonly Compiled Standalone = Of(new() { Circuit = CircuitKind.Walk, Standalone = true }, new());
    private static readonly Compiled CliffordT = Of(new() { Circuit = CircuitKind.Walk }, new() { Gates = GateSet.CliffordT });

    [Fact]
    public void AStandaloneWalkReducesToThePlainBlock()
    {
        var run = new Examination(Standalone.Encoding.ToClaims(), new(), new(1, null, default));
        var block = PlainStep.Of(run, Standalone.Circuit).Block(run);
        Assert.Equal(["gradient", "reflection"], run.Report.Checks.Select(check => check.Name));
        Assert.Equal(Named(Of(new(), new()).Circuit), Named(block));

        // The idle control shifts the numbers of the work qubits.
        static IEnumerable<string> Named(Circuit circuit) => circuit.Gates.ToArray().Select(gate =>
            $"{gate.Kind} {gate.IsConditional} "
            + string.Join(' ', new[] { gate.A, gate.B, gate.C }[..gate.Arity].Select(circuit.QubitName)));
    }

    [Theory]
    [InlineData(Steps.Reflection, GateKind.Z, "the phase is not as the walk's reflection")]
    [InlineData(Steps.Reflection, GateKind.X, "reflection must leave it")]
    [InlineData(Steps.Reflection, GateKind.Cz, "depends on measurement outcomes")]
    [InlineData(Steps.Gradient, GateKind.Phase, "does not return to 0 from the phase gradient")]
    public void AMissingGate(string step, GateKind kind, string cause)
    {
        var gates = Standalone.Circuit.Gates.ToArray().ToList();
        gates.RemoveAt(gates.FindLastIndex(gate => gate.Kind == kind && IsIn(Standalone, step, gate)));
        AssertCaught(cause, Standalone, gates);
    }

    [Fact]
    public void AGradientOfTheWrongSign() => AssertCaught(
        "is not prepared as the phase gradient",
        Standalone,
        Standalone.Circuit.Gates.ToArray().Select(gate => gate.Kind == GateKind.Phase ? gate.Inverse() : gate));

    [Fact]
    public void AReflectionThatOverlooksTheFlag()
    {
        var (widened, zero) = Standalone.Circuit.WithSpareQubit();
        int flag = widened[SelectRegisters.RejectedName].Start;
        var gates = widened.Rewired(flag, zero, gate => IsIn(Standalone, Steps.Reflection, gate));
        AssertCaught("the phase is not as the walk's reflection", Standalone with { Circuit = widened }, gates);
    }

    [Fact]
    public void AWalkWithoutItsReflection() => AssertCaught(
        "no reflection", Standalone, Standalone.Circuit.Gates.ToArray().Where(gate => !IsIn(Standalone, Steps.Reflection, gate)));

    [Fact]
    public void AControlThatActsOnU() => AssertCaught(
        "control acts before",
        CliffordT,
        [new(GateKind.Z, CliffordT.Circuit[BlockEncoding.ControlName].Start), .. CliffordT.Circuit.Gates]);

    [Fact]
    public void EachWrongGateOfAToffoli()
    {
        var (before, run, after) = FirstToffoli();
        foreach (var (index, gate) in run.Index())
        {
            AssertCaught("T gate", CliffordT, [.. before, .. run.RemoveAt(index), .. after]);
            if (gate.Inverse() != gate)
            {
                AssertCaught("do not make a Toffoli", CliffordT, [.. before, .. run.SetItem(index, gate.Inverse()), .. after]);
            }
        }
    }

    /// <summary>An x on each side of a true Toffoli's target would cancel, but its T gates leave a phase.</summary>
    [Fact]
    public void TGatesOnATargetThatIsNotZero()
    {
        var (before, run, after) = FirstToffoli();
        Gate flip = new(GateKind.X, run[0].A);
        AssertCaught("holds data", CliffordT, [.. before, flip, .. run, flip, .. after]);
    }

    [Fact]
    public void AMissingResetBeforeTGates()
    {
        var (before, run, after) = FirstToffoli();
        Gate[] measurement = [new(GateKind.H, run[0].A), new(GateKind.Measure, run[0].A)];
        AssertCaught("a measurement's result", CliffordT, [.. before, .. measurement, .. run, .. after]);
    }

    private static (Gate[] Before, ImmutableArray<Gate> Run, Gate[] After) FirstToffoli()
    {
        var gates = CliffordT.Circuit.Gates.ToArray();
        int start = Array.FindIndex(gates, gate => gate.Kind == GateKind.T) - 1, end = start + 10;
        return (gates[..start], [.. gates[start..end]], gates[end..]);
    }

    private static Compiled Of(EncodingOptions options, CompilerOptions compiler) => Compiled.Of(
        Estimates.Job("small/one-electron") with { Electrons = 3, Precision = new() { Bits = 12 } },
        options with { MostTableRows = 128 },
        compiler);

    private static bool IsIn(Compiled compiled, string step, Gate gate) =>
        compiled.Circuit.ScopePath(gate.Scope).StartsWith(step, StringComparison.Ordinal);

    private static void AssertCaught(string cause, Compiled sound, IEnumerable<Gate> gates)
    {
        var report = (sound with { Circuit = sound.Circuit.WithGates(gates) }).Verify(paths: 1);
        Assert.Contains(cause, Assert.Single(report.Faults), StringComparison.Ordinal);
    }
}
