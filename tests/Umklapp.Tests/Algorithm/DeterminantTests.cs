using System.Numerics;
using Umklapp.Encodings;
using Umklapp.Encodings.Algorithm;
using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Tests.Algorithm;

/// <summary>The prepared state vectors, against determinants that are expanded term by term.</summary>
public sealed class DeterminantTests
{
    private static readonly Job Crystal = JobLoader.Load(Examples.JobPath("small/pto-triclinic")) with { Bits = new(3, 4, 2) };

    [Fact]
    public void ADrawIsUniformAndNeverPastItsCount()
    {
        foreach (int count in Enumerable.Range(2, 18).Concat([46, 250]))
        {
            var state = States.Prepared("index", p => p.SpreadUniformly(p.Index("index", count), count, p.Gradient(48)));
            Assert.Equal(Enumerable.Range(0, count), state.Keys.Select(key => (int)key).Order());
            Assert.All(state.Values, amplitude => Circuits.Near(1 / Math.Sqrt(count), amplitude));
        }
    }

    [Theory]
    [InlineData(5L)]
    [InlineData(0L, 15L)]
    [InlineData(7L, 0L, 8L)]
    [InlineData(0L, 1L, 2L, 3L)]
    [InlineData(9L, 1L, 15L, 0L, 8L)]
    [InlineData(1L, 2L, 4L, 8L, 0L, 15L)]
    public void EveryPermutationHasItsExactAmplitude(params long[] values)
    {
        var state = States.Prepared("items", p => p.Antisymmetrise(
            p.Unsigned("items", 4 * values.Length).Split(values.Select(_ => 4)), [.. values], p.Gradient(48)));

        var orders = States.Permutations(values).ToList();
        Assert.Equal(orders.Count, state.Count);
        foreach (var (order, sign) in orders)
        {
            Circuits.Near(sign / Math.Sqrt(orders.Count), state[order.Select((value, k) => value << 4 * k).Sum()]);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(9)]
    public void TheFermiSeaIsADeterminantInEachSpin(int electrons)
    {
        var job = Crystal with { Electrons = electrons };
        int up = (electrons + 1) / 2;
        IsTheDeterminant(job, InitialState.FermiSea, [.. FermiSea.Slowest(job, up)], [.. FermiSea.Slowest(job, electrons - up)]);
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(3, 1)]
    [InlineData(1, 3)]
    [InlineData(0, 4)]
    public void AMagnetFillsEachSpinByItself(int up, int down)
    {
        var job = Crystal with { Electrons = up + down, Magnetisation = up - down, Twist = new(0.4, 0, -0.3) };
        IsTheDeterminant(job, InitialState.FermiSea, [.. FermiSea.Slowest(job, up)], [.. FermiSea.Slowest(job, down)]);
    }

    [Fact]
    public void GivenWavesMayReachTheEdgeOfTheGrid()
    {
        Int3[] up = [new(-3, 7, 0), new(3, -7, 0), new(0, 0, 0)], down = [new(1, -1, -1), new(2, -1, 1)];
        IsTheDeterminant(Crystal with { Electrons = 5 }, InitialState.PlaneWaves([.. up, .. down]), up, down);
    }

    /// <summary>Too many terms for a state vector, so the draws become inputs, and each path follows one term.</summary>
    [Fact]
    public void AtFullSizeEachDrawGivesItsPermutationAndSign()
    {
        var job = JobLoader.Load(Examples.JobPath("lno-c2m-555"));
        var determinant = InitialState.FermiSea.For(job)!;
        int draws = 0;
        var circuit = Bench.Compile(p =>
        {
            var electrons = Electrons.Declare(p, job);
            foreach (var operation in p.Record(() => determinant.Prepare(p, electrons, p.Gradient(determinant.GradientBits))))
            {
                p.Add(operation is Scratch { Body: [Scope { Name: "draw a place" }, .. var rest] } round
                    ? round with { Body = [new XorInto(round.Register, NextInput(round.Register.Width)), .. rest] }
                    : operation);
            }

            Register NextInput(int width) => p.Unsigned($"draw{draws++}", width);
        });

        var simulator = new PathSimulator(circuit);
        var state = simulator.NewState();
        var random = new Random(3);
        List<(Int3[] Order, int Exchanges)> expected = [.. Enumerable.Range(0, 64).Select(Shuffle)];
        simulator.Run(state, seed: 5);
        Assert.Equal(90, draws);
        foreach (var (path, (order, exchanges)) in expected.Index())
        {
            var stored = order.Reverse().Aggregate(
                BigInteger.Zero, (bits, p) => bits << 15 | (p.X & 31) | (p.Y & 31) << 5 | (p.Z & 31) << 10);
            Assert.Equal((stored, exchanges % 2 * 2), (state[circuit["momenta"], path], state.QuarterTurns(path)));
        }

        (Int3[], int) Shuffle(int path)
        {
            Int3[] order = [.. determinant.Momenta];
            int exchanges = 0, draw = 0;
            foreach (int newest in Enumerable.Range(0, 92).Where(electron => electron % 46 > 0))
            {
                int first = newest / 46 * 46, place = random.Next(first, newest + 1);
                state[circuit[$"draw{draw++}"], path] = place - first;
                (order[place], order[newest]) = (order[newest], order[place]);
                exchanges += place == newest ? 0 : 1;
            }

            return (order, exchanges);
        }
    }

    [Theory]
    [InlineData(3, 0, 0, 0, "electron 2 of the state: 0 0 0 is already taken by an electron of spin up")]
    [InlineData(3, -4, 0, 0, "electron 2 of the state: -4 0 0 is off the grid, whose largest indices are 3 7 1")]
    [InlineData(3, int.MinValue, 0, 0, "is off the grid")]
    [InlineData(4, 1, 0, 0, "the job has 4 electrons, but the state has 3")]
    [InlineData(1301, 1, 0, 0, "past the limit of 1,300")]
    public void WavesThatMakeNoDeterminantAreRefused(int electrons, int x, int y, int z, string message)
    {
        var state = InitialState.PlaneWaves([default, new(x, y, z), default]);
        Assert.Contains(message, Assert.Throws<InputException>(() => state.For(Crystal with { Electrons = electrons })).Message);
    }

    /// <summary>With the gradient that the product chooses, the overlap must be within the promised 1e-9 of 1.</summary>
    private static void IsTheDeterminant(Job job, InitialState initial, Int3[] up, Int3[] down)
    {
        var determinant = initial.For(job)!;
        var state = States.Prepared(
            "momenta", p => determinant.Prepare(p, Electrons.Declare(p, job), p.Gradient(determinant.GradientBits)));

        var terms = (from a in States.Permutations(up)
                     from b in States.Permutations(down)
                     select (Bits: Stored([.. a.Order, .. b.Order]), Sign: a.Sign * b.Sign)).ToList();
        var overlap = terms.Aggregate(Complex.Zero, (sum, term) => sum + term.Sign * state[term.Bits]) / Math.Sqrt(terms.Count);
        Assert.Equal(terms.Count, state.Count);
        Assert.InRange(overlap.Real * Math.Abs(overlap.Real), 1 - 1e-9, 1 + 1e-12);

        static BigInteger Stored(Int3[] waves) =>
            waves.Reverse().Aggregate(BigInteger.Zero, (bits, p) => bits << 9 | (p.X & 7) | (p.Y & 15) << 3 | (p.Z & 3) << 7);
    }
}
