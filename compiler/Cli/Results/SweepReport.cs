using System.CommandLine;
using System.Text;
using Umklapp.Emitters;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>A cost to plot against the cutoff.</summary>
internal sealed record Plotted<T>(string Heading, string Caption, Func<T, double> Value);

/// <summary><c>--report</c> for several cutoffs: a page that plots costs, with a line for each input.</summary>
internal sealed class SweepReport() : Flag("--report", "NAME.html", "With several cutoffs, also write a page of plots.")
{
    public OutputPath? Target(ParseResult parsed, int cutoffs) => Text(parsed) is not { } name ? null
        : cutoffs > 1 ? OutputPath.Of(name, Name, ".html", ".htm")
        : throw new InputException($"{Name} needs several cutoffs, such as --cutoff 40Ry 60Ry 80Ry; compile reports on one");

    public static void Write<T>(
        OutputPath target, string subtitle, List<Row<T>> rows, SweepColumns<T> columns, TextTable table, Plotted<T>[] costs)
    {
        var inputs = rows.GroupBy(row => row.Label).ToList();
        string[] headings = [.. table.Columns.Select(column => column.Heading.Replace('\n', ' '))];
        ReportSection[] caution = rows.Any(columns.Exceeds) ? [new("Caution", $"{Rounding.Note} {Rounding.ExcessNote}")] : [];
        ReportSection[] sections =
        [
            .. caution,
            .. costs.Select(cost => new ReportSection(cost.Heading, cost.Caption, Chart(cost)) { IsHalf = true }),
            new("The figures", table.Note ?? "", new FigureTable(headings, table.Rows)),
        ];
        string title = inputs is [var only] ? $"{only.Key}: cost against cutoff" : "Cost against cutoff";
        string html = new ReportPage(title, subtitle, [], sections, $"Made by umklapp {Application.Version}.").ToHtml();
        OutputFiles.WriteOne(target, stream => stream.Write(Encoding.UTF8.GetBytes(html)));

        LineChart Chart(Plotted<T> cost) => new(
            "cutoff, in Ry",
            [.. inputs.Select(input => new ChartLine(input.Key, [.. input.Select(row => Point(row, cost.Value(row.Result)))]))]);

        ChartPoint Point(Row<T> row, double value) =>
            new(columns.Rydberg(row)!.Value, value, $"{row.Cutoff}: {Figures.Real(value)}");
    }
}
