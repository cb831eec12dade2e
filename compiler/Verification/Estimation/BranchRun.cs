using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Umklapp.Ir;

namespace Umklapp.Verification;

/// <summary>
/// Runs gates that take basis states to basis states on all the branches of a <see cref="Superposition"/> at once, one bit of a
/// word for each. Every branch runs in several copies, with random values of the phase gradients and with opposite outcomes
/// of each measurement. The copies must agree, or the branch would be entangled with those.
/// </summary>
internal sealed class BranchRun
{
    /// <summary>In 2^-64 turns. The lowest bits of a very long gradient are finer than that unit.</summary>
    private const long SameTurn = 1 << 10;

    private readonly Superposition state;
    private readonly int rowWords, copies;
    private readonly ulong[]?[] lanes;
    private readonly List<(int Qubit, ulong[]? Drawn)> touched = [];
    private readonly Dictionary<int, ulong[]> outcomes = [];
    private readonly Dictionary<int, ulong[]> measuredInto = [];
    private readonly HashSet<int> flipped = [];
    private readonly ulong[] ones, signs;

    // Each lane's phase apart from its sign, in 2^-64 turns.
    private ulong[]? turns;

    /// <param name="state">Gives the inputs, and takes the outputs.</param>
    /// <param name="lanes">A null for each qubit, which is lent until the run ends.</param>
    public BranchRun(Superposition state, ulong[]?[] lanes)
    {
        (this.state, this.lanes) = (state, lanes);

        // Few branches leave room for more copies. Either way the words are a multiple of the widest vector.
        int words = (state.Count + 63) / 64;
        (rowWords, copies) = words >= 32 ? ((words + 3) / 4 * 4, 2) : (words, (64 / words + 7) / 8 * 8);
        (ones, signs) = (NewLanes(), NewLanes());
        Array.Fill(ones, ulong.MaxValue);
    }

    /// <summary>The phase of a one-qubit gate that has no other effect, in 2^-64 turns; null for any other gate.</summary>
    public static ulong? TurnOf(Gate gate) => gate.Kind switch
    {
        GateKind.Z => 1UL << 63,
        GateKind.S => 1UL << 62,
        GateKind.Sdg => 3UL << 62,
        GateKind.T => 1UL << 61,
        GateKind.Tdg => 7UL << 61,
        GateKind.Phase => gate.B > 63 ? 0 : (ulong)gate.C << (63 - gate.B),
        _ => null,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Gate gate)
    {
        ulong[] when = !gate.IsConditional ? ones
            : outcomes.GetValueOrDefault(gate.Outcome)
                ?? throw new VerificationFault("a gate depends on a measurement from afar");
        ulong[] a = Of(gate.A);
        switch (gate.Kind)
        {
            case GateKind.X:
                Xor(a, when);
                if (!gate.IsConditional && state.Gradient.ContainsKey(gate.A) && !flipped.Remove(gate.A))
                {
                    flipped.Add(gate.A);
                }

                break;
            case GateKind.Z: XorProduct(signs, a, when, ones); break;
            case GateKind.Cx when !gate.IsConditional: Xor(Of(gate.B), a); break;
            case GateKind.Cx: XorProduct(Of(gate.B), a, when, ones); break;
            case GateKind.Cz: XorProduct(signs, a, Of(gate.B), when); break;
            case GateKind.Ccx: XorProduct(Of(gate.C), a, Of(gate.B), when); break;
            case GateKind.Swap: Swap(a, Of(gate.B), when); break;
            case GateKind.Cswap: Swap(Of(gate.B), Of(gate.C), a); break;
            case GateKind.Reset: Reset(gate.A); break;
            default:
                ulong turn = TurnOf(gate) ?? throw new VerificationFault($"a '{gate.Facts.Name}' stands where none belongs");
                Turn([.. a.Zip(when, (bits, runs) => bits & runs)], turn);
                break;
        }
    }

    /// <summary>h and a measurement: either outcome is as likely, and 1 leaves a sign where the qubit was 1.</summary>
    public void MeasureAway(Gate measurement)
    {
        if (!outcomes.TryGetValue(measurement.Outcome, out ulong[]? outcome))
        {
            outcomes[measurement.Outcome] = outcome = NewLanes();
        }

        int half = outcome.Length / 2;
        state.Randomise(outcome.AsSpan(0, half));
        for (int word = 0; word < half; word++)
        {
            outcome[half + word] = ~outcome[word];
        }

        ulong[] qubit = Of(measurement.A);
        XorProduct(signs, qubit, outcome, ones);
        outcome.CopyTo(qubit, 0);
        measuredInto[measurement.A] = outcome;
    }

    /// <summary>Gives the state its new bits, and returns the phase of each branch in 2^-64 turns.</summary>
    /// <exception cref="VerificationFault">Two copies of a branch differ.</exception>
    public ulong[] Finish()
    {
        foreach (var (qubit, _) in touched.Where(each => each.Drawn is null))
        {
            state.SetColumn(qubit, CopiesAgree(lanes[qubit]!) ? lanes[qubit]! : throw new VerificationFault(
                $"{state.Name(qubit)} depends on a measurement's outcome, or on a phase gradient's value"));
        }

        // Between two subtractions the x gates on a gradient cancel, which leaves the flipped qubits with the phase -φ.
        ulong[] phases = Phases(conjugated: []) ?? Phases(flipped)
            ?? throw new VerificationFault("a phase depends on a measurement's outcome, or on a phase gradient's value");
        touched.ForEach(each => lanes[each.Qubit] = null);
        return phases;
    }

    private static Span<Vector<ulong>> Vectors(ulong[] words) => MemoryMarshal.Cast<ulong, Vector<ulong>>(words.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Xor(ulong[] target, ulong[] source)
    {
        Span<Vector<ulong>> to = Vectors(target), from = Vectors(source);
        for (int k = 0; k < to.Length; k++)
        {
            to[k] ^= from[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void XorProduct(ulong[] target, ulong[] first, ulong[] second, ulong[] third)
    {
        Span<Vector<ulong>> to = Vectors(target), a = Vectors(first), b = Vectors(second), c = Vectors(third);
        for (int k = 0; k < to.Length; k++)
        {
            to[k] ^= a[k] & b[k] & c[k];
        }
    }

    /// <summary>
    /// The branches' phases if the gradients end as they began, but for some qubits; null if the copies then differ.
    /// </summary>
    private ulong[]? Phases(HashSet<int> conjugated)
    {
        ulong[]? ofGates = turns;
        turns = ofGates?.ToArray();
        foreach (var (qubit, drawn) in touched.Where(each => each.Drawn is not null))
        {
            // The gradient's amplitude at the old value, over that at the new one.
            ulong before = state.Gradient[qubit], after = conjugated.Contains(qubit) ? 0 - before : before;
            Turn([.. drawn!.Zip(lanes[qubit]!, (old, now) => old & ~now)], before);
            Turn([.. drawn!.Zip(lanes[qubit]!, (old, now) => ~old & now)], 0 - after);
            Turn(before == after ? [] : [.. drawn!.Zip(lanes[qubit]!, (old, now) => old & now)], before - after);
        }

        (ulong[]? all, turns) = (turns, ofGates);
        ulong[] phases = new ulong[state.Count];
        for (int copy = 0; copy < copies; copy++)
        {
            for (int row = 0, lane = copy * rowWords * 64; row < phases.Length; row++, lane++)
            {
                ulong phase = (all?[lane] ?? 0) + (signs[lane >> 6] >> lane << 63);
                if (copy > 0 && (long)(phase - phases[row]) is <= -SameTurn or >= SameTurn)
                {
                    return null;
                }

                phases[row] = phase;
            }
        }

        foreach (int qubit in conjugated)
        {
            state.Gradient[qubit] = 0 - state.Gradient[qubit];
        }

        return phases;
    }

    private void Swap(ulong[] a, ulong[] b, ulong[] control)
    {
        Xor(a, b);
        XorProduct(b, a, control, ones);
        Xor(a, b);
    }

    private void Reset(int qubit)
    {
        ulong[] bits = Of(qubit);
        if (measuredInto.Remove(qubit, out ulong[]? outcome))
        {
            Xor(bits, outcome);
        }

        if (bits.AsSpan().ContainsAnyExcept(0UL))
        {
            throw new VerificationFault($"{state.Name(qubit)} is reset while it holds data");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turn(ulong[] where, ulong turn)
    {
        turns ??= new ulong[64 * signs.Length];
        for (int word = 0; word < where.Length; word++)
        {
            for (ulong rest = where[word]; rest != 0; rest &= rest - 1)
            {
                turns[64 * word + BitOperations.TrailingZeroCount(rest)] += turn;
            }
        }
    }

    private bool CopiesAgree(ulong[] bits)
    {
        for (int word = 0; 64 * word < state.Count; word++)
        {
            ulong used = state.UsedBits(word);
            for (int other = word + rowWords; other < bits.Length; other += rowWords)
            {
                if (((bits[word] ^ bits[other]) & used) != 0)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private ulong[] NewLanes() => new ulong[rowWords * copies];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong[] Of(int qubit) => lanes[qubit] ?? Take(qubit);

    private ulong[] Take(int qubit)
    {
        ulong[] bits = lanes[qubit] = NewLanes();
        bool isGradient = state.Gradient.ContainsKey(qubit);
        if (isGradient)
        {
            state.Randomise(bits);
        }

        for (int copy = 0; copy < copies && !isGradient; copy++)
        {
            state.CopyColumn(qubit, bits.AsSpan(copy * rowWords, rowWords));
        }

        touched.Add((qubit, isGradient ? [.. bits] : null));
        return bits;
    }
}
