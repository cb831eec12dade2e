using System.Text.Json;
using Umklapp.Ir;

namespace Umklapp.Emitters;

/// <summary>
/// The keys of a manifest that describe the circuit. Whoever knows what it encodes adds the rest to the same object.
/// </summary>
internal static class ManifestEmitter
{
    // A mirror register is listed among the selectors too, so its key comes later and has the last word in ReadRoles.
    private static readonly RoleKey[] RoleKeys =
    [
        new("system", RegisterRole.System),
        new("gradient", RegisterRole.Gradient),
        new("selectors", RegisterRole.Selector, IsList: true),
        new("mirror", RegisterRole.Mirror, IsList: true),
        new("flags", RegisterRole.Flag, IsList: true),
        new("place", RegisterRole.Place),
        new("control", RegisterRole.Control),
        new("phase", RegisterRole.Phase),
        new("work", RegisterRole.Work),
    ];

    /// <summary>For a circuit U with <paramref name="lambda"/> × ⟨0|U|0⟩ = H - <paramref name="shift"/>.</summary>
    public static void WriteManifest(
        this Utf8JsonWriter json, ImmutableArray<NamedRegister> registers, GateCounts counts, double lambda, double shift,
        int format = 1)
    {
        json.WriteNumber("format", format);
        json.WriteNumber("lambda", lambda);
        json.WriteNumber("shift", shift);
        json.WriteCounts(counts);

        json.WriteStartObject("registers");
        foreach (var (key, role, isList) in RoleKeys)
        {
            string[] names = [.. registers.Where(register => register.Has(role)).Select(register => register.Name)];
            if (isList && (names.Length > 0 || role != RegisterRole.Mirror))
            {
                json.WriteStartArray(key);
                Array.ForEach(names, json.WriteStringValue);
                json.WriteEndArray();
            }
            else if (names.SingleOrDefault() is { } name)
            {
                json.WriteString(key, name);
            }
        }

        json.WriteEndObject();
    }

    public static void WriteCounts(this Utf8JsonWriter json, GateCounts counts)
    {
        json.WriteNumber("toffolis", counts.Toffolis);
        json.WriteNumber("t_gates", counts.TGates);
        json.WriteNumber("rotations", counts.Rotations);
        json.WriteNumber("cliffords", counts.Cliffords);
        json.WriteNumber("measurements", counts.Measurements);
        json.WriteNumber("qubits", counts.Qubits);
        json.WriteNumber("toffoli_depth", counts.ToffoliDepth);
        json.WriteNumber("t_depth", counts.TDepth);
        json.WriteNumber("measurement_depth", counts.MeasurementDepth);
    }

    /// <summary>The role of each register that a manifest names.</summary>
    /// <exception cref="KeyNotFoundException">It has no registers.</exception>
    /// <exception cref="InvalidOperationException">A value has the wrong type.</exception>
    public static Dictionary<string, RegisterRole> ReadRoles(JsonElement manifest)
    {
        Dictionary<string, RegisterRole> roles = [];
        foreach (var (key, role, isList) in RoleKeys)
        {
            if (manifest.GetProperty("registers").TryGetProperty(key, out var value))
            {
                foreach (var name in isList ? value.EnumerateArray() : Enumerable.Repeat(value, 1))
                {
                    roles[name.GetString() ?? throw new InvalidOperationException("A register's name is null.")] = role;
                }
            }
        }

        return roles;
    }

    private sealed record RoleKey(string Key, RegisterRole Role, bool IsList = false);
}
