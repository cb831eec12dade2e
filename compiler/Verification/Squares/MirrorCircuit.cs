using Umklapp.Ir;
using Umklapp.Passes;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// A circuit in mirror form, cut at its two inner layers of h into V, the mirror and V†. Each piece takes basis states to basis
/// states. The caller stands in for every h by choosing the selectors' values.
/// </summary>
internal sealed class MirrorCircuit
{
    /// <exception cref="VerificationFault">The circuit is outside the mirror form.</exception>
    public MirrorCircuit(Circuit circuit)
    {
        Circuit = circuit;
        MirrorQubits = [.. circuit.QubitsWith(RegisterRole.Mirror)];
        VerificationFault.Unless(!MirrorQubits.IsEmpty, "the circuit has no mirror selector");
        var timelines = Timeline.OfEachQubit(circuit);
        var outerHadamards = OuterHadamards(timelines);
        foreach (int qubit in MirrorQubits)
        {
            int count = timelines[qubit].Hadamards.Count;
            VerificationFault.Unless(
                count == 4, Invariant($"{circuit.QubitName(qubit)} has {count} h gates, but the mirror form gives it 4"));
        }

        var intoMirror = Layer(timelines, ordinal: 1);
        var outOfMirror = Layer(timelines, ordinal: 2);
        Forward = Piece(0, intoMirror.Start, outerHadamards, endsClean: false);
        Mirror = Piece(intoMirror.End, outOfMirror.Start, outerHadamards, endsClean: false);
        Backward = Piece(outOfMirror.End, circuit.Gates.Length, outerHadamards, endsClean: true);
    }

    public Circuit Circuit { get; }

    public ImmutableArray<int> MirrorQubits { get; }

    /// <summary>The outer draw and V.</summary>
    public PathRunner Forward { get; }

    /// <summary>2Π - 1, between its layers of h.</summary>
    public PathRunner Mirror { get; }

    /// <summary>V†, and the erasure of the draw. It faults a work qubit that it leaves dirty.</summary>
    public PathRunner Backward { get; }

    public PathState NewState() => Forward.NewState();

    /// <summary>The paths, as they are after V, to which the mirror gives +1 when its qubits are 0: those that Π keeps.</summary>
    public Lanes Passing(PathState afterForward, PathState scratch, long seed)
    {
        scratch.CopyFrom(afterForward);
        SetMirror(scratch, _ => default);
        Mirror.Run(scratch, scratch, seed);
        return ~(scratch.HalfTurn ^ afterForward.HalfTurn);
    }

    /// <summary>The paths on which any qubit with a role is 1.</summary>
    public Lanes AnySet(PathState state, RegisterRole role) => state.AnySet(Circuit.QubitsWith(role));

    public void SetMirror(PathState state, Func<int, Lanes> valueOfQubit)
    {
        foreach (int qubit in MirrorQubits)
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

    /// <summary>The places of the h gates with which every selector starts and ends.</summary>
    private HashSet<int> OuterHadamards(Timeline[] timelines)
    {
        HashSet<int> places = [];
        foreach (int qubit in Circuit.QubitsWith(RegisterRole.Selector))
        {
            var timeline = timelines[qubit];
            VerificationFault.Unless(
                timeline.StartsAndEndsWithH, $"{Circuit.QubitName(qubit)} is a selector that does not start and end with h");
            places.UnionWith([timeline.FirstGate, timeline.LastGate]);
        }

        return places;
    }

    /// <summary>Where one h of each mirror qubit stands, by its number from 0. The end is excluded.</summary>
    private (int Start, int End) Layer(Timeline[] timelines, int ordinal)
    {
        int[] places = [.. MirrorQubits.Select(qubit => timelines[qubit].Hadamards[ordinal])];
        var (start, end) = (places.Min(), places.Max() + 1);
        VerificationFault.Unless(
            end - start == places.Length,
            "other gates stand inside a layer of the mirror's h gates, so the circuit is outside the mirror form");
        return (start, end);
    }

    /// <summary>The gates of a stretch as a circuit.</summary>
    private PathRunner Piece(int start, int end, HashSet<int> leftOut, bool endsClean)
    {
        var places = Enumerable.Range(start, end - start).Where(place => !leftOut.Contains(place));
        return PathRunner.OnData(Circuit, places.Select(place => Circuit.Gates[place]).ToArray(), endsClean);
    }

    /// <summary>For one qubit, where its h gates are, and its first and last gate of any kind.</summary>
    private sealed class Timeline
    {
        public List<int> Hadamards { get; } = [];

        public int FirstGate { get; private set; } = -1;

        public int LastGate { get; private set; } = -1;

        public bool StartsAndEndsWithH => Hadamards is [var first, .., var last] && first == FirstGate && last == LastGate;

        public static Timeline[] OfEachQubit(Circuit circuit)
        {
            Timeline[] timelines = [.. Enumerable.Range(0, circuit.QubitCount).Select(_ => new Timeline())];
            for (int place = 0; place < circuit.Gates.Length; place++)
            {
                var gate = circuit.Gates[place];
                for (int operand = 0; operand < gate.Arity; operand++)
                {
                    timelines[gate[operand]].Add(place, gate.Kind);
                }
            }

            return timelines;
        }

        private void Add(int place, GateKind kind)
        {
            FirstGate = FirstGate < 0 ? place : FirstGate;
            LastGate = place;
            if (kind == GateKind.H)
            {
                Hadamards.Add(place);
            }
        }
    }
}
