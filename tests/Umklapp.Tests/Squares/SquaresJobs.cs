using Umklapp.Encodings;
using Umklapp.Encodings.Squares;
using Umklapp.Materials;

namespace Umklapp.Tests.Squares;

/// <summary>Jobs and circuits in the sum-of-squares construction.</summary>
internal static class SquaresJobs
{
    public static EncodingOptions Options { get; } = new() { Construction = Construction.Squares };

    /// <summary>Pt and O in a triclinic cell, with particles, holes and both spins, on the smallest grid.</summary>
    public static Job Tiny => Estimates.Job("small/pto-triclinic", bits: 2) with { Electrons = 3 };

    public static SquaresPlan PlanOf(BlockEncoding encoding) => ((SquaresConstruction)encoding.Construction).Plan;

    public static BlockEncoding EncodingOf(SquaresPlan plan) => new(new SquaresConstruction(plan), Options);

    /// <summary>The job with one species' potential replaced by its bare nucleus.</summary>
    public static Job WithBareNucleus(this Job job, int species)
    {
        var old = job.Species[species];
        var bare = old with { Potential = new("bare", old.Potential.Charge, 0, [], []) };
        return job with { Species = job.Species.SetItem(species, bare) };
    }

    /// <summary>Verifies a circuit, and returns the share of its rounding energy that was measured.</summary>
    public static double AssertHolds(this Compiled compiled)
    {
        var report = compiled.Verify(paths: 1 << 14);
        Assert.Empty(report.Faults);
        return report.MeanError!.Value * compiled.Encoding.Lambda / compiled.Encoding.RoundingEnergy;
    }
}
