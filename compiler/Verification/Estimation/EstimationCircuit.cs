using Umklapp.Ir;
using Umklapp.Passes;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// All of phase estimation, cut at its last loop. That counts down in the phase register, with one work qubit above that as the
/// counter's sign.
/// </summary>
internal sealed class EstimationCircuit
{
    private const string SignName = "counter_sign";

    /// <exception cref="VerificationFault">The circuit has no loop, or no phase register.</exception>
    public EstimationCircuit(Circuit circuit)
    {
        var loop = LoopOf(circuit) ?? throw new VerificationFault("phase estimation must have a loop that is in no other");
        Phase = circuit.Registers.Where(register => register.Role == RegisterRole.Phase).ToList() is [var one]
            && one.Width < CircuitRunner.MostBits
                ? one
                : throw new VerificationFault("phase estimation must have one phase register");
        (Before, After, Rounds) = (Part(..(loop.Gates.Start.Value - 1)), Part((loop.Gates.End.Value + 1)..), loop.Rounds);
        Body = new(circuit.Gates[loop.Gates].ToArray(), circuit.QubitCount, circuit.Registers, circuit.Scopes);
        Sign = FindSign();

        Circuit Part(Range gates) => circuit.With(circuit.Gates[gates].ToArray());
    }

    /// <summary>
    /// The gradient, the initial state and the window. They must leave k - 1 in the counter, for k from 0 to N.
    /// </summary>
    public Circuit Before { get; }

    /// <summary>One round of the loop.</summary>
    public Circuit Body { get; }

    /// <summary>The Fourier transform and the read-out.</summary>
    public Circuit After { get; }

    public long Rounds { get; }

    public NamedRegister Phase { get; }

    /// <summary>The work qubit that is the counter's highest bit. Each round takes 1 from the counter.</summary>
    public int Sign { get; }

    /// <summary>
    /// The gates inside a circuit's last loop, and its rounds; null unless that is a plain loop at the top level.
    /// </summary>
    public static (Range Gates, long Rounds)? LoopOf(Circuit circuit)
    {
        var edges = circuit.Gates.ToArray().Index().Where(gate => gate.Item.IsBarrier).ToList();
        return edges is [.., { Item.Kind: GateKind.Repeat } open, { Item.Kind: GateKind.EndRepeat } close]
            ? ((open.Index + 1)..close.Index, open.Item.Repetitions)
            : null;
    }

    /// <summary>
    /// One round, with the counter's sign moved to a register of its own, so that every work qubit must end clean.
    /// </summary>
    public (Circuit Circuit, StepControl Control) Step()
    {
        int moved = Body.QubitCount;
        var gates = Array.ConvertAll(Body.Gates.ToArray(), gate => gate with
        {
            A = gate.A == Sign ? moved : gate.A,
            B = gate.Arity > 1 && gate.B == Sign ? moved : gate.B,
            C = gate.Arity > 2 && gate.C == Sign ? moved : gate.C,
        });
        var registers = Body.Registers.Add(new(SignName, RegisterRole.Phase, moved, 1));
        return (new(gates, moved + 1, registers, Body.Scopes), new StepCounter([.. Phase.Qubits, moved]));
    }

    /// <summary>
    /// Rounds that are not the stated steps would not give the stated error, and too many would wrap the counter.
    /// </summary>
    public void RequireRounds(long? stated)
    {
        VerificationFault.Unless(
            Rounds == (stated ?? Rounds), Invariant($"the loop has {Rounds:N0} rounds, but phase estimation takes {stated:N0}"));
        VerificationFault.Unless(
            Rounds < 1L << Phase.Width, Invariant($"the phase register has too few qubits to count {Rounds:N0} rounds"));
    }

    /// <summary>Counting down from 0 sets the sign, and must leave every other work qubit clean.</summary>
    private int FindSign()
    {
        HashSet<int> spread = [.. Body.QubitsWith(RegisterRole.Selector)];
        var gates = Body.Gates.ToArray();
        int start = Array.FindLastIndex(gates, gate => gate.Kind == GateKind.H && spread.Contains(gate.A)) + 1;

        // In a measured walk, the reflection stands between two layers of h on the place.
        HashSet<int> place = [.. WalkCircuit.PlaceOf(Body)?.Qubits ?? []];
        Gate[] tail = [.. gates.Skip(start).SkipWhile(SpreadsPlace).TakeWhile(gate => !SpreadsPlace(gate))];
        var reflection = PathRunner.OnData(Body, tail, endsClean: false);
        PathState zero = reflection.NewState(), output = reflection.NewState();
        reflection.Run(zero, output, seed: 0);
        return Body.QubitsWith(RegisterRole.Work).Where(qubit => output.Qubits[qubit].Any).ToList() is [var sign]
            ? sign
            : throw new VerificationFault("counting down from 0 must set exactly one work qubit, the counter's sign");

        bool SpreadsPlace(Gate gate) => gate.Kind == GateKind.H && place.Contains(gate.A);
    }
}
