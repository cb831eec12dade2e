using Umklapp.Ir;

namespace Umklapp.Passes;

internal enum PathCode
{
    X,
    Z,
    S,
    Sdg,
    Cx,
    Cz,
    Swap,
    Ccx,
    Ccz,
    Cswap,

    /// <summary>A ^= the xor of a list of B qubits.</summary>
    Gather,

    /// <summary>The phase -1 if A and the xor of a list of B qubits.</summary>
    GatherCz,

    /// <summary>h, then a measurement.</summary>
    MeasureX,

    /// <summary>The same, for a classical bit other than 0.</summary>
    MeasureAside,

    /// <summary>h, a measurement, cz on B and C if it gives 1, and a reset: the commonest run of gates.</summary>
    MeasureProduct,
    Reset,

    /// <summary>A reset that no measurement precedes, which must find its qubit at 0.</summary>
    ExpectZero,

    /// <summary>Skips the next B words if the latest measurement gave 0.</summary>
    SkipUnlessMeasured,

    /// <summary>Copies A to the classical bit B, path by path.</summary>
    Keep,

    /// <summary>The Clifford gate C &gt;&gt; 8 on A and B, on the paths where the classical bit C &amp; 255 is 1.</summary>
    IfKept,
}

/// <summary>
/// A circuit in normal form as instructions for the simulator: four words each, (code, A, B, C), and then any list.
/// Each h is folded into the end of a selector, a measurement or a CCZ, and runs of gates with a shared qubit become one.
/// </summary>
internal sealed class PathProgram
{
    private readonly List<int> code = [];
    private readonly List<int> run = [];

    // Qubits that are between an h and what it belongs to, and qubits that were just measured.
    private readonly bool[] rotated;
    private readonly bool[] measured;

    // The classical bits that may differ between paths, or outlive the next measurement.
    private readonly bool[] kept = new bool[Gate.MostOutcomes];
    private readonly Circuit circuit;
    private readonly bool measuresData;
    private (GateKind Kind, int Qubit) runKey;
    private int openSkip = -1;

    private PathProgram(Circuit circuit, bool measuresData)
    {
        (this.circuit, this.measuresData) = (circuit, measuresData);
        rotated = new bool[circuit.QubitCount];
        measured = new bool[circuit.QubitCount];
    }

    /// <exception cref="NotSupportedException">The circuit is outside the normal form.</exception>
    public static int[] Translate(Circuit circuit, bool measuresData)
    {
        var program = new PathProgram(circuit, measuresData);
        var ends = SelectorEnds(circuit);
        var gates = circuit.Gates;
        for (int index = 0; index < gates.Length; index++)
        {
            if (gates[index].Kind != GateKind.H || !ends.Contains(index))
            {
                index += program.Add(gates[index..]) - 1;
            }
        }

        program.SetConditional(false);
        program.FlushRun();
        int open = Array.IndexOf(program.rotated, true);
        return open < 0 ? [.. program.code] : throw Outside(circuit, open, "has an h that belongs to no measurement or CCZ");
    }

    private static NotSupportedException Outside(Circuit circuit, int qubit, string what) =>
        new($"{circuit.QubitName(qubit)} {what}, so the circuit is outside the normal form");

    /// <summary>The positions of the first and last gate of every selector qubit, which must both be h.</summary>
    private static HashSet<int> SelectorEnds(Circuit circuit)
    {
        int[] first = new int[circuit.QubitCount], last = new int[circuit.QubitCount];
        Array.Fill(first, -1);
        var gates = circuit.Gates;
        for (int index = 0; index < gates.Length; index++)
        {
            for (int k = 0; k < gates[index].Arity; k++)
            {
                int qubit = gates[index][k];
                (first[qubit], last[qubit]) = (first[qubit] < 0 ? index : first[qubit], index);
            }
        }

        HashSet<int> ends = [];
        foreach (int qubit in circuit.QubitsWith(RegisterRole.Selector).Where(qubit => first[qubit] >= 0))
        {
            if (gates[first[qubit]].Kind != GateKind.H || gates[last[qubit]].Kind != GateKind.H || first[qubit] == last[qubit])
            {
                throw Outside(circuit, qubit, "is a selector that does not start and end with h");
            }

            ends.UnionWith([first[qubit], last[qubit]]);
        }

        return ends;
    }

    /// <returns>How many of the gates were taken.</returns>
    private int Add(ReadOnlySpan<Gate> gates)
    {
        var gate = gates[0];
        bool readsKeptBit = gate.IsConditional && kept[gate.Outcome];
        SetConditional(gate.IsConditional && !readsKeptBit);
        if (gate.Kind == GateKind.H)
        {
            rotated[gate.A] ^= true;
            measured[gate.A] = false;
            return 1;
        }

        if (gate.Kind == GateKind.Measure && measuresData && !rotated[gate.A])
        {
            measured[gate.A] = true;
            Keep(gate);
            return 1;
        }

        // A rotated qubit may only be measured, or be a Toffoli's target.
        bool wasMeasured = measured[gate.A], ccz = gate.Kind == GateKind.Ccx && rotated[gate.C];
        for (int k = 0; k < (ccz ? 2 : gate.Arity); k++)
        {
            measured[gate[k]] = gate.Kind == GateKind.Measure;
            if (rotated[gate[k]] != (gate.Kind == GateKind.Measure))
            {
                throw Outside(circuit, gate[k], rotated[gate[k]] ? "is used in superposition" : "is measured without an h");
            }
        }

        if (gate.Kind == GateKind.Measure)
        {
            rotated[gate.A] = false;
            if (gate.Outcome > 0)
            {
                Emit(PathCode.MeasureAside, gate.A, 0, 0);
                Keep(gate);
                return 1;
            }

            kept[0] = false;
            if (gates is [_, { Kind: GateKind.Cz, IsConditional: true, Outcome: 0 } fix, { Kind: GateKind.Reset } reset, ..]
                && reset.A == gate.A && fix.A != gate.A && fix.B != gate.A && !rotated[fix.A] && !rotated[fix.B])
            {
                measured[gate.A] = measured[fix.A] = measured[fix.B] = false;
                Emit(PathCode.MeasureProduct, gate.A, fix.A, fix.B);
                return 3;
            }
        }

        if (readsKeptBit)
        {
            Emit(PathCode.IfKept, gate.A, gate.Qubits.B, (int)gate.Kind << 8 | gate.Outcome);
            return 1;
        }

        if (gate.Kind is GateKind.Cx or GateKind.Cz)
        {
            var (shared, other) = gate.Kind == GateKind.Cx ? (gate.B, gate.A) : (gate.A, gate.B);
            Extend((gate.Kind, shared), other);
            return 1;
        }

        var instruction = gate.Kind switch
        {
            GateKind.X => PathCode.X,
            GateKind.Z => PathCode.Z,
            GateKind.S => PathCode.S,
            GateKind.Sdg => PathCode.Sdg,
            GateKind.Swap => PathCode.Swap,
            GateKind.Ccx => ccz ? PathCode.Ccz : PathCode.Ccx,
            GateKind.Cswap => PathCode.Cswap,
            GateKind.Measure => PathCode.MeasureX,
            GateKind.Reset => wasMeasured ? PathCode.Reset : PathCode.ExpectZero,
            _ => throw Outside(circuit, gate.A, $"has the gate '{gate.Facts.Name}'"),
        };
        Emit(instruction, gate.A, gate.Arity > 1 ? gate.B : 0, gate.Arity > 2 ? gate.C : 0);
        return 1;
    }

    private void Keep(Gate measurement)
    {
        kept[measurement.Outcome] = true;
        Emit(PathCode.Keep, measurement.A, measurement.Outcome, 0);
    }

    private void Emit(PathCode instruction, int a, int b, int c)
    {
        FlushRun();
        code.AddRange((int)instruction, a, b, c);
    }

    private void Extend((GateKind, int) key, int qubit)
    {
        if (key != runKey)
        {
            FlushRun();
        }

        runKey = key;
        run.Add(qubit);
    }

    private void FlushRun()
    {
        bool isCx = runKey.Kind == GateKind.Cx;
        if (run.Count == 1)
        {
            code.AddRange((int)(isCx ? PathCode.Cx : PathCode.Cz), run[0], runKey.Qubit, 0);
        }
        else if (run.Count > 1)
        {
            code.AddRange((int)(isCx ? PathCode.Gather : PathCode.GatherCz), runKey.Qubit, run.Count, 0);
            code.AddRange(run);
        }

        run.Clear();
    }

    private void SetConditional(bool conditional)
    {
        if (conditional && openSkip < 0)
        {
            Emit(PathCode.SkipUnlessMeasured, 0, 0, 0);
            openSkip = code.Count;
        }
        else if (!conditional && openSkip >= 0)
        {
            FlushRun();
            code[openSkip - 2] = code.Count - openSkip;
            openSkip = -1;
        }
    }
}
