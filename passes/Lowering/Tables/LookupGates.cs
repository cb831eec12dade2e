using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>Reads a table into fresh qubits, and erases them by measurement, or in a unitary circuit by reading again.</summary>
internal static class LookupGates
{
    /// <param name="writer">Takes the gates.</param>
    /// <param name="lookup">What to read.</param>
    /// <param name="keepMarks">Whether a grid's marks stay until erasure, which then needs no Toffoli.</param>
    /// <returns>What appends the erasure.</returns>
    public static Action Compute(GateWriter writer, Lookup lookup, bool keepMarks)
    {
        int start = writer.Position;
        var kept = Read(writer, lookup, keepMarks);
        int end = writer.Position;
        return writer.IsUnitary
            ? () => writer.AppendInverse(start, end)
            : () => Erase(writer, lookup, kept ?? new(writer, lookup.Address, LookupShape.Erasure(lookup.Address.Width)));
    }

    /// <returns>The marks, if they stay.</returns>
    private static TableGrid? Read(GateWriter writer, Lookup lookup, bool keepMarks)
    {
        writer.EmitEach(GateKind.Allocate, lookup.Result);
        if (lookup.Shape.Method != LookupMethod.Grid)
        {
            SelectSwap(writer, lookup);
            return null;
        }

        var grid = new TableGrid(writer, lookup.Address, lookup.Shape);
        grid.Load(lookup.Planes, lookup.Result);
        if (!keepMarks)
        {
            grid.Release();
        }

        return keepMarks ? grid : null;
    }

    private static void Erase(GateWriter writer, Lookup lookup, TableGrid grid)
    {
        int[] rows = [.. Enumerable.Range(0, grid.Cells).Select(lookup.Shape.Row)];
        for (int bit = 0; bit < lookup.Planes.Length; bit++)
        {
            writer.MeasureAway(lookup.Result[bit].Qubit);
            grid.FlipSignsIfMeasured(lookup.Planes[bit], rows);
            writer.Release(lookup.Result[bit].Qubit);
        }

        grid.Release();
    }

    /// <summary>
    /// Loads a whole line, halves it by each low address bit, and copies out what is left. One column is plain QROM.
    /// </summary>
    private static void SelectSwap(GateWriter writer, Lookup lookup)
    {
        var shape = lookup.Shape;
        var high = lookup.Address.Slice(shape.LowBits, lookup.Address.Width - shape.LowBits);
        int loadStart = writer.Position;
        Register FreshRow() => new(lookup.Planes.Select(_ => Bit.Of(writer.Fresh())));
        Register[] line = shape.Columns == 1 ? [lookup.Result] : [.. Enumerable.Range(0, shape.Columns).Select(_ => FreshRow())];
        DecoderGates.Iterate(writer, high, shape.Lines, Bit.One, (index, active) =>
        {
            for (int column = 0; column < line.Length; column++)
            {
                DecoderGates.XorRow(writer, lookup.Planes, shape.Row(index * shape.Columns + column), active, line[column]);
            }
        });
        if (shape.Columns == 1)
        {
            return;
        }

        int start = writer.Position;
        for (int level = shape.LowBits - 1; level >= 0; level--)
        {
            for (int column = 0; column < 1 << level; column++)
            {
                TakeIf(writer, lookup.Address[level], line[column + (1 << level)], line[column]);
            }
        }

        int end = writer.Position;
        LogicGates.Xor(writer, line[0], lookup.Result);
        writer.AppendInverse(start, end);
        if (writer.IsUnitary)
        {
            writer.AppendInverse(loadStart, start);
        }
        else
        {
            Unload(writer, lookup, high, line);
        }
    }

    // The half of a controlled swap that is used, as a product into a fresh qubit, so that undoing it is free.
    private static void TakeIf(GateWriter writer, Bit control, Register source, Register target)
    {
        for (int bit = 0; bit < target.Width; bit++)
        {
            writer.Emit(GateKind.Cx, writer.And(control, (Parity)source[bit] ^ target[bit]), target[bit].Qubit);
        }
    }

    private static void Unload(GateWriter writer, Lookup lookup, Register high, Register[] line)
    {
        var shape = lookup.Shape;
        var grid = new TableGrid(writer, high, LookupShape.Erasure(high.Width));
        for (int column = 0; column < line.Length; column++)
        {
            int[] rows = [.. Enumerable.Range(0, grid.Cells).Select(index => shape.Row(index * shape.Columns + column))];
            for (int bit = 0; bit < lookup.Planes.Length; bit++)
            {
                writer.MeasureAway(line[column][bit].Qubit);
                grid.FlipSignsIfMeasured(lookup.Planes[bit], rows);
                writer.Release(line[column][bit].Qubit);
            }
        }

        grid.Release();
    }
}
