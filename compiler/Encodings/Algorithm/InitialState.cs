using Umklapp.Encodings.Algorithm;
using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Encodings;

/// <summary>The state of the electrons from which phase estimation starts.</summary>
public sealed class InitialState
{
    /// <summary>
    /// The least squared overlap of the prepared state with the orbitals' determinant, if no other is asked for.
    /// </summary>
    public const double DefaultFidelity = 0.99;

    internal const double LeastFidelity = 0.5, GreatestFidelity = 0.999999;

    private readonly Func<Job, ImmutableArray<Int3>>? momentaOf;

    // A budget tries many encodings of one job, and rounding the orbitals takes seconds.
    private (Job Job, OrbitalPreparation Preparation)? latest;

    private InitialState(Func<Job, ImmutableArray<Int3>>? momentaOf) => this.momentaOf = momentaOf;

    /// <summary>In each spin, the determinant of the slowest plane waves.</summary>
    public static InitialState FermiSea { get; } = new(SlowestInEachSpin);

    /// <summary>No gates: the circuit takes the electrons' register as its input.</summary>
    public static InitialState None { get; } = new(null);

    /// <summary>The orbitals, if it is their determinant.</summary>
    internal OrbitalSet? Occupied { get; private init; }

    internal double WantedFidelity { get; private init; }

    private int? WorkQubits { get; set; }

    /// <summary>In each spin, the determinant of given plane waves.</summary>
    /// <param name="momenta">Miller indices for each of the η electrons. Those with spin up come first.</param>
    public static InitialState PlaneWaves(IEnumerable<Int3> momenta)
    {
        ImmutableArray<Int3> all = [.. momenta];
        return new(_ => all);
    }

    /// <summary>In each spin, the determinant of given orbitals, cut to the job's basis.</summary>
    /// <param name="orbitals">As many in each spin as the job has electrons.</param>
    /// <param name="fidelity">The least squared overlap of what the gates make with that determinant.</param>
    /// <exception cref="InputException">The fidelity is not from 0.5 to 0.999999.</exception>
    public static InitialState Orbitals(OrbitalSet orbitals, double fidelity = DefaultFidelity)
    {
        ArgumentNullException.ThrowIfNull(orbitals);
        CheckFidelity(fidelity);
        return new(SlowestInEachSpin) { Occupied = orbitals, WantedFidelity = fidelity };
    }

    /// <summary>
    /// The same state, with tables of orbitals that take no more than so many work qubits if they can. They take about 170
    /// without a limit, and about 50 at the least. Fewer cost gates and Toffolis.
    /// </summary>
    public InitialState Within(int workQubits)
    {
        var narrower = (InitialState)MemberwiseClone();
        narrower.WorkQubits = workQubits;
        return narrower;
    }

    /// <summary>The preparation alone, as a program on the register <c>momenta</c>.</summary>
    /// <exception cref="InputException">The state does not fit the job, or its orbitals are too large.</exception>
    public QuantumProgram Program(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        Limits.Check(job);
        var program = new ProgramBuilder();
        var electrons = Electrons.Declare(program, job);
        program.Scope(AlgorithmSteps.State, () => Prepare(program, job, electrons));
        return program.Build();
    }

    internal static void CheckFidelity(double fidelity)
    {
        if (!(fidelity is >= LeastFidelity and <= GreatestFidelity))
        {
            throw new InputException(
                Invariant($"the fidelity must be from {LeastFidelity} to {GreatestFidelity}, not {fidelity}"));
        }
    }

    /// <summary>The determinant of plane waves that is prepared first; null for no state.</summary>
    internal SlaterDeterminant? For(Job job) => momentaOf is null ? null : new(job, momentaOf(job));

    /// <summary>What turns that into the orbitals' determinant; null if there are no orbitals.</summary>
    internal OrbitalPreparation? OrbitalsFor(Job job)
    {
        if (Occupied is null)
        {
            return null;
        }

        if (latest is var (known, preparation) && known with { Precision = job.Precision } == job)
        {
            return preparation;
        }

        var orbitals = Occupied.Within(job);
        if (OrbitalPreparation.SizeFault(orbitals, WantedFidelity) is { } fault)
        {
            throw new InputException(fault);
        }

        preparation = new(For(job)!, job, orbitals, WantedFidelity);
        latest = (job, preparation);
        return preparation;
    }

    /// <summary>In place: takes the electrons from 0 to the state.</summary>
    internal void Prepare(ProgramBuilder program, Job job, ImmutableArray<Register> electrons)
    {
        if (For(job) is { } determinant)
        {
            program.WithGradient(determinant.GradientBits, gradient => determinant.Prepare(program, electrons, gradient));
        }

        if (OrbitalsFor(job) is { } orbitals)
        {
            program.Scope("orbitals", () =>
                program.WithGradient(orbitals.AngleBits, gradient => orbitals.Prepare(program, electrons, gradient, WorkQubits)));
        }
    }

    private static ImmutableArray<Int3> SlowestInEachSpin(Job job)
    {
        var slowest = Encodings.Algorithm.FermiSea.Slowest(job, Math.Max(job.SpinUp, job.SpinDown));
        return [.. slowest[..job.SpinUp], .. slowest[..job.SpinDown]];
    }
}
