using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>The gates of a <see cref="Decoder"/> tree: visited row by row, or with every row's mark kept.</summary>
internal static class DecoderGates
{
    public static void Apply(GateWriter writer, UnaryIteration iteration) => Iterate(
        writer, iteration.Address, iteration.Target.Width, iteration.Control,
        (row, active) => writer.Xor(active, iteration.Target[row].Qubit));

    public static void Apply(GateWriter writer, Qrom qrom) => Iterate(
        writer, qrom.Address, qrom.Rows, qrom.Control, (row, active) => XorRow(writer, qrom.Planes, row, active, qrom.Target));

    public static void Compute(GateWriter writer, MarkedRow marked)
    {
        for (int row = 0; row < marked.Marks.Width; row++)
        {
            XorRow(writer, marked.Planes, row, marked.Marks[row], marked.Result);
        }
    }

    public static void XorRow(GateWriter writer, ImmutableArray<BitPlane> planes, int row, Parity active, Register target)
    {
        for (int bit = 0; bit < planes.Length; bit++)
        {
            if (planes[bit].Rows[row])
            {
                writer.Xor(active, target[bit].Qubit);
            }
        }
    }

    /// <summary>
    /// Unary iteration: calls <paramref name="visit"/> for each row, with a bit that is 1 if the address is that row.
    /// </summary>
    public static void Iterate(GateWriter writer, Register address, int count, Bit control, Action<int, Bit> visit)
    {
        Branch(0, NumberFormat.Index(count).Width - 1, control);

        void Branch(int first, int level, Bit active)
        {
            if (level < 0)
            {
                visit(first, active);
            }
            else if (first + (1 << level) >= count)
            {
                Branch(first, level - 1, active);
            }
            else
            {
                int child = writer.And(active, !address[level]);
                Branch(first, level - 1, Bit.Of(child));
                writer.Xor(active, child);
                Branch(first + (1 << level), level - 1, Bit.Of(child));
                writer.Unand(active, address[level], child);
            }
        }
    }

    /// <summary>One-hot marks on fresh qubits.</summary>
    public static int[] Marks(GateWriter writer, Register address, int count)
    {
        int[] marks = new int[count];
        foreach (ref int mark in marks.AsSpan())
        {
            mark = writer.Fresh();
        }

        Mark(writer, address, marks);
        return marks;
    }

    /// <summary>Sets the one of <paramref name="marks"/>, all at 0, that the address picks.</summary>
    public static void Mark(GateWriter writer, Register address, int[] marks)
    {
        writer.Emit(GateKind.X, marks[0]);
        int top = NumberFormat.Index(marks.Length).Width - 1;
        for (int level = top; level >= 0; level--)
        {
            for (int upper = 1 << level; upper < marks.Length; upper += 2 << level)
            {
                int lower = marks[upper - (1 << level)];
                writer.Product(GateKind.And, level == top ? Bit.One : Bit.Of(lower), address[level], marks[upper]);
                writer.Emit(GateKind.Cx, marks[upper], lower);
            }
        }
    }
}
