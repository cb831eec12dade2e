using System.Text.Json;
using Umklapp.Emitters;
using Umklapp.Ir;

namespace Umklapp.Cli;

/// <summary>A circuit's counts by outermost scope.</summary>
internal static class StepCounts
{
    /// <summary>The steps, and one more for any gates outside them, so that they always add up to the whole.</summary>
    public static IReadOnlyList<GateCounts> Steps(this GateCounts whole)
    {
        var rest = new GateCounts
        {
            Name = "(no step)",
            Toffolis = Rest(counts => counts.Toffolis),
            TGates = Rest(counts => counts.TGates),
            Rotations = Rest(counts => counts.Rotations),
            Cliffords = Rest(counts => counts.Cliffords),
            Measurements = Rest(counts => counts.Measurements),
            ToffoliDepth = Rest(counts => counts.ToffoliDepth),
            TDepth = Rest(counts => counts.TDepth),
            MeasurementDepth = Rest(counts => counts.MeasurementDepth),
            RotationDepth = Rest(counts => counts.RotationDepth),
            OnCriticalPath = Rest(counts => counts.OnCriticalPath),
        };
        return [.. whole.Scopes.Append(rest)
            .Where(step => step.Toffolis + step.TGates + step.Rotations + step.Cliffords + step.Measurements > 0)];

        long Rest(Func<GateCounts, long> count) => count(whole) - whole.Scopes.Sum(count);
    }

    /// <summary>The gates outside a loop, by scope, without depths or the qubits of a scope that is in both.</summary>
    /// <param name="whole">The counts of a circuit.</param>
    /// <param name="round">Those of one round of its loop, with the same scopes.</param>
    /// <param name="rounds">How often the loop runs.</param>
    public static GateCounts Less(this GateCounts whole, GateCounts round, long rounds) => new()
    {
        Name = whole.Name,
        Toffolis = whole.Toffolis - rounds * round.Toffolis,
        TGates = whole.TGates - rounds * round.TGates,
        Rotations = whole.Rotations - rounds * round.Rotations,
        Cliffords = whole.Cliffords - rounds * round.Cliffords,
        Measurements = whole.Measurements - rounds * round.Measurements,
        Qubits = round.Qubits == 0 ? whole.Qubits : 0,
        Scopes = [.. whole.Scopes.Zip(round.Scopes, (all, looped) => all.Less(looped, rounds))],
    };

    public static void WriteSteps(this Utf8JsonWriter json, GateCounts whole) => json.WriteObjects("steps", whole.Steps(), step =>
    {
        json.WriteString("name", step.Name);
        json.WriteCounts(step);
        json.WriteNumber("critical_path", step.OnCriticalPath);
    });

    public static TextTable Table(GateCounts whole, CostUnit unit) => new Sheet<GateCounts>()
        .Text("name", "Step", step => step == whole ? "Total" : step.Name)
        .Whole(unit.Key, unit.Name, step => unit.Of(step))
        .Whole("cliffords", "Cliffords", step => step.Cliffords)
        .Whole("measurements", "Measurements", step => step.Measurements)
        .Whole("qubits", "Qubits", step => step.Qubits)
        .Whole("depth", "Depth", step => unit.DepthOf(step))
        .Whole("critical_path", "Critical\npath", step => step.OnCriticalPath)
        .Whole("measurement_depth", "Measurement\ndepth", step => step.MeasurementDepth)
        .Table(
            whole.Steps(),
            $"A depth is what a step adds to that of the gates before it. The critical path is one longest chain of {unit.Name}.",
            whole);
}
