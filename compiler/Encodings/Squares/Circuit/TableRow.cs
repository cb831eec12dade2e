using Umklapp.Ir;

namespace Umklapp.Encodings.Squares;

/// <summary>Gathers the columns of one lookup, so that each is declared beside the field that it fills.</summary>
/// <typeparam name="T">What a row of the table is.</typeparam>
internal sealed class TableRow<T>(IReadOnlyList<T> rows)
{
    private readonly List<TableColumn> columns = [];
    private ImmutableArray<Register> fields;

    public Field Integers(Func<T, long> value) => Add(TableColumn.Integers(rows.Select(value)));

    public Field Flags(Func<T, bool> value) => Add(TableColumn.Flags(rows.Select(value)));

    public Field Reals(Func<T, double> value, int fractionBits) => Add(TableColumn.Reals(rows.Select(value), fractionBits));

    /// <summary>The value of every column at an address. Only after this can a field be read.</summary>
    public void LookUp(ProgramBuilder program, Register address) => fields = program.Lookup(address, columns);

    private Field Add(TableColumn column)
    {
        columns.Add(column);
        return new(this, columns.Count - 1);
    }

    /// <summary>One column's place in the row that is looked up.</summary>
    public sealed class Field(TableRow<T> row, int index)
    {
        public Register Value => row.fields[index];

        public Bit Bit => Value[0];
    }
}
