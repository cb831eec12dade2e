using System.Text.Json;
using Umklapp.Encodings;
using Umklapp.Encodings.Formulas;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>One step's Toffolis by the paper's formula and by counting.</summary>
/// <param name="Key">
/// "1" to "16" for a step of SELECT, a word for another cost, or empty for a step that the paper does not have.
/// </param>
/// <param name="Name">The step.</param>
/// <param name="Formula">The formula as text.</param>
/// <param name="ByFormula">Its value.</param>
/// <param name="Counted">The Toffolis of the scopes that do the same work.</param>
internal sealed record StepComparison(string Key, string Name, string Formula, long ByFormula, long Counted)
{
    public long Difference => Counted - ByFormula;

    public string Label => Key is [>= '0' and <= '9', ..] ? $"{Key}. {Name}" : Name;
}

/// <summary>A Clifford+Toffoli circuit beside the paper's formulas for the same job.</summary>
internal sealed class PaperComparison
{
    public const string Symbols =
        "b is the precision, n_i the bits of an axis and w their sum, N the cost of a norm, " +
        "M the number of terms and η of electrons.";

    /// <summary>b in the paper's table of costs.</summary>
    public const int PaperBits = 20;

    private readonly Compilation ours;

    private PaperComparison(Compilation ours)
    {
        this.ours = ours;
        var costs = PaperCosts.Of(ours.Job);
        // A sum of squares has none of the paper's steps, though a few of its scopes have the same names.
        bool hasPaperSteps = ours.Encoding.Spectrum is null;
        var counted = ours.Counts.Steps().ToLookup(step => hasPaperSteps ? Encodings.Select.Steps.PaperKey(step.Name) : null);
        Steps =
        [
            .. costs.Steps.Select(step =>
                new StepComparison(
                    step.Key, step.Name, step.Formula, step.Toffolis, counted[step.Key].Sum(scope => scope.Toffolis))),
            .. counted[null].Where(step => step.Toffolis > 0)
                .Select(step => new StepComparison("", step.Name, "not in the paper's count", 0, step.Toffolis)),
        ];
        Total = new("", "Total", "", costs.Toffolis, ours.Counts.Toffolis);
        PaperToffolis = PaperCosts.Of(ours.Job with { Precision = ours.Job.Precision with { Bits = PaperBits } }).Toffolis;
        try
        {
            Estimate = PaperEstimate.Of(ours.Job, ours.Epsilon);
        }
        catch (InputException)
        {
            // The job compiled, so it is valid: its lattice is only too large for the paper's sums.
            Estimate = null;
        }
    }

    public IReadOnlyList<StepComparison> Steps { get; }

    public StepComparison Total { get; }

    /// <summary>Null where the lattice is too large to sum λ over.</summary>
    public PaperEstimate? Estimate { get; }

    /// <summary>The formulas' Toffolis for phase estimation at the circuit's own precision, over ours.</summary>
    public double? Gain => Estimate?.QpeToffolis / ours.QpeCost;

    /// <summary>The formulas' Toffolis of one block encoding at the paper's own precision.</summary>
    public long PaperToffolis { get; }

    /// <summary>Phase estimation at that precision, which does not enter λ.</summary>
    public double? PaperQpeToffolis =>
        Estimate is null ? null : PhaseEstimation.Steps(Estimate.Lambda, ours.Epsilon) * PaperToffolis;

    /// <summary>That over ours: the gain that people are shown. The paper is not charged for our precision.</summary>
    public double? PaperGain => PaperQpeToffolis / ours.QpeCost;

    /// <summary>Null for a Clifford+T circuit, which has no Toffolis, and for a job that the formulas do not cover.</summary>
    public static PaperComparison? Of(Compilation ours) =>
        ours.Unit == CostUnit.Toffoli && ours.Job.NeedsSquares is null ? new(ours) : null;

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("formulas");
        json.WriteNumber("toffolis", Total.ByFormula);
        json.WriteIfSet("lambda", Estimate?.Lambda);
        json.WriteIfSet("qpe_toffolis", Estimate?.QpeToffolis);
        json.WriteIfSet("gain", Gain);
        json.WriteNumber("paper_toffolis", PaperToffolis);
        json.WriteIfSet("paper_qpe_toffolis", PaperQpeToffolis);
        json.WriteIfSet("paper_gain", PaperGain);
        json.WriteObjects("steps", Steps, step =>
        {
            json.WriteString("step", step.Key);
            json.WriteString("name", step.Name);
            json.WriteString("formula", step.Formula);
            json.WriteNumber("formula_toffolis", step.ByFormula);
            json.WriteNumber("counted_toffolis", step.Counted);
            json.WriteNumber("difference", step.Difference);
        });
        json.WriteEndObject();
    }
}
