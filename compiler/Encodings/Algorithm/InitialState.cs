using Umklapp.Materials;

namespace Umklapp.Encodings;

/// <summary>The state of the electrons from which phase estimation starts.</summary>
public sealed class InitialState
{
    private readonly Func<Job, ImmutableArray<Int3>>? momentaOf;

    private InitialState(Func<Job, ImmutableArray<Int3>>? momentaOf) => this.momentaOf = momentaOf;

    /// <summary>In each spin, the determinant of the slowest plane waves.</summary>
    public static InitialState FermiSea { get; } = new(SlowestInEachSpin);

    /// <summary>No gates: the circuit takes the electrons' register as its input.</summary>
    public static InitialState None { get; } = new(null);

    /// <summary>In each spin, the determinant of given plane waves.</summary>
    /// <param name="momenta">Miller indices for each of the η electrons. Those with spin up come first.</param>
    public static InitialState PlaneWaves(IEnumerable<Int3> momenta)
    {
        ImmutableArray<Int3> all = [.. momenta];
        return new(_ => all);
    }

    internal SlaterDeterminant? For(Job job) => momentaOf is null ? null : new(job, momentaOf(job));

    private static ImmutableArray<Int3> SlowestInEachSpin(Job job)
    {
        var slowest = Encodings.FermiSea.Slowest(job, Math.Max(job.SpinUp, job.SpinDown));
        return [.. slowest[..job.SpinUp], .. slowest[..job.SpinDown]];
    }
}
