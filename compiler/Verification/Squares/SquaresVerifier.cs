namespace Umklapp.Verification;

/// <summary>The checks of a sum of squares.</summary>
internal static class SquaresVerifier
{
    public static void Verify(Examination run, PlainStep step)
    {
        var circuit = new MirrorCircuit(step.Block(run));
        var packing = MomentumPacking.Of(run.Job, circuit.Circuit);
        run.Add(MirrorFormCheck.Run(circuit, packing, run.Work, run.Options.Effort));
        run.Add(EnergyBoundCheck.Run(run));
        double resolution = new DeterminantPathCheck(run, circuit, packing).Run();
        run.Omits(FormattableString.Invariant(
            $"the floor and the rounding, as the file has no certificate: paths resolve a part of H to {resolution:P1} at best"));
    }
}
