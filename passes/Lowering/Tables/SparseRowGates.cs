using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>The gates of a <see cref="SparseRowXor"/>.</summary>
internal sealed class SparseRowGates
{
    private readonly GateWriter writer;
    private readonly SparseRowXor table;
    private readonly int[] marks;

    // One qubit holds the xor of the marks in `held`. It goes from one output bit to the next by the marks that differ.
    private readonly int sum;
    private readonly bool[] held, wanted;

    private SparseRowGates(GateWriter writer, SparseRowXor table, int[] marks)
    {
        (this.writer, this.table, this.marks) = (writer, table, marks);
        (sum, held, wanted) = (writer.Fresh(), new bool[marks.Length], new bool[marks.Length]);
    }

    public static void Apply(GateWriter writer, SparseRowXor table)
    {
        if (table.Rows.IsEmpty)
        {
            return;
        }

        int start = writer.Position;
        int[] marks = DecoderGates.Marks(writer, table.Address, 1 << table.MarkBits);
        int end = writer.Position;
        var gates = new SparseRowGates(writer, table, marks);
        gates.Branch(table.Rows.AsSpan(), table.Address.Width - 1, Bit.One);
        Array.Clear(gates.wanted);
        gates.HoldWanted();
        writer.Release(gates.sum);
        writer.AppendInverse(start, end);
    }

    /// <summary>Unary iteration over the rows whose higher address bits make <paramref name="active"/> 1.</summary>
    private void Branch(ReadOnlySpan<SparseRow> rows, int level, Bit active)
    {
        if (level < table.MarkBits)
        {
            XorBlock(rows, active);
            return;
        }

        int zeros = 0;
        while (zeros < rows.Length && (rows[zeros].Address >> level & 1) == 0)
        {
            zeros++;
        }

        var bit = table.Address[level];
        int child = writer.And(active, zeros > 0 ? !bit : bit);
        Branch(zeros > 0 ? rows[..zeros] : rows, level - 1, Bit.Of(child));
        if (zeros > 0 && zeros < rows.Length)
        {
            writer.Xor(active, child);
            Branch(rows[zeros..], level - 1, Bit.Of(child));
        }

        writer.Unand(active, zeros < rows.Length ? bit : !bit, child);
    }

    private void XorBlock(ReadOnlySpan<SparseRow> rows, Bit active)
    {
        long used = 0;
        foreach (var row in rows)
        {
            used |= row.Value;
        }

        for (; used != 0; used &= used - 1)
        {
            int bit = (int)long.TrailingZeroCount(used);
            Array.Clear(wanted);
            foreach (var row in rows)
            {
                wanted[row.Address & (marks.Length - 1)] = (row.Value >> bit & 1) == 1;
            }

            HoldWanted();
            writer.Product(GateKind.Ccx, active, Bit.Of(sum), table.Target[bit].Qubit);
        }
    }

    private void HoldWanted()
    {
        int changes = 0;
        for (int mark = 0; mark < marks.Length; mark++)
        {
            changes += held[mark] != wanted[mark] ? 1 : 0;
        }

        // Exactly one mark is 1, so the xor of some is the negated xor of the others: take the shorter list.
        bool negate = 2 * changes > marks.Length;
        writer.Xor(Bit.Constant(negate), sum);
        for (int mark = 0; mark < marks.Length; mark++)
        {
            if (held[mark] != wanted[mark] != negate)
            {
                writer.Emit(GateKind.Cx, marks[mark], sum);
            }
        }

        wanted.CopyTo(held, 0);
    }
}
