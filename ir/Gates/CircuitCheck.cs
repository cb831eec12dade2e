namespace Umklapp.Ir;

/// <summary>
/// The invariants of a circuit: operands are distinct live qubits; whatever is allocated is released; only a Clifford
/// other than h is conditional, after a measurement into its bit; a repeat is closed, and gives back the qubits that it
/// takes; and a read-out is the last gate of its qubit, outside every repeat.
/// </summary>
internal static class CircuitCheck
{
    public static void Run(Circuit circuit)
    {
        bool[] declared = new bool[circuit.QubitCount];
        foreach (var register in circuit.Registers)
        {
            declared.AsSpan(register.Start, register.Width).Fill(true);
        }

        bool[] live = [.. declared];
        bool[] measured = new bool[Gate.MostOutcomes];
        Stack<bool[]> liveAtRepeat = [];
        var gates = circuit.Gates;
        for (int index = 0; index < gates.Length; index++)
        {
            var gate = gates[index];
            string? fault = Fault(gate, circuit, live, measured[gate.Outcome])
                ?? (gate.Kind > GateKind.Release ? StructureFault(gate, circuit, live, liveAtRepeat) : null);
            if (fault is not null)
            {
                throw new InvalidOperationException(FormattableString.Invariant($"Gate {index} ({gate.Kind}) {fault}."));
            }

            // Past the edge of a repeat, "the latest measurement" would differ from one round to the next.
            measured[gate.Outcome] |= gate.Kind == GateKind.Measure;
            if (gate.Kind > GateKind.Release)
            {
                Array.Clear(measured);
            }

            if (gate.Kind == GateKind.ReadOut)
            {
                live[gate.A] = declared[gate.A] = false;
            }

            if (gate.Kind is GateKind.Allocate or GateKind.Release)
            {
                live[gate.A] = gate.Kind == GateKind.Allocate;
            }
        }

        if (liveAtRepeat.Count > 0)
        {
            throw new InvalidOperationException("A repeat is never closed.");
        }

        if (!live.AsSpan().SequenceEqual(declared))
        {
            throw new InvalidOperationException("The qubits in use at the end are not the declared ones.");
        }
    }

    private static string? StructureFault(Gate gate, Circuit circuit, bool[] live, Stack<bool[]> liveAtRepeat)
    {
        if (gate.Kind == GateKind.ReadOut)
        {
            bool exists = (uint)gate.B < circuit.ReadOuts.Length && (uint)gate.C < circuit.ReadOuts[gate.B].Width;
            return !exists ? "names no classical bit" : liveAtRepeat.Count > 0 ? "stands in a repeat" : null;
        }

        if (gate.A != 0 || live.Length == 0)
        {
            return "must have A at 0, in a circuit with qubits";
        }

        if (gate.Kind == GateKind.Repeat)
        {
            liveAtRepeat.Push([.. live]);
            return gate.Repetitions < 1 ? "has a count below 1" : null;
        }

        return !liveAtRepeat.TryPop(out bool[]? before) ? "closes no repeat"
            : !live.AsSpan().SequenceEqual(before) ? "ends with other qubits in use than its repeat began with"
            : null;
    }

    private static string? Fault(Gate gate, Circuit circuit, bool[] live, bool measured)
    {
        if (gate.Kind > GateKind.ReadOut || gate.Scope >= circuit.Scopes.Length)
        {
            return "has an unknown kind or scope";
        }

        if (gate.Kind == GateKind.Phase && (gate.B is < 0 or > 1023 || gate.C is not (1 or -1)))
        {
            return "has an angle that is not ±π / 2^B for B from 0 to 1023";
        }

        for (int k = 0; k < gate.Arity; k++)
        {
            if ((uint)gate[k] >= (uint)live.Length || live[gate[k]] == (gate.Kind == GateKind.Allocate))
            {
                return gate.Kind == GateKind.Allocate ? "takes a qubit that is not free" : "acts on a qubit that is not in use";
            }

            if (k > 0 && (gate[k] == gate.A || gate[k] == gate[k - 1]))
            {
                return "names a qubit twice";
            }
        }

        bool mayBeConditional = measured && gate.Facts.Class == GateClass.Clifford && gate.Kind != GateKind.H;
        return gate.IsConditional && !mayBeConditional ? "cannot be conditional" : null;
    }
}
