namespace Umklapp.Verification;

/// <summary>
/// The checks of a sum of squares. The circuit must be V†(2Π - 1)V, or a step of its walk. Trials then show that V does what its
/// certificate says, and sums that what the certificate says is H. Last, sampled paths are held against H with no certificate.
/// </summary>
internal static class SquaresVerifier
{
    // The sums visit every transfer, at about a microsecond each.
    private const double MostTransfers = 1 << 27;

    // Of the budget, for inputs that are wholly random.
    private const int BudgetPerRandomTrial = 32, TrialsInUnit = 1024;

    public static void Verify(Examination run, PlainStep step)
    {
        var certificate = run.Claims.Certificate as SquaresCertificate;

        // This comes first, as it refuses a job that is too large for it.
        var basis = run.Options.Exact && certificate is not null ? ExactSpectrum.BasisOf(run.H) : null;
        var packing = MomentumPacking.Of(run.Job, step.Circuit);
        var circuit = Cut(run, step, packing);
        run.Add(MirrorFormCheck.Run(circuit, packing, run.Work, run.Options.Paths));
        run.Add(EnergyBoundCheck.Run(run));

        bool isTooLarge = 4 * run.H.Grid.Volume > MostTransfers * run.Options.Effort;
        if (certificate is null || isTooLarge)
        {
            double resolution = new DeterminantPathCheck(run, circuit, packing).Run();
            string cause = certificate is null ? "the file has no certificate" : "the grid is too large for so few paths";
            run.Omits(FormattableString.Invariant(
                $"the floor and the rounding, as {cause}: paths resolve a part of H to {resolution:0.0%} at best"));
            return;
        }

        new CertificateCheck(certificate, run.H).Run();
        var model = new SquaresModel(certificate, run.H, circuit.IsWalk);
        var sums = new EnergyCheck(run, model);
        sums.Report();
        Try(new(run, model, circuit, packing));
        new DeterminantPathCheck(run, circuit, packing).Run();
        if (basis is not null)
        {
            new EigenvalueCheck(run, model, sums, basis).Run();
        }
    }

    private static void Try(TrialRunner runner)
    {
        var points = new PointTrials(runner);
        points.Transfers();
        points.Momenta();
        new DrawTrials(runner).Run();

        int[] units = new int[(int)Math.Min(1 << 24, runner.Budget / BudgetPerRandomTrial / TrialsInUnit)];
        long trials = runner.Try("trying random inputs", units, (double)units.Length * TrialsInUnit, (writer, _) =>
        {
            for (int trial = 0; trial < TrialsInUnit; trial++)
            {
                writer.Anything();
            }

            return 0;
        }).Trials;
        runner.Run.Add(CheckSummary.Exact("random inputs", $"{trials:N0} inputs of V and V†, with every selector uniform"));
        runner.Run.Omits("a fault that needs two rare inputs at once, such as one transfer and one momentum, or one threshold");
    }

    /// <summary>V, the mirror and V†, once all that stands around them has passed its checks.</summary>
    private static MirrorCircuit Cut(Examination run, PlainStep step, MomentumPacking packing)
    {
        if (WalkCircuit.PlaceOf(step.Circuit) is not { } place)
        {
            return MirrorCircuit.OfBlock(step.Block(run));
        }

        var control = step.Control ?? throw new VerificationFault("the circuit has a place, which only a walk has");
        var walk = new WalkCircuit(UnitaryWalk.AsMeasured(step.Circuit, place), place);
        var mirrored = walk.Mirrored();
        new WalkFormCheck(run, walk, mirrored, packing).Run(control);
        return mirrored;
    }
}
