using System.CommandLine;
using Umklapp.Encodings;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Cli;

/// <summary>The initial state of phase estimation.</summary>
internal sealed class StateFlag(string byDefault) : Flag(
    "--state", $"{QpeRecipe.FermiSea}|{QpeRecipe.NoState}|FILE",
    "The initial state: ABINIT's _WFK file, pw.x's save folder, or a text of Miller indices for each electron. "
    + $"The default is {byDefault}.")
{
    public string Read(ParseResult parsed) => Text(parsed) ?? byDefault;
}

/// <summary>The flags that say what phase estimation starts from, and how sure its answer must be.</summary>
internal sealed class QpeFlags(string defaultState)
{
    private readonly Flag fidelity = new(
        "--fidelity", "F",
        "The least squared overlap of the prepared state with the orbitals' determinant; the default is 0.99.");
    private readonly Flag overlap = new(
        "--overlap", "P",
        "Plan all the runs that find the ground state, given your estimate of the state's squared overlap with it.");
    private readonly Flag confidence =
        new("--confidence", "C", "With --overlap, the chance that the answer is within epsilon; the default is 0.95.");

    public StateFlag State { get; } = new(defaultState);

    public Flag[] All => [State, fidelity, overlap, confidence];

    /// <summary>Null unless the circuit has an initial state. Refuses the flags that do not go with it.</summary>
    public QpeRecipe? Read(ParseResult parsed, string circuit, EncodingOptions encoding, CompilerOptions compiler)
    {
        Flag[] needless = circuit switch { QpeRecipe.Word => [], QpeRecipe.StateWord => [overlap, confidence], _ => All };
        if (needless.FirstOrDefault(flag => flag.IsGiven(parsed)) is { } stray)
        {
            throw new InputException(
                $"{stray.Name} needs --circuit qpe" + (stray == State || stray == fidelity ? ", or --circuit state" : ""));
        }

        if (circuit is not (QpeRecipe.Word or QpeRecipe.StateWord))
        {
            return null;
        }

        if (encoding.Standalone)
        {
            throw new InputException($"--circuit {circuit} prepares the phase gradient itself; leave out --standalone");
        }

        var recipe = Read(parsed, isStateAlone: circuit == QpeRecipe.StateWord);
        return compiler.Gates == GateSet.CliffordT
            ? throw new InputException(
                $"--gates clifford+t and --circuit {circuit} cannot be used together: "
                + "preparing the phase gradient needs rotations")
            : recipe is { IsStateAlone: true, HasState: false }
            ? throw new InputException("--circuit state has nothing to prepare with --state none")
            : recipe;
    }

    public QpeRecipe Read(ParseResult parsed, bool isStateAlone = false)
    {
        var recipe = new QpeRecipe(State.Read(parsed))
        {
            IsStateAlone = isStateAlone,
            Fidelity = fidelity.Real(parsed),
            Overlap = overlap.Real(parsed),
            Confidence = confidence.Real(parsed) ?? Experiment.DefaultConfidence,
        };
        if (recipe.Overlap is null && confidence.IsGiven(parsed))
        {
            throw new InputException($"{confidence.Name} needs {overlap.Name}; for a state that is the ground state, give 1");
        }

        InitialState.CheckFidelity(recipe.Fidelity ?? InitialState.DefaultFidelity);
        Experiment.CheckRanges(recipe.Overlap ?? 1, recipe.Confidence);
        return recipe;
    }
}
