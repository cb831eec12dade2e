using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Passes;
using Umklapp.Tests.Encodings;
using Umklapp.Verification;

namespace Umklapp.Tests.Verification;

/// <summary>Faults in the loop of phase estimation, whose reflection is built apart from the walk's.</summary>
public sealed class LoopFaultTests
{
    private const string WrongReflection = "is not as the walk's reflection must leave it";

    [Theory]
    [InlineData(Construction.Tiled)]
    [InlineData(Construction.Squares)]
    public void AReflectionThatLeavesOutTheFlags(Construction construction)
    {
        var (claims, circuit) = Estimation(construction);
        var (start, end) = Reflection(circuit);
        foreach (int flag in circuit.QubitsWith(RegisterRole.Flag).ToList())
        {
            (circuit, int spare) = circuit.WithSpareQubit();
            Gate aside = new(GateKind.Swap, flag, spare);
            var gates = circuit.Gates.ToArray();
            circuit = circuit.WithGates([.. gates[..start], aside, .. gates[start..end], aside, .. gates[end..]]);
            end += 2;
        }

        AssertCaught(WrongReflection, claims, circuit);
    }

    /// <summary>The counter would skip a value only where its low bits borrow, which few random values do.</summary>
    [Fact]
    public void ACounterThatIsWrongAfterALongBorrow()
    {
        var (claims, circuit) = Estimation(Construction.Tiled, epsilon: 1e-6);
        int[] phase = [.. circuit.QubitsWith(RegisterRole.Phase)];
        var gates = circuit.Gates.ToArray();
        int end = Reflection(circuit).End;
        var fault = Rare.Where(ref circuit, phase[..^1].Holding(-1), GateKind.Cx, phase[^1]);
        AssertCaught(WrongReflection, claims, circuit.WithGates([.. gates[..end], .. fault, .. gates[end..]]));
    }

    [Fact]
    public void AStepThatReadsTheCounter()
    {
        var (claims, circuit) = Estimation(Construction.Tiled);
        var gates = circuit.Gates.ToArray();
        int start = EstimationCircuit.LoopOf(circuit)!.Value.Gates.Start.Value;
        Gate reads = new(GateKind.Z, circuit.QubitsWith(RegisterRole.Phase).First());
        AssertCaught(
            "control acts before its reflection", claims, circuit.WithGates([.. gates[..start], reads, .. gates[start..]]));
    }

    private static (Claims Claims, Circuit Circuit) Estimation(Construction construction, double epsilon = 0.1)
    {
        var job = Estimates.Job("small/h2-cubic", bits: 2) with { Precision = new() { Bits = 12 } };
        var encoding = BlockEncoding.Of(job, new() { Construction = construction, MostTableRows = 1 });
        var estimation = EnergyEstimation.Of(encoding, epsilon);
        var claims = encoding.ToClaims() with { Shape = CircuitShape.Estimation, Steps = estimation.Steps, Program = null };
        return (claims, new CircuitCompiler().Compile(estimation.Program));
    }

    /// <summary>The loop's gates after the selectors' last layer of h, up to the next layer or the loop's end.</summary>
    private static (int Start, int End) Reflection(Circuit circuit)
    {
        var gates = circuit.Gates.ToArray();
        int loopEnd = EstimationCircuit.LoopOf(circuit)!.Value.Gates.End.Value;
        HashSet<int> selectors = [.. circuit.QubitsWith(RegisterRole.Selector)];
        HashSet<int> place = [.. circuit.QubitsWith(RegisterRole.Place)];
        int last = Array.FindLastIndex(gates, loopEnd, gate => gate.Kind == GateKind.H && selectors.Contains(gate.A));
        int start = Array.FindIndex(gates, last + 1, gate => !SpreadsPlace(gate));
        return (start, Array.FindIndex(gates, start, gate => SpreadsPlace(gate) || gate.IsBarrier));

        bool SpreadsPlace(Gate gate) => gate.Kind == GateKind.H && place.Contains(gate.A);
    }

    private static void AssertCaught(string cause, Claims claims, Circuit circuit)
    {
        var report = Umklapp.Verification.Verifier.Verify(claims, circuit, new() { Paths = 1 });
        Assert.Contains(cause, string.Join('\n', report.Faults), StringComparison.Ordinal);
    }
}
