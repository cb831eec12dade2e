using System.Runtime.CompilerServices;
using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>
/// Appends gates in the current scope. Operands are parities, so constants and shared qubits fold as they are written.
/// </summary>
internal sealed class GateWriter(int qubitCount)
{
    private readonly GateList gates = new(4096);

    public ushort Scope { get; set; }

    /// <summary>Whether nothing may be measured: see <see cref="Uncomputation.Unitary"/>.</summary>
    public bool IsUnitary { get; init; }

    public int QubitCount { get; private set; } = qubitCount;

    public int Position => gates.Count;

    public ReadOnlyMemory<Gate> Gates => gates.Memory;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Emit(GateKind kind, int a, int b = 0, int c = 0) => gates.Add(new(kind, a, b, c) { Scope = Scope });

    /// <summary>Appends a gate as it is, with its own scope and condition.</summary>
    public void Copy(Gate gate) => gates.Add(gate);

    public void Clear() => gates.Clear();

    /// <summary>Puts a repeat around the gates that <paramref name="body"/> writes, if it writes any.</summary>
    public void Repeat(long count, Action body)
    {
        int start = Position;
        gates.Add(Gate.Repeat(count) with { Scope = Scope });
        body();
        if (Position == start + 1)
        {
            gates.RemoveLast();
        }
        else
        {
            Emit(GateKind.EndRepeat, 0);
        }
    }

    /// <summary>Measures a qubit into a classical bit. Every erasure overwrites bit 0.</summary>
    public void Measure(int qubit, int outcome = 0) => gates.Add(IsUnitary
        ? throw new InvalidOperationException("A unitary circuit has no measurement.")
        : new(GateKind.Measure, qubit) { Scope = Scope, Outcome = outcome });

    /// <summary>A gate that runs if the latest measurement into a classical bit gave 1.</summary>
    public void EmitIfMeasured(GateKind kind, int a, int b = 0, int outcome = 0) =>
        gates.Add(new(kind, a, b) { Scope = Scope, IsConditional = true, Outcome = outcome });

    /// <summary>A new qubit at 0.</summary>
    public int Fresh()
    {
        Emit(GateKind.Allocate, QubitCount);
        return QubitCount++;
    }

    public void Release(int qubit) => Emit(GateKind.Release, qubit);

    public void EmitEach(GateKind kind, Register register)
    {
        foreach (var bit in register.Bits)
        {
            Emit(kind, bit.Qubit);
        }
    }

    /// <summary>target ^= source. If the source includes the target, the target becomes the source instead.</summary>
    public void Xor(in Parity source, int target)
    {
        for (int k = 0; k < source.Count; k++)
        {
            if (source[k] != target)
            {
                Emit(GateKind.Cx, source[k], target);
            }
        }

        if (source.Constant)
        {
            Emit(GateKind.X, target);
        }
    }

    /// <summary>A new qubit that holds a and b.</summary>
    public int And(in Parity a, in Parity b)
    {
        int target = Fresh();
        Product(GateKind.And, a, b, target);
        return target;
    }

    /// <summary>Clears and releases a qubit that holds a and b.</summary>
    public void Unand(in Parity a, in Parity b, int target)
    {
        Product(GateKind.Unand, a, b, target);
        Release(target);
    }

    /// <summary>target ^= a and b, by a gate of kind And, Unand or Ccx; or, by Cz, the phase -1 if a and b.</summary>
    public void Product(GateKind kind, in Parity a, in Parity b, int target = 0)
    {
        int ownOfA = a.QubitNotIn(b), ownOfB = b.QubitNotIn(a);
        if (a.Count == 0 || b.Count == 0 || (ownOfA < 0 && ownOfB < 0))
        {
            var product = a.Count == 0 ? (a.Constant ? b : default) : b.Count == 0 ? (b.Constant ? a : default)
                : a.Constant == b.Constant ? a : default;
            if (kind == GateKind.Cz)
            {
                FlipSign(product);
            }
            else
            {
                Xor(product, target);
            }
        }
        else if (ownOfA >= 0)
        {
            Product(kind, a, ownOfA, b, target);
        }
        else
        {
            Product(kind, b, ownOfB, a, target);
        }
    }

    /// <summary>
    /// Measures a qubit in the X basis and resets it. On the outcome 1 that leaves the phase -1 where the qubit was 1, so the
    /// caller must follow with conditional gates that take this phase away.
    /// </summary>
    public void MeasureAway(int qubit)
    {
        Emit(GateKind.H, qubit);
        Measure(qubit);
        Emit(GateKind.Reset, qubit);
    }

    /// <summary>Appends the adjoint of earlier gates.</summary>
    public void AppendInverse(int start, int end)
    {
        for (int index = end - 1; index >= start; index--)
        {
            gates.Add(gates.Span[index].Inverse());
        }
    }

    /// <summary>Replaces the gates from <paramref name="start"/> on by their adjoint.</summary>
    public void Invert(int start)
    {
        var written = gates.Span[start..];
        written.Reverse();
        foreach (ref var gate in written)
        {
            gate = gate.Inverse();
        }
    }

    // Forms each operand in place on one of its qubits. The first goes on a qubit that the second does not need.
    private void Product(GateKind kind, in Parity first, int pivot, in Parity second, int target)
    {
        Xor(first, pivot);
        Xor(second, second[0]);
        Emit(kind, pivot, second[0], target);
        Xor(second, second[0]);
        Xor(first, pivot);
    }

    private void FlipSign(in Parity condition)
    {
        for (int k = 0; k < condition.Count; k++)
        {
            Emit(GateKind.Z, condition[k]);
        }

        if (condition.Constant)
        {
            // A global phase matters: a block encoding has a sign, and a circuit may get a control. XZXZ = -1 on any qubit.
            int qubit = condition.Count > 0 ? condition[0] : Fresh();
            Emit(GateKind.X, qubit);
            Emit(GateKind.Z, qubit);
            Emit(GateKind.X, qubit);
            Emit(GateKind.Z, qubit);
            if (condition.Count == 0)
            {
                Release(qubit);
            }
        }
    }
}
