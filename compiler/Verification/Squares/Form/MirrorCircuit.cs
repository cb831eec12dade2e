using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// V, the mirror and V†, cut from a block encoding in mirror form or from a <see cref="WalkCircuit"/>. Each piece takes basis
/// states to basis states. The caller stands in for every h by choosing the selectors' values.
/// </summary>
internal sealed class MirrorCircuit
{
    /// <exception cref="VerificationFault">A piece makes superpositions.</exception>
    public MirrorCircuit(Circuit circuit, Gate[] forward, Gate[] mirror, Gate[] backward, ImmutableArray<int> place)
    {
        (Circuit, PlaceQubits) = (circuit, place);
        MirrorQubits = [.. circuit.QubitsWith(RegisterRole.Mirror)];
        Forward = PathRunner.OnData(circuit, forward, endsClean: false);
        Mirror = PathRunner.OnData(circuit, mirror, endsClean: false);
        Backward = PathRunner.OnData(circuit, backward, endsClean: true, measuresData: IsWalk);
    }

    public Circuit Circuit { get; }

    public ImmutableArray<int> MirrorQubits { get; }

    /// <summary>Empty for a block encoding.</summary>
    public ImmutableArray<int> PlaceQubits { get; }

    public bool IsWalk => !PlaceQubits.IsEmpty;

    /// <summary>The outer draw and V.</summary>
    public PathRunner Forward { get; }

    /// <summary>2Π - 1, between its layers of h.</summary>
    public PathRunner Mirror { get; }

    /// <summary>
    /// V†, and the erasure of the draw. In a walk it first scatters by the place and undoes that. It faults a work qubit that it
    /// leaves dirty.
    /// </summary>
    public PathRunner Backward { get; }

    /// <exception cref="VerificationFault">The circuit is outside the mirror form.</exception>
    public static MirrorCircuit OfBlock(Circuit circuit)
    {
        int[] mirror = [.. circuit.QubitsWith(RegisterRole.Mirror)];
        VerificationFault.Unless(mirror.Length > 0, "the circuit has no mirror selector");
        var layers = new HadamardLayers(circuit);
        var ends = layers.Ends([.. circuit.QubitsWith(RegisterRole.Selector)], withLast: true);
        layers.RequireCount(mirror, 4, "mirror form");
        var parts = layers.Cut([[.. layers.Of(mirror, 1)], [.. layers.Of(mirror, 2)]], ends);
        return new(circuit, parts[0], parts[1], parts[2], place: []);
    }

    public PathState NewState() => Forward.NewState();

    /// <summary>The paths, as they are after V, to which the mirror gives +1 when its qubits are 0: those that Π keeps.</summary>
    public Lanes Passing(PathState afterForward, PathState scratch, long seed)
    {
        scratch.CopyFrom(afterForward);
        SetMirror(scratch, _ => default);
        Mirror.Run(scratch, scratch, seed);
        return ~(scratch.HalfTurn ^ afterForward.HalfTurn);
    }

    /// <summary>
    /// The paths to which a walk's mirror gives +1 at another place than 0 as well: those for which it skips P.
    /// </summary>
    public Lanes Skipping(PathState afterForward, PathState scratch, Random random)
    {
        scratch.CopyFrom(afterForward);
        scratch.Qubits[PlaceQubits[random.Next(PlaceQubits.Length)]] = Lanes.All;
        var before = scratch.HalfTurn;
        SetMirror(scratch, _ => default);
        Mirror.Run(scratch, scratch, random.Next());
        return ~(scratch.HalfTurn ^ before);
    }

    public void SetMirror(PathState state, Func<int, Lanes> valueOfQubit)
    {
        foreach (int qubit in MirrorQubits)
        {
            state.Qubits[qubit] = valueOfQubit(qubit);
        }
    }

    public void SetPlace(PathState state, Func<int, Lanes> valueOfQubit)
    {
        foreach (int qubit in PlaceQubits)
        {
            state.Qubits[qubit] = valueOfQubit(qubit);
        }
    }

    public void Randomize(PathState state, Random random, params ReadOnlySpan<RegisterRole> roles)
    {
        foreach (var role in roles)
        {
            foreach (var register in Circuit.Registers.Where(register => register.Has(role)))
            {
                state.Randomize(register, random);
            }
        }
    }
}
