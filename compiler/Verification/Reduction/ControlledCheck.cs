using System.Runtime.InteropServices;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// A controlled block encoding must be the identity, phase included, if its control is 0. The layers of h on its selectors nest:
/// <code>
/// A0  h  A1  h  core  h  B1  h  B0
/// </code>
/// If the core is the identity, the two layers around it cancel. If A1 and then B1 is the identity, so do the next two, and so
/// on outwards. Each piece takes basis states to basis states, so paths can test it on the states that reach it.
/// </summary>
internal static class ControlledCheck
{
    // This check takes an eighth of the paths that were asked for, as it tests no sum over them.
    private const int ShareOfPaths = 8, LeastBatches = 8, MostBatches = 4096;

    /// <summary>Checks the circuit with its control at 0.</summary>
    /// <returns>The circuit with its control at 1, which must be U.</returns>
    public static Circuit Strip(Examination run, Circuit circuit, int control)
    {
        var (pieces, layers) = Cut(circuit);
        int batches = (int)Math.Clamp(run.Options.Paths / ShareOfPaths / PathState.Paths, LeastBatches, MostBatches);
        run.Work.Each("checking the control", batches, batch =>
            Try(circuit, pieces, layers, run.Work.RandomFor(nameof(ControlledCheck), batch)));
        run.Add(CheckSummary.Exact("control at 0", $"{batches * PathState.Paths:N0} paths, each of which must be unchanged"));
        return SwitchedOn(circuit, control);
    }

    /// <summary>The control becomes a work qubit, which every gate that uses it finds at 1.</summary>
    public static Circuit SwitchedOn(Circuit circuit, int control)
    {
        HashSet<int> controls = [control];
        var gates = circuit.Gates.ToArray().SelectMany(gate =>
        {
            Gate flip = new(GateKind.X, control) { Scope = gate.Scope };
            return gate.Touches(controls) ? new[] { flip, gate, flip } : [gate];
        });
        var registers = circuit.Registers.Select(register =>
            register.Role == RegisterRole.Control ? register with { Role = RegisterRole.Work } : register);
        return new(gates.ToArray(), circuit.QubitCount, [.. registers], circuit.Scopes);
    }

    /// <summary>The stretches between the layers, and each layer's qubits.</summary>
    private static (List<PathRunner> Pieces, List<SortedSet<int>> Layers) Cut(Circuit circuit)
    {
        HashSet<int> ancillas = [.. circuit.QubitsWith(RegisterRole.Selector), .. circuit.QubitsWith(RegisterRole.Flag)];
        List<List<Gate>> pieces = [[]];
        List<SortedSet<int>> layers = [];
        foreach (var gate in circuit.Gates)
        {
            if (gate.Kind != GateKind.H || !ancillas.Contains(gate.A))
            {
                pieces[^1].Add(gate);
                continue;
            }

            if (layers.Count == 0 || pieces[^1].Count > 0)
            {
                layers.Add([]);
                pieces.Add([]);
            }

            layers[^1].SymmetricExceptWith([gate.A]);
        }

        VerificationFault.Unless(
            layers.Count % 2 == 0 && layers.Index().All(layer => layer.Item.SetEquals(layers[^(layer.Index + 1)])),
            "the layers of h do not mirror each other, so they would act with the control at 0");
        return (pieces.ConvertAll(piece => PathRunner.OnData(circuit, piece.ToArray(), endsClean: false)), layers);
    }

    private static void Try(Circuit circuit, List<PathRunner> pieces, List<SortedSet<int>> layers, Random random)
    {
        PathState before = pieces[0].NewState(), inside = pieces[0].NewState();
        PathState after = pieces[0].NewState(), scratch = pieces[0].NewState();
        var data = circuit.Registers.Where(register => register.Role is not (RegisterRole.Work or RegisterRole.Control));
        Draw(circuit, before, [.. data.SelectMany(register => register.Qubits)], random);
        int core = layers.Count / 2;
        for (int depth = 0; depth < core; depth++)
        {
            Run(pieces[depth], before, inside);
            RequireReturn(pieces[^(depth + 1)], inside);
            before.CopyFrom(inside);
            Draw(circuit, before, layers[depth], random);
        }

        RequireReturn(pieces[core], before);

        void Run(PathRunner piece, PathState input, PathState output)
        {
            long seed = random.NextInt64();
            piece.Run(input, output, seed);
            piece.RequireSameForOtherOutcomes(input, output, scratch, seed);
        }

        void RequireReturn(PathRunner piece, PathState input)
        {
            Run(piece, input, after);
            piece.RequireEqual(before, after, "is changed although the control is 0");
        }
    }

    /// <summary>
    /// Random values. A reflection acts only where many qubits are 0, so on some paths all are 0, or all the mirror's and the
    /// flags, or a whole register, or most bits.
    /// </summary>
    private static void Draw(Circuit circuit, PathState state, SortedSet<int> qubits, Random random)
    {
        Lanes blank = Coin() & Coin() & Coin() & Coin(), quiet = Coin(), patchy = Coin() & Coin(), sparse = Coin() & Coin();
        foreach (var register in circuit.Registers)
        {
            var zero = blank | (patchy & Coin()) | (register.Role is RegisterRole.Mirror or RegisterRole.Flag ? quiet : default);
            foreach (int qubit in register.Qubits.Where(qubits.Contains))
            {
                state.Qubits[qubit] = Coin() & ~zero & ~(sparse & (Coin() | Coin() | Coin()));
            }
        }

        Lanes Coin()
        {
            Lanes lanes = default;
            random.NextBytes(MemoryMarshal.AsBytes(new Span<Lanes>(ref lanes)));
            return lanes;
        }
    }
}
