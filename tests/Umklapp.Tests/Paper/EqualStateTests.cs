using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Paper;
using Umklapp.Materials;

namespace Umklapp.Tests.Paper;

/// <summary>The equal superpositions, each by itself as a state vector.</summary>
public sealed class EqualStateTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(15)]
    [InlineData(92)]
    [InlineData(1, 2, 8)]
    [InlineData(1, 3, 4, 13, 16, 6)]
    public void IndicesBelowACountAreEquallyLikely(params int[] counts)
    {
        var equal = new EqualSuperposition([.. counts]);
        var prepared = PreparedState.Of((p, which) => equal.Declare(p, "index", which), equal.Bits, (_, index) => index);
        foreach (var (which, count) in counts.Index())
        {
            long span = (long)Math.Pow(2, Math.Ceiling(Math.Log2(count)));
            var chances = prepared.Check(which, uniform => (uniform % span, uniform % span < count));
            Assert.Equal(count, chances.Count);
            Assert.All(chances.Values, chance => Assert.Equal(equal.ChanceOfEach(which), chance, 1e-12));
            Assert.InRange(chances.Values.Sum(), 0.995, 1 + 1e-12);
        }
    }

    [Theory]
    [InlineData(3, 3, 3, 0, 0, 0)]
    [InlineData(3, 2, 4, 1, 1, 0)]
    [InlineData(2, 3, 2, 8, 0, 4)]
    public void PointsOfAShellAreEquallyLikely(int x, int y, int z, int shiftX, int shiftY, int shiftZ)
    {
        Int3 bits = new(x, y, z), shifts = new(shiftX, shiftY, shiftZ);
        var shell = new ShellState(NestedBoxes.Of(Estimates.Job("small/pto-triclinic") with { Bits = bits, BoxShifts = shifts }));
        var prepared = PreparedState.Of(shell.Declare, bits.Sum + 3, (p, point) => point.Transfer(p).Bits);
        var boxes = new PlainBoxes(bits, shifts);
        foreach (int box in Enumerable.Range(0, boxes.Count))
        {
            var chances = prepared.Check(box, uniform =>
            {
                var (nu, hasNegativeZero) = boxes.Decode(uniform, box);
                return (PreparedState.Pack(nu, bits), !hasNegativeZero && boxes.ShellOf(nu) == box);
            });
            Assert.Equal(boxes.Points.Count(nu => boxes.ShellOf(nu) == box), chances.Count);
            Assert.All(chances.Values, chance => Assert.Equal(shell.ChanceOfEach(box), chance, 1e-12));
            Assert.InRange(chances.Values.Sum(), 0.995, 1 + 1e-12);
        }
    }

    [Fact]
    public void OneRoundLeavesAtMostHalfAPercentFromAQuarterUp() => Assert.All(
        Enumerable.Range(1024, 3073), share => Assert.InRange(new Amplification(share / 4096.0).Success, 0.995, 1 + 1e-12));
}
