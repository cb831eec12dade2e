using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>JSON written key by key, since a serializer's reflection would be a large part of a short run.</summary>
internal static class JsonOutput
{
    /// <summary>Writes one object and a line break.</summary>
    public static void WriteObject(this Stream stream, Action<Utf8JsonWriter> members)
    {
        // The default encoder is for JSON inside HTML, and would spell clifford+t with an escape.
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(key);
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteJob(this Utf8JsonWriter json, Job job)
    {
        json.WriteString("name", job.Name);
        json.WriteNumber("electrons", job.Electrons);
        json.WriteNumber("charge", job.NetCharge);
        json.WriteIfSet("bits", job.Bits);
        json.WriteIfSet("sphere_cutoff", job.SphereCutoff);
        if (job.Twist != default)
        {
            json.WriteNumbers("twist", [job.Twist.X, job.Twist.Y, job.Twist.Z]);
        }

        json.WriteIfSet("magnetisation", job.Magnetisation);
    }

    public static void WritePrecision(this Utf8JsonWriter json, Precision precision)
    {
        json.WriteStartObject("precision");
        json.WriteNumber("bits", precision.Bits);
        json.WriteIfSet("order", precision.InterpolationOrder);
        json.WriteIfSet("points", precision.InterpolationPoints);
        json.WriteEndObject();
    }

    public static void WriteIfSet(this Utf8JsonWriter json, string key, string? text)
    {
        if (text is not null)
        {
            json.WriteString(key, text);
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter json, string key, double? number)
    {
        if (number is { } value)
        {
            json.WriteNumber(key, value);
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter json, string key, Int3? triple)
    {
        if (triple is { } value)
        {
            json.WriteNumbers(key, [value.X, value.Y, value.Z]);
        }
    }

    /// <summary>With every digit and no exponent, so that a reader takes it for an integer.</summary>
    public static void WriteWhole(this Utf8JsonWriter json, string key, double number)
    {
        json.WritePropertyName(key);
        json.WriteRawValue(number.ToString("F0", CultureInfo.InvariantCulture));
    }

    /// <summary>Null if there is no finite result, for a key that a reader expects to find.</summary>
    public static void WriteMeasured(this Utf8JsonWriter json, string key, double? number)
    {
        if (number is { } value && double.IsFinite(value))
        {
            json.WriteNumber(key, value);
        }
        else
        {
            json.WriteNull(key);
        }
    }

    /// <summary>On one line, where the writer would give each number its own.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, string key, IEnumerable<double> numbers)
    {
        json.WritePropertyName(key);
        json.WriteRawValue(Line(numbers), skipInputValidation: true);
    }

    /// <summary>One vector a line.</summary>
    public static void WriteVectors(this Utf8JsonWriter json, string key, IEnumerable<Vec3> vectors)
    {
        string margin = "\n" + new string(' ', 2 * json.CurrentDepth);
        json.WritePropertyName(key);
        var rows = vectors.Select(vector => $"{margin}  {Line([vector.X, vector.Y, vector.Z])}");
        json.WriteRawValue($"[{string.Join(',', rows)}{margin}]");
    }

    // Adding 0 turns a negative zero into a plain one.
    private static string Line(IEnumerable<double> numbers) =>
        $"[{string.Join(", ", numbers.Select(number => (number + 0.0).ToString("R", CultureInfo.InvariantCulture)))}]";
}
