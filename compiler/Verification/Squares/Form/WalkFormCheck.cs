using Umklapp.Ir;
using Umklapp.Passes;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Checks what a measured walk has besides V, the mirror and V†. Measuring the place does no harm only if each value of it
/// holds the same state, permuted: so the scatters must be signed permutations that the place alone decides, and neither
/// reflection may read an electron.
/// </summary>
internal sealed class WalkFormCheck(Examination run, WalkCircuit walk, MirrorCircuit mirrored, MomentumPacking packing)
{
    // Batches of V that show which work qubits it leaves in use.
    private const int BatchesOfV = 16;

    private readonly Circuit circuit = walk.Circuit;

    public void Run(StepControl control)
    {
        var inUse = WorkInUseAfterV();
        RequireReach(control, inUse);
        RequireOnlyPlaceIsMeasured(4, inUse);
        RequireOnlyPlaceIsMeasured(7, inUse: []);
        run.Add(CheckSummary.Exact("walk form", $"every gate of the seven parts: what it touches, and what it measures"));

        new ScatterCheck(run, walk, packing).Run();
        int[] ancillas =
            [.. circuit.QubitsWith(RegisterRole.Selector), .. circuit.QubitsWith(RegisterRole.Flag), .. walk.Place.Qubits];
        ReflectionCheck.Check(run, PathRunner.OnData(circuit, walk[6], endsClean: true), ancillas, control);
    }

    private HashSet<int> WorkInUseAfterV()
    {
        var random = run.Work.RandomFor(nameof(WalkFormCheck), 0);
        PathState start = mirrored.NewState(), end = mirrored.NewState();
        HashSet<int> inUse = [];
        for (int batch = 0; batch < BatchesOfV; batch++)
        {
            mirrored.Randomize(start, random, RegisterRole.Selector, RegisterRole.Gradient, RegisterRole.System);
            mirrored.Forward.Run(start, end, random.Next());
            inUse.UnionWith(circuit.QubitsWith(RegisterRole.Work).Where(qubit => end.Qubits[qubit].Any));
        }

        return inUse;
    }

    private void RequireReach(StepControl control, HashSet<int> inUse)
    {
        int[] system = [.. packing.System.Qubits];
        var fronts = run.H.Spins.SelectMany(spin => system.Skip(spin.First * run.Job.Bits.Sum).Take(run.Job.Bits.Sum));
        var besideScatter = Enumerable.Range(0, circuit.QubitCount)
            .Except([.. system, .. walk.Place.Qubits, .. circuit.QubitsWith(RegisterRole.Work)]).ToList();

        Untouched(1, [.. system.Except(fronts), .. walk.Place.Qubits, .. control.Qubits]);
        Untouched(2, [.. besideScatter, .. inUse]);
        Untouched(3, [.. system, .. control.Qubits]);
        Untouched(4, [.. control.Qubits]);
        Untouched(5, [.. besideScatter]);
        Untouched(6, [.. system]);
        Untouched(7, [.. besideScatter]);
    }

    private void Untouched(int part, HashSet<int> qubits)
    {
        foreach (var gate in walk[part].Where(gate => gate.Touches(qubits)))
        {
            int qubit = Enumerable.Range(0, gate.Arity).Select(operand => gate[operand]).First(qubits.Contains);
            throw new VerificationFault(
                Invariant($"part {part} of the walk touches {circuit.QubitName(qubit)}, which it may not"));
        }
    }

    /// <summary>
    /// Follows, gate by gate, which qubits may depend on anything but the place. None is measured without an h.
    /// </summary>
    private void RequireOnlyPlaceIsMeasured(int part, HashSet<int> inUse)
    {
        bool[] holdsData = new bool[circuit.QubitCount], isTurned = new bool[circuit.QubitCount];
        Array.Fill(holdsData, true);
        foreach (int qubit in circuit.QubitsWith(RegisterRole.Work).Except(inUse).Concat(walk.Place.Qubits))
        {
            holdsData[qubit] = false;
        }

        foreach (var gate in walk[part])
        {
            switch (gate.Kind)
            {
                case GateKind.H:
                    isTurned[gate.A] ^= true;
                    break;

                case GateKind.Measure:
                    VerificationFault.Unless(isTurned[gate.A] || !holdsData[gate.A], Invariant(
                        $"part {part} of the walk measures {circuit.QubitName(gate.A)}, which the place does not decide"));
                    isTurned[gate.A] = holdsData[gate.A] = false;
                    break;

                default:
                    var (a, b, c) = gate.Qubits;
                    for (int operand = gate.Facts.Controls; operand < gate.Arity; operand++)
                    {
                        holdsData[gate[operand]] = holdsData[a] || holdsData[b] || holdsData[c];
                    }

                    break;
            }
        }
    }
}
