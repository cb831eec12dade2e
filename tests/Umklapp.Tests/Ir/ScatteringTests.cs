using System.Numerics;
using CsCheck;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Tests.Ir;

public class ScatteringTests
{
    private static readonly CircuitCompiler Unitary = new(new() { Uncomputation = Uncomputation.Unitary, CheckEachPass = true });

    [Theory]
    [InlineData(0, 1)]
    [InlineData(3, 1, 1)]
    [InlineData(1, 2)]
    [InlineData(2, 3)]
    [InlineData(4, 5, 1)]
    [InlineData(5, 3, 2)]
    [InlineData(4, 2, 2)]
    [InlineData(4, 7, 7)]
    [InlineData(5, 6, 8, 6, 6)]
    [InlineData(3, 4, 0)]
    public void TheFirstItemGoesToAnEvenlyDrawnIndexWithThePermutationsSign(int placeBits, params int[] sizes) =>
        CheckEveryPlace(placeBits, sizes);

    [Fact]
    public void ItDoesSoForAnySizes()
    {
        foreach (var (placeBits, sizes) in Seeded.Samples(Gen.Select(Gen.Int[4, 7], Gen.Int[1, 16].Array[1, 3]), 12))
        {
            CheckEveryPlace(placeBits, sizes);
        }
    }

    [Theory]
    [InlineData(6, 1)]
    [InlineData(6, 8)]
    [InlineData(6, 5)]
    [InlineData(9, 7, 7)]
    [InlineData(9, 12, 5)]
    public void AScatterPaysForItsSwapsAndAGatherOnlyForItsIndices(int placeBits, params int[] sizes)
    {
        long ofIndices = Toffolis(p =>
        {
            var place = p.Unsigned("place", placeBits);
            foreach (int size in sizes.Distinct())
            {
                p.Compute(() => p.IndexAt(place, size), index => p.Xor(p.Declare($"index_{size}", index.Format), index));
            }
        });
        Assert.Equal(sizes.All(int.IsPow2), ofIndices == 0);

        foreach (int width in new[] { 1, 5 })
        {
            long ofSwaps = width * sizes.Sum(size => size - 1);
            Assert.Equal(ofIndices + ofSwaps, Toffolis(p => p.Scatter(p.Unsigned("place", placeBits), Groups(p, sizes, width))));
            Assert.Equal(ofIndices, Toffolis(p => p.GatherByMeasuring(p.Unsigned("place", placeBits), Groups(p, sizes, width))));
        }
    }

    /// <summary>Any state comes back, with its sign, whatever is measured and however uneven the places are.</summary>
    [Theory]
    [InlineData(2, 1)]
    [InlineData(1, 2)]
    [InlineData(3, 3, 2)]
    [InlineData(3, 5, 5)]
    [InlineData(4, 6, 1)]
    public void AGatherUndoesAScatter(int placeBits, params int[] sizes)
    {
        var program = Bench.Program(p =>
        {
            var (place, groups) = (p.Unsigned("place", placeBits), Groups(p, sizes, width: 3));
            p.Hadamard(place);
            p.Scatter(place, groups);
            p.GatherByMeasuring(place, groups);
        });
        var random = new Random(placeBits);
        foreach (var circuit in new[] { Bench.Compiler.Compile(program), Unitary.Compile(program) })
        {
            for (int seed = 0; seed < 16; seed++)
            {
                var items = circuit["items"];
                long first = random.NextInt64(1L << items.Width), second = first ^ random.NextInt64(1, 1L << items.Width);
                var start = SparseState.Of([(0.6, [(items, first)]), (new(0, -0.8), [(items, second)])]);
                var end = new SparseSimulator(circuit) { Seed = seed }.Run(start);
                Circuits.Near(0.6, end.AmplitudeOf((items, first)));
                Circuits.Near(new(0, -0.8), end.AmplitudeOf((items, second)));
            }
        }
    }

    /// <summary>
    /// The first item is one orbital, and the others a determinant. If the indices' chances are off by a share δ, as a root mean
    /// square, the result is within 2δ of (2P - 1) x. For a power of two it is exact.
    /// </summary>
    [Theory]
    [InlineData(1, 5, 2)]
    [InlineData(1, 2, 2)]
    [InlineData(2, 5, 0, 3, 6)]
    [InlineData(3, 3, 0, 3, 6)]
    [InlineData(4, 5, 1, 2)]
    [InlineData(8, 5, 1, 2)]
    [InlineData(7, 7, 0, 1, 2, 4)]
    public void AReflectionOfThePlaceIsOneAboutTheAntisymmetricStates(int placeBits, int first, params int[] others)
    {
        int count = others.Length + 1;
        var circuit = Bench.Compile(p =>
        {
            var (place, groups) = (p.Unsigned("place", placeBits), Groups(p, [count], width: 3));
            p.Hadamard(place);
            p.Scatter(place, groups);
            p.Conjugate(() => p.Hadamard(place), () => p.ReflectAboutZero(place, Bit.One));
            p.GatherByMeasuring(place, groups);
        });

        var orders = Permutations.Of(others).ToList();
        var x = orders.ToDictionary(
            order => Permutations.Pack([first, .. order], 3), order => Permutations.Sign(order) / Math.Sqrt(orders.Count));
        var expected = x.ToDictionary(term => term.Key, term => -term.Value);
        int[] all = [first, .. others];
        foreach (int[] order in Permutations.Of([.. Enumerable.Range(0, count)]))
        {
            long items = Permutations.Pack(order.Select(k => all[k]), 3);
            double inProjection = Permutations.Sign(order) / (count * Math.Sqrt(orders.Count));
            expected[items] = expected.GetValueOrDefault(items) + 2 * inProjection;
        }

        var start = SparseState.Of([.. x.Select(term => ((Complex)term.Value, Items(term.Key)))]);
        double allowed = 2 * ToyWalk.Unevenness(count, placeBits) + 1e-7;
        for (int seed = 0; seed < 8; seed++)
        {
            var end = new SparseSimulator(circuit) { Seed = seed }.Run(start);
            double overlap = expected.Sum(term => term.Value * end.AmplitudeOf(Items(term.Key)).Real);
            Assert.InRange(Math.Sqrt(Math.Abs(2 - 2 * overlap)), 0, allowed);
        }

        (NamedRegister, BigInteger)[] Items(long value) => [(circuit["items"], value)];
    }

    [Fact]
    public void TheUnitaryGatherMeasuresNothingAndPaysForItsSwaps()
    {
        var program = Bench.Program(p => p.GatherByMeasuring(p.Unsigned("place", 3), Groups(p, [8, 2], width: 5)));
        var circuit = Unitary.Compile(program);
        Assert.DoesNotContain(circuit.Gates.ToArray(), gate => gate.IsConditional || gate.Facts.Inverse is null);
        Assert.Equal(5 * (7 + 1), circuit.Count().Toffolis);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TooFewPlacesAndUnequalItemsAreRefused(bool gathers)
    {
        Assert.Throws<ArgumentException>(() => Bench.Program(p => Use(p, 2, Groups(p, [2, 5], width: 1))));
        Assert.Throws<ArgumentException>(() => Bench.Program(p => Use(p, 0, Groups(p, [2], width: 1))));
        Assert.Throws<ArgumentException>(() => Bench.Program(p => Use(p, 2, [[p.Unsigned("a", 2), p.Unsigned("b", 3)]])));

        void Use(ProgramBuilder p, int placeBits, IEnumerable<Register>[] groups)
        {
            if (gathers)
            {
                p.GatherByMeasuring(p.Unsigned("place", placeBits), groups);
            }
            else
            {
                p.Scatter(p.Unsigned("place", placeBits), groups);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void AGatherIsRefusedWhereItWouldHaveToBeUndone(int size)
    {
        AssertRefused(p => p.Conjugate(() => Gather(p), () => { }));
        AssertRefused(p => p.Conjugate(() => p.Conjugate(() => { }, () => Gather(p)), () => { }));
        AssertRefused(p => p.Compute(() => Gather(p), _ => { }));

        // The other halves run once, forwards.
        Assert.NotEqual(0, Bench.Compile(p => p.Conjugate(() => { }, () => Gather(p))).Count().Measurements);
        Assert.NotEqual(0, Bench.Compile(p => p.Compute(() => Register.Empty, _ => Gather(p))).Count().Measurements);

        Register Gather(ProgramBuilder p)
        {
            var place = p.Unsigned("place", 2);
            p.GatherByMeasuring(place, Groups(p, [size], width: 2));
            return place;
        }

        static void AssertRefused(Action<ProgramBuilder> build) =>
            Assert.Contains("measures, and so cannot be undone", Record.Exception(() => Bench.Program(build))?.Message);
    }

    private static void CheckEveryPlace(int placeBits, int[] sizes)
    {
        // Item k of each group starts as k, so the output spells out the permutation.
        const int Width = 4;
        var program = Bench.Program(p => p.Scatter(p.Unsigned("place", placeBits), Groups(p, sizes, Width)));
        var start = sizes.SelectMany(size => Enumerable.Range(0, size)).Reverse()
            .Aggregate(BigInteger.Zero, (all, item) => (all << Width) + item);
        var inputs = Enumerable.Range(0, 1 << placeBits).Select(place => program.Registers.ToDictionary(
            register => register.Name, register => register.Name == "place" ? place : start));

        Dictionary<(int Group, int Place), int> indices = [];
        Bench.Check(program, inputs, t =>
        {
            foreach (var (group, size) in sizes.Index().Where(each => each.Item > 0))
            {
                var output = t.Output("items") >> (Width * sizes.Take(group).Sum());
                int[] items = [.. Enumerable.Range(0, size).Select(k => (int)((output >> (Width * k)) % (1 << Width)))];
                int index = indices[(group, t.Int("place"))] = Array.IndexOf(items, 0);
                t.Holds(items.Order().SequenceEqual(Enumerable.Range(0, size)), "it is no permutation");
                t.Holds(index == (t.Int("place") * size) >> placeBits, "the first item is at the wrong index");
                t.ExpectedQuarterTurns ^= Permutations.Sign(items) < 0 ? 2 : 0;
            }
        });

        foreach (var (group, size) in sizes.Index().Where(each => each.Item > 0))
        {
            var counts = indices.Where(each => each.Key.Group == group).CountBy(each => each.Value).ToList();
            Assert.Equal(size, counts.Count);
            Assert.InRange(counts.Max(count => count.Value) - counts.Min(count => count.Value), 0, 1);
        }
    }

    /// <summary>Counted gates, which the formula must equal.</summary>
    private static long Toffolis(Action<ProgramBuilder> build)
    {
        var last = Bench.Compiler.Stages(Bench.Program(build)).Last();
        Assert.Equal(last.Circuit!.Count().Toffolis, last.Program.FormulaToffolis);
        return last.Program.FormulaToffolis;
    }

    private static IEnumerable<Register>[] Groups(ProgramBuilder program, int[] sizes, int width) =>
    [
        .. program.Unsigned("items", width * sizes.Sum()).Split(sizes.Select(size => size * width))
            .Select(group => group.Split(Enumerable.Repeat(width, group.Width / width)).AsEnumerable()),
    ];
}
