using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// Checks that the circuit is V†(2Π - 1)V. A walk feeds U its own output, so every other batch has arbitrary flags and momenta
/// off the grid too.
/// </summary>
internal sealed class MirrorFormCheck
{
    // Of the paths that were asked for, this check takes one in so many.
    private const int ShareOfPaths = 64, LeastBatches = 8;

    private const string Stage = "checking the mirror form";

    private readonly MirrorCircuit circuit;
    private readonly Random random;
    private readonly long seed;

    // One batch of paths: before V, between V and V†, and after the piece that ran last.
    private readonly PathState start, middle, end, scratch;

    private MirrorFormCheck(MirrorCircuit circuit, MomentumPacking packing, Random random, bool isArbitrary)
    {
        (this.circuit, this.random) = (circuit, random);
        (start, middle, end, scratch) = (circuit.NewState(), circuit.NewState(), circuit.NewState(), circuit.NewState());
        circuit.Randomize(start, random, RegisterRole.Selector, RegisterRole.Gradient);
        packing.RandomizeOnGrid(start, random);
        if (isArbitrary)
        {
            circuit.Randomize(start, random, RegisterRole.Flag, RegisterRole.System);
        }

        seed = random.Next();
    }

    /// <exception cref="VerificationFault">It is not.</exception>
    public static CheckSummary Run(MirrorCircuit circuit, MomentumPacking packing, VerificationWork work, long paths)
    {
        int batches = (int)Math.Clamp(paths / ShareOfPaths / PathState.Paths, LeastBatches, int.MaxValue);
        bool[] keepsAny = work.Map(Stage, batches, batch =>
        {
            var random = new QuickRandom(work.RandomFor(Stage, batch));
            var check = new MirrorFormCheck(circuit, packing, random, isArbitrary: batch % 2 == 1);
            check.RequireLastPartUndoesFirst();

            // The first batch has no flags, so a mirror that misses a qubit has paths to keep there.
            var passing = check.RequireReflection(triesEachQubit: batch == 0);
            check.RequireCleanReturn();
            return passing.Any;
        });
        VerificationFault.Unless(keepsAny.Contains(true), "the mirror gives +1 to no path at all");
        long tried = (long)batches * PathState.Paths;
        return CheckSummary.Exact("mirror form", $"{tried:N0} paths; each mirror qubit alone; V† after V");
    }

    private void RequireLastPartUndoesFirst()
    {
        circuit.Forward.Run(start, middle, seed);
        circuit.Forward.RequireSameForOtherOutcomes(start, middle, scratch, seed);
        circuit.Backward.Run(middle, end, seed);
        circuit.Backward.RequireEqual(start, end, "is not restored: the circuit's last part does not undo its first");
    }

    /// <summary>The mirror changes no qubit, and gives -1 wherever one of its own is 1. This leaves those random.</summary>
    /// <returns>The paths to which it gives +1 where they are all 0.</returns>
    private Lanes RequireReflection(bool triesEachQubit)
    {
        var passing = circuit.Passing(middle, scratch, seed);
        circuit.SetMirror(middle, _ => default);
        RequireSigns(negated: ~passing, "is changed by the mirror, or depends on its measurement outcomes");
        var skipping = circuit.IsWalk ? RequireOneSignForOtherPlaces(passing, triesEachQubit) : passing;

        foreach (int alone in triesEachQubit ? circuit.MirrorQubits : [])
        {
            circuit.SetMirror(middle, qubit => qubit == alone ? Lanes.All : default);
            string name = circuit.Circuit.QubitName(alone);
            RequireSigns(negated: Lanes.All, $"is wrong where {name} is 1: the mirror must give -1 there");
        }

        circuit.Randomize(middle, random, RegisterRole.Mirror);
        circuit.SetPlace(middle, _ => LaneMasks.Random(random));
        RequireSigns(
            negated: middle.AnySet(circuit.MirrorQubits) | ~passing | (middle.AnySet(circuit.PlaceQubits) & ~skipping),
            "is wrong where a mirror qubit is 1: the mirror must give -1 there, and change nothing");
        return passing;
    }

    /// <summary>A walk's mirror gives +1 for every place, for place 0 alone, or for none. This leaves the place at 0.</summary>
    /// <returns>The paths to which it gives +1 for every place.</returns>
    private Lanes RequireOneSignForOtherPlaces(Lanes passing, bool triesEachQubit)
    {
        const string Fault = "is wrong where the place is not 0: the mirror must treat all other places alike";
        var skipping = circuit.Skipping(middle, scratch, random) & passing;
        foreach (int alone in triesEachQubit ? circuit.PlaceQubits : [])
        {
            circuit.SetPlace(middle, qubit => qubit == alone ? Lanes.All : default);
            RequireSigns(negated: ~skipping, Fault);
        }

        circuit.SetPlace(middle, _ => LaneMasks.Random(random));
        RequireSigns(negated: ~passing | (middle.AnySet(circuit.PlaceQubits) & ~skipping), Fault);
        circuit.SetPlace(middle, _ => default);
        return skipping;
    }

    private void RequireSigns(Lanes negated, string fault)
    {
        circuit.Mirror.Run(middle, end, ~seed);
        end.HalfTurn ^= negated;
        circuit.Mirror.RequireEqual(middle, end, fault);
    }

    /// <summary>
    /// With other values in the mirror selectors, V† still leaves the work qubits clean, whatever the place is.
    /// </summary>
    private void RequireCleanReturn()
    {
        circuit.Backward.Run(middle, end, seed);
        circuit.Backward.RequireSameForOtherOutcomes(middle, end, scratch, seed);
        if (circuit.IsWalk)
        {
            circuit.SetPlace(middle, _ => default);
            circuit.Backward.Run(middle, scratch, seed);
            circuit.Backward.RequireEqual(end, scratch, "depends on the place: the first scatter is not undone");
        }
    }
}
