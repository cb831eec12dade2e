using Umklapp.Ir;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// Runs the rotations of <see cref="RoundedState"/>s on a register. One register holds each angle in turn. It is never cleared
/// between two tables: a single lookup xors in their difference, which nearly halves the gates.
/// </summary>
internal sealed class TableRotations
{
    /// <summary>More marks than 2^7 take more gates than they save, up to the largest tables that are written.</summary>
    public const int MostMarkBits = 7;

    private readonly ProgramBuilder program;
    private readonly Register target, angle, gradient;
    private readonly int mostMarkBits;

    // What the angle register holds: a table's row for so many of the target's highest bits.
    private (int Level, IReadOnlyList<SparseRow> Rows) loaded = (0, []);

    private TableRotations(ProgramBuilder program, Register target, Register angle, Register gradient, int mostMarkBits) =>
        (this.program, this.target, this.angle, this.gradient, this.mostMarkBits) =
            (program, target, angle, gradient, mostMarkBits);

    /// <summary>The work qubits that it takes besides the gradient, with 2^markBits marks.</summary>
    public static int WorkQubits(int width, int angleBits, int markBits) =>
        angleBits + Math.Max(angleBits, (1 << markBits) + 1 + width - markBits);

    /// <summary>In place: takes a register from 0 to a state.</summary>
    public static void Prepare(
        ProgramBuilder program, Register target, RoundedState state, Register gradient, int mostMarkBits) =>
        On(program, target, gradient, mostMarkBits, rotations =>
        {
            rotations.Spread(state);
            rotations.Turn(state.Phases, less: []);
        });

    /// <summary>
    /// In place: 1 - 2|v⟩⟨v| for each state v, in their order. Each is unprepared, marked at 0, and prepared again.
    /// </summary>
    public static void Reflect(
        ProgramBuilder program, Register target, IEnumerable<RoundedState> states, Register gradient, int mostMarkBits) =>
        On(program, target, gradient, mostMarkBits, rotations =>
        {
            IReadOnlyList<SparseRow> phases = [];
            foreach (var state in states)
            {
                // One table gives the last state's phases, and takes this one's away.
                rotations.Turn(phases, less: state.Phases);
                rotations.Gather(state);
                program.FlipSign(target.Bits.Select(bit => !bit));
                rotations.Spread(state);
                phases = state.Phases;
            }

            rotations.Turn(phases, less: []);
        });

    private static void On(
        ProgramBuilder program, Register target, Register gradient, int mostMarkBits, Action<TableRotations> use) =>
        program.Scratch(new(gradient.Width), angle =>
        {
            var rotations = new TableRotations(program, target, angle, gradient, mostMarkBits);
            use(rotations);
            rotations.Load(0, []);
        });

    /// <summary>Two tables row by row, where a row that is not listed is 0.</summary>
    private static List<SparseRow> Combined(
        IReadOnlyList<SparseRow> a, IReadOnlyList<SparseRow> b, Func<long, long, long> combine)
    {
        List<SparseRow> rows = [];
        for (int i = 0, j = 0; i < a.Count || j < b.Count;)
        {
            long address = Math.Min(i < a.Count ? a[i].Address : long.MaxValue, j < b.Count ? b[j].Address : long.MaxValue);
            long first = i < a.Count && a[i].Address == address ? a[i++].Value : 0;
            long second = j < b.Count && b[j].Address == address ? b[j++].Value : 0;
            if (combine(first, second) is not 0 and var value)
            {
                rows.Add(new(address, value));
            }
        }

        return rows;
    }

    /// <summary>The same table with more low address bits, which it ignores.</summary>
    private static IReadOnlyList<SparseRow> Widened(IReadOnlyList<SparseRow> rows, int bits) => bits == 0 ? rows
        : Widened(
            [.. rows.SelectMany(row => new SparseRow[] { new(2 * row.Address, row.Value), new(2 * row.Address + 1, row.Value) })],
            bits - 1);

    private void Spread(RoundedState state)
    {
        for (int level = 0; level < target.Width; level++)
        {
            Rotate(level, state.Angles(level), isBack: false);
        }
    }

    private void Gather(RoundedState state)
    {
        for (int level = target.Width - 1; level >= 0; level--)
        {
            Rotate(level, state.Angles(level), isBack: true);
        }
    }

    /// <summary>exp(±iαX) = H exp(±iαZ) H.</summary>
    private void Rotate(int level, IReadOnlyList<SparseRow> angles, bool isBack)
    {
        Load(level, angles);
        var qubit = target[target.Width - 1 - level];
        if (angles.Count > 0)
        {
            program.Conjugate(() => program.Hadamard(qubit), () => AddAngle(conjugate: isBack ? !qubit : qubit));
        }
    }

    private void Turn(IReadOnlyList<SparseRow> phases, IReadOnlyList<SparseRow> less)
    {
        Load(target.Width, Combined(phases, less, (first, second) => (first - second) & ((1L << angle.Width) - 1)));
        if (loaded.Rows.Count > 0)
        {
            AddAngle(conjugate: Bit.Zero);
        }
    }

    private void AddAngle(Bit conjugate)
    {
        int unused = loaded.Rows.Min(row => (int)long.TrailingZeroCount(row.Value)), bits = angle.Width - unused;
        program.AddPhase(Rotations.Coarse(gradient, bits), angle.Slice(unused, bits).As(false, bits), conjugate);
    }

    private void Load(int level, IReadOnlyList<SparseRow> rows)
    {
        int width = Math.Max(level, loaded.Level);
        var change = Combined(Widened(loaded.Rows, width - loaded.Level), Widened(rows, width - level), (from, to) => from ^ to);
        loaded = (level, rows);
        if (change.Count > 0)
        {
            // A mark and a block each cost some gates of their own, so there are about as many of both.
            int markBits = Math.Min(Math.Min(width, mostMarkBits), (int.Log2(change.Count) + 2) / 2);
            program.Add(new SparseRowXor(target.Slice(target.Width - width, width), [.. change], markBits, angle));
        }
    }
}
