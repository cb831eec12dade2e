using System.Numerics;
using Umklapp.Ir;

namespace Umklapp.Verification;

/// <summary>
/// Turns Clifford+T back into Clifford+Toffoli. Each run of ten gates that opens with h and a T gate is simulated on its three
/// qubits, and must take |a, b, 0⟩ to |a, b, ab⟩ with no phase.
/// <code>
/// h c; t c; cx b, c; tdg c; cx a, c; t c; cx b, c; tdg c; h c; sdg c   →   reset c; ccx a, b, c
/// </code>
/// The run is no Toffoli if c is 1. So the reset is an assertion: with no measurement before it, the path simulator requires
/// its qubit to be 0 on every path. A unitary circuit also has the adjoint of such a run, which becomes the ccx and
/// then the reset.
/// </summary>
internal static class ToffoliFolding
{
    private const int RunLength = 10;

    // A wrong run is off by a good part of 1.
    private const double Tolerance = 1e-9;

    /// <exception cref="VerificationFault">A T gate is not part of a Toffoli.</exception>
    public static Circuit Fold(Circuit circuit, Action<CheckSummary> passed)
    {
        var gates = circuit.Gates;
        var folded = new Gate[gates.Length];
        bool[] wasJustMeasured = new bool[circuit.QubitCount];
        int count = 0, toffolis = 0;
        for (int index = 0; index < gates.Length; index++)
        {
            var gate = gates[index];
            if (gates[index..] is [{ Kind: GateKind.H }, { Kind: GateKind.T or GateKind.Tdg } next, ..] && next.A == gate.A)
            {
                // After a measurement the reset would be a real one, and hide that the circuit lacks its own.
                Require(!wasJustMeasured[gate.A], gate.A, "takes a product while it holds a measurement's result");
                folded[count++] = gate.Sibling(GateKind.Reset, gate.A);
                gate = ToffoliAt(gates[index..]) ?? throw Fault(gate.A, "has T gates that do not make a Toffoli");
                index += RunLength - 1;
                toffolis++;
            }
            else if (OpensAdjointRun(gates[index..]) && ToffoliAt(Adjoint(gates.Slice(index, RunLength))) is { } erasure)
            {
                folded[count++] = erasure;
                gate = gate.Sibling(GateKind.Reset, erasure.C);
                index += RunLength - 1;
                toffolis++;
            }

            Require(gate.Kind is not (GateKind.T or GateKind.Tdg), gate.A, "has a T gate that is not part of a Toffoli");
            folded[count++] = gate;
            for (int k = 0; k < gate.Arity; k++)
            {
                wasJustMeasured[gate[k]] = gate.Kind == GateKind.Measure;
            }
        }

        if (toffolis == 0)
        {
            return circuit;
        }

        passed(CheckSummary.Exact("Clifford+T", $"each of {toffolis:N0} Toffolis, as a state vector"));
        return circuit.With(folded.AsMemory(0, count));

        void Require(bool holds, int qubit, string fault)
        {
            if (!holds)
            {
                throw Fault(qubit, fault);
            }
        }

        VerificationFault Fault(int qubit, string what) => new($"{circuit.QubitName(qubit)} {what}");
    }

    private static bool OpensAdjointRun(ReadOnlySpan<Gate> gates) =>
        gates is [{ Kind: GateKind.S }, { Kind: GateKind.H }, { Kind: GateKind.T or GateKind.Tdg }, ..]
        && gates.Length >= RunLength && gates[..RunLength].ToArray().All(SmallState.CanApply);

    private static Gate[] Adjoint(ReadOnlySpan<Gate> gates) =>
        [.. Enumerable.Reverse(gates.ToArray()).Select(gate => gate.Inverse())];

    /// <summary>The Toffoli that the first gates make on a target at 0; null if they make none.</summary>
    private static Gate? ToffoliAt(ReadOnlySpan<Gate> gates)
    {
        Gate[] run = [.. gates[..Math.Min(RunLength, gates.Length)]];
        int[] qubits = [.. run.SelectMany(gate => Enumerable.Range(0, gate.Arity).Select(k => gate[k])).Distinct()];
        if (run.Length < RunLength || !run.All(SmallState.CanApply) || qubits is not [var target, var b, var a])
        {
            return null;
        }

        // An index holds the target in its lowest bit, and then the two controls.
        for (int controls = 0; controls < 4; controls++)
        {
            var state = new SmallState(qubits, Basis(2 * controls));
            Array.ForEach(run, state.Apply);
            if (!state.IsWithin(Tolerance, Basis(2 * controls + (controls == 3 ? 1 : 0))))
            {
                return null;
            }
        }

        return run[0].Sibling(GateKind.Ccx, a, b, target);
    }

    private static Complex[] Basis(int index)
    {
        var amplitudes = new Complex[8];
        amplitudes[index] = 1;
        return amplitudes;
    }
}
