using System.Numerics;
using Umklapp.Encodings.Paper;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Tests.Paper;

/// <summary>One amplified state by itself, with a copy of the value that it stands for and of its test.</summary>
internal sealed class PreparedState
{
    private const int GradientBits = 8, WhichBits = 3;

    private readonly Circuit circuit;
    private readonly Circuit thereAndBack;

    private PreparedState(Circuit circuit, Circuit thereAndBack) => (this.circuit, this.thereAndBack) = (circuit, thereAndBack);

    /// <param name="declare">Makes the state, given the register that chooses a count or a box.</param>
    /// <param name="width">The bits of its value.</param>
    /// <param name="bits">Its value as plain bits.</param>
    public static PreparedState Of<T>(
        Func<ProgramBuilder, Register, AmplifiedDraw<T>> declare, int width, Func<ProgramBuilder, T, Register> bits)
    {
        return new(
            Compile((p, state, gradient) =>
            {
                state.Prepare(gradient);
                CopyOut(p, state, width, bits);
            }),
            Compile((p, state, gradient) => p.Conjugate(() => state.Prepare(gradient), () => { })));

        Circuit Compile(Action<ProgramBuilder, AmplifiedDraw<T>, Register> use)
        {
            var p = new ProgramBuilder();
            var which = p.Declare("which", new(WhichBits));
            var gradient = p.Declare("gradient", new(GradientBits), RegisterRole.Gradient);
            p.Compute(() => declare(p, which), state => use(p, state, gradient));
            return new CircuitCompiler(new() { CheckEachPass = true }).Compile(p.Build());
        }
    }

    /// <summary>Declares the registers <c>value</c> and <c>passes</c>, and fills them.</summary>
    public static void CopyOut<T>(ProgramBuilder p, AmplifiedDraw<T> state, int width, Func<ProgramBuilder, T, Register> bits)
    {
        Register value = p.Declare("value", new(width)), passes = p.Declare("passes", new(1));
        p.Compute(
            () =>
            {
                var read = state.Read();
                return Register.Join(bits(p, read.Value), read.Passes);
            },
            read => p.Xor(Register.Join(value, passes), read));
    }

    /// <summary>ν as SELECT takes it: two's complement, with one bit an axis more than a momentum.</summary>
    public static long Pack(Int3 nu, Int3 bits) => Enumerable.Range(0, 3).Reverse()
        .Aggregate(0L, (word, axis) => (word << (bits[axis] + 1)) + (nu[axis] & ((2 << bits[axis]) - 1)));

    /// <summary>
    /// What a round leaves on a value of the uniform selectors with the damper at 0 and at 1, before normalising.
    /// </summary>
    public static (Complex Zero, Complex One) AfterRound(double chance, double angle, bool passes)
    {
        // Two reflections take |0⟩ to (4 s - 1)|0⟩ - 2 A†PA|0⟩, where P is the good part and s its weight.
        double cos = Math.Cos(angle), all = 4 * chance * cos * cos - 1;
        return passes ? (all - 2 * cos * cos, new Complex(0, Math.Sin(2 * angle))) : (all, 0);
    }

    /// <summary>The multiple of 2π/128 that is nearest to damping a chance to 1/4.</summary>
    public static double AngleFor(double chance) => chance is <= 0.25 or 1
        ? 0
        : Enumerable.Range(0, 32).Select(k => Math.Tau * k / 128)
            .MinBy(angle => Math.Abs(angle - Math.Acos(Math.Sqrt(0.25 / chance))));

    /// <summary>Checks every amplitude, every value and test, and that the inverse gives back exactly 0.</summary>
    /// <param name="which">The count or the box.</param>
    /// <param name="meaning">
    /// For the uniform selectors end to end, their value and whether it passes; null where rounding decides.
    /// </param>
    /// <param name="plannedChance">What the angle was chosen for, if that is not the true chance.</param>
    /// <returns>The probability of each value that passes.</returns>
    public Dictionary<long, double> Check(int which, Func<long, (long Value, bool? Passes)> meaning, double? plannedChance = null)
    {
        var input = SparseState.Basis((circuit["which"], which));
        var back = new SparseSimulator(thereAndBack) { Seed = 2 }.Run(input);
        Assert.Equal(1, back.Count);
        Circuits.Near(1, back.AmplitudeOf((thereAndBack["which"], which)));

        var state = new SparseSimulator(circuit) { Seed = 1 }.Run(input);
        var selectors = circuit.Registers.Where(register => register.Role == RegisterRole.Selector)
            .ToLookup(register => register.Name.EndsWith(AmplifiedDraw.DamperSuffix, StringComparison.Ordinal));
        Func<int, long> uniform = Reader(state, selectors[false]), damper = Reader(state, selectors[true]),
            value = Reader(state, circuit.Registers.Where(register => register.Name == "value")),
            passes = Reader(state, [circuit["passes"]]);
        Assert.All(
            circuit.QubitsWith(RegisterRole.Work),
            qubit => Assert.True(state.Slot(qubit) < 0 || state.WeightOfOne(qubit) == 0));
        Assert.Equal(1, state.SquaredNorm, 1e-9);

        int values = 1 << selectors[false].Sum(register => register.Width);
        double chance = (double)Enumerable.Range(0, state.Count).Count(term => passes(term) == 1 && damper(term) == 0) / values;
        double angle = selectors[true].Any() ? AngleFor(plannedChance ?? chance) : 0;
        bool isAmplified = chance < 1 || selectors[true].Any();
        Dictionary<long, double> probabilities = [];
        for (int term = 0; term < state.Count; term++)
        {
            bool passed = passes(term) == 1;
            var expected = meaning(uniform(term));
            var (zero, one) = isAmplified ? AfterRound(chance, angle, passed) : (1, 0);
            var error = state.Amplitudes[term] * Math.Sqrt(values) - (damper(term) == 0 ? zero : one);
            if (value(term) != expected.Value || passed != (expected.Passes ?? passed) || error.Magnitude > 1e-10)
            {
                Assert.Fail($"Selectors {uniform(term)} give {value(term)}, {passed} for {expected}, "
                    + $"and an amplitude that is off by {error}.");
            }

            if (passed)
            {
                double weight = SparseState.Weight(state.Amplitudes[term]);
                probabilities[expected.Value] = probabilities.GetValueOrDefault(expected.Value) + weight;
            }
        }

        return probabilities;
    }

    private static Func<int, long> Reader(SparseState state, IEnumerable<NamedRegister> registers)
    {
        int[] slots = [.. registers.SelectMany(register => register.Qubits).Select(state.Slot)];
        return term =>
        {
            long word = 0;
            for (int bit = 0; bit < slots.Length; bit++)
            {
                word |= state.IsOne(term, slots[bit]) ? 1L << bit : 0;
            }

            return word;
        };
    }
}
