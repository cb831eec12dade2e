using System.CommandLine;
using System.Text.Json;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>An input file, its short name in a table, and what a command found for it.</summary>
internal sealed record Row<T>(string Input, string Label, T Result)
{
    /// <summary>The cutoff as it was typed, if one was.</summary>
    public string? Cutoff { get; init; }
}

/// <summary>A command that shows one input in detail, or several in one table.</summary>
internal abstract class TableCommand<T>(string name, string description) : Subcommand(name, description)
{
    protected const int MostInputs = 100_000;

    protected Argument<string[]> Inputs { get; init; } =
        InputFlags.Inputs("Job files or structure files. Several give one table.", MostInputs);

    protected Switch Csv { get; } = new("--csv", "Print the table as CSV, with every digit.");

    /// <summary>Every input's result. They are found side by side, and nothing is printed until all have one.</summary>
    protected List<Row<T>> ForEachInput(ParseResult parsed, Terminal terminal, Func<string, Activity, T> work) =>
        ForEach(parsed, terminal, parsed.GetRequiredValue(Inputs), [null], (input, _, activity) => work(input, activity));

    /// <summary>The same for every input at every cutoff, input by input.</summary>
    protected List<Row<T>> ForEach(
        ParseResult parsed, Terminal terminal, string[] inputs, string?[] cutoffs, Func<string, string?, Activity, T> work)
    {
        Csv.Excludes(parsed, Json);
        int count = inputs.Length * cutoffs.Length;

        // Jobs for one material often share a name, so a table tells them apart by file.
        bool stemsDiffer = inputs.DistinctBy(Path.GetFileNameWithoutExtension).Count() == inputs.Distinct().Count();
        return terminal.During(activity => Sweep.Map(count, Sweep.Threads, index =>
        {
            var (input, cutoff) = (inputs[index / cutoffs.Length], cutoffs[index % cutoffs.Length]);
            try
            {
                using var own = activity.ForInput(index, count);
                string label = stemsDiffer ? Path.GetFileNameWithoutExtension(input) : input;
                return new Row<T>(input, label, work(input, cutoff, own)) { Cutoff = cutoff };
            }
            catch (InputException refusal) when (count > 1)
            {
                bool isNamed = refusal.Message.StartsWith(input, StringComparison.Ordinal);
                string cause = cutoffs.Length > 1 ? $"{refusal.Message} (at {cutoff})" : refusal.Message;
                throw isNamed ? new InputException(cause) : new InputException(input, null, cause);
            }
        }).ToList());
    }

    protected ExitStatus Print(
        ParseResult parsed, Terminal terminal, List<Row<T>> rows,
        Action<T, Utf8JsonWriter> write, Func<string> csv, Func<IEnumerable<IBlock>> blocks)
    {
        if (Csv.IsGiven(parsed))
        {
            terminal.Write(csv());
            return ExitStatus.Done;
        }

        return Print(parsed, terminal, rows is [var only] ? json => write(only.Result, json) : WriteAll, blocks);

        void WriteAll(Utf8JsonWriter json) => json.WriteObjects("jobs", rows, row =>
        {
            json.WriteString("input", row.Input);
            write(row.Result, json);
        });
    }
}
