using System.Text.Json;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Verification;

namespace Umklapp.Cli;

/// <summary>
/// What the manifest of a sum of squares claims. Its file is checked against this, and the job is never planned.
/// </summary>
internal sealed class ManifestClaims
{
    private readonly ManifestFile manifest;
    private readonly Recipe recipe;
    private readonly StartingState? start;

    /// <exception cref="InputException">The manifest lacks a number.</exception>
    public ManifestClaims(ManifestFile manifest, Recipe recipe, Job job, StartingState? start)
    {
        (this.manifest, this.recipe, this.start) = (manifest, recipe, start);
        var spectrum = new SpectrumClaims(
            manifest.Number("floor"), manifest.Number("fermi_sea_energy"), manifest.Number("energy_bound"),
            manifest.Number("lambda_effective"), (int)manifest.Number("spin_up"),
            recipe.Encoding.EnergyBound ?? start?.Energy?.Total);
        double lambda = manifest.Number("lambda"), rounding = manifest.Number("rounding_energy");
        if (!(lambda > 0 && rounding >= 0 && spectrum.EffectiveLambda > 0))
        {
            throw manifest.Error("its lambda, lambda_effective and rounding_energy must be positive");
        }

        Claims = new(job with { Precision = manifest.Precision }, lambda, manifest.Number("shift"), rounding / lambda, rounding)
        {
            Shape = BlockEncodingVerifier.ShapeOf(recipe.Encoding.Circuit),
            IsStandalone = recipe.Encoding.Standalone,
            Spectrum = spectrum,
            Certificate = manifest.Certificate(),
        };
        if (start is not null)
        {
            Claims = Claims with
            {
                Shape = CircuitShape.Estimation,
                Steps = (long)Steps,
                State = start.Claims(manifest.Optional("state_fidelity")),
                Runs = recipe.Qpe!.Overlap is not { } overlap ? null : new(
                    Epsilon, overlap, recipe.Qpe.Confidence, manifest.Number(ExperimentRecord.RunsKey),
                    manifest.Number(ExperimentRecord.TailKey), (int)manifest.Number(ExperimentRecord.StairKey)),
            };
        }
    }

    public Claims Claims { get; }

    private double Epsilon => manifest.Epsilon ?? PhaseEstimation.ChemicalAccuracy;

    /// <summary>The steps of a planned run follow no formula: the window's check shows that they are enough.</summary>
    private double Steps => recipe.Qpe?.Overlap is null
        ? PhaseEstimation.Steps(Claims.Spectrum!.EffectiveLambda, Epsilon)
        : manifest.Number("qpe_steps");

    /// <summary>A line for each value that does not follow from the job, the gates and the claims that the checks test.</summary>
    public IEnumerable<string> Faults(Circuit circuit) => [.. manifest.Faults(json => Write(json, circuit)), .. SumFaults()];

    private IEnumerable<string> SumFaults()
    {
        const double SameSum = 1e-9;
        double sum = LambdaPart.All.Sum(part => manifest.Optional(part.Key) ?? double.NaN);
        if (Math.Abs(sum / Claims.Lambda - 1) > SameSum)
        {
            yield return $"the manifest's parts of lambda add up to {Figures.Real(sum)}, not to lambda";
        }

        if (Claims.RoundingEnergy > recipe.Encoding.Accuracy)
        {
            yield return "the manifest's rounding_energy is above the accuracy that it was compiled for";
        }
    }

    private void Write(Utf8JsonWriter json, Circuit circuit)
    {
        var loop = EstimationCircuit.LoopOf(circuit) is { } round ? circuit.With(circuit.Gates[round.Gates].ToArray()) : null;
        var counts = (loop ?? circuit).Count();
        json.WriteCounts(counts);
        json.WriteJob(Claims.Job);
        json.WriteString("construction", ChoiceWords.Constructions[(int)Construction.Squares]);
        json.WriteNumber("mean_error_bound", Claims.MeanErrorBound);
        json.WriteConstants(Claims.Job);

        // In format 1 a step is the file's own gates. Later it is the walk, which a block encoding's file does not hold.
        bool isStep = manifest.Format == 1 || (recipe.Encoding.Circuit == CircuitKind.Walk && loop is null);
        json.WriteNumber("epsilon", Epsilon);
        json.WriteNumber("qpe_steps", Steps);
        WriteCost("toffolis", counts.Toffolis);
        WriteCost("t_gates", counts.TGates);
        if (loop is not null)
        {
            var total = circuit.Count();
            start?.WriteEnergy(json);
            json.WriteIfSet("overlap", Claims.Runs?.Overlap);
            json.WriteIfSet("confidence", Claims.Runs?.Confidence);
            json.WriteIfSet(ExperimentRecord.TotalKey, Claims.Runs?.Runs * total.Toffolis);
            json.WriteStartObject("qpe");
            json.WriteStartObject("total");
            json.WriteCounts(total);
            json.WriteEndObject();
            json.WriteNumber("phase_bits", circuit.QubitsWith(RegisterRole.Phase).Count());
            json.WriteNumber("spin_up", Claims.Job.SpinUp);
            json.WriteEndObject();
        }

        void WriteCost(string unit, long ofFile)
        {
            if ((isStep || loop is not null ? ofFile : manifest.Optional("step_" + unit)) is { } ofStep)
            {
                json.WriteNumber("step_" + unit, ofStep);
                json.WriteNumber("qpe_" + unit, Steps * ofStep);
            }
        }
    }
}
