using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>Functions of a lattice point, on registers.</summary>
internal static class LatticeTables
{
    /// <summary>The sum of the tables' values at p.</summary>
    public static Polynomial LookUp(this ProgramBuilder program, IEnumerable<LatticeTable> tables, Momentum p) =>
        Polynomial.Sum([.. tables.Select(table => Polynomial.Of(program.Lookup(program.RowOf(table, p), table.Values)))]);

    private static Register RowOf(this ProgramBuilder program, LatticeTable table, Momentum p)
    {
        int bits = NumberFormat.Index(table.Values.Length).Width;
        var x = program.Evaluate(p.Dot(table.Direction), new(bits + (table.IsEven ? 1 : 0), IsSigned: true));
        return table.IsEven ? program.Evaluate(Polynomial.Of(program.OnesComplementAbs(x)) + (Register)x.Sign, new(bits)) : x;
    }
}
