using System.Text.Json;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>What a manifest records of the job that it was compiled from.</summary>
internal static class JobRecord
{
    public const string WarningsKey = "warnings";

    /// <summary>The constants that H leaves out, and what was doubtful in the input.</summary>
    public static void WriteConstantsAndWarnings(this Utf8JsonWriter json, Job job)
    {
        json.WriteConstants(job);

        // Without folders, so that a manifest is the same on every machine.
        json.WriteStrings(
            WarningsKey, job.Warnings.Select(warning => (warning with { File = Path.GetFileName(warning.File) }).ToString()));
    }

    public static void WriteConstants(this Utf8JsonWriter json, Job job)
    {
        json.WriteNumber("ewald_energy", EnergyConstants.Ewald(job));
        json.WriteNumber("core_energy", EnergyConstants.Core(job));
    }

    public static void WriteStrings(this Utf8JsonWriter json, string key, IEnumerable<string> lines)
    {
        json.WriteStartArray(key);
        foreach (string line in lines)
        {
            json.WriteStringValue(line);
        }

        json.WriteEndArray();
    }

    /// <summary>The flags that overrode the input file, by their names.</summary>
    public static void WriteJobOptions(this Utf8JsonWriter json, JobOptions options)
    {
        json.WriteIfSet("cutoff", options.Cutoff);
        json.WriteIfSet("bits", options.Bits);
        json.WriteIfSet("shape", options.Shape is { } shape ? InputFlags.ShapeWords[(int)shape] : null);
        if (options.Twist is { } twist)
        {
            json.WriteNumbers("twist", [twist.X, twist.Y, twist.Z]);
        }

        json.WriteIfSet("supercell", options.Supercell);
        json.WriteIfSet("vacuum", options.Vacuum);
        json.WriteIfSet("functional", options.Functional);
        if (options.Potentials is { } potentials)
        {
            json.WriteStartObject("potential");
            foreach (var (element, name) in potentials)
            {
                json.WriteString(element, name);
            }

            json.WriteEndObject();
        }

        // Without its folder, so that a manifest is the same on every machine.
        json.WriteIfSet("potentials", Path.GetFileName(options.PotentialsFile?.TrimEnd('/', '\\')));
        if (options.OwnPotentials)
        {
            json.WriteBoolean("own-potentials", true);
        }

        json.WriteIfSet("projectors", options.Projectors is { } kept ? InputFlags.ProjectorWords[(int)kept] : null);
        json.WriteIfSet("electrons", options.Electrons);
        json.WriteIfSet("charge", options.Charge);
        json.WriteIfSet("magnetisation", options.Magnetisation);
        json.WriteIfSet("jellium", options.Jellium);
        json.WriteIfSet("precision", options.PrecisionBits);
        json.WriteIfSet("order", options.InterpolationOrder);
        json.WriteIfSet("points", options.InterpolationPoints);
    }
}
