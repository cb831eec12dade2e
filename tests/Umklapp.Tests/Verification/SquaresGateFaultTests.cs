using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;
using static Umklapp.Tests.Verification.SquaresSubject;
using static Umklapp.Tests.Verification.SquaresSubject.Condition;
using Names = Umklapp.Verification.SquaresRegisterNames;

namespace Umklapp.Tests.Verification;

/// <summary>Faults in the gates of a sum of squares, most of them at a single input. The certificate stays sound.</summary>
public sealed class SquaresGateFaultTests
{
    private static readonly Int3 Nu = new(4, 2, 2);

    [Fact]
    public void TheSoundCircuitsPassAtEveryTransferAndMomentum()
    {
        foreach (var report in new[] { Walk.Verify(), Block.Verify() })
        {
            Assert.Empty(report.Faults);
            Assert.StartsWith(
                "all 422,", report.Checks.Single(check => check.Name == "transfers").Tried, StringComparison.Ordinal);
            Assert.StartsWith("all 147,", report.Checks.Single(check => check.Name == "momenta").Tried, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void OneChargeSquareDropped()
    {
        Walk.Rejecting(it => it.Draws(Nu)).AssertCaught("(4, 2, 2) is rejected");
        Block.Rejecting(it => it.Draws(Nu)).AssertCaught("(4, 2, 2) is rejected");
    }

    [Fact]
    public void TheNucleiRejectedAtOneTransfer()
    {
        var model = Walk.Model;
        long electrons = model.Share(model.Tiles.Single(tile => tile.Box.Contains(Nu)).Family, model.Electrons).Start;
        Walk.Rejecting(it => [.. it.Draws(Nu), it.Program.LessThan(it[Names.Amplitude], Register.Constant(electrons))])
            .AssertCaught("a nucleus of", "at the transfer (4, 2, 2) is rejected");
    }

    [Fact]
    public void TheKineticSquareDroppedAtOneMomentum() => Walk
        .Rejecting(it => [.. it.Draws(Family(SquareKind.Kinetic)), .. it.Holds("momenta", new(3, -2, 1))])
        .AssertCaught("the kinetic square at (3, -2, 1) is rejected");

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(-3, 2, 1)]
    public void AParticleThatIsZeroAtOneMomentum(int x, int y, int z) => Walk
        .Rejecting(it => [.. it.Draws(Family(SquareKind.Particle, new(x, y, z))), .. it.Holds("momenta", new(x, y, z))])
        .AssertCaught("a particle of", $"at {TransferBox.Name(new(x, y, z))} is rejected");

    /// <summary>A replayed draw leaves its selectors as they were, so that the fault can read them after V.</summary>
    [Fact]
    public void AHoleThatIsZeroAtOneMomentumUnlessItExchanges() => SquaresSubject
        .Of(Walk.Claims.Job, Umklapp.Encodings.CircuitKind.Walk, new() { Uncomputation = Umklapp.Passes.Uncomputation.Replay })
        .Rejecting(it =>
            [.. it.Draws(Family(SquareKind.Hole, new(2, 1, -1))), .. it.Holds(Names.Slot, new(2, 1, -1))], afterV: true)
        .AssertCaught("a hole of", "is rejected");

    [Theory]
    [InlineData(Names.Branch)]
    [InlineData(Names.Member)]
    public void OneValueOfAShortDrawRejected(string draw)
    {
        long value = (1L << Block.Circuit[draw].Width) * 3 / 7;
        Block.Rejecting(it => Holds(it[draw], value)).AssertCaught("is rejected", $"{draw} {value}");
    }

    /// <summary>The places of a block encoding draw its electron.</summary>
    [Theory]
    [InlineData(Names.Family)]
    [InlineData(Names.OuterPlace)]
    [InlineData(Names.MirrorPlace)]
    public void OneValueOfTheHighestBitsOfALongDrawRejected(string draw) =>
        Block.Rejecting(it => Holds(it[draw].Slice(it[draw].Width - 11, 11), 877)).AssertCaught("though the certificate");

    [Fact]
    public void OneMoveFromOneMomentumOutsideTheBasisAccepted() => Walk
        .Planting(
            it => it.Holds("momenta", new(-4, 0, 0)), (it, hit) => it.Program.Xor(it[Names.Rejected].Slice(0, 1), hit),
            Walk.PlacesInV(afterV: false))
        .AssertCaught("is accepted, though the certificate rejects it");

    [Fact]
    public void AWrongSignAtOneTransfer() =>
        Walk.Planting(it => it.Draws(Nu), (it, hit) => it.Program.FlipSign(hit), Walk.PlacesInV(afterV: false))
            .AssertCaught("(4, 2, 2) has another phase");

    /// <summary>Its low bits hardly show in a mean, and no sampled path would meet it.</summary>
    [Fact]
    public void OneThresholdTooManyAtOneTransfer() => Walk
        .Planting(
            it => it.Draws(Nu), (it, hit) => it.Program.Xor(it[Names.Amplitude].Slice(0, 1), hit),
            [Walk.Layers[0].End, Walk.Layers[1].Start, Walk.Layers[3].End, Walk.Layers[4].Start])
        .AssertCaught("(4, 2, 2) is");

    [Fact]
    public void AWrongSignAtOneTransferInTheAdjointAlone() =>
        Walk.Planting(it => [.. it.Draws(Nu)], (it, hit) => it.Program.FlipSign(hit), Walk.Layers[4].Start)
            .AssertCaught("does not undo its first");

    /// <summary>The threshold's lowest qubit, which hardly changes an amplitude, is put aside while the mirror acts.</summary>
    [Fact]
    public void AMirrorThatMissesAQubit() =>
        Block.PuttingAside(part: 2, Block.Circuit[Names.Amplitude].Start).AssertCaught("mirror_threshold[0] is 1");

    [Fact]
    public void AMissingHadamardInTheMirror() =>
        Block.Without(Block.Layers[1].Start).AssertCaught("3 h gates");

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    public void ADroppedFixUp(int part)
    {
        int fixUp = Array.FindIndex(Walk.Gates, Walk.Layers[part - 1].End, gate =>
            gate is { IsConditional: true, Kind: GateKind.Cz });
        Assert.NotEmpty(Walk.Without(fixUp).Verify().Faults);
    }

    /// <summary>A family of spin up; of the projectors, the one with the greatest amplitude at a momentum.</summary>
    private static int Family(SquareKind kind, Int3 p = default)
    {
        var model = Walk.Model;
        return model.Drawn(kind).Where(family => !Walk.Plan.Families[family].IsSpinDown)
            .MaxBy(family => kind == SquareKind.Kinetic
            ? 0
            : Math.Abs(model.Amplitudes.Mean(model.OfProjector(model.Projector(family), p), long.MaxValue).Centre));
    }
}
