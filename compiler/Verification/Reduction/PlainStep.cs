using Umklapp.Ir;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// A circuit reduced to the block encoding U, or to one step of its walk, in Clifford+Toffoli gates, whatever its construction.
/// Each thing that is taken off or rewritten is checked on the gates, so the circuit is right if this is.
/// </summary>
/// <param name="Circuit">The gates.</param>
/// <param name="Control">What switches a step's reflection; null for U alone.</param>
internal sealed record PlainStep(Circuit Circuit, StepControl? Control)
{
    /// <exception cref="VerificationFault">The circuit does not have the shape that is claimed.</exception>
    public static PlainStep Of(Examination run, Circuit circuit)
    {
        var claims = run.Claims;
        if (claims.Program is { } program)
        {
            RequireRegisters(program.Registers, circuit.Registers);
        }

        if (claims.Shape == CircuitShape.Estimation)
        {
            return OfLoop(run, new(circuit));
        }

        VerificationFault.Unless(
            !circuit.HasRepeat() && circuit.ReadOuts.IsEmpty,
            "the circuit has a loop or a read-out, which no block encoding has");
        circuit = claims.IsStandalone ? GradientCheck.Strip(circuit, run.Add) : circuit;
        circuit = ToffoliFolding.Fold(circuit, run.Add);
        int[] controls = [.. circuit.QubitsWith(RegisterRole.Control), .. circuit.QubitsWith(RegisterRole.Phase)];
        return (claims.Shape, controls) switch
        {
            (CircuitShape.Block, []) => new(circuit, Control: null),
            (CircuitShape.Walk, [var control]) => new(circuit, new ControlQubit(control)),
            (CircuitShape.Controlled, [var control]) => new(ControlledCheck.Strip(run, circuit, control), Control: null),
            _ => throw new VerificationFault("a walk step or a controlled block has one control qubit, and a plain block none"),
        };
    }

    /// <summary>U, for a step that is U and then a reflection about 0, which this checks.</summary>
    public Circuit Block(Examination run) => Control is null ? Circuit : ReflectionCheck.Strip(run, Circuit, Control);

    private static PlainStep OfLoop(Examination run, EstimationCircuit estimation)
    {
        estimation.RequireRounds(run.Claims.Steps);
        run.Add(CheckSummary.Exact("loop", $"{estimation.Rounds:N0} rounds of the step that is checked below"));
        AroundTheWalk.Check(run, estimation);
        var (step, counter) = estimation.Step();
        return new(ToffoliFolding.Fold(step, run.Add), counter);
    }

    /// <summary>A selector or a flag that the checks know nothing of could change every probability.</summary>
    private static void RequireRegisters(ImmutableArray<NamedRegister> expected, ImmutableArray<NamedRegister> found)
    {
        foreach (var register in expected)
        {
            var match = found.FirstOrDefault(other => other.Name == register.Name)
                ?? throw new VerificationFault($"the circuit has no register '{register.Name}'");
            VerificationFault.Unless(match.Width == register.Width, Invariant(
                $"the register '{register.Name}' has {match.Width} qubits, but this job compiles to {register.Width}"));
            VerificationFault.Unless(
                match.Role == register.Role, $"the register '{register.Name}' is {Role(match)}, but must be {Role(register)}");
        }

        var stranger = found.FirstOrDefault(register =>
            register.Role != RegisterRole.Work && expected.All(other => other.Name != register.Name));
        if (stranger is not null)
        {
            throw new VerificationFault(
                $"the circuit has {Role(stranger)}, '{stranger.Name}', that this job does not compile to");
        }
    }

    private static string Role(NamedRegister register) => $"a {register.Role.ToString().ToLowerInvariant()} register";
}
