namespace Umklapp.Cli;

/// <summary>What <c>count</c> found for one input.</summary>
internal sealed record Counted(Compilation Ours, PaperComparison? Paper);

/// <summary>The tables of <c>count</c>, by job and by step of the paper. New columns go last in a CSV.</summary>
internal sealed class CountTables(List<Row<Counted>> rows, SweepColumns<Counted> columns)
{
    private const string FormulaNote =
        "Formula columns come from the paper's leading-order formulas at the circuit's precision b, not from a circuit.";
    private const string SquaresNote = "The steps of squares are not the paper's, so only the totals compare.";
    private const string CheaperNote = "--construction squares usually takes far fewer Toffolis, for an antisymmetric input.";
    private const string QpeNote = "QPE is the Toffolis of one run of phase estimation.";
    private const string GainNote =
        "The paper's columns are its leading-order formulas at its own b = 20, with λ recomputed for the job. "
        + "The gain is its QPE over ours.";

    private readonly CostUnit unit = rows[0].Result.Ours.Unit;

    private bool HasSquares => rows.Any(row => row.Result.Ours.Encoding.Spectrum is not null);

    private bool HasPaper => rows.Any(row => row.Result.Paper is not null);

    public string CsvByJob() => ByJob().Csv(rows);

    public TextTable TableByJob(string? firstNote = null) => ByJob().Table(rows, string.Join(' ', new[]
    {
        firstNote, unit == CostUnit.Toffoli ? QpeNote : null, columns.Note(rows), HasPaper ? GainNote : null,
        HasSquares ? null : CheaperNote,
    }.OfType<string>()));

    public string CsvByStep() => ByStep().Csv(rows.SelectMany(StepsOf));

    public IEnumerable<IBlock> TablesByStep() => HasSquares ? [TableByJob(SquaresNote)] : rows.SelectMany(row => new IBlock[]
    {
        row.Result.Ours.Summary(),
        ByStep().Table(StepsOf(row), $"{FormulaNote} {PaperComparison.Symbols}", new(row, row.Result.Paper!.Total)),
    });

    private static IEnumerable<StepRow> StepsOf(Row<Counted> row) =>
        (row.Result.Paper?.Steps ?? []).Select(step => new StepRow(row, step));

    private Sheet<StepRow> ByStep() => new Sheet<StepRow>()
        .Text("job", null, row => row.Job.Label)
        .Text("step", null, row => row.Step.Key)
        .Text("name", "Toffolis by step", row => row.Step.Label)
        .Whole("formula_toffolis", "Formula", row => row.Step.ByFormula)
        .Whole("counted_toffolis", "Counted", row => row.Step.Counted)
        .Number("difference", "Difference", row => row.Step.Difference, difference => Figures.Difference((long)difference))
        .Text("formula", "The paper's formula", row => row.Step.Formula, ColumnKind.Prose)
        .Number("cutoff", null, row => row.Job.Result.Ours.Job.Cutoff)
        .Text("rounding_exceeds_epsilon", null, row => columns.Exceeds(row.Job) ? "true" : "false");

    private Sheet<Row<Counted>> ByJob()
    {
        var sheet = columns.Start(rows)
            .Whole("qubits", "Qubits", row => row.Result.Ours.Counts.Qubits)
            .Whole(unit.Key, unit.Name, row => unit.Of(row.Result.Ours.Counts))
            .Whole(null, HasSquares ? "Walk\nstep" : null, row => unit.Of(row.Result.Ours.Step))
            .Number("lambda", "λ", row => row.Result.Ours.Encoding.Lambda);
        if (HasSquares)
        {
            sheet.Number("lambda_effective", "λ_effective", row => row.Result.Ours.Encoding.EffectiveLambda)
                .Whole("precision", "b", row => row.Result.Ours.Encoding.Precision.Bits);
        }

        sheet.Number($"qpe_{unit.Key}", "QPE", row => row.Result.Ours.QpeCost);
        if (unit == CostUnit.T)
        {
            return columns.AddRounding(sheet);
        }

        sheet.Whole("formula_toffolis", null, row => row.Result.Paper?.Total.ByFormula)
            .Number("formula_lambda", null, row => row.Result.Paper?.Estimate?.Lambda)
            .Number("formula_qpe_toffolis", null, row => row.Result.Paper?.Estimate?.QpeToffolis)
            .Number("gain", null, row => row.Result.Paper?.Gain);
        columns.AddRounding(sheet)
            .Whole("paper_toffolis", "Paper's\nToffolis", row => row.Result.Paper?.PaperToffolis)
            .Number(null, "Paper's\nλ", row => row.Result.Paper?.Estimate?.Lambda)
            .Number("paper_qpe_toffolis", "Paper's\nQPE", row => row.Result.Paper?.PaperQpeToffolis)
            .Number("paper_gain", "Gain", row => row.Result.Paper?.PaperGain, gain => Figures.Fixed(gain, 1));
        sheet.Whole(HasSquares ? "step_toffolis" : null, null, row => row.Result.Ours.Step.Toffolis);
        return rows[0].Result.Ours.Qpe?.Experiment is null ? sheet : sheet
            .Whole("runs", "Runs", row => row.Result.Ours.Qpe!.Experiment!.Runs)
            .Number("total_toffolis", "Toffolis of\nall runs", row => OfAllRuns(row.Result.Ours.Qpe!));

        static double OfAllRuns(QpeRun run) => run.Experiment!.Runs * run.Toffolis;
    }

    private sealed record StepRow(Row<Counted> Job, StepComparison Step);
}
