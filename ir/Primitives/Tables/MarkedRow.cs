namespace Umklapp.Ir;

/// <summary>
/// Result = the table's row whose one-hot mark is 1. It takes only Cliffords, so the marks can be held, and the row read
/// wherever it is needed.
/// </summary>
internal sealed record MarkedRow(Register Marks, ImmutableArray<BitPlane> Planes, Register Result) : ValuePrimitive(Result)
{
    public override long Toffolis => 0;

    public override IEnumerable<Register> Reads => [Marks];

    /// <summary>The value of a column at the marked row. A bit that is the same in every row becomes a constant.</summary>
    public static Register Of(ProgramBuilder program, Register marks, TableColumn column)
    {
        List<BitPlane> planes = [.. column.Planes()];
        ImmutableArray<BitPlane> varying = [.. planes.Where(plane => !plane.IsConstant)];
        Queue<Bit> read = new(program.Add(new MarkedRow(marks, varying, program.Fresh(new(varying.Length)))).Bits);
        var bits = planes.Select(plane => plane.IsConstant ? Bit.Constant(plane.Rows[0]) : read.Dequeue());
        return new(bits, column.Format.IsSigned, column.Format.FractionBits);
    }

    public override FormattableString Describe(Func<Register, string> name) => $"row marked by {name(Marks)}";
}
