using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Umklapp.Ir;
using Umklapp.Materials.Orbitals;

namespace Umklapp.Verification;

/// <summary>
/// A state of a circuit's qubits as a list of branches, each a basis state with an amplitude. Several inputs can share the
/// branches, each with amplitudes of its own.
/// </summary>
/// <remarks>
/// A qubit that goes from 0 through h and a phase gate is part of a phase gradient. It is not expanded into branches: it stays
/// |0⟩ + exp(iφ)|1⟩, which <see cref="BranchRun"/> checks, until the opposite phase gate and h take it back to 0.
/// </remarks>
internal sealed class Superposition
{
    /// <summary>A sum that is so much smaller than its terms, in weight, has cancelled.</summary>
    private const double Cancelled = 1e-24;

    private const int MostAmplitudes = 1 << 26;

    private readonly Circuit circuit;
    private readonly Random random;

    // A qubit has a bit for each branch, or else one value in all of them.
    private readonly SortedDictionary<int, ulong[]> varying = [];
    private readonly bool[] values;
    private readonly ulong[]?[] lanes;
    private readonly HashSet<int> awaitingPhase = [];
    private Complex[] amplitudes = [Complex.One], spare = [];
    private BranchRun? run;

    /// <summary>Every qubit at 0.</summary>
    public Superposition(Circuit circuit, Random random) =>
        (this.circuit, this.random, values, lanes) =
            (circuit, random, new bool[circuit.QubitCount], new ulong[circuit.QubitCount][]);

    /// <summary>The branches.</summary>
    public int Count { get; private set; } = 1;

    public int Inputs { get; private set; } = 1;

    /// <summary>The phase φ of each qubit of a gradient, in 2^-64 turns.</summary>
    public Dictionary<int, ulong> Gradient { get; private init; } = [];

    /// <summary>A branch with less weight than this is dropped.</summary>
    public double LeastWeight { get; set; }

    /// <summary>The qubits that differ between branches.</summary>
    public IEnumerable<int> Varying => varying.Keys;

    /// <summary>The qubits that are 1 in some branch, apart from gradients.</summary>
    public IEnumerable<int> Occupied => Enumerable.Range(0, values.Length).Where(qubit => values[qubit]).Concat(Varying);

    public string Name(int qubit) => circuit.QubitName(qubit);

    public Complex Amplitude(int branch, int input = 0) => amplitudes[branch * Inputs + input];

    /// <summary>The number that some qubits hold in each branch, lowest bit first.</summary>
    public long[] Read(IEnumerable<int> qubits)
    {
        long[] numbers = new long[Count];
        foreach (var (bit, qubit) in qubits.Index())
        {
            ulong[]? column = varying.GetValueOrDefault(qubit);
            for (int branch = 0; branch < numbers.Length && (column is not null || values[qubit]); branch++)
            {
                numbers[branch] |= (column is null ? 1 : (long)(column[branch >> 6] >> branch & 1)) << bit;
            }
        }

        return numbers;
    }

    /// <summary>The same gradients and settled qubits, with one input for each of some different numbers in a register.</summary>
    public Superposition With(IEnumerable<int> qubits, long[] numbers, Random generator)
    {
        var copy =
            new Superposition(circuit, generator) { Gradient = new(Gradient), Count = numbers.Length, Inputs = numbers.Length };
        values.CopyTo(copy.values, 0);
        copy.amplitudes = [.. numbers.SelectMany(branch => numbers.Select(input => input == branch ? Complex.One : 0))];
        foreach (var (bit, qubit) in qubits.Index())
        {
            copy.SetColumn(qubit, Packed(numbers.Length, branch => (numbers[branch] >> bit & 1) == 1));
        }

        return copy;
    }

    /// <summary>Follows only some branches from here on. That is right if no other can meet them again.</summary>
    public void Keep(int[] branches, double scale = 1)
    {
        amplitudes =
            [.. branches.SelectMany(branch => Enumerable.Range(0, Inputs).Select(input => scale * Amplitude(branch, input)))];
        Rearrange(branches);
    }

    /// <param name="gates">Without loops or read-outs.</param>
    /// <param name="beforeSplit">
    /// Is called before each h on a qubit that is the same in all branches, and may thin them out.
    /// </param>
    /// <exception cref="VerificationFault">The gates entangle a gradient or a measurement with the state.</exception>
    public void Run(ReadOnlySpan<Gate> gates, Action? beforeSplit = null)
    {
        for (int index = 0; index < gates.Length; index++)
        {
            var gate = gates[index];
            var later = gates[(index + 1)..];
            if (gate.Kind == GateKind.H && later is [{ Kind: GateKind.Measure } next, ..] && next.A == gate.A)
            {
                (run ??= new(this, lanes)).MeasureAway(gates[++index]);
            }
            else if (gate.Kind == GateKind.H)
            {
                Settle();
                Hadamard(gate.A, later, beforeSplit);
            }
            else if (IsPhase(gate) && Gradient.ContainsKey(gate.A)
                && (awaitingPhase.Remove(gate.A) || NextOn(gate.A, later)?.Kind == GateKind.H))
            {
                Settle();
                Gradient[gate.A] += BranchRun.TurnOf(gate)!.Value;
            }
            else
            {
                (run ??= new(this, lanes)).Apply(gate);
            }
        }

        Settle();
    }

    public void Randomise(Span<ulong> words) => random.NextBytes(MemoryMarshal.AsBytes(words));

    /// <summary>The bits of a column's word that stand for branches.</summary>
    public ulong UsedBits(int word) => 64 * (word + 1) <= Count ? ulong.MaxValue : (1UL << Count) - 1;

    public void CopyColumn(int qubit, Span<ulong> target)
    {
        target.Fill(values[qubit] ? ulong.MaxValue : 0);
        varying.GetValueOrDefault(qubit).AsSpan().CopyTo(target);
    }

    public void SetColumn(int qubit, ulong[] bits)
    {
        ulong[] column = bits[..((Count + 63) / 64)];
        ulong first = 0 - (column[0] & 1), differing = 0;
        for (int word = 0; word < column.Length; word++)
        {
            column[word] &= UsedBits(word);
            differing |= (column[word] ^ first) & UsedBits(word);
        }

        values[qubit] = differing == 0 && first != 0;
        varying.Remove(qubit);
        if (differing != 0)
        {
            varying[qubit] = column;
        }
    }

    private static bool IsPhase(Gate gate) => !gate.IsConditional && BranchRun.TurnOf(gate) is not null;

    private static Gate? NextOn(int qubit, ReadOnlySpan<Gate> gates)
    {
        foreach (var gate in gates)
        {
            if (gate.Qubits is var (a, b, c) && (a == qubit || b == qubit || c == qubit))
            {
                return gate;
            }
        }

        return null;
    }

    private static ulong[] Packed(int count, Func<int, bool> bit)
    {
        ulong[] words = new ulong[(count + 63) / 64];
        for (int k = 0; k < count; k++)
        {
            words[k >> 6] |= (bit(k) ? 1UL : 0) << k;
        }

        return words;
    }

    /// <summary>Ends the run of gates between two h's.</summary>
    private void Settle()
    {
        ulong[] phases = run?.Finish() ?? [];
        run = null;
        for (int branch = 0; branch < phases.Length; branch++)
        {
            if (phases[branch] != 0)
            {
                var (sine, cosine) = double.SinCosPi(Math.ScaleB((long)phases[branch], -63));
                foreach (ref var amplitude in amplitudes.AsSpan(branch * Inputs, Inputs))
                {
                    amplitude *= new Complex(cosine, sine);
                }
            }
        }
    }

    private void Hadamard(int qubit, ReadOnlySpan<Gate> later, Action? beforeSplit)
    {
        if (Gradient.Remove(qubit, out ulong phase))
        {
            VerificationFault.Unless(phase == 0, $"{Name(qubit)}, of a phase gradient, is not taken back to 0");
            return;
        }

        bool isSettled = !varying.ContainsKey(qubit);
        if (isSettled && !values[qubit] && NextOn(qubit, later) is var next && StartsGradient(qubit, next))
        {
            Gradient[qubit] = 0;
            awaitingPhase.UnionWith(next is { Kind: not GateKind.H } ? [qubit] : []);
            return;
        }

        (isSettled ? beforeSplit : null)?.Invoke();
        Mix(qubit, Pairs(qubit));
    }

    /// <summary>A gradient's qubit that no angle reaches has lost its two phase gates, which cancel.</summary>
    private bool StartsGradient(int qubit, Gate? next) => next is { } gate
        ? IsPhase(gate) || gate.Kind == GateKind.H
        : circuit.QubitsWith(RegisterRole.Work).Contains(qubit);

    /// <summary>
    /// The branches that differ in one qubit alone, with -1 for one that is missing. The others' bits are hashed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int Zero, int One)> Pairs(int qubit)
    {
        long[] hashes = new long[Count], bits = Read([qubit]);
        foreach (var (_, column) in varying.Where(other => other.Key != qubit))
        {
            long key = random.NextInt64();
            for (int word = 0; word < column.Length; word++)
            {
                for (ulong rest = column[word]; rest != 0; rest &= rest - 1)
                {
                    hashes[64 * word + BitOperations.TrailingZeroCount(rest)] ^= key;
                }
            }
        }

        List<(int Zero, int One)> pairs = new(Count);
        Dictionary<long, int> places = new(Count);
        for (int branch = 0; branch < hashes.Length; branch++)
        {
            if (places.TryAdd(hashes[branch], pairs.Count))
            {
                pairs.Add((-1, -1));
            }

            ref var pair = ref CollectionsMarshal.AsSpan(pairs)[places[hashes[branch]]];
            ref int slot = ref bits[branch] == 0 ? ref pair.Zero : ref pair.One;
            slot = slot < 0 ? branch : throw new VerificationFault("a measurement tells two parts of the state apart");
        }

        return pairs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mix(int qubit, List<(int Zero, int One)> pairs)
    {
        long most = 2L * pairs.Count * Inputs;
        VerificationFault.Unless(most <= MostAmplitudes, "the state spreads over more branches than a right one has");
        spare = spare.Length >= most ? spare : new Complex[most + most / 4];
        var nothing = new Complex[Inputs];
        List<int> sources = [];
        List<bool> bits = [];
        double root = Math.Sqrt(0.5);
        foreach (var (zero, one) in pairs)
        {
            var a = zero < 0 ? nothing : amplitudes.AsSpan(zero * Inputs, Inputs);
            var b = one < 0 ? nothing : amplitudes.AsSpan(one * Inputs, Inputs);
            for (int bit = 0; bit < 2; bit++)
            {
                var sum = spare.AsSpan(sources.Count * Inputs, Inputs);
                double signed = bit == 0 ? root : -root, weight = 0;
                for (int input = 0; input < sum.Length; input++)
                {
                    sum[input] = root * a[input] + signed * b[input];
                    weight += sum[input].Weight();
                }

                if (weight > LeastWeight && weight > Cancelled * (a[0].Weight() + b[0].Weight()))
                {
                    sources.Add(Math.Max(zero, one));
                    bits.Add(bit == 1);
                }
            }
        }

        (amplitudes, spare) = (spare, amplitudes);
        Rearrange([.. sources]);
        SetColumn(qubit, Packed(Count, branch => bits[branch]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rearrange(int[] sources)
    {
        Count = sources.Length;
        foreach (var (qubit, column) in varying.ToList())
        {
            ulong[] moved = new ulong[(Count + 63) / 64];
            for (int branch = 0; branch < sources.Length; branch++)
            {
                moved[branch >> 6] |= (column[sources[branch] >> 6] >> sources[branch] & 1) << branch;
            }

            SetColumn(qubit, moved);
        }
    }
}
