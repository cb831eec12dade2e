using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>A <see cref="PathSimulator"/> whose complaints are faults of the circuit. It serves many threads.</summary>
internal class PathRunner
{
    private readonly PathSimulator simulator;

    /// <exception cref="VerificationFault">The circuit is malformed, or outside the normal form.</exception>
    public PathRunner(Circuit circuit, bool measuresData = false)
    {
        Circuit = circuit;
        try
        {
            simulator = new(circuit, measuresData);
        }
        catch (Exception wrong) when (wrong is NotSupportedException or InvalidOperationException)
        {
            throw new VerificationFault(wrong.Message);
        }
    }

    public Circuit Circuit { get; }

    /// <summary>
    /// Runs a stretch of a circuit in which the selectors hold data like any other register, and have no Hadamards.
    /// </summary>
    /// <param name="whole">Has the registers.</param>
    /// <param name="gates">The stretch.</param>
    /// <param name="endsClean">Whether a work qubit that does not end at 0 is a fault.</param>
    /// <param name="measuresData">Whether it may measure without an h, which the caller must show to be harmless.</param>
    public static PathRunner OnData(Circuit whole, ReadOnlyMemory<Gate> gates, bool endsClean, bool measuresData = false)
    {
        var registers = whole.Registers.Select(register =>
            endsClean && register.Role == RegisterRole.Work ? register : register with { Role = RegisterRole.System });
        return new(new(gates, whole.QubitCount, [.. registers], whole.Scopes), measuresData);
    }

    public PathState NewState() => simulator.NewState();

    /// <summary>Runs a copy of the input. The seed picks the measurement outcomes.</summary>
    /// <exception cref="VerificationFault">A work qubit is not clean.</exception>
    public void Run(PathState input, PathState output, long seed)
    {
        output.CopyFrom(input);
        try
        {
            simulator.Run(output, seed);
        }
        catch (InvalidOperationException dirty)
        {
            throw new VerificationFault(dirty.Message);
        }
    }

    /// <summary>Repeats the run that made <paramref name="output"/> with every outcome inverted.</summary>
    public void RequireSameForOtherOutcomes(PathState input, PathState output, PathState scratch, long seed)
    {
        Run(input, scratch, ~seed);
        RequireEqual(output, scratch, "depends on measurement outcomes: a fix-up is missing or wrong");
    }

    /// <summary>Runs the circuit on its own output.</summary>
    public void RequireSelfInverse(PathState input, PathState output, PathState scratch, long seed)
    {
        Run(output, scratch, seed);
        RequireEqual(input, scratch, "is changed by running the circuit twice: it is not self-inverse");
    }

    /// <summary>The fault's text follows the name of the first qubit that differs, or "the phase".</summary>
    public void RequireEqual(PathState expected, PathState actual, string fault)
    {
        if (expected.FirstDifference(actual) is { } qubit)
        {
            throw new VerificationFault($"{(qubit < 0 ? "the phase" : Circuit.QubitName(qubit))} {fault}");
        }
    }
}
