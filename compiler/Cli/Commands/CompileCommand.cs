using System.CommandLine;
using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>Writes a block encoding with its manifest, and on request its report.</summary>
internal sealed class CompileCommand : Subcommand
{
    private readonly Argument<string[]> input = InputFlags.Inputs(InputFlags.OneInput);
    private readonly OutputFlags output =
        new("The circuit; its manifest is NAME.json. The default is the input's name, in this folder.");
    private readonly Flag report = new("--report", "NAME.html", "Also write a page that shows where the cost goes.");
    private readonly CircuitFlags circuit = new();
    private readonly EpsilonFlag epsilon = new();

    public CompileCommand() : base("compile", "Write a block encoding as OpenQASM, with its manifest.") =>
        Takes(input, [.. output.All, report, .. circuit.All, epsilon]);

    public override string[] Examples =>
    [
        "Si.cif --construction squares --cutoff 80Ry",
        "job.toml --construction squares -o lno.qasm --report lno.html",
        "POSCAR --construction squares --cutoff 500eV --functional PBE",
        "job.toml --construction squares --circuit qpe --state jobo_WFK --overlap 0.5",
        "job.toml --construction squares --format qasm2 --max-qubits 4000",
        "job.toml --construction squares --circuit controlled",
        "job.toml --construction tiled --accuracy 4e-4 --uncompute unitary",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        string source = parsed.GetRequiredValue(input)[0];
        var recipe = circuit.Read(parsed);
        double error = epsilon.Read(parsed);
        string? dump = output.DumpAfter(parsed, new(recipe.Compiler), Json);
        var file = output.File(parsed, Path.GetFileNameWithoutExtension(source), byDefault: dump is null);
        if (report.IsGiven(parsed) && recipe.Qpe is { IsStateAlone: true })
        {
            throw new InputException("--report shows a walk's cost, and --circuit state has no walk; use --circuit qpe");
        }

        if (file?.Form == CircuitForm.Qasm2 && recipe.Qpe is { IsStateAlone: false })
        {
            throw new InputException("--format qasm2 and --circuit qpe cannot be used together: OpenQASM 2 has no loop");
        }

        var targets = new Targets(
            file,
            file is { IsQasm: true } ? OutputPath.Of(ManifestFile.Beside(file.Path.Name), "-o", ".json") : null,
            report.Text(parsed) is { } page ? OutputPath.Of(page, report.Name, ".html", ".htm") : null);
        OutputPath.CheckApart(targets.Paths, [source, recipe.Job.PotentialsFile, recipe.Qpe?.StatePath]);
        if (targets.Manifest is { } manifest && !output.NamesFile(parsed))
        {
            ManifestFile.CheckReplaceable(manifest.Name);
        }

        if (dump is not null)
        {
            terminal.Write(terminal.During(activity =>
            {
                var plan = recipe.Plan(source, error, activity);
                if (targets.Paths.Count > 0)
                {
                    Write(plan, activity);
                }

                return new PassRun(plan.Compiler).TextAfter(dump, plan.Program);
            }));
            return ExitStatus.Done;
        }

        var result = terminal.During(activity => Write(recipe.Plan(source, error, activity), activity));
        return Print(parsed, terminal, result.WriteCertifiedManifest, () =>
        {
            var summary = result.Summary();
            summary.Add("Wrote", string.Join(", ", targets.Paths.Select(path => path.Name)));
            return [summary];
        });

        Compilation Write(Plan plan, Activity activity)
        {
            plan.Start?.RequireGates();
            if (file?.Form == CircuitForm.Qasm2 && plan.Start?.Orbitals is not null)
            {
                throw new InputException("--format qasm2 and orbitals cannot be used together: OpenQASM 2 has no loop");
            }

            // Only until qubits are allocated does a circuit say when each is in use.
            Circuit? unallocated = null;
            var gates = plan.Compile(
                activity, targets.Report is null ? null : stage => unallocated = stage.IsAllocated ? unallocated : stage.Circuit);
            gates = file?.AsWritten(gates) ?? gates;
            if (file?.Form == CircuitForm.Qasm2 && gates.VertexCount > recipe.Budget?.MaxGates)
            {
                activity.Warn(
                    $"OpenQASM 2 spells out each swap, so this file has {Figures.Whole(gates.VertexCount)} gates, " +
                    "more than --max-gates; ask for fewer");
            }

            var compilation = new Compilation(plan, gates);
            activity.Report("writing");
            targets.Write(compilation, plan.Program, gates, unallocated);
            return compilation;
        }
    }

    private sealed record Targets(CircuitFile? Circuit, OutputPath? Manifest, OutputPath? Report)
    {
        public List<OutputPath> Paths => [.. new[] { Circuit?.Path, Manifest, Report }.OfType<OutputPath>()];

        public void Write(Compilation result, QuantumProgram program, CircuitDag gates, Circuit? unallocated)
        {
            using var files = new OutputFiles();
            Circuit?.Write(files, program, gates, $"{result.Job.Name}: {result.Recipe.Kind}");
            if (Manifest is not null)
            {
                files.Write(Manifest, stream => stream.WriteObject(result.WriteCertifiedManifest));
            }

            if (Report is not null)
            {
                files.Write(Report, CostReport.Html(result, unallocated!));
            }

            files.Commit();
        }
    }
}
