using Umklapp.Ir;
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
    [InlineData(4, "the first scatter is not undone")]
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
        int[] low = [.. Enumerable.Range(Place, PlaceBits - 5)];
        var faulty = Walk.PuttingAside(part: 5, low);
        Gate[] cleared = [.. low.SelectMany(qubit => new Gate[] { new(GateKind.Measure, qubit), new(GateKind.Reset, qubit) })];
        faulty.Inserting(cleared, faulty.Layers[6].End).AssertCaught("the places are uneven");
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
    public void AMirrorThatMissesAQubitOfThePlace() => Walk.PuttingAside(part: 3, Place).AssertCaught("all other places alike");

    [Fact]
    public void AMirrorThatAlwaysSkipsP() =>
        Walk.PuttingAside(part: 3, [.. Enumerable.Range(Place, PlaceBits)]).AssertCaught("does not apply P");

    [Theory]
    [InlineData(Names.Place)]
    [InlineData(Names.Edge)]
    public void AReflectionThatLeavesOutAQubit(string register) =>
        Walk.PuttingAside(part: 6, Walk.Circuit[register].Start).AssertCaught("the walk's reflection");
}
