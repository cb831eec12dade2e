using Umklapp.Ir;
using Umklapp.Passes;
using Xunit.Abstractions;

namespace Umklapp.Tests.Ir;

/// <summary>
/// N steps of a qubitised walk have the block cos(Nθ). The whole block is compared after every step, from a state that is no
/// eigenstate, so several eigenphases are checked at once.
/// </summary>
public class MeasuredWalkTests(ITestOutputHelper output)
{
    private const int Steps = 300;

    // In spin up, 1 and 4 block each other's moves, and 3 is free to move. In spin down, 1 is.
    private static readonly ToyWalk FourAndTwo = new(Up: [0, 1, 3, 4], Down: [1, 2], PlaceBits: 2);

    [Fact]
    public void TheMeasuredAndTheUnitaryGatesBothHaveTheEigenphasesOfTheMatrix()
    {
        var measured = Bench.Compiler.Compile(FourAndTwo.Step());
        var unitary = new CircuitCompiler(new() { Uncomputation = Uncomputation.Unitary }).Compile(FourAndTwo.Step());
        Assert.Contains(measured.Gates.ToArray(), gate => gate is { Kind: GateKind.Swap, IsConditional: true });
        Assert.Equal(0, unitary.Count().Measurements);

        Assert.InRange(GreatestError(FourAndTwo, measured, Steps), 0, 1e-10);
        Assert.InRange(GreatestError(FourAndTwo, unitary, Steps), 0, 1e-10);
    }

    [Theory]
    [InlineData(WalkFault.NoSignForSpinUp)]
    [InlineData(WalkFault.NoSignInGather)]
    [InlineData(WalkFault.NoPlaceInMirror)]
    [InlineData(WalkFault.NoPlaceAtStart)]
    public void APlantedFaultShowsWithinAFewSteps(WalkFault fault)
    {
        var walk = FourAndTwo with { Fault = fault };
        Assert.InRange(GreatestError(walk, Bench.Compiler.Compile(walk.Step()), steps: 4), 0.1, 2);
    }

    /// <summary>
    /// Three electrons cannot have even chances. Each of a step's two scatters then errs by up to 2δ, with a mean of 0 over the
    /// outcomes, so N steps err by about δ √N.
    /// </summary>
    [Theory]
    [InlineData(4, 8)]
    [InlineData(6, 8)]
    public void UnevenPlacesCostAnErrorInProportionToTheirUnevenness(int placeBits, int steps)
    {
        var walk = new ToyWalk(Up: [0, 2, 3], Down: [1, 2], placeBits);
        double unevenness = ToyWalk.Unevenness(3, placeBits);
        double error = GreatestError(walk, Bench.Compiler.Compile(walk.Step()), steps);
        Assert.InRange(error, unevenness / 10, 2 * unevenness * Math.Sqrt(2 * steps));
    }

    private double GreatestError(ToyWalk walk, Circuit step, int steps)
    {
        double error = walk.Run(step, seed: 1).Zip(walk.Cosines(), (state, cosine) => walk.Distance(step, state, cosine))
            .Take(steps).Max();
        output.WriteLine($"{steps} steps, {walk.PlaceBits} bits of the place, fault {walk.Fault}: an error of {error:G2}");
        return error;
    }
}
