using Umklapp.Ir;
using static Umklapp.Tests.Verification.SquaresGateFaultTests;
using static Umklapp.Tests.Verification.SquaresSubject;
using Names = Umklapp.Verification.SquaresRegisterNames;

namespace Umklapp.Tests.Verification;

/// <summary>Faults in what the measured walk has besides V. Part n of its seven lies between the layers n - 1 and n.</summary>
public sealed class WalkFaultTests
{
    private static readonly int Place = Walk.Circuit[Names.Place].Start, PlaceBits = Walk.Circuit[Names.Place].Width;

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void AScatterWithAWrongSign(int part) =>
        Walk.Inserting([new(GateKind.Z, Place + PlaceBits - 1)], Walk.Layers[part].Start).AssertCaught("with its sign");

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void AScatterThatLeavesOneQubitBehind(int part)
    {
        int swap = Array.FindLastIndex(Walk.Gates, Walk.Layers[part].Start, gate => gate.Kind == GateKind.Cswap);
        Walk.Without(swap).AssertCaught("scatter");
    }

    [Theory]
    [InlineData(4, "does not undo its first")]
    [InlineData(7, "does not undo its second scatter")]
    public void AMeasuredSwapThatIsMissing(int part, string cause)
    {
        int swap =
            Array.FindIndex(Walk.Gates, Walk.Layers[part - 1].End, gate => gate is { Kind: GateKind.Swap, IsConditional: true });
        Walk.Without(swap).AssertCaught(cause);
    }

    /// <summary>The scatter and its undoing then read only the place's five highest bits, and are right in all else.</summary>
    [Fact]
    public void PlacesThatAreUneven()
    {
        var faulty = Walk;
        for (int bit = 0; bit < PlaceBits - 5; bit++)
        {
            faulty = PuttingAside(faulty, Place + bit, part: 5);
            Gate[] cleared = [new(GateKind.Measure, Place + bit), new(GateKind.Reset, Place + bit)];
            faulty = faulty.Inserting(cleared, faulty.Layers[6].End);
        }

        faulty.AssertCaught("the places are uneven");
    }

    [Fact]
    public void AMeasurementOfAnElectron() =>
        Walk.Inserting([new(GateKind.Measure, Walk.Circuit["momenta"].Start)], Walk.Layers[6].End)
            .AssertCaught("measures momenta[0], which the place does not decide");

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public void APartThatReadsAnElectronThatItMayNot(int part) =>
        Walk.Inserting([new(GateKind.Z, Walk.Circuit["momenta"].Start + Crystal.Bits.Sum)], Walk.Layers[part].Start)
            .AssertCaught($"part {part} of the walk touches momenta");

    [Fact]
    public void AMirrorThatMissesAQubitOfThePlace() => PuttingAside(Walk, Place, part: 3).AssertCaught("all other places alike");

    [Fact]
    public void AMirrorThatAlwaysSkipsP() => Enumerable.Range(Place, PlaceBits)
        .Aggregate(Walk, (faulty, qubit) => PuttingAside(faulty, qubit, part: 3)).AssertCaught("does not apply P");

    [Theory]
    [InlineData(Names.Place)]
    [InlineData(Names.Edge)]
    public void AReflectionThatLeavesOutAQubit(string register) =>
        PuttingAside(Walk, Walk.Circuit[register].Start, part: 6).AssertCaught("the walk's reflection");
}
