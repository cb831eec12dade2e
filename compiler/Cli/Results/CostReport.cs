using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Encodings.Algorithm;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Cli;

/// <summary>Says what a block encoding's report holds. The emitter only draws it.</summary>
internal static class CostReport
{
    private static readonly string[] BothSeries = ["this circuit", "the paper's formulas"];

    /// <summary>The page. <paramref name="unallocated"/> is the circuit just before its qubits were allocated.</summary>
    public static string Html(Compilation result, Circuit unallocated)
    {
        string unit = result.Unit.Name;
        var paper = PaperComparison.Of(result);
        var flame = new FlameGraph(result.Counts, result.Unit.Of, unit);
        List<ReportSection> sections =
        [
            .. Caution(result),
            .. Experiment(result.Qpe),
            new($"Where the {unit} go", "Each bar is a step, as wide as its counted gates, above its parts.", flame),
            LiveQubits(unallocated, flame.Palette, unit),
            LambdaByPart(result, paper),
            .. Spectrum(result.Encoding, result.BoundName),
            CriticalPath(result),
            .. paper is null ? [] : Comparison(result, paper),
        ];
        string subtitle =
            $"{result.Recipe.Kind}, {Figures.Size(result.Job)}; precision of {Figures.Precision(result.Encoding.Precision)}"
            + (result.Qpe is null ? "" : ". The gates shown are those of one round of its loop.");
        return new ReportPage(result.Job.Name, subtitle, Headlines(result), sections, $"Made by umklapp {Application.Version}.")
            .ToHtml();
    }

    private static Headline[] Headlines(Compilation result) =>
    [
        new(result.Unit.Name, Figures.Whole(result.Unit.Of(result.Counts)),
            result.Step == result.Counts
                ? $"and {Figures.Whole(result.Counts.Cliffords)} Cliffords"
                : $"a walk step has {Figures.Whole(result.Unit.Of(result.Step))}"),
        new("Qubits", Figures.Whole(result.Counts.Qubits),
            $"{Figures.Whole(result.Job.Electrons * result.Job.Bits.Sum)} hold the electrons"),
        result.Encoding.Spectrum is null
            ? new("λ", Figures.Real(result.Encoding.Lambda), "hartree")
            : new("λ_effective", Figures.Real(result.Encoding.EffectiveLambda),
                $"hartree; λ is {Figures.Real(result.Encoding.Lambda)}"),
        new("Phase estimation", Figures.Real(result.QpeCost),
            $"{result.Unit.Name} a run, for ε = {Figures.Real(result.Epsilon)}"),
        new("Rounding (hartree)", Figures.Real(result.Encoding.RoundingEnergy),
            Rounding.Exceeds(result.Encoding, result.Epsilon) ? "at worst, which is above ε" : "a worst-case estimate"),
    ];

    private static ReportSection[] Caution(Compilation result) =>
        Rounding.Caution(result.Encoding, result.Epsilon) is { } caution ? [new("Caution", caution)] : [];

    private static ReportSection[] Experiment(QpeRun? run)
    {
        if (run?.Experiment is not { } experiment)
        {
            return [];
        }

        double ofState = run.Total.Scopes.Where(step => step.Name == AlgorithmSteps.State).Sum(step => step.Toffolis);
        BarRow[] rows =
        [
            new("All runs", Figures.Of(experiment.Runs, "run"), Real(experiment.Runs * run.Toffolis)),
            new("One run", Figures.Of(experiment.Steps, "step"), Real(run.Toffolis)),
            new("Its initial state", "", Real(ofState)),
        ];
        return [new("The experiment", $"{experiment.Cost(run.Toffolis)}: {experiment.Promise()}.",
            new BarTable(["Toffolis"], rows))];
    }

    private static ReportSection LiveQubits(Circuit unallocated, Palette palette, string unit)
    {
        string[] steps = [.. unallocated.Scopes.Select((_, scope) => OutermostName(scope))];
        var samples = unallocated.LiveQubits().Select(sample => (Step: steps[sample.Scope], sample.Qubits))
            .Where(sample => !AlgorithmSteps.All.Contains(sample.Step));
        return new(
            "Live qubits", $"Coloured by step. Erasing by measurement takes no {unit}.",
            new Timeline([.. samples], palette, $"{unit} so far"))
        {
            IsHalf = true,
        };

        string OutermostName(int scope) =>
            unallocated.Scopes[scope] is { Parent: > 0 and var parent } ? OutermostName(parent) : unallocated.Scopes[scope].Name;
    }

    private static ReportSection LambdaByPart(Compilation result, PaperComparison? paper)
    {
        string growth = result.Encoding.Spectrum is null ? "the sum" : "about the square root of the sum";
        var bars = new BarTable(BothSeries[..(paper?.Estimate is null ? 1 : 2)], [.. LambdaPart.All.Select(Row)]);
        return new("λ by part", $"In hartree. Phase estimation's steps grow with {growth}.", bars) { IsHalf = true };

        BarRow Row(LambdaPart part)
        {
            double ours = result.Encoding.LambdaOf(part.Part);
            Bar[] both = paper?.Estimate is { } estimate ? [Real(ours), Real(part.InPaper(estimate))] : [Real(ours)];
            return new(part.Name, $"{Figures.Fixed(100 * ours / result.Encoding.Lambda, 1)}% of λ", both);
        }
    }

    private static ReportSection[] Spectrum(BlockEncoding encoding, string bound)
    {
        if (encoding.Spectrum is not { } spectrum)
        {
            return [];
        }

        BarRow[] rows =
        [
            new("λ", "half the range of the block", Real(encoding.Lambda)),
            new("Height",
                $"from the floor at {Figures.Real(spectrum.Floor)} to {bound} at {Figures.Real(spectrum.EnergyBound)}",
                Real(spectrum.Gap)),
            new("λ_effective", "sqrt(height × (2λ - height))", Real(encoding.EffectiveLambda)),
        ];
        string caption =
            "H is a floor plus a sum of squares, so energies up to the bound lie at the flat end of the walk's cosine, and " +
            "λ_effective sets the number of steps. The input must be antisymmetric in each spin.";
        return [new("From λ to λ_effective", caption, new BarTable(["hartree"], rows))];
    }

    private static ReportSection CriticalPath(Compilation result)
    {
        var (unit, whole) = (result.Unit, result.Counts);
        var rows = whole.Steps().Where(step => step.OnCriticalPath > 0).OrderByDescending(step => step.OnCriticalPath)
            .Select(step => new BarRow(step.Name, "", Whole(step.OnCriticalPath), Whole(unit.Of(step))));
        return new(
            "The critical path",
            $"One longest chain of dependent {unit.Name} has {Figures.Whole(whole.OnCriticalPath)}, which is the depth. " +
            $"The longest chain of measurements has {Figures.Whole(whole.MeasurementDepth)}.",
            new BarTable([$"{unit.Name} on the path", $"all {unit.Name} of the step"], [.. rows]));
    }

    private static IEnumerable<ReportSection> Comparison(Compilation result, PaperComparison paper)
    {
        bool isSquares = result.Encoding.Spectrum is not null;
        string repeated = isSquares ? "Toffolis of a walk step, against their block encoding" : "Toffolis";
        List<BarRow> totals = [Total(repeated, Whole(result.Step.Toffolis), Whole(paper.PaperToffolis))];
        if (paper.Estimate is { } estimate)
        {
            string label = isSquares ? "λ_effective, against their λ" : "λ";
            totals.Add(Total(label, Real(result.Encoding.EffectiveLambda), Real(estimate.Lambda)));
            totals.Add(Total("Toffolis of phase estimation", Real(result.QpeCost), Real(paper.PaperQpeToffolis!.Value)));
        }

        yield return new(
            "Against the paper's formulas",
            "The leading-order formulas of Berry, Rubin et al. (arXiv:2312.07654), evaluated for this job at the paper's own " +
            $"{Figures.Of(PaperComparison.PaperBits, "bit")} of precision. They are not counts of a circuit.",
            new BarTable(BothSeries, totals) { ScalesEachRow = true });

        // The steps of the squares construction are not the paper's.
        if (!isSquares)
        {
            var steps = paper.Steps
                .Select(step => new BarRow(step.Label, step.Formula, Whole(step.Counted), Whole(step.ByFormula)));
            string caption = $"Here the formulas have this circuit's precision. {PaperComparison.Symbols}";
            yield return new("Toffolis by step of the paper", caption, new BarTable(BothSeries, [.. steps]));
        }

        static BarRow Total(string label, Bar ours, Bar theirs) =>
            new(label, $"the formulas give {Figures.Fixed(theirs.Value / ours.Value, 2)} times as much", ours, theirs);
    }

    private static Bar Real(double value) => new(value, Figures.Real(value));

    private static Bar Whole(long value) => new(value, Figures.Whole(value));
}
