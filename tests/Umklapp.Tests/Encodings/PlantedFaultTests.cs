using Umklapp.Encodings;
using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Select;
using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Tests.Encodings;

/// <summary>Each check of the verifier catches the fault that it is for.</summary>
public sealed class PlantedFaultTests
{
    private static readonly Compiled Sound = Compiled.Of("small/h2-cubic");
    private static readonly Gate[] Gates = Sound.Circuit.Gates.ToArray();

    [Theory]
    [InlineData(Steps.Exponential)]
    [InlineData(Steps.DrawTerm)]
    [InlineData(Steps.AccessElectrons)]
    public void ADroppedFixUp(string step) =>
        AssertCaught("measurement outcomes", Without(First(step, gate => gate.IsConditional)));

    [Fact]
    public void AFlippedSign() =>
        AssertCaught("H screened charge", Without(First(Steps.Sign, gate => gate.Kind == GateKind.Z, last: true)));

    [Fact]
    public void AFlippedGlobalSign()
    {
        int flag = Sound.Circuit[SelectRegisters.RejectedName].Start;
        Gate x = new(GateKind.X, flag), z = new(GateKind.Z, flag);
        AssertCaught("kinetic", With([.. Gates, x, z, x, z]));
    }

    [Fact]
    public void ADirtyWorkQubit()
    {
        Gate leak = new(GateKind.Cx, Sound.Circuit[Electrons.Name].Start, Sound.Circuit[NamedRegister.WorkName].Start);
        AssertCaught("does not return to 0", With([.. Gates, leak]));
    }

    [Fact]
    public void ADirectionThatIsNotFlipped()
    {
        int direction = Sound.Circuit[SelectRegisters.DirectionName].Start;
        int flip = First(Steps.Move, gate => gate.Kind == GateKind.X && gate.A == direction, last: true);
        AssertCaught("not self-inverse", Without(flip));
    }

    [Fact]
    public void AMissingHadamard() =>
        AssertCaught("normal form", Without(First(Steps.Selectors, gate => gate.Kind == GateKind.H)));

    [Fact]
    public void ALowBound()
    {
        var table = Sound.Plan.Table;
        int row = table.Rows.Length / 2;
        var low = table.Rows.SetItem(row, table.Rows[row] with { Weight = 0.7 * table.Rows[row].Weight });
        AssertCaught("times its bound", Sound.WithTable(new(low, 0)));
    }

    [Fact]
    public void ALostTile()
    {
        var table = Sound.Plan.Table;
        int pair = Sound.Plan.Profile.Terms.Index().First(term => term.Item.MovesPair).Index;
        var kept = table.Rows.Where(tile => tile.Term != pair || tile.LeastNorm > 3);
        AssertCaught("electron-electron", Sound.WithTable(new(kept, 0)));
    }

    [Fact]
    public void ALostLowBit()
    {
        // The test then takes one bit of the threshold for 0: an error of 2^-12, which no sampling could see.
        int bit = Sound.Circuit[SelectRegisters.ThresholdName].Start + 5;
        var (widened, zero) = Sound.Circuit.WithSpareQubit();
        var faulty = widened.WithGates(widened.Rewired(bit, zero, gate => gate.Kind != GateKind.H));
        Assert.StartsWith("the mean rounding error", (Sound with { Circuit = faulty }).Verify().Faults[0]);
    }

    [Fact]
    public void AnotherJobsCircuit()
    {
        var job = Sound.Encoding.Job;
        var moved = job.Species[0] with { Sites = job.Species[0].Sites.SetItem(0, new(0.1, 0.2, 0.3)) };
        AssertCaught("H screened charge", Sound with { Circuit = Compiled.Of(job with { Species = [moved] }).Circuit });
    }

    [Fact]
    public void TheReportDependsOnlyOnTheSeed()
    {
        VerificationReport first = Sound.Verify(), again = Sound.Verify();
        var other = Sound.Encoding.Verify(Sound.Circuit, new() { Paths = 1 << 16, Seed = 2 });
        Assert.Equal(first.Parts.ToList(), again.Parts);
        Assert.Equal(first.MeanError, again.MeanError);
        Assert.NotEqual(first.MeanError, other.MeanError);
    }

    [Fact]
    public void WhatCannotBeVerifiedIsRefused()
    {
        Assert.Throws<InputException>(() => Compiled.Of("small/pto-triclinic").Verify(exact: true));
        Assert.Throws<InputException>(() => Sound.Verify(paths: 0));
    }

    private static int First(string step, Func<Gate, bool> matches, bool last = false)
    {
        var found = Gates.Index().Where(gate =>
            matches(gate.Item) && Sound.Circuit.ScopePath(gate.Item.Scope).StartsWith(step, StringComparison.Ordinal));
        return (last ? found.Last() : found.First()).Index;
    }

    private static Compiled With(IEnumerable<Gate> gates) => Sound with { Circuit = Sound.Circuit.WithGates(gates) };

    private static Compiled Without(int index) => With(Gates.Where((_, k) => k != index));

    private static void AssertCaught(string cause, Compiled faulty)
    {
        var report = faulty.Verify(1 << 18);
        Assert.False(report.Ok);
        Assert.Contains(report.Faults, fault => fault.Contains(cause, StringComparison.Ordinal));
    }
}
