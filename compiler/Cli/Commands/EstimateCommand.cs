using System.CommandLine;
using System.Text.Json;
using Umklapp.Encodings.Formulas;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>What <c>estimate</c> found for one input.</summary>
internal sealed record Estimated(Job Job, PaperEstimate Paper);

/// <summary>Evaluates the paper's formulas.</summary>
internal sealed class EstimateCommand : TableCommand<Estimated>
{
    private const string Source = "the formulas of arXiv:2312.07654";

    private static readonly OtherLambda[] OtherForms =
    [
        new("lambda_local_tight", "local, terms added first", paper => paper.LambdaLocalTight),
        new("lambda_local_integral", "local, as an integral", paper => paper.LambdaLocalIntegral),
        new("lambda_local_tight_integral", "local, added first, as an integral", paper => paper.LambdaLocalTightIntegral),
        new("lambda_nonlocal_pointwise", "nonlocal, maxima at each ν", paper => paper.LambdaNonlocalPointwise),
        new("lambda_nonlocal_tight", "nonlocal, terms added first", paper => paper.LambdaNonlocalTight),
        new("lambda_nonlocal_integral", "nonlocal, as an integral", paper => paper.LambdaNonlocalIntegral),
    ];

    private readonly InputFlags input = new();
    private readonly EpsilonFlag epsilon = new();

    public EstimateCommand() : base("estimate", "Evaluate the paper's cost formulas, with no circuit.") =>
        Takes(Inputs, [.. input.All, epsilon, Csv]);

    public override string[] Examples => ["job.toml", "Si.cif --cutoff 80Ry --epsilon 1e-3 --json", "jobs/*.toml --csv"];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var options = input.Read(parsed);
        double error = epsilon.Read(parsed);
        var rows = ForEachInput(parsed, terminal, (path, activity) =>
        {
            var job = activity.Load(path, options);
            activity.Report("summing over the lattice");
            return new(job, PaperEstimate.Of(job, error));
        });
        return Print(parsed, terminal, rows, WriteJson, () => ByJob().Csv(rows), () => rows is [var only]
            ? Detail(only.Result)
            : [ByJob().Table(rows,
                $"All from {Source}, with no circuit. λ is in hartree, and QPE is the Toffolis of phase estimation.")]);
    }

    private static void WriteJson(Estimated estimated, Utf8JsonWriter json)
    {
        var (job, paper) = estimated;
        json.WriteJob(job);
        json.WriteNumber("toffolis", paper.Toffolis);
        json.WriteNumber("lambda", paper.Lambda);
        foreach (var part in LambdaPart.All)
        {
            json.WriteNumber(part.Key, part.InPaper(paper));
        }

        Array.ForEach(OtherForms, form => json.WriteIfSet(form.Key, form.Value(paper)));
        json.WriteNumber("epsilon", paper.Epsilon);
        json.WriteNumber("qpe_toffolis", paper.QpeToffolis);
        json.WriteString("gramian_pattern", paper.GramianPattern);
        json.WriteNumber("norm_toffolis", paper.NormToffolis);
        json.WriteIfSet("box_shifts", paper.BoxShifts);
        json.WriteNumber("success_probability", paper.SuccessProbability);
        json.WriteNumber("success_probability_with_negative_zeros", paper.SuccessProbabilityWithNegativeZeros);
        json.WriteNumber("interpolation_error", paper.InterpolationError);
        json.WriteNumber("local_interpolation_error", paper.LocalInterpolationError);
        json.WriteObjects("parts", paper.Parts, part =>
        {
            json.WriteString("name", part.Name);
            json.WriteString("formula", part.Formula);
            json.WriteNumber("toffolis", part.Toffolis);
        });
    }

    private static IEnumerable<IBlock> Detail(Estimated estimated)
    {
        var (job, paper) = estimated;
        var facts = new Facts(job.Name, $"{Source}, {Figures.Size(job)}");
        facts.Add("Toffolis", $"{Figures.Whole(paper.Toffolis)}, to leading order");
        facts.Add("λ", $"{Figures.Real(paper.Lambda)} hartree");
        facts.Add("Phase estimation",
            $"{Figures.Real(paper.QpeToffolis)} Toffolis for ε = {Figures.Real(paper.Epsilon)} hartree");
        facts.Add("Norm", $"N = {Figures.Whole(paper.NormToffolis)} Toffolis, {paper.GramianPattern}");
        facts.Add("1/k state",
            $"box shifts {Figures.Triple(paper.BoxShifts)}, success probability {Figures.Real(paper.SuccessProbability)}");
        facts.Add("Interpolation", $"relative error {Figures.Real(paper.InterpolationError)}");

        var costs = new TextTable(new("Part", ColumnKind.Label), new("Toffolis"), new("Formula", ColumnKind.Prose))
        {
            Total = ["Total", Figures.Whole(paper.Toffolis), ""],
            Note = PaperComparison.Symbols,
        };
        costs.Rows.AddRange(paper.Parts.Select(part => new[] { part.Name, Figures.Whole(part.Toffolis), part.Formula }));

        var lambdas = new TextTable(new("λ by part", ColumnKind.Label), new("Hartree"))
        {
            Total = ["Total", Figures.Real(paper.Lambda)],
        };
        lambdas.Rows.AddRange(LambdaPart.All.Select(part => new[] { part.Name, Figures.Real(part.InPaper(paper)) }));

        var others = new TextTable(new("Other forms of λ", ColumnKind.Label), new("Hartree"));
        others.Rows.AddRange(OtherForms.Select(form =>
            new[] { form.Name, form.Value(paper) is { } value ? Figures.Real(value) : "diverges" }));
        return [facts, costs, lambdas, others];
    }

    private static Sheet<Row<Estimated>> ByJob() => LambdaPart.All.Aggregate(
            new Sheet<Row<Estimated>>()
                .Text("job", "Job", row => row.Label)
                .Text("name", null, row => row.Result.Job.Name)
                .Whole("electrons", "Electrons", row => row.Result.Job.Electrons)
                .Whole("toffolis", "Toffolis", row => row.Result.Paper.Toffolis),
            (sheet, part) => sheet.Number(part.Key, $"λ {part.Name}", row => part.InPaper(row.Result.Paper)))
        .Number("lambda", "λ", row => row.Result.Paper.Lambda)
        .Number("qpe_toffolis", "QPE", row => row.Result.Paper.QpeToffolis);

    private sealed record OtherLambda(string Key, string Name, Func<PaperEstimate, double?> Value);
}
