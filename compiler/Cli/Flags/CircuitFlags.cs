using System.CommandLine;
using Umklapp.Encodings;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Cli;

/// <summary>The flags that lead from an input file to a circuit.</summary>
internal sealed class CircuitFlags(Construction byDefault = Construction.Tiled)
{
    /// <summary>Below this a manifest's number is exact, and has no exponent.</summary>
    private const double MostGates = 1e14;

    private readonly Choice construction =
        new("--construction", "Squares is by far the cheapest, and is taken by a job that needs it. Tiled holds for any state, "
            + "and paper is the paper's own.", ChoiceWords.Constructions, (int)byDefault);
    private readonly Choice circuit =
        new("--circuit", "The block encoding, a step of its walk, the block under a control, all of phase estimation, "
            + "or its initial state alone.", ChoiceWords.Circuits);
    private readonly QpeFlags qpe = new(QpeRecipe.FermiSea);
    private readonly Switch standalone = new("--standalone", "Prepare the phase gradient in the circuit, with rotations.");
    private readonly Flag accuracy =
        new("--accuracy", "HARTREE", "Choose the precision that keeps worst-case rounding below this.");
    private readonly Flag energyBound = new(
        "--energy-bound", "HARTREE",
        "For squares: an upper bound on the energy sought. It is no total energy: it leaves out the Ewald and core energies. "
        + "The default is the energy of the orbitals of --state, or of the Fermi sea.");
    private readonly Flag maxQubits = new("--max-qubits", "N", "Choose the cheapest phase estimation that fits so many qubits.");
    private readonly Flag maxGates = new("--max-gates", "N", "Choose the cheapest whose file has at most so many gates.");
    private readonly GateFlags gates = new();

    public InputFlags Input { get; } = new();

    public Flag[] All => [.. OfBlock, circuit, .. qpe.All, standalone, .. gates.All];

    /// <summary>The flags that say which block encoding it is, and not what is built around it or from which gates.</summary>
    public Flag[] OfBlock => [.. Input.All, accuracy, construction, energyBound, maxQubits, maxGates];

    /// <param name="parsed">The arguments.</param>
    /// <param name="stateImpliesCircuit">Whether --state without --circuit means the state alone.</param>
    public Recipe Read(ParseResult parsed, bool stateImpliesCircuit = false)
    {
        accuracy.Excludes(parsed, Input.Precision);
        string word = stateImpliesCircuit && qpe.State.IsGiven(parsed) && !circuit.IsGiven(parsed)
            ? QpeRecipe.StateWord
            : ChoiceWords.Circuits[circuit.Index(parsed)];
        var encoding = new EncodingOptions
        {
            Circuit = word is QpeRecipe.Word or QpeRecipe.StateWord ? CircuitKind.Walk : (CircuitKind)circuit.Index(parsed),
            Standalone = standalone.IsGiven(parsed),
            Accuracy = accuracy.Positive(parsed),
            EnergyBound = energyBound.Real(parsed),
        };

        // Otherwise the job decides.
        if (construction.IsGiven(parsed) || byDefault != Construction.Tiled)
        {
            encoding = encoding with { Construction = (Construction)construction.Index(parsed) };
        }

        var compiler = gates.Read(parsed);
        return encoding.Standalone && compiler.Gates == GateSet.CliffordT
            ? throw new InputException(
                "--gates clifford+t and --standalone cannot be used together: preparing the phase gradient needs rotations")
            : new(Input.Read(parsed), encoding, compiler)
            {
                Qpe = qpe.Read(parsed, word, encoding, compiler),
                Budget = ReadBudget(parsed, compiler),
            };
    }

    private Budget? ReadBudget(ParseResult parsed, CompilerOptions compiler)
    {
        if (maxQubits.IsGiven(parsed) && compiler.Uncomputation == Uncomputation.Replay)
        {
            throw new InputException("--max-qubits chooses what to replay; leave out --uncompute replay");
        }

        var budget = new Budget
        {
            MaxQubits = (int?)maxQubits.Count(parsed, int.MaxValue),
            MaxGates = (long?)maxGates.Count(parsed, MostGates),
        };
        return budget == new Budget() ? null : budget;
    }
}

/// <summary>The target error of phase estimation.</summary>
internal sealed class EpsilonFlag() : Flag("--epsilon", "HARTREE", "The target error of phase estimation; the default is 1.6e-3.")
{
    public double Read(ParseResult parsed) => Positive(parsed) ?? PhaseEstimation.ChemicalAccuracy;
}
