using System.Numerics;
using System.Text;
using Umklapp.Emitters;
using Umklapp.Ir;
using Umklapp.Passes;
using static Umklapp.Ir.GateKind;

namespace Umklapp.Tests.Passes;

/// <summary>Gates that depend on a measurement of data, made before other measurements.</summary>
public class HeldOutcomeTests
{
    private const int Qubits = 5;

    // Qubits 0 and 1 are measured. In between, a product is made on qubit 5 and erased, which measures too.
    private static readonly Circuit Lowered = Circuits.Of(
        Qubits,
        new(Measure, 0) { Outcome = 1 }, new(Measure, 1) { Outcome = 127 },
        new(Allocate, 5), new(And, 2, 3, 5), new(Cx, 5, 4), new(Unand, 2, 3, 5), new(Release, 5),
        If(1, new(Swap, 2, 3)), If(1, new(Z, 0)), If(127, new(Swap, 3, 4)), If(127, new(Cz, 2, 3)), If(1, new(Cx, 2, 4)),
        If(127, new(S, 4)), If(1, new(Sdg, 3)), If(1, new(X, 0)), If(127, new(X, 1)));

    [Theory]
    [InlineData(GateSet.CliffordToffoli)]
    [InlineData(GateSet.CliffordT)]
    public void EveryPassAndBothFormatsKeepTheMeaning(GateSet gates)
    {
        var circuit = Finish(gates);
        foreach (var form in new[] { circuit, Read(circuit.ToQasm()), Read(circuit.ToQasm2()) })
        {
            for (int input = 0; input < 1 << Qubits; input++)
            {
                var state = new DenseState(form.QubitCount, new(input), input);
                state.Run(form);
                var (output, quarterTurns) = Expected(input);
                Circuits.Near(Complex.FromPolarCoordinates(1, quarterTurns * Math.PI / 2), state.Amplitudes[output]);
            }
        }

        Assert.Equal(circuit.Gates.ToArray(), Read(circuit.ToQasm()).Gates.ToArray());
        Assert.Equal(circuit.WithoutSwaps().Gates.ToArray(), Read(circuit.ToQasm2()).Gates.ToArray());
    }

    [Fact]
    public void EachPathFollowsItsOwnOutcome()
    {
        var circuit = Finish(GateSet.CliffordToffoli);
        Assert.Throws<NotSupportedException>(() => new PathSimulator(circuit));
        var simulator = new PathSimulator(circuit, measuresData: true);
        foreach (long seed in new[] { 1L, ~1L })
        {
            var state = simulator.NewState();
            for (int input = 0; input < 1 << Qubits; input++)
            {
                state[circuit["q"], input] = input;
            }

            simulator.Run(state, seed);
            Assert.All(Enumerable.Range(0, 1 << Qubits), input =>
                Assert.Equal(Expected(input), ((int)state[circuit["q"], input], state.QuarterTurns(input))));
        }
    }

    [Fact]
    public void AGateWaitsForItsOwnMeasurementOnly()
    {
        Gate[] start = [new(Ccx, 0, 1, 2), new(Measure, 2) { Outcome = 1 }, new(Measure, 3)];
        Assert.Equal((2, 2, 1), Depths(1));
        Assert.Equal((1, 1, 2), Depths(0));

        (long, int, int) Depths(int outcome)
        {
            var dag = new CircuitDag(Circuits.Of(7, [.. start, If(outcome, new(Swap, 4, 5)), new(Ccx, 4, 5, 6)]));
            return (dag.Count().ToffoliDepth, dag.CriticalPath().Length, dag.Edges.Single(edge => edge.Target == 3).Source);
        }
    }

    [Fact]
    public void ABitThatWasNeverMeasuredIsRefused()
    {
        var circuit = Circuits.Of(2, new(Measure, 0), If(1, new(X, 1)));
        var refusal = Assert.Throws<InvalidOperationException>(() => CircuitCheck.Run(circuit));
        Assert.Contains("cannot be conditional", refusal.Message);
    }

    private static Gate If(int outcome, Gate gate) => Circuits.If(gate) with { Outcome = outcome };

    private static (int Output, int QuarterTurns) Expected(int input)
    {
        int first = input & 1, second = input >> 1 & 1, a = input >> 2 & 1, b = input >> 3 & 1, c = (input >> 4) ^ (a & b);
        (a, b) = first == 1 ? (b, a) : (a, b);
        (b, c) = second == 1 ? (c, b) : (b, c);
        c ^= first & a;
        return (a << 2 | b << 3 | c << 4, (2 * first + 2 * (second & a & b) + (second & c) + 3 * (first & b)) % 4);
    }

    private static Circuit Finish(GateSet gates)
    {
        ICircuitPass[] toT = gates == GateSet.CliffordT ? [new ToffoliDecomposition()] : [];
        ICircuitPass[] passes =
            [new ConstantFolding(), new GateCancellation(), .. toT, new MeasuredUncomputation(), new QubitAllocation()];
        return passes.Aggregate(Lowered, (circuit, pass) => pass.Run(circuit));
    }

    private static Circuit Read(string text) =>
        QasmReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), new Dictionary<string, RegisterRole>());
}
