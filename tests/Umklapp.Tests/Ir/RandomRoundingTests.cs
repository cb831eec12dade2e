using CsCheck;
using Umklapp.Ir;

namespace Umklapp.Tests.Ir;

/// <summary>Means over all random values, from real gates. All numbers here are short, so doubles hold them exactly.</summary>
public class RandomRoundingTests
{
    [Theory]
    [InlineData(5, false, 0, 3)]
    [InlineData(5, true, 0, 3)]
    [InlineData(1, false, 0, 1)]
    [InlineData(1, true, 0, 1)]
    [InlineData(4, false, 0, 0)]
    [InlineData(4, true, 2, 0)]
    [InlineData(4, true, 4, 4)]
    [InlineData(2, false, 0, 5)]
    [InlineData(2, true, 1, 5)]
    [InlineData(6, true, 5, 2)]
    [InlineData(3, false, -2, 2)]
    public void TheMeanIsExactlyTheValue(int width, bool isSigned, int fractionBits, int randomBits) =>
        CheckEveryValue(new(width, isSigned, fractionBits), randomBits);

    [Fact]
    public void TheMeanIsExactInAnyFormat()
    {
        var cases = Gen.Select(Gen.Int[1, 6], Gen.Bool, Gen.Int[-3, 8], Gen.Int[0, 4]);
        foreach (var (width, isSigned, fractionBits, randomBits) in Seeded.Samples(cases, 20))
        {
            CheckEveryValue(new(width, isSigned, fractionBits), randomBits);
        }
    }

    /// <summary>The mean over u of floor((x + u) / 2^m) is x / 2^m, by Hermite's identity.</summary>
    [Theory]
    [InlineData(70, 33)]
    [InlineData(64, 63)]
    [InlineData(20, 70)]
    public void LongSignedValuesAreRoundedByOneAddition(int width, int randomBits)
    {
        var program = Bench.Program(p =>
            p.Result(() => p.RoundAtRandom(p.Signed("a", width), p.Unsigned("random", randomBits))));
        Bench.Check(program, Bench.Some(program, width), t => t.Gives((t.Signed("a") + t["random"]) >> randomBits));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AProductHasTheRightMeanOnlyIfItsFactorsHaveTheirOwnRandomBits(bool areIndependent)
    {
        NumberFormat ofX = new(4, true, 2), ofY = new(3, false, 2);
        var outcomes = Outcomes(p =>
        {
            Register x = p.Declare("a", ofX), y = p.Declare("b", ofY), random = p.Unsigned("random", 4);
            Register first = random.Slice(0, 2), second = areIndependent ? random.Slice(2, 2) : first;
            return p.Evaluate(Polynomial.Product(p.RoundAtRandom(x, first), p.RoundAtRandom(y, second)));
        });

        bool isExact = outcomes.All(each => each.Average() == ValueOf(each.Key.X, ofX) * ValueOf(each.Key.Y, ofY));
        Assert.Equal((16 * 8, areIndependent), (outcomes.Count, isExact));
    }

    /// <summary>Every value is tried, and so the most negative and the greatest, which rounds up to one more bit.</summary>
    private static void CheckEveryValue(NumberFormat format, int randomBits)
    {
        var outcomes = Outcomes(p => p.RoundAtRandom(p.Declare("a", format), p.Unsigned("random", randomBits)));
        double step = Math.ScaleB(1, randomBits - format.FractionBits);
        Assert.Equal(1 << format.Width, outcomes.Count);
        foreach (var rounded in outcomes)
        {
            double x = ValueOf(rounded.Key.X, format);
            double[] neighbours = [Math.Floor(x / step) * step, Math.Ceiling(x / step) * step];
            Assert.Equal((1 << randomBits, x), (rounded.Count(), rounded.Average()));
            Assert.All(rounded, value => Assert.Contains(value, neighbours));
        }
    }

    /// <summary>For the bits of each x and y, the result at each random value. Every lowering must give the same.</summary>
    private static ILookup<(int X, int Y), double> Outcomes(Func<ProgramBuilder, Register> compute)
    {
        NumberFormat format = default;
        Dictionary<(int X, int Y, int Random), double> results = [];
        Bench.CheckAll(
            p => p.Result(() =>
            {
                var value = compute(p);
                format = value.Format;
                return value;
            }),
            t =>
            {
                var (input, value) = ((t.Int("a"), t.Int("b"), t.Int("random")), ValueOf((int)t.Change(), format));
                t.Holds(results.TryAdd(input, value) || results[input] == value, "the lowerings differ");
            });
        return results.ToLookup(each => (each.Key.X, each.Key.Y), each => each.Value);
    }

    private static double ValueOf(int bits, NumberFormat format)
    {
        bool isNegative = format.IsSigned && bits >= 1 << (format.Width - 1);
        return Math.ScaleB(isNegative ? bits - (1 << format.Width) : bits, -format.FractionBits);
    }
}
