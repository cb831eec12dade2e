using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>
/// Runs a finished circuit on 512 basis states at once, one a vector lane, tracking phases and measurement outcomes. The
/// circuit must map basis states to basis states, apart from the first and last h of each selector, which are skipped:
/// the caller chooses the selectors' values. One simulator may serve many threads, each with its own state.
/// </summary>
public sealed class PathSimulator
{
    private readonly Circuit circuit;
    private readonly int[] code;

    /// <summary>Prepares a circuit for simulation.</summary>
    /// <exception cref="NotSupportedException">It makes superpositions that a path cannot follow.</exception>
    public PathSimulator(Circuit circuit)
        : this(circuit, measuresData: false)
    {
    }

    /// <param name="circuit">The circuit.</param>
    /// <param name="measuresData">
    /// Whether a measurement may have no h before it. Each path then gives its own value. That destroys a superposition of
    /// paths, so the caller must show that it does no harm.
    /// </param>
    internal PathSimulator(Circuit circuit, bool measuresData)
    {
        // The inner loop has no bounds checks, so every operand is checked here.
        CircuitCheck.Run(circuit);
        this.circuit = circuit;
        code = PathProgram.Translate(circuit.Unrolled(), measuresData);
    }

    /// <summary>Paths with every qubit at 0.</summary>
    public PathState NewState() => new(circuit.QubitCount);

    /// <summary>Runs the circuit on every path of a state.</summary>
    /// <param name="state">The inputs, which become the outputs.</param>
    /// <param name="seed">
    /// Picks the measurement outcomes, the same on all paths. A seed and its complement give opposite ones.
    /// </param>
    /// <exception cref="InvalidOperationException">
    /// A work qubit does not return to 0, or is reset while it holds data.
    /// </exception>
    /// <exception cref="ArgumentException">The state has another number of qubits.</exception>
    public void Run(PathState state, long seed = 0)
    {
        if (state.Qubits.Length != circuit.QubitCount)
        {
            throw new ArgumentException("The state belongs to another circuit.", nameof(state));
        }

        if (Execute(code, state, seed) is >= 0 and var lost)
        {
            throw new InvalidOperationException($"{circuit.QubitName(lost)} is reset while it holds data");
        }

        foreach (var work in circuit.Registers.Where(register => register.Role == RegisterRole.Work))
        {
            int dirty = MemoryMarshal.Cast<Lanes, ulong>(state.Qubits.Slice(work.Start, work.Width)).IndexOfAnyExcept(0UL);
            if (dirty >= 0)
            {
                string qubit = circuit.QubitName(work.Start + dirty / Lanes.Words);
                throw new InvalidOperationException($"{qubit} does not return to 0");
            }
        }
    }

    /// <returns>A qubit that was reset while it held data, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Execute(int[] code, PathState state, long seed)
    {
        ref var q = ref MemoryMarshal.GetReference(state.Qubits);
        ref int words = ref MemoryMarshal.GetArrayDataReference(code);
        Lanes half = state.HalfTurn, quarter = state.QuarterTurn;
        ulong generator = (ulong)(seed < 0 ? ~seed : seed) * 0x9E3779B97F4A7C15, invert = (ulong)seed >> 63;
        bool outcome = false;
        Lanes[]? kept = null;
        for (nint at = 0; at < code.Length;)
        {
            ref int instruction = ref Unsafe.Add(ref words, at);
            nint first = Unsafe.Add(ref instruction, 1), second = Unsafe.Add(ref instruction, 2);
            ref var a = ref Unsafe.Add(ref q, first);
            at += 4;
            switch ((PathCode)instruction)
            {
                case PathCode.X: a = ~a; break;
                case PathCode.Z: half ^= a; break;
                case PathCode.S: half ^= quarter & a; quarter ^= a; break;
                case PathCode.Sdg: quarter ^= a; half ^= quarter & a; break;
                case PathCode.Cx: Unsafe.Add(ref q, second) ^= a; break;
                case PathCode.Cz: half ^= a & Unsafe.Add(ref q, second); break;
                case PathCode.Swap: (a, Unsafe.Add(ref q, second)) = (Unsafe.Add(ref q, second), a); break;
                case PathCode.Ccx: Third(ref q, ref instruction) ^= a & Unsafe.Add(ref q, second); break;
                case PathCode.Ccz: half ^= a & Unsafe.Add(ref q, second) & Third(ref q, ref instruction); break;
                case PathCode.Cswap:
                    var change = a & (Unsafe.Add(ref q, second) ^ Third(ref q, ref instruction));
                    Unsafe.Add(ref q, second) ^= change;
                    Third(ref q, ref instruction) ^= change;
                    break;
                case PathCode.Gather: a ^= Gather(ref q, ref Unsafe.Add(ref words, at), second); at += second; break;
                case PathCode.GatherCz: half ^= a & Gather(ref q, ref Unsafe.Add(ref words, at), second); at += second; break;
                case PathCode.MeasureX:
                    outcome = Toss(ref generator) != invert;
                    half ^= outcome ? a : default;
                    a = outcome ? Lanes.All : default;
                    break;
                case PathCode.MeasureAside:
                    var result = Lanes.Broadcast(0 - (Toss(ref generator) ^ invert));
                    half ^= a & result;
                    a = result;
                    break;
                case PathCode.Keep: (kept ??= new Lanes[Gate.MostOutcomes])[second] = a; break;
                case PathCode.IfKept:
                    int packed = Unsafe.Add(ref instruction, 3);
                    ref var b = ref Unsafe.Add(ref q, second);
                    (half, quarter) = ApplyWhere(kept![packed & 255], (GateKind)(packed >> 8), ref a, ref b, half, quarter);
                    break;
                case PathCode.MeasureProduct:
                    ulong toss = Toss(ref generator) ^ invert;
                    outcome = toss == 1;
                    half ^= (a ^ (Unsafe.Add(ref q, second) & Third(ref q, ref instruction))) & Lanes.Broadcast(0 - toss);
                    a = default;
                    break;
                case PathCode.Reset: a = default; break;
                case PathCode.ExpectZero when a.Any: return (int)first;
                case PathCode.SkipUnlessMeasured: at += outcome ? 0 : second; break;
            }
        }

        (state.HalfTurn, state.QuarterTurn) = (half, quarter);
        return -1;
    }

    /// <summary>A Clifford gate on some of the paths.</summary>
    /// <returns>The new phases.</returns>
    private static (Lanes Half, Lanes Quarter) ApplyWhere(
        Lanes paths, GateKind kind, ref Lanes a, ref Lanes b, Lanes half, Lanes quarter)
    {
        var ones = paths & a;
        switch (kind)
        {
            case GateKind.X: a ^= paths; break;
            case GateKind.Z: half ^= ones; break;
            case GateKind.S: half ^= quarter & ones; quarter ^= ones; break;
            case GateKind.Sdg: quarter ^= ones; half ^= quarter & ones; break;
            case GateKind.Cx: b ^= ones; break;
            case GateKind.Cz: half ^= ones & b; break;
            case GateKind.Swap:
                var change = paths & (a ^ b);
                a ^= change;
                b ^= change;
                break;
        }

        return (half, quarter);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Lanes Third(ref Lanes qubits, ref int instruction) =>
        ref Unsafe.Add(ref qubits, Unsafe.Add(ref instruction, 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Gather(ref Lanes qubits, ref int list, nint count)
    {
        Lanes sum = default;
        for (nint k = 0; k < count; k++)
        {
            sum ^= Unsafe.Add(ref qubits, Unsafe.Add(ref list, k));
        }

        return sum;
    }

    // The top bit of Knuth's 64-bit linear congruential generator.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Toss(ref ulong generator) => (generator = generator * 6364136223846793005 + 1442695040888963407) >> 63;
}
