using System.Text.Json;
using Umklapp.Encodings;

namespace Umklapp.Cli;

/// <summary>The total energy that the least of some runs' outcomes stands for, by their manifest. In hartree.</summary>
internal sealed class EnergyReading
{
    private readonly ManifestFile manifest;
    private readonly double[] energies;
    private readonly double ewald, core, epsilon, rounding;

    /// <summary>Null unless the runs were planned with an overlap.</summary>
    private readonly double? confidence;

    /// <exception cref="Materials.InputException">The manifest lacks a number.</exception>
    public EnergyReading(ManifestFile manifest, int phaseBits, long[] outcomes)
    {
        this.manifest = manifest;
        var (lambda, shift) = (manifest.Number("lambda"), manifest.Number("shift"));
        energies = Array.ConvertAll(outcomes, outcome => shift - lambda * EnergyEstimation.Cosine(outcome, phaseBits));
        (ewald, core) = (manifest.Number("ewald_energy"), manifest.Number("core_energy"));
        (epsilon, rounding) = (manifest.Number("epsilon"), manifest.Number("rounding_energy"));
        if (manifest.Optional("overlap") is { } overlap)
        {
            double failure = Experiment.Failure(overlap, manifest.Number(ExperimentRecord.TailKey), outcomes.Length);
            confidence = Math.Max(0, 1 - failure);
        }

        if (!energies.All(energy => double.IsFinite(energy + ewald + core + epsilon + rounding + (confidence ?? 0))))
        {
            throw manifest.Error("its numbers are out of range");
        }
    }

    private double Least => energies.Min();

    public IEnumerable<string> Warnings()
    {
        if (confidence < manifest.Optional("confidence"))
        {
            yield return $"{Figures.Real(manifest.Number(ExperimentRecord.RunsKey))} runs were planned, and with "
                + $"{Figures.Whole(energies.Length)} the confidence is {Percent()}";
        }

        if (confidence is null && energies.Length > 1)
        {
            yield return "this circuit was made for one run, and the least of several is often more than ε too low; "
                + "compile with --overlap for a window that suits many";
        }

        if (manifest.Optional("energy_bound") is { } bound && Least > bound + epsilon + rounding)
        {
            yield return $"the least energy is above the energy bound, {Figures.Fixed(bound, 6)}: it is not the ground state's, "
                + "or the bound is wrong, and its error may exceed ε";
        }
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("total_energy", Least + ewald + core);
        json.WriteNumber("error", epsilon + rounding);
        json.WriteMeasured("confidence", confidence);
        json.WriteNumber("energy", Least);
        json.WriteNumber("ewald_energy", ewald);
        json.WriteNumber("core_energy", core);
        json.WriteNumber("epsilon", epsilon);
        json.WriteNumber("rounding_energy", rounding);
        json.WriteNumber("runs", energies.Length);
        json.WriteNumbers("total_energies", energies.Select(energy => energy + ewald + core));
        json.WriteStrings(JobRecord.WarningsKey, Warnings());
    }

    public Facts Summary()
    {
        var facts = new Facts(
            "Total energy", $"{Figures.Fixed(Least + ewald + core, 6)} ± {Figures.Real(epsilon + rounding)} hartree");
        facts.Add("Eigenvalue of H", Figures.Fixed(Least, 6)
            + (energies.Length == 1 ? "" : $", the least of {Figures.Of(energies.Length, "run")}"));
        facts.Add("Ewald energy", Figures.Fixed(ewald, 6));
        facts.Add("Core energy", Figures.Fixed(core, 6));
        facts.Add("Error", $"ε = {Figures.Real(epsilon)} " + (confidence is null
            ? "as the root-mean-square error of one run, which may have found an excited state"
            : $"from the ground state with {Percent()} confidence, "
                + $"if the overlap is at least {Figures.Real(manifest.Number("overlap"))}"));
        facts.Add("Rounding", $"{Figures.Real(rounding)} more, a worst-case estimate");
        return facts;
    }

    private string Percent() => Figures.Fixed(Math.Floor(1e4 * confidence!.Value) / 100, 2) + "%";
}
