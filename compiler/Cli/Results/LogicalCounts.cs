using System.Text.Json;
using Umklapp.Ir;

namespace Umklapp.Cli;

/// <summary>The gates of a whole run. The Toffolis are a double, since a user's bare count can be past 64 bits.</summary>
internal sealed record LogicalCounts(
    long Qubits, double Toffolis, long Rotations = 0, long RotationDepth = 0, long Measurements = 0)
{
    public static LogicalCounts Of(GateCounts run) =>
        new(run.Qubits, run.Toffolis, run.Rotations, run.RotationDepth, run.Measurements);

    /// <summary>Under six of the keys of Microsoft's resource estimator. It refuses a value that is not an integer.</summary>
    public void WriteForEstimator(Utf8JsonWriter json)
    {
        json.WriteNumber("numQubits", Qubits);
        json.WriteWhole("cczCount", Toffolis);
        json.WriteNumber("tCount", 0);
        json.WriteNumber("rotationCount", Rotations);
        json.WriteNumber("rotationDepth", RotationDepth);
        json.WriteNumber("measurementCount", Measurements);
    }
}
