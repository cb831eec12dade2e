using System.CommandLine;
using System.Text.Json;
using Umklapp.Encodings;
using Umklapp.Encodings.Physical;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>Prices the phase estimation of jobs, or bare counts, on a model of a surface-code machine.</summary>
internal sealed class PhysicalCommand : TableCommand<JobPricing>
{
    private const string ModelNote = "The Toffolis and logical qubits are counted. The rest is a model, not a count.";

    private readonly Flag qubits = new("--qubits", "Q", "The logical qubits, in place of an input.");
    private readonly Flag toffolis = new("--toffolis", "T", "The Toffolis of the whole run, such as 6.7e9.");
    private readonly MachineFlags machine = new();
    private readonly Flag logical =
        new("--logical-counts", "NAME.json", "Also write the counts that Microsoft's resource estimator takes.");
    private readonly SweepReport report = new();
    private readonly CircuitFlags circuit = new(Construction.Squares);
    private readonly QpeFlags qpe = new(QpeRecipe.NoState);
    private readonly EpsilonFlag epsilon = new();

    public PhysicalCommand() : base("physical", "Price phase estimation on a model of a surface-code machine.")
    {
        Inputs = new("INPUT")
        {
            Description = "Job files or structure files. Several give one table. Without one, give --qubits and --toffolis.",
            Arity = new(0, MostInputs),
            CustomParser = Flag.WordsOf,
        };
        Takes(Inputs, [qubits, toffolis, .. machine.All, logical, .. OfJob]);
    }

    public override string[] Examples =>
    [
        "job.toml",
        "job.toml --state jobo_WFK --overlap 0.5",
        "job.toml --max-physical-qubits 2e7",
        "Si.cif --shape sphere --cutoff 30Ry 50Ry 80Ry --report Si.html",
        "job.toml --error-rate 1e-4 --logical-counts counts.json",
        "--qubits 696 --toffolis 6665400000 --max-time 4d",
    ];

    private Flag[] OfJob => [report, .. circuit.OfBlock, .. qpe.All, epsilon, Csv];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var code = machine.Read(parsed);
        var target = logical.Text(parsed) is { } name ? OutputPath.Of(name, logical.Name, ".json") : null;
        var ofBlock = circuit.Read(parsed);
        string[] inputs = parsed.GetResult(Inputs) is { Tokens.Count: > 0 } given ? Flag.WordsOf(given)
            : ofBlock.Job.Jellium is null ? []
            : [JobLoader.JelliumName];
        if (inputs.Length > 0)
        {
            return PriceJobs(parsed, terminal, inputs, ofBlock, code, target);
        }

        var pricing = Pricing.Of(code, BareCounts(parsed));
        Finish(terminal, [pricing], target);
        return Print(parsed, terminal, pricing.Write, () => [pricing.Summary()]);
    }

    private static void Finish(Terminal terminal, List<Pricing> pricings, OutputPath? logicalCounts)
    {
        terminal.Warnings.Add(0, [.. pricings.Select(pricing => pricing.Warning).OfType<string>()]);
        if (logicalCounts is not null)
        {
            OutputFiles.WriteOne(logicalCounts, stream => stream.WriteObject(pricings[0].Counts.WriteForEstimator));
        }
    }

    private static Sheet<Row<JobPricing>> ByJob(List<Row<JobPricing>> rows, SweepColumns<JobPricing> columns) =>
        columns.AddRounding(columns.Start(rows)
            .Whole("logical_qubits", "Logical\nqubits", row => row.Result.Pricing.Counts.Qubits)
            .Number("toffolis", "Toffolis", row => row.Result.Pricing.Counts.Toffolis)
            .Whole("physical_qubits", "Physical\nqubits", row => row.Result.Pricing.Cost.PhysicalQubits)
            .Number("seconds", "Run time", row => row.Result.Pricing.Cost.Seconds, Figures.Duration)
            .Whole("distance", "Distance", row => row.Result.Pricing.Cost.Distance)
            .Whole("factories", "Factories", row => row.Result.Pricing.Cost.Factories)
            .Number("failure", null, row => row.Result.Pricing.Cost.Failure));

    private ExitStatus PriceJobs(
        ParseResult parsed, Terminal terminal, string[] inputs, Recipe ofBlock, SurfaceCode code, OutputPath? target)
    {
        if (new[] { qubits, toffolis }.FirstOrDefault(flag => flag.IsGiven(parsed)) is { } stray)
        {
            throw new InputException($"{stray.Name} and an input cannot be used together");
        }

        // A determinant is a tiny part of a material's Toffolis, but most of the gates that each budget must compile.
        var recipe = ofBlock with
        {
            Encoding = ofBlock.Encoding with { Circuit = CircuitKind.Walk },
            Qpe = qpe.Read(parsed),
        };
        double error = epsilon.Read(parsed);
        string?[] cutoffs = CutoffList.Split(recipe.Job.Cutoff);
        if (target is not null && inputs.Length * cutoffs.Length > 1)
        {
            throw new InputException($"{logical.Name} takes one input and one cutoff");
        }

        var page = report.Target(parsed, cutoffs.Length);
        OutputPath.CheckApart(
            [.. new[] { target, page }.OfType<OutputPath>()], [.. inputs, recipe.Job.PotentialsFile, recipe.Qpe.StatePath]);
        var rows = ForEach(parsed, terminal, inputs, cutoffs, (input, cutoff, activity) =>
            new(input, recipe.WithCutoff(cutoff), error, code, activity));
        Finish(terminal, rows.ConvertAll(row => row.Result.Pricing), target);

        var columns = new SweepColumns<JobPricing>(job => job.Encoding, error);
        if (page is not null)
        {
            SweepReport.Write(page, $"By {Pricing.Model}, for ε = {Figures.Real(error)} hartree", rows, columns, Table(),
            [
                new("Run time", "In days, by the model.", job => job.Pricing.Cost.Seconds / TimeSpan.SecondsPerDay),
                new("Physical qubits", "By the model.", job => job.Pricing.Cost.PhysicalQubits),
                new("Toffolis", "Of all of phase estimation, counted.", job => job.Pricing.Counts.Toffolis),
                new("Logical qubits", "Of the circuit that suits the machine best.", job => job.Pricing.Counts.Qubits),
            ]);
        }

        return Print(
            parsed, terminal, rows, WriteJson, () => ByJob(rows, columns).Csv(rows),
            () => rows is [var only] ? only.Result.Blocks() : [Table()]);

        TextTable Table() => ByJob(rows, columns).Table(rows, $"{ModelNote} {columns.Note(rows)}");

        void WriteJson(JobPricing job, Utf8JsonWriter json)
        {
            job.Pricing.Write(json);
            job.Write(json);
            columns.WriteBasis(job, json);
        }
    }

    private LogicalCounts BareCounts(ParseResult parsed)
    {
        if (qubits.Count(parsed, SurfaceCode.MostLogicalQubits) is not { } width || toffolis.Count(parsed) is not { } length)
        {
            throw new InputException("physical needs INPUT, or both --qubits and --toffolis (see umklapp physical --help)");
        }

        return OfJob.FirstOrDefault(flag => flag.IsGiven(parsed)) is { } stray
            ? throw new InputException($"{stray.Name} needs an input, and means nothing for bare counts")
            : new((long)width, length);
    }
}
