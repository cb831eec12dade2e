namespace Umklapp.Verification;

/// <summary>The checks of a sum of squares.</summary>
internal static class SquaresVerifier
{
    public static void Verify(Examination run, PlainStep step)
    {
        var packing = MomentumPacking.Of(run.Job, step.Circuit);
        var circuit = Cut(run, step, packing);
        run.Add(MirrorFormCheck.Run(circuit, packing, run.Work, run.Options.Effort));
        run.Add(EnergyBoundCheck.Run(run));
        double resolution = new DeterminantPathCheck(run, circuit, packing).Run();
        run.Omits(FormattableString.Invariant(
            $"the floor and the rounding, as the file has no certificate: paths resolve a part of H to {resolution:P1} at best"));
    }

    /// <summary>V, the mirror and V†, once all that stands around them has passed its checks.</summary>
    private static MirrorCircuit Cut(Examination run, PlainStep step, MomentumPacking packing)
    {
        if (WalkCircuit.PlaceOf(step.Circuit) is not { } place)
        {
            return MirrorCircuit.OfBlock(step.Block(run));
        }

        var control = step.Control ?? throw new VerificationFault("the circuit has a place, which only a walk has");
        var walk = new WalkCircuit(step.Circuit, place);
        var mirrored = walk.Mirrored();
        new WalkFormCheck(run, walk, mirrored, packing).Run(control);
        return mirrored;
    }
}
