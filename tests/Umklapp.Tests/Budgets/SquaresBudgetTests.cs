using Umklapp.Encodings;
using Umklapp.Encodings.Budgets;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Tests.Budgets;

public class SquaresBudgetTests
{
    [Fact]
    public void LithiumNickelateFitsThreeThousandQubitsAndTakesEveryPathAsBefore()
    {
        var encoding = BlockEncoding.Of(Estimates.Job("lno-c2m-555"), new() { Construction = Construction.Squares });
        var table = new TableChoice(encoding, encoding.Program, new());
        var fitted = table.Within(3000)!;
        Assert.InRange(fitted.Counts.Qubits, 2900, 3000);
        Assert.InRange(fitted.Counts.Toffolis, table.Unlimited.Counts.Toffolis, 1.8 * table.Unlimited.Counts.Toffolis);
        Assert.Equal(Paths(new(), seed: 1), Paths(fitted.Compiler, seed: 2));

        List<string> Paths(CompilerOptions options, int seed)
        {
            var circuit = WithClassicalMirror(new CircuitCompiler(options).Compile(encoding.Program));
            var registers = circuit.Registers.Where(register => register.Role != RegisterRole.Work).ToList();
            var simulator = new PathSimulator(circuit);
            var state = simulator.NewState();
            foreach (var (path, values) in Bench.Some(encoding.Program, seed: 7, PathState.Paths).Index())
            {
                registers.ForEach(each => state[each, path] = each.Role == RegisterRole.Flag ? 0 : values[each.Name]);
            }

            simulator.Run(state, seed);
            return [.. Enumerable.Range(0, PathState.Paths)
                .Select(path => $"{state.QuarterTurns(path)} {string.Join(' ', registers.Select(each => state[each, path]))}")];
        }
    }

    /// <summary>Puts x for a mirror qubit's second h and nothing for its third, so that V† meets other values than V.</summary>
    private static Circuit WithClassicalMirror(Circuit circuit)
    {
        var layers = circuit.QubitsWith(RegisterRole.Mirror).ToDictionary(qubit => qubit, _ => 0);
        List<Gate> gates = [];
        foreach (var gate in circuit.Gates)
        {
            int layer = gate.Kind == GateKind.H && layers.ContainsKey(gate.A) ? ++layers[gate.A] : 0;
            if (layer != 3)
            {
                gates.Add(layer == 2 ? gate with { Kind = GateKind.X } : gate);
            }
        }

        return circuit.WithGates(gates);
    }
}
