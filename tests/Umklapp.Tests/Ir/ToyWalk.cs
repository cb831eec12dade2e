using System.Numerics;
using Umklapp.Encodings;
using Umklapp.Encodings.Squares;
using Umklapp.Ir;
using State = System.Collections.Generic.Dictionary<long, double>;

namespace Umklapp.Tests.Ir;

/// <summary>A mistake to plant in a <see cref="ToyWalk"/>.</summary>
public enum WalkFault
{
    None,
    NoSignForSpinUp,
    NoSignInGather,
    NoPlaceInMirror,
    NoPlaceAtStart,
}

/// <summary>
/// The measured walk of the squares, around a V that is small enough for state vectors. An outer selector picks a square:
/// <code>
/// move   O = Σ_σ Σ_i A_i / 2η_σ          the mirror draws the spin, and applies P
/// read   O = Q_i, for each i of spin up   P is skipped
/// </code>
/// An electron has three bits. A exchanges its bits 0 and 2, with a sign if bits 0 and 1 are then set. Q asks that bit 0 is 0.
/// So the block is 2B - 1, with B = (O†O + Σ_i Q_i / η_up) / 2.
/// </summary>
/// <param name="Up">The orbitals of spin up in the starting determinant, in rising order.</param>
/// <param name="Down">Those of spin down.</param>
/// <param name="PlaceBits">The width of the place, which both spins share.</param>
internal sealed record ToyWalk(int[] Up, int[] Down, int PlaceBits)
{
    private const int Width = 3;

    public WalkFault Fault { get; init; }

    private int Electrons => Up.Length + Down.Length;

    /// <summary>By what share the chances of some indices are off, as a root mean square.</summary>
    public static double Unevenness(int count, int placeBits) => Math.Sqrt(Enumerable.Range(0, 1 << placeBits)
        .CountBy(place => (place * count) >> placeBits)
        .Average(index => Math.Pow(Math.ScaleB(index.Value * count, -placeBits) - 1, 2)));

    /// <summary>One step, in the shape of <see cref="SquaresCircuit.Walk"/>.</summary>
    public QuantumProgram Step() => Bench.Program(program =>
    {
        var electrons = program.Unsigned("electrons", Width * Electrons).Split(Enumerable.Repeat(Width, Electrons));
        IEnumerable<Register>[] spins = [electrons[..Up.Length], electrons[Up.Length..]];
        var reads = program.Declare("reads", new(1), RegisterRole.Selector)[0];
        var isDown = program.Declare("is_down", new(1), RegisterRole.Selector)[0];
        var rejected = program.Declare("rejected", new(1), RegisterRole.Flag)[0];
        var place = program.Declare("place", new(PlaceBits), RegisterRole.Place);
        var selectors = Register.Join(reads, isDown);

        var before = program.Record(() =>
        {
            program.Hadamard(selectors);
            program.Conjugate(V, () =>
            {
                Scatter();
                Mirror();
                Gather();
            });
            Scatter();
            program.Hadamard(Register.Join(place, selectors));
        });
        var after = program.Record(() =>
        {
            program.Hadamard(place);
            Gather();
        });
        new WalkStep(before, after).Add(program, ancillas => program.ReflectAboutZero(
            Fault == WalkFault.NoPlaceAtStart ? Register.Join(selectors, rejected) : ancillas, Bit.One));

        void V()
        {
            var front = electrons[0];
            program.Compute(() => program.All(reads, front[0]), fails => program.Xor(rejected, fails));
            program.Conjugate(() => program.Swap(front, electrons[Up.Length], isDown), () =>
            {
                program.Swap(front[0], front[2], !reads);
                program.FlipSign(!reads, front[0], front[1]);
            });
        }

        void Mirror() => program.Conjugate(() => program.Hadamard(Register.Join(place, isDown)), () => program.Compute(
            () => Fault == WalkFault.NoPlaceInMirror ? Bit.Zero : program.All(!reads, !program.IsZero(place)),
            failsP => program.ReflectAboutZero(Register.Join(isDown, rejected, failsP), Bit.One)));

        // For four electrons and a place of two bits, the sign is that of the lowest bit. So flipping by it takes the sign away.
        void Scatter()
        {
            program.Hadamard(place);
            program.Scatter(place, spins);
            program.FlipSign(Fault == WalkFault.NoSignForSpinUp ? place[0] : Bit.Zero);
        }

        void Gather()
        {
            program.FlipSign(Fault is WalkFault.NoSignForSpinUp or WalkFault.NoSignInGather ? place[0] : Bit.Zero);
            program.GatherByMeasuring(place, spins);
        }
    });

    /// <summary>The state after each step of real gates. Outcomes are drawn with their true chances.</summary>
    public IEnumerable<SparseState> Run(Circuit step, int seed)
    {
        var random = new Random(seed);
        var state = SparseState.Of([.. Determinant().Select(term => ((Complex)term.Value, Values(step, term.Key)))]);
        while (true)
        {
            yield return state = new SparseSimulator(step) { Seed = random.Next() }.Run(state);
        }
    }

    /// <summary>
    /// cos(Nθ) ψ for N = 1, 2, …, where cos θ = 2B - 1, by Chebyshev's recurrence. B comes from plain sums over all electrons,
    /// with no front, no P and no gate.
    /// </summary>
    public IEnumerable<State> Cosines()
    {
        var (previous, current) = (Determinant(), Block(Determinant()));
        while (true)
        {
            yield return current;
            (previous, current) = (current, Sum((2, Block(current)), (-1, previous)));
        }
    }

    /// <summary>How far a state's block is from an expected one. The block is antisymmetric, and has all ancillas at 0.</summary>
    public double Distance(Circuit step, SparseState state, State expected)
    {
        var electrons = step["electrons"];
        var block = state.WhereZero(Enumerable.Range(0, step.QubitCount).Except(electrons.Qubits));
        var terms = Enumerable.Range(0, block.Count).Select(term => ((long)block.Value(term, electrons), block.Amplitudes[term]));

        // The overlap of the difference with each determinant.
        Dictionary<long, Complex> overlaps = [];
        foreach (var (value, amplitude) in terms.Concat(expected.Select(term => (term.Key, (Complex)(-term.Value)))))
        {
            int[] orbitals = [.. Enumerable.Range(0, Electrons).Select(electron => OrbitalOf(value, electron))];
            int[] up = orbitals[..Up.Length], down = orbitals[Up.Length..];
            if (up.Distinct().Count() + down.Distinct().Count() == Electrons)
            {
                long determinant = Permutations.Pack([.. up.Order(), .. down.Order()], Width);
                int sign = Permutations.Sign(up) * Permutations.Sign(down);
                overlaps[determinant] = overlaps.GetValueOrDefault(determinant) + sign * amplitude;
            }
        }

        int orders = Enumerable.Range(1, Up.Length).Concat(Enumerable.Range(1, Down.Length)).Aggregate((a, b) => a * b);
        return Math.Sqrt(overlaps.Values.Sum(SparseState.Weight) / orders);
    }

    private static int OrbitalOf(long electrons, int electron) => (int)(electrons >> (Width * electron)) & 7;

    private static (NamedRegister, BigInteger)[] Values(Circuit step, long electrons) => [(step["electrons"], electrons)];

    private static State Sum(params (double Factor, State State)[] terms) =>
        Collect(terms.SelectMany(term => term.State.Select(each => (each.Key, term.Factor * each.Value))));

    private static State Collect(IEnumerable<(long Key, double Value)> terms) =>
        terms.AggregateBy(term => term.Key, 0.0, (sum, term) => sum + term.Value).ToDictionary();

    private State Determinant()
    {
        List<(long Key, double Sign)> terms =
        [
            .. from up in Permutations.Of(Up)
               from down in Permutations.Of(Down)
               select (Permutations.Pack([.. up, .. down], Width), (double)Permutations.Sign(up) * Permutations.Sign(down)),
        ];
        return terms.ToDictionary(term => term.Key, term => term.Sign / Math.Sqrt(terms.Count));
    }

    /// <summary>(2B - 1) x.</summary>
    private State Block(State x)
    {
        var read = x.ToDictionary(term => term.Key, term =>
            term.Value * Enumerable.Range(0, Up.Length).Average(electron => 1 - OrbitalOf(term.Key, electron) % 2));
        return Sum((1, Move(Move(x, isAdjoint: false), isAdjoint: true)), (1, read), (-1, x));
    }

    private State Move(State x, bool isAdjoint)
    {
        // A, orbital by orbital: where it goes, and the sign with which that one is reached.
        int[] images = [0, 4, 2, 6, 1, 5, 3, 7], signs = [1, 1, 1, -1, 1, 1, 1, -1];
        return Collect(
            from term in x
            from electron in Enumerable.Range(0, Electrons)
            let orbital = OrbitalOf(term.Key, electron)
            let weight = 0.5 / (electron < Up.Length ? Up.Length : Down.Length)
            let moved = term.Key ^ ((long)(orbital ^ images[orbital]) << (Width * electron))
            select (moved, weight * signs[isAdjoint ? orbital : images[orbital]] * term.Value));
    }
}
