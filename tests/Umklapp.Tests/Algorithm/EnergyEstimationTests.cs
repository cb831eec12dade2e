using System.Numerics;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Samples;

namespace Umklapp.Tests.Algorithm;

/// <summary>Whole programs, with their gradients as real qubits, against eigenvalues that are known in closed form.</summary>
public sealed class EnergyEstimationTests
{
    [Theory]
    [InlineData(100, 1)]
    [InlineData(3.2, 2)]
    [InlineData(1.3, 5)]
    [InlineData(0.7, 9)]
    [InlineData(0.63, 10)]
    [InlineData(0.45, 14)]
    public void TheSingletsEnergyIsFoundWithinEpsilon(double epsilon, int steps)
    {
        var estimation = SpinPair.Build(epsilon);
        double[] chances = Outcomes(estimation);

        Assert.Equal(steps, estimation.Steps);
        Assert.InRange(Spread(estimation, chances, -1), 0, epsilon);
        var theory = Theory(steps, chances.Length, Math.Acos(-0.5));
        Assert.All(theory.Zip(chances), pair => Assert.Equal(pair.First, pair.Second, 0.02));
    }

    [Theory]
    [InlineData(0, EnergySide.AboveShift, Uncomputation.Measure)]
    [InlineData(1, EnergySide.BelowShift, Uncomputation.Replay)]
    public void FlagsAreReflectedAndTheGradientIsPrepared(int spin, EnergySide side, Uncomputation uncomputation)
    {
        // Three draws of four give Z exp(±iπ/4), and the fourth is flagged: the block is (3/4) cos(π/4) Z.
        var p = new ProgramBuilder();
        Register system = p.Unsigned("spin", 1), gradient = p.Gradient(3);
        var draw = p.Declare("draw", new(3), RegisterRole.Selector);
        var flag = p.Declare("rejected", new(1), RegisterRole.Flag);
        var estimation = EnergyEstimation.Around(p, new(Block, 2, 10, side), () => p.Xor(system, Register.Constant(spin)), 0.55);

        double cosine = (1 - 2 * spin) * 0.75 * Math.Sqrt(0.5);
        double[] chances = Outcomes(estimation, uncomputation);
        Assert.InRange(Spread(estimation, chances, 10 + 2 * cosine), 0, 0.55);
        Assert.All(Theory(6, 8, Math.Acos(cosine)).Zip(chances), pair => Assert.Equal(pair.First, pair.Second, 0.01));

        void Block() => p.Conjugate(() => p.Hadamard(draw), () =>
        {
            p.Compute(() => p.All(draw[0], draw[1]), isLast => p.Xor(flag, isLast));
            p.FlipSign(system[0]);
            p.AddPhase(gradient, Register.Constant(1).As(false, 3), conjugate: draw[2]);
            p.Xor(draw[2], Bit.One);
        });
    }

    [Fact]
    public void NearTheEndOfTheRangeTheEffectiveLambdaSetsTheError()
    {
        // The block is the number -15/16, so sqrt(λ² - E²) is 0.35 λ.
        var p = new ProgramBuilder();
        var draw = p.Declare("draw", new(5), RegisterRole.Selector);
        var estimation = EnergyEstimation.Around(p, new(Block, 1, 0, EnergySide.BelowShift), () => { }, epsilon: 0.115);

        double promised = Math.PI * Math.Sqrt(1 - Math.Pow(15.0 / 16, 2)) / (2 * estimation.Steps);
        Assert.InRange(Spread(estimation, Outcomes(estimation), -15.0 / 16), promised / 2, promised);

        void Block() => p.Conjugate(() => p.Hadamard(draw), () => p.Compute(() => p.IsZero(draw), isZero => p.FlipSign(!isZero)));
    }

    [Theory]
    [InlineData(Construction.Tiled)]
    [InlineData(Construction.Paper)]
    [InlineData(Construction.Squares)]
    public void AMaterialsLoopCostsItsWalkAndACounter(Construction construction)
    {
        var job = JobLoader.Load(Examples.JobPath("small/h2-cubic")) with { Electrons = 6, Precision = new() { Bits = 10 } };
        var walk = BlockEncoding.Of(job, new() { Construction = construction, Circuit = CircuitKind.Walk });
        var estimation = EnergyEstimation.Of(walk, 1e-3);
        var circuit = Bench.Compiler.Compile(estimation.Program);

        long step = Bench.Compiler.Compile(walk.Program).Count().Toffolis + estimation.PhaseBits - 1;
        Assert.Equal(Math.Ceiling(Math.PI * walk.EffectiveLambda / 2e-3), estimation.Steps);
        Assert.InRange(circuit.Count().Toffolis - estimation.Steps * step, 1, 3000);
        Assert.Single(circuit.ToQasm().Split('\n'), line => line.StartsWith("for ", StringComparison.Ordinal));
        Assert.Empty(estimation.Warnings);
    }

    [Fact]
    public void AStateAboveTheShiftIsWarnedOf()
    {
        var job = JobLoader.Load(Examples.JobPath("small/one-electron")) with { Precision = new() { Bits = 8 } };
        var fast = InitialState.PlaneWaves([job.Reach]);
        Assert.Contains("above the shift", Assert.Single(EnergyEstimation.Of(BlockEncoding.Of(job), 1, fast).Warnings));
    }

    [Fact]
    public void RotationsThatCliffordTLeavesAreWarnedOf()
    {
        var job = JobLoader.Load(Examples.JobPath("small/one-electron"), new() { PrecisionBits = 8 });
        var compiler = new CircuitCompiler(new() { Gates = GateSet.CliffordT });
        var standalone = compiler.Compile(BlockEncoding.Of(job, new() { Standalone = true }).Program);

        Assert.StartsWith($"{standalone.Count().Rotations} rotations are left", Assert.Single(standalone.Warnings));
        Assert.Empty(compiler.Compile(BlockEncoding.Of(job).Program).Warnings);
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => SpinPair.Build(double.NaN));
        Assert.Contains("past the limit", Assert.Throws<InputException>(() => SpinPair.Build(1e-15)).Message);
        Assert.Throws<ArgumentException>(() => EnergyEstimation.Around(new(), new(() => { }, 0, 0, default), () => { }, 1));
        var longest = SpinPair.Build(1e-13);
        Assert.Equal(-3, longest.Energy(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => longest.Energy(1L << longest.PhaseBits));
    }

    /// <summary>The chance of each outcome. Work qubits must end at 0.</summary>
    private static double[] Outcomes(EnergyEstimation estimation, Uncomputation uncomputation = Uncomputation.Measure)
    {
        var circuit = new CircuitCompiler(new() { Uncomputation = uncomputation }).Compile(estimation.Program);
        var state = new SparseSimulator(circuit) { HoldsGradient = true, Seed = 7 }.Run(SparseState.Basis());
        Assert.All(circuit["work"].Qubits, qubit => Assert.InRange(state.WeightOfOne(qubit), 0, 1e-20));
        double[] chances = new double[1 << estimation.PhaseBits];
        for (int term = 0; term < state.Count; term++)
        {
            chances[(int)state.Value(term, circuit["phase_register"])] += SparseState.Weight(state.Amplitudes[term]);
        }

        Assert.Equal(1, chances.Sum(), 1e-9);
        return chances;
    }

    private static double Spread(EnergyEstimation estimation, double[] chances, double energy) =>
        Math.Sqrt(chances.Select((chance, outcome) => chance * Math.Pow(estimation.Energy(outcome) - energy, 2)).Sum());

    /// <summary>The squared Fourier transform of sin(πj/L) exp(±2iθj), half for each sign.</summary>
    private static IEnumerable<double> Theory(int steps, int outcomes, double theta)
    {
        int period = steps + 2 - steps % 2;
        return Enumerable.Range(0, outcomes).Select(outcome => (Chance(outcome, theta) + Chance(outcome, -theta)) / 2);

        double Chance(int outcome, double angle) => 2.0 / period / outcomes * SparseState.Weight(Enumerable.Range(0, period)
            .Select(j => Math.Sin(Math.PI * j / period) * Complex.Exp(new(0, 2 * j * (angle - Math.PI * outcome / outcomes))))
            .Aggregate(Complex.Add));
    }
}
