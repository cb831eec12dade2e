using System.Text.Json;
using Umklapp.Encodings;
using Umklapp.Encodings.Parts;
using Umklapp.Materials;
using Umklapp.Materials.Orbitals;

namespace Umklapp.Cli;

/// <summary>The choices of <c>--circuit qpe</c>, and of <c>--circuit state</c>, which is its first part.</summary>
/// <param name="state">The word after <c>--state</c>.</param>
internal sealed class QpeRecipe(string state)
{
    public const string Word = "qpe", StateWord = "state", FermiSea = "fermi-sea", NoState = "none";

    // Read once, as it may be a pipe, and not before it is needed, as a manifest names it without its folder.
    private readonly Lazy<StateFile> file = new(() => new(state));

    public bool IsStateAlone { get; init; }

    public double? Fidelity { get; init; }

    /// <summary>Set if a whole experiment is planned, and not one run.</summary>
    public double? Overlap { get; init; }

    public double Confidence { get; init; } = Experiment.DefaultConfidence;

    public bool HasState => !Is(NoState);

    /// <summary>The file or folder that holds the state, if one does.</summary>
    public string? StatePath => Is(FermiSea) || Is(NoState) ? null : state;

    /// <summary>Without its folder, so that a manifest is the same on every machine.</summary>
    private string Name =>
        StatePath is null ? state.ToLowerInvariant() : Path.GetFileName(Path.TrimEndingDirectorySeparator(state));

    /// <summary>Reads the state for a job.</summary>
    public StartingState Start(Job job, Activity activity)
    {
        if (StatePath is not null && OrbitalFiles.AreAt(state))
        {
            activity.Report("reading the orbitals");
            var orbitals = OrbitalSet.Read(state, job);
            activity.Warn([.. orbitals.Warnings.Select(warning => warning.ToString())]);
            return new(
                job, orbitals, Fidelity ?? InitialState.DefaultFidelity, $"the determinant of the orbitals in {Name}", activity);
        }

        StartingState start =
            Is(FermiSea) ? new(job, InitialState.FermiSea, "the Fermi sea, whose overlap with a real ground state is small")
            : Is(NoState) ? new(job, InitialState.None, $"none; prepare '{Electrons.Name}' before this circuit")
            : new(job, file.Value.For(job), $"a determinant of the plane waves in {Name}");
        return Fidelity is null ? start
            : throw new InputException("--fidelity needs a --state of orbitals; plane waves are exact");
    }

    public EnergyEstimation Estimation(BlockEncoding encoding, double epsilon, InitialState initial) => Overlap is { } overlap
        ? EnergyEstimation.Planned(encoding, overlap, Confidence, epsilon, initial)
        : EnergyEstimation.Of(encoding, epsilon, initial);

    /// <summary>The runs that an encoding needs; null for a single run.</summary>
    public Experiment? Runs(BlockEncoding encoding, double epsilon) =>
        Overlap is { } overlap ? new(encoding.Lambda, encoding.EffectiveLambda, epsilon, overlap, Confidence) : null;

    /// <summary>Its members of the manifest's options.</summary>
    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("state", Name);
        json.WriteIfSet("fidelity", Fidelity);
        json.WriteIfSet("overlap", Overlap);
        json.WriteIfSet("confidence", Overlap is null ? null : Confidence);
    }

    private bool Is(string word) => state.Equals(word, StringComparison.OrdinalIgnoreCase);
}
