using CsCheck;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Tests.Ir;

public class MarkedRowTests
{
    [Theory]
    [InlineData(5L)]
    [InlineData(0L, 0L)]
    [InlineData(-3L, -3L, -3L)]
    [InlineData(0L, 1L)]
    [InlineData(9L, 11L, 13L)]
    [InlineData(-8L, 7L, 0L, -1L, 7L)]
    [InlineData(long.MinValue, long.MaxValue, 0L)]
    public void ReadsTheMarkedRowWithNoToffoli(params long[] rows) => Check(rows);

    [Fact]
    public void ItDoesSoInAnyTable() => Assert.All(Seeded.Samples(Gen.Long[-5000, 5000].Array[1, 40], 20), Check);

    private static void Check(long[] rows)
    {
        var program = Bench.Program(p =>
            p.Result(() => MarkedRow.Of(p, p.Unsigned("marks", rows.Length), TableColumn.Integers(rows))));
        var inputs = Enumerable.Range(0, rows.Length).Select(row => program.Registers.ToDictionary(
            register => register.Name, register => register.Name == "marks" ? System.Numerics.BigInteger.One << row : 0));
        Bench.Check(program, inputs, t => t.Gives(rows[long.Log2((long)t["marks"])]));
        Assert.Equal(0, Bench.Compiler.Compile(program).Count().Toffolis);
    }
}
