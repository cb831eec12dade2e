using System.Numerics;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Materials.Orbitals;

namespace Umklapp.Verification;

/// <summary>
/// A loop that applies one unitary to each of some electrons. Its body acts on one electron, and ends with swaps that bring the
/// next to that place. One unitary on all the electrons of a spin takes a determinant to the determinant of the images, so it is
/// enough to run the body on each of the plane waves that they hold.
/// </summary>
internal sealed class OrbitalLoop
{
    /// <summary>Far below the weight of any branch that rounded angles make, and far above what cancellation leaves.</summary>
    private const double Negligible = 1e-22;

    private readonly Circuit circuit;
    private readonly ElectronRegisters electrons;
    private readonly Range unitary;
    private readonly int active;

    /// <exception cref="VerificationFault">The loop does not treat all the electrons of a spin alike.</exception>
    public OrbitalLoop(Circuit circuit, Range body, long rounds, ElectronRegisters electrons)
    {
        (this.circuit, this.electrons) = (circuit, electrons);
        int end = body.End.Value;
        while (end > body.Start.Value && circuit.Gates[end - 1] is { Kind: GateKind.Swap, IsConditional: false })
        {
            end--;
        }

        unitary = body.Start..end;
        var owners = Touched(circuit.Gates[unitary], circuit.QubitCount).Select(electrons.Owner).OfType<int>();
        active = owners.Distinct().ToList() is [var one]
            ? one
            : throw new VerificationFault("a loop of the initial state must act on one electron at a time");
        var visited = Visited(circuit.Gates[end..body.End], rounds);
        Spins = [.. electrons.Spins.Index().Where(spin => spin.Item.Any(visited.Contains)).Select(spin => spin.Index)];
        VerificationFault.Unless(
            Spins.All(spin => electrons.Spins[spin].All(visited.Contains)), "a loop of the initial state leaves out an electron");
    }

    /// <summary>Which spins it turns: 0 is up.</summary>
    public int[] Spins { get; }

    /// <summary>
    /// Whether a circuit's loops, but for its walks, could be those of orbitals. The counts of any others could overflow.
    /// </summary>
    public static bool AreFew(Circuit circuit, Job job, int walks = 0)
    {
        List<long> rounds = [];
        foreach (var gate in circuit.Gates)
        {
            if (gate.Kind == GateKind.Repeat)
            {
                rounds.Add(gate.Repetitions);
            }
        }

        return rounds.Count <= 2 + walks && rounds.SkipLast(walks).All(count => count <= job.Electrons);
    }

    /// <summary>The qubits that some gates act on.</summary>
    public static IEnumerable<int> Touched(ReadOnlySpan<Gate> gates, int qubitCount)
    {
        bool[] touched = new bool[qubitCount];
        foreach (var gate in gates)
        {
            var (a, b, c) = gate.Qubits;
            touched[a] = touched[b] = touched[c] = true;
        }

        return Enumerable.Range(0, qubitCount).Where(qubit => touched[qubit]);
    }

    /// <summary>
    /// The orbitals that it makes in each of its spins, and the weight that they have outside the basis or in an ancilla.
    /// </summary>
    /// <param name="h">Knows the basis.</param>
    /// <param name="entry">One branch of the state before the loop.</param>
    /// <param name="stored">The bits of each electron there.</param>
    /// <param name="random">For the gradients' values and the outcomes.</param>
    public (PreparedSpin[] Made, double Leak) Run(ReferenceHamiltonian h, Superposition entry, long[] stored, Random random)
    {
        long[] labels = [.. Spins.SelectMany(spin => electrons.Spins[spin]).Select(electron => stored[electron]).Distinct()];
        var state = entry.With(electrons.Qubits(active), labels, random);
        state.LeastWeight = Negligible;
        state.Run(circuit.Gates[unitary]);
        VerificationFault.Unless(
            state.Gradient.Count == entry.Gradient.Count && !state.Gradient.Except(entry.Gradient).Any(),
            "a loop of the initial state does not leave the phase gradients as it found them");

        long[] waves = state.Read(electrons.Qubits(active));
        bool[] isSound = Array.ConvertAll(waves, bits => h.IsInBasis(electrons.Wave(bits)));
        foreach (int qubit in state.Occupied.Union(entry.Occupied).Where(qubit => electrons.Owner(qubit) is null))
        {
            long before = entry.Read([qubit])[0];
            isSound = [.. state.Read([qubit]).Zip(isSound, (after, sound) => sound && after == before)];
        }

        int[] kept = [.. Enumerable.Range(0, state.Count).Where(branch => isSound[branch])];
        VerificationFault.Unless(
            kept.DistinctBy(branch => waves[branch]).Count() == kept.Length, "a measurement tells two parts of the state apart");
        var made = Array.ConvertAll(Spins, spin =>
        {
            int[] inputs = Array.ConvertAll(electrons.Spins[spin], electron => Array.IndexOf(labels, stored[electron]));
            return new PreparedSpin(inputs.Length, kept.ToDictionary<int, Int3, Complex[]>(
                branch => electrons.Wave(waves[branch]),
                branch => Array.ConvertAll(inputs, input => state.Amplitude(branch, input))));
        });

        // Whatever is not in a sound branch has leaked, what was dropped included.
        return (made, made.Sum(spin => Math.Max(0, spin.Count - spin.Rows.Values.Sum(row => row.Sum(value => value.Weight())))));
    }

    /// <summary>The electrons that come to the active place. After the last round each must be back in its own.</summary>
    private HashSet<int> Visited(ReadOnlySpan<Gate> swaps, long rounds)
    {
        int[] source = [.. Enumerable.Range(0, circuit.QubitCount)];
        foreach (var swap in swaps)
        {
            (source[swap.A], source[swap.B]) = (source[swap.B], source[swap.A]);
        }

        HashSet<int> visited = [];
        for (int electron = active; visited.Add(electron);)
        {
            int[] incoming = [.. electrons.Qubits(electron).Select(qubit => source[qubit])];
            electron = electrons.Owner(incoming[0]) is { } next && incoming.SequenceEqual(electrons.Qubits(next))
                ? next
                : throw new VerificationFault("a loop of the initial state does not move its electrons whole");
        }

        bool movesOthers =
            source.Where((from, qubit) => from != qubit).Any(qubit => !visited.Contains(electrons.Owner(qubit) ?? -1));
        return visited.Count == rounds && !movesOthers
            ? visited
            : throw new VerificationFault("a loop of the initial state does not take each of its electrons once");
    }
}
