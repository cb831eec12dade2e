using System.Globalization;
using Umklapp.Emitters;

namespace Umklapp.Cli;

/// <summary>Columns that are declared once and shown as a table, with rounded figures, or as CSV, with exact ones.</summary>
internal sealed class Sheet<T>
{
    private readonly List<Field> fields = [];

    /// <summary>A column of text. With no heading it is in the CSV only, and with no key in the table only.</summary>
    public Sheet<T> Text(string? key, string? heading, Func<T, string> text, ColumnKind kind = ColumnKind.Label) =>
        With(new(key, heading is null ? null : new(heading, kind), text, row => Quote(text(row))));

    public Sheet<T> Whole(string? key, string? heading, Func<T, long?> value) =>
        Number(key, heading, row => value(row), x => Figures.Whole((long)x));

    /// <summary>A column of numbers. Null is a dash in the table and an empty field in the CSV.</summary>
    public Sheet<T> Number(string? key, string? heading, Func<T, double?> value, Func<double, string>? show = null) => With(new(
        key,
        heading is null ? null : new(heading),
        row => value(row) is { } number ? (show ?? Figures.Real)(number) : "-",
        row => value(row)?.ToString("R", CultureInfo.InvariantCulture) ?? ""));

    public TextTable Table(IEnumerable<T> rows, string? note = null, T? total = default)
    {
        Field[] shown = [.. fields.Where(field => field.Column is not null)];
        var table = new TextTable([.. shown.Select(field => field.Column!)])
        {
            Note = note,
            Total = total is null ? null : Cells(total),
        };
        table.Rows.AddRange(rows.Select(Cells));
        return table;

        string[] Cells(T row) => [.. shown.Select(field => field.Show(row))];
    }

    public string Csv(IEnumerable<T> rows)
    {
        Field[] written = [.. fields.Where(field => field.Key is not null)];
        return string.Concat(rows.Select(row => written.Select(field => field.Csv(row)))
            .Prepend(written.Select(field => field.Key!)).Select(cells => string.Join(',', cells) + "\n"));
    }

    private Sheet<T> With(Field field)
    {
        fields.Add(field);
        return this;
    }

    /// <summary>As RFC 4180 has it, with an apostrophe before text that a spreadsheet would run as a formula.</summary>
    private static string Quote(string text)
    {
        text = PlainText.OneLine(text);
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(',', '"', ';') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private sealed record Field(string? Key, Column? Column, Func<T, string> Show, Func<T, string> Csv);
}
