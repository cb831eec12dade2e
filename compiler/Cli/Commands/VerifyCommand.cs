using System.CommandLine;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Materials.Text;
using Umklapp.Passes;
using Umklapp.Verification;

namespace Umklapp.Cli;

/// <summary>Checks the gates of a job, or of a file that was emitted for it, against the Hamiltonian.</summary>
internal sealed class VerifyCommand : Subcommand
{
    private readonly Argument<string[]> inputs =
        InputFlags.Inputs("A job file or a structure file, and NAME.qasm to check a file instead.", most: 2);
    private readonly Flag job =
        new("--job", "FILE", "The input that NAME.qasm was compiled from. The flags come from NAME.json.");
    private readonly Switch exact = new("--exact", "Also assemble the whole block of a tiny job, and compare eigenvalues.");
    private readonly Flag paths =
        new("--paths", "N", "About how many paths to sample; the other checks grow with it. The default is 2^21.");
    private readonly Flag seed = new("--seed", "N", "Picks the momenta and the paths; the default is 1.");
    private readonly CircuitFlags circuit = new();

    public VerifyCommand() : base("verify", "Check the gates against the Hamiltonian, at full size.") =>
        Takes(inputs, [job, exact, paths, seed, .. circuit.All]);

    public override string[] Examples =>
    [
        "job.toml --construction squares",
        "lno.qasm --job job.toml",
        "h2.toml --exact",
        "job.toml --circuit walk --gates clifford+t",
        "job.toml --accuracy 1.6e-3 --paths 2e7 --seed 7",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var (qasm, input) = Sources(parsed);
        var defaults = new VerificationOptions();
        var options = new VerificationOptions
        {
            Exact = exact.IsGiven(parsed),
            Paths = Paths(parsed) ?? defaults.Paths,
            Seed = seed.Integer(parsed) ?? defaults.Seed,
        };
        var manifest = qasm is not null && File.Exists(ManifestFile.Beside(qasm))
            ? ManifestFile.Read(ManifestFile.Beside(qasm))
            : null;
        var recipe = manifest?.Options is null
            ? circuit.Read(parsed, stateImpliesCircuit: true)
            : circuit.Read(AsRecorded(parsed, manifest)) with { IsRecorded = true };
        string source = input ?? (recipe.Job.Jellium is not null
            ? JobLoader.JelliumName
            : throw new InputException($"to verify {qasm}, name the input that it was compiled from with --job"));
        var verdict = terminal.During(activity =>
        {
            var (claims, gates, compiler, ofManifest) =
                manifest is null ? AsPlanned(qasm, source, manifest, recipe, activity)
                : recipe.Qpe is { IsStateAlone: true } ? AsState(qasm!, source, manifest, recipe, activity)
                : recipe.Encoding.Construction == Construction.Squares ? AsStated(qasm!, source, manifest, recipe, activity)
                : AsPlanned(qasm, source, manifest, recipe, activity);
            if (options.Exact && claims is { Certificate: null, Shape: not CircuitShape.State })
            {
                activity.Warn($"{exact.Name} is left out: it needs a certificate, which this file lacks; compile the job again");
            }

            var report = Verifier.Verify(claims, gates, options with { Compiler = compiler }, new Relay(activity));
            if (manifest is not null && HasCounts(gates, claims))
            {
                string[] ofOptions = manifest.Options is null ? [] : [.. OptionFaults(recipe, gates)];
                report = report with { Faults = [.. ofManifest(), .. ofOptions, .. report.Faults] };
                if (manifest.Format > 1 && claims.Shape is CircuitShape.Block or CircuitShape.Controlled)
                {
                    report = report with { Omissions = report.Omissions.Add("step_toffolis, as the walk is not in this file") };
                }
            }

            return new Verdict(recipe with { Encoding = recipe.Encoding.For(claims.Job) }, claims, options, report);
        });
        Print(parsed, terminal, verdict.Write, verdict.Blocks);
        return verdict.Report.Ok ? ExitStatus.Done : ExitStatus.CheckFailed;
    }

    /// <summary>A file of a sum of squares, with the claims of its manifest.</summary>
    private static Subject AsStated(string qasm, string source, ManifestFile manifest, Recipe recipe, Activity activity)
    {
        var loaded = activity.Load(source, recipe.Job);
        var stated = new ManifestClaims(manifest, recipe, loaded, recipe.Qpe?.Start(loaded, activity));
        var gates = Read(qasm, manifest.Roles, activity);
        return new(stated.Claims, gates, recipe.Compiler, () => stated.Faults(gates));
    }

    /// <summary>A file of an initial state alone, which no construction has a part in.</summary>
    private static Subject AsState(string qasm, string source, ManifestFile manifest, Recipe recipe, Activity activity)
    {
        var loaded = activity.Load(source, recipe.Job);
        var start = recipe.Qpe!.Start(loaded, activity);
        var gates = Read(qasm, manifest.Roles, activity);
        var claims = EstimationVerifier.StateAlone(loaded, start.Claims(manifest.Optional("state_fidelity")));
        return new(claims, gates, recipe.Compiler, () => manifest.Faults(json =>
        {
            json.WriteCounts(gates.Count());
            StateCircuit.WriteState(json, loaded, start);
        }));
    }

    /// <summary>A job's own gates or a file, with the claims of the job's plan.</summary>
    private static Subject AsPlanned(string? qasm, string source, ManifestFile? manifest, Recipe recipe, Activity activity)
    {
        var plan = recipe.Plan(source, manifest?.Epsilon ?? PhaseEstimation.ChemicalAccuracy, activity);
        plan.Start?.RequireGates();
        var roles = manifest?.Roles ?? plan.Program.Registers.ToDictionary(register => register.Name, register => register.Role);
        var gates = qasm is null ? plan.Compile(activity).Circuit : Read(qasm, roles, activity);
        return new(plan.Claims, gates, plan.Compiler, () => manifest!.Faults(plan, gates));
    }

    /// <summary>Any other loop than the one claimed is a fault already, and its counts could overflow.</summary>
    private static bool HasCounts(Circuit gates, Claims claims) =>
        claims.Shape == CircuitShape.State ? OrbitalLoop.AreFew(gates, claims.Job)
        : claims.Steps is null ? !gates.HasRepeat()
        : EstimationCircuit.LoopOf(gates)?.Rounds == claims.Steps && gates.QubitsWith(RegisterRole.Phase).Any()
            && OrbitalLoop.AreFew(gates, claims.Job, walks: 1);

    /// <summary>The verifier takes either gate set, so it cannot tell that a manifest names the wrong one.</summary>
    private static IEnumerable<string> OptionFaults(Recipe recipe, Circuit gates) => (recipe.Compiler.Gates, gates.Count()) switch
    {
        (GateSet.CliffordToffoli, { TGates: > 0 }) => ["the file has T gates, but was compiled without"],
        (GateSet.CliffordT, { Toffolis: > 0 }) => ["the file has Toffolis, but was compiled to Clifford+T"],
        _ when recipe.Compiler.Uncomputation == Uncomputation.Unitary
            && gates.Gates.ToArray().Any(gate => gate.Kind is GateKind.Measure or GateKind.Reset) =>
            ["the file has a measurement or a reset, but was compiled as unitary"],
        _ => [],
    };

    private (string? Qasm, string? Source) Sources(ParseResult parsed)
    {
        string[] files = [.. parsed.GetRequiredValue(inputs), .. job.Words(parsed)];
        var isQasm = files.ToLookup(file => file.EndsWith(".qasm", StringComparison.OrdinalIgnoreCase));
        return (isQasm[true].ToArray(), isQasm[false].ToArray()) switch
        {
            ([], [var source]) => (null, source),
            ([var qasm], [var source]) => (qasm, source),
            ([var qasm], []) => (qasm, null),
            _ => throw new InputException("verify takes one input, or NAME.qasm and one job (see umklapp verify --help)"),
        };
    }

    private long? Paths(ParseResult parsed) => paths.Positive(parsed) is not { } count ? null
        : double.IsInteger(count) ? (long)count
        : throw new InputException($"{paths.Name} must be a whole number, not {Wording.Quote(paths.Text(parsed)!)}");

    /// <summary>The manifest's options as if they had been typed.</summary>
    private ParseResult AsRecorded(ParseResult parsed, ManifestFile manifest)
    {
        var recorded = new RecordedFlags(manifest, parsed);
        var words = circuit.All.SelectMany(flag =>
            flag == circuit.Input.PotentialsFile || NamesStateFile(flag) ? recorded.FileFlag(flag) : recorded.Of(flag));
        var replayed = Parse([inputs.Name, .. words], new() { ResponseFileTokenReplacer = null });
        return replayed.Errors.Count == 0 ? replayed : throw manifest.Error("its options are not as compile writes them");

        bool NamesStateFile(Flag flag) => flag is StateFlag
            && manifest.Options!.GetValueOrDefault(flag.Name) is [not (QpeRecipe.FermiSea or QpeRecipe.NoState)];
    }

    private static Circuit Read(string path, IReadOnlyDictionary<string, RegisterRole> roles, Activity activity)
    {
        activity.Report("reading");
        try
        {
            using var file = File.OpenRead(path);
            return QasmReader.Read(file, roles);
        }
        catch (Exception fault) when (fault is FormatException or IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, fault switch
            {
                FormatException => fault.Message,
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                _ => "cannot read the file",
            });
        }
    }

    /// <summary>What is to be checked, and how to find the faults of its manifest.</summary>
    private sealed record Subject(
        Claims Claims, Circuit Gates, CompilerOptions Compiler, Func<IEnumerable<string>> ManifestFaults);

    // Progress<T> would post each report to the thread pool, which the verifier keeps busy.
    private sealed class Relay(Activity activity) : IProgress<VerificationProgress>
    {
        public void Report(VerificationProgress value) => activity.Report(value.Stage, value.Fraction);
    }
}
