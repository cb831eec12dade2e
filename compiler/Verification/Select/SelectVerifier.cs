using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// The checks of the tiled and the paper's construction. Together they show that λ × probability × amplitude is H's element for
/// every move: the probabilities are counted, the moves are covered once, and the amplitudes are measured on the gates.
/// </summary>
internal static class SelectVerifier
{
    public static void Verify(Examination run, TiledCertificate certificate, Circuit block)
    {
        var runner = new SelectRunner(run.Claims, block, new TiledModel(certificate, run.H, block));
        var spectrum = run.Options.Exact ? new SpectrumCheck(runner) : null;
        Check(run, runner);
        if (spectrum?.Run(run.Work) is var (finding, eigenvalues))
        {
            run.Add(finding);
            run.Report = run.Report with { Eigenvalues = eigenvalues };
        }
    }

    /// <summary>
    /// The checks run on a stand-in, which speaks for a circuit that passes the <see cref="RecompilationCheck"/>.
    /// </summary>
    public static void Verify(Examination run, PaperCertificate certificate, Circuit whole)
    {
        var compiler = RecompilationCheck.CompilerOf(run.Claims.Program!, whole, run.Options.Compiler);
        run.Add(CheckSummary.Exact("same gates", $"all {whole.Gates.Length:N0}, compiled again"));
        run.Omits("the gates of amplitude amplification");

        var circuit = StandIn(certificate.WithoutAmplification, compiler, run.Claims.Shape == CircuitShape.Controlled);
        var prepare = new PaperModel(certificate, run.H, circuit, run.Work);
        var runner = new SelectRunner(run.Claims, circuit, prepare);
        Check(run, runner);
        if (prepare.Coulomb is { } coulomb)
        {
            run.Add(coulomb.Check(runner, run.Work));
        }
    }

    /// <summary>The stand-in of a controlled circuit gets its control in the same way, and runs with it at 1.</summary>
    private static Circuit StandIn(QuantumProgram plain, CompilerOptions compiler, bool isControlled)
    {
        var program = !isControlled ? plain : plain.Wrap((builder, _) =>
            builder.Controlled(builder.Declare("control", new(1), RegisterRole.Control)[0], plain.Body));
        var circuit = ToffoliFolding.Fold(new CircuitCompiler(compiler).Compile(program), _ => { });
        return isControlled ? ControlledCheck.SwitchedOn(circuit, circuit.QubitsWith(RegisterRole.Control).Single()) : circuit;
    }

    private static void Check(Examination run, SelectRunner runner)
    {
        var (options, work) = (run.Options, run.Work);

        // First, as a circuit that is dirty or depends on outcomes would fail the other checks with less to say.
        var elements = new ElementCheck(runner, work).Run(options.Paths);
        elements.Findings.ToList().ForEach(run.Add);
        run.Report = run.Report with { Parts = elements.Parts, Paths = elements.Paths };

        run.Add(CoverageCheck.Run(runner, work));
        run.Add(CountingCheck.Run(runner, work, options.Paths));
        run.Add(BoundCheck.AgainstProbabilities(runner));

        var (bounds, greatestAmplitude) = BoundCheck.AgainstElements(runner, work);
        run.Add(bounds);
        run.Report = run.Report with { GreatestAmplitude = greatestAmplitude };

        var (rounding, meanError) = RoundingCheck.Run(runner, work, options);
        run.Add(rounding);
        run.Report = run.Report with { MeanError = meanError };

        var (normalisations, resolutions) = new NormalisationCheck(runner, work).Run(options);
        normalisations.ToList().ForEach(run.Add);
        var resolved = run.Report.Parts.Zip(runner.H.Parts, (comparison, part) =>
            resolutions.TryGetValue(part, out double resolution) ? comparison with { Resolution = resolution } : comparison);
        run.Report = run.Report with { Parts = [.. resolved] };
        run.Omits("a fault at only a few transfers or momenta, as the amplitudes are sampled");
    }
}
