using System.Text.Json;
using Umklapp.Encodings;

namespace Umklapp.Cli;

/// <summary>What is told of the runs of an experiment, or of the lack of a plan for them.</summary>
internal static class ExperimentRecord
{
    public const string RunsKey = "runs", TailKey = "run_tail", StairKey = "window_stair_bits", TotalKey = "total_toffolis";

    public const string OneRun =
        "That is one run, with ε as a root-mean-square error. Give --overlap to plan the runs that find the ground state.";

    public static void WriteExperiment(this Utf8JsonWriter json, Experiment? experiment, double toffolisOfRun)
    {
        if (experiment is not null)
        {
            json.WriteNumber("overlap", experiment.Overlap);
            json.WriteNumber("confidence", experiment.Confidence);
            json.WriteNumber(RunsKey, experiment.Runs);
            json.WriteNumber(TailKey, experiment.Tail);
            json.WriteNumber(StairKey, experiment.Window.StairBits);
            json.WriteWhole(TotalKey, experiment.Runs * toffolisOfRun);
        }
    }

    public static string Cost(this Experiment experiment, double toffolisOfRun) =>
        $"{Figures.Real(experiment.Runs * toffolisOfRun)} Toffolis, in {Figures.Of(experiment.Runs, "run")} of "
        + Figures.Of(experiment.Steps, "step");

    public static string Promise(this Experiment experiment) =>
        $"{(experiment.Runs == 1 ? "its energy" : "the least of their energies")} is within ε of the ground state's with "
        + $"{Figures.Real(100 * experiment.Confidence)}% confidence, if your estimate of the overlap, "
        + $"{Figures.Real(experiment.Overlap)}, holds";
}
