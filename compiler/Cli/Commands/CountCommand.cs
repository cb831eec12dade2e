using System.CommandLine;
using System.Text.Json;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Cli;

/// <summary>Compiles without writing, and prints the gates by step, or by job and cutoff.</summary>
internal sealed class CountCommand : TableCommand<Counted>
{
    private readonly Switch againstFormulas =
        new("--against-formulas", "Show each of the paper's steps: its formula, the counted Toffolis and the difference.");
    private readonly Flag qref = new("--qref", "NAME.json", "Also write the tree of steps with their counts, as QREF.");
    private readonly SweepReport report = new();
    private readonly CircuitFlags circuit = new();
    private readonly EpsilonFlag epsilon = new();

    public CountCommand() : base("count", "Count the gates of a block encoding, by step or for many jobs and cutoffs.") =>
        Takes(Inputs, [againstFormulas, qref, report, .. circuit.All, epsilon, Csv]);

    public override string[] Examples =>
    [
        "job.toml --construction squares",
        "Si.cif --shape sphere --cutoff 30Ry 50Ry 80Ry --report Si.html",
        "jobs/*.toml --construction squares --csv > costs.csv",
        "job.toml --construction squares --circuit qpe --qref steps.json",
        "job.toml --construction paper --against-formulas",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var recipe = circuit.Read(parsed);
        double error = epsilon.Read(parsed);
        bool byFormula = againstFormulas.IsGiven(parsed);
        if (byFormula && recipe.Compiler.Gates == GateSet.CliffordT)
        {
            throw new InputException(
                "--against-formulas and --gates clifford+t cannot be used together: the formulas count Toffolis");
        }

        string[] inputs = parsed.GetRequiredValue(Inputs);
        string?[] cutoffs = CutoffList.Split(recipe.Job.Cutoff);
        bool isTable = inputs.Length > 1 || cutoffs.Length > 1;
        var tree = qref.Text(parsed) is not { } name ? null
            : isTable ? throw new InputException("--qref takes one input and one cutoff")
            : OutputPath.Of(name, qref.Name, ".json");
        var page = report.Target(parsed, cutoffs.Length);
        OutputPath.CheckApart(
            [.. new[] { tree, page }.OfType<OutputPath>()], [.. inputs, recipe.Job.PotentialsFile, recipe.Qpe?.StatePath]);

        bool compares = byFormula || isTable || Csv.IsGiven(parsed);
        if (compares && recipe.Qpe is { IsStateAlone: true })
        {
            throw new InputException("tables compare the cost of walks, and --circuit state has none; count one input at a time");
        }

        var rows = ForEach(parsed, terminal, inputs, cutoffs, (input, cutoff, activity) =>
        {
            var plan = recipe.WithCutoff(cutoff).Plan(input, error, activity);
            var ours = new Compilation(plan, plan.Compile(activity));
            return new(ours, compares ? PaperComparison.Of(ours) : null);
        });

        var columns = new SweepColumns<Counted>(counted => counted.Ours.Encoding, error);
        var tables = new CountTables(rows, columns);
        var first = rows[0].Result.Ours;
        if (tree is not null)
        {
            OutputFiles.WriteOne(tree, stream => stream.WriteObject(json => Qref.Write(json, first)));
        }

        if (page is not null)
        {
            string subtitle = $"Counted gates of the {first.Recipe.Kind}, for ε = {Figures.Real(error)} hartree";
            SweepReport.Write(page, subtitle, rows, columns, tables.TableByJob(),
            [
                new("Phase estimation", $"{first.Unit.Name} of one run.", counted => counted.Ours.QpeCost),
                new("Qubits", "Logical qubits.", counted => counted.Ours.Counts.Qubits),
                new(first.Unit.Name, "Of one circuit.", counted => first.Unit.Of(counted.Ours.Counts)),
                new("Plane waves", "The size of the basis.", counted => counted.Ours.Job.PlaneWaves),
            ]);
        }

        return Print(parsed, terminal, rows, WriteJson, byFormula ? tables.CsvByStep : tables.CsvByJob, Blocks);

        IEnumerable<IBlock> Blocks() => byFormula ? tables.TablesByStep()
            : isTable ? [tables.TableByJob()]
            : [first.Summary(), StepCounts.Table(first.Counts, first.Unit)];

        void WriteJson(Counted counted, Utf8JsonWriter json)
        {
            counted.Ours.WriteManifest(json);
            columns.WriteBasis(counted, json);
            json.WriteSteps(counted.Ours.Counts);
            counted.Paper?.Write(json);
        }
    }
}
