using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Verification;

namespace Umklapp.Cli;

/// <summary>A recipe applied to an input: everything is chosen, and only the passes remain to be run.</summary>
/// <param name="Recipe">What was asked for.</param>
/// <param name="Encoding">The block encoding.</param>
/// <param name="Compiler">The recipe's options, with what a budget added to them.</param>
/// <param name="Program">The encoding's program, or all of phase estimation around it.</param>
/// <param name="Epsilon">The target error of phase estimation.</param>
internal sealed record Plan(
    Recipe Recipe, BlockEncoding Encoding, CompilerOptions Compiler, QuantumProgram Program, double Epsilon)
{
    /// <summary>Set if the circuit has an initial state.</summary>
    public StartingState? Start { get; init; }

    /// <summary>Set if the circuit is all of phase estimation.</summary>
    public EnergyEstimation? Estimation { get; init; }

    /// <summary>Set if that is one run of an experiment.</summary>
    public Experiment? Experiment => Estimation?.Experiment;

    /// <summary>What the circuit is said to be, for the verifier to test.</summary>
    public Claims Claims => Estimation is not null ? Estimation.ToClaims()
        : Start is not null ? EstimationVerifier.StateAlone(Encoding.Job, Start.Counted.ToClaims(Encoding.Job, Start.Fidelity))
        : Encoding.ToClaims();

    public CircuitDag Compile(Activity activity, Action<Stage>? look = null)
    {
        var circuit = new PassRun(Compiler).Compile(Program, activity, look);

        // The search for a budget sees neither orbitals nor a state that stands alone.
        return circuit.QubitCount > Recipe.Budget?.MaxQubits || circuit.Gates.Length > Recipe.Budget?.MaxGates
            ? throw new InputException($"with its initial state the circuit has {Figures.Of(circuit.QubitCount, "qubit")} and "
                + $"{Figures.Of(circuit.Gates.Length, "gate")}, which is past the budget; raise that, or lower --fidelity")
            : new(circuit);
    }
}
