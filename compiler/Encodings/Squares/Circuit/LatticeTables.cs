using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Encodings;

/// <summary>Functions of a lattice point, on registers.</summary>
internal static class LatticeTables
{
    /// <summary>The sum of the tables' values at p.</summary>
    public static Polynomial LookUp(this ProgramBuilder program, IEnumerable<LatticeTable> tables, Momentum p) =>
        Polynomial.Sum([.. tables.Select(table => Polynomial.Of(program.Lookup(program.RowOf(table, p), table.Values)))]);

    /// <summary>In place: p → t.</summary>
    public static void Shear(this ProgramBuilder program, ImmutableArray<Shear> shears, Momentum p)
    {
        foreach (var shear in shears)
        {
            program.Compute(() => program.Evaluate(Step(shear, p), p[shear.Axis].Format), step => program.Add(p[shear.Axis], step));
        }
    }

    /// <summary>The value p for a given t.</summary>
    public static Momentum Unsheared(this ProgramBuilder program, ImmutableArray<Shear> shears, Momentum t)
    {
        foreach (var shear in shears.Reverse())
        {
            // -floor(x) is floor(-x + 1 - the last bit of x).
            var p = Polynomial.Of(t[shear.Axis]) - Step(shear, t) + (1 - Math.ScaleB(1, -shear.FractionBits));
            t = new(t.Components.SetItem(shear.Axis, program.Evaluate(p, t[shear.Axis].Format)));
        }

        return t;
    }

    private static Polynomial Step(Shear shear, Momentum p) => Math.ScaleB(1, -shear.FractionBits) * (Dot(shear.Slopes, p) + shear.Offset);

    private static Polynomial Dot(Materials.Int3 direction, Momentum p) =>
        Polynomial.Sum(Enumerable.Range(0, 3).Where(axis => direction[axis] != 0).Select(axis => direction[axis] * Polynomial.Of(p[axis])));

    private static Register RowOf(this ProgramBuilder program, LatticeTable table, Momentum p)
    {
        int bits = NumberFormat.Index(table.Values.Length).Width;
        var x = program.Evaluate(Dot(table.Direction, p), new(bits + (table.IsEven ? 1 : 0), IsSigned: true));
        return table.IsEven ? program.Evaluate(Polynomial.Of(program.OnesComplementAbs(x)) + (Register)x.Sign, new(bits)) : x;
    }
}
