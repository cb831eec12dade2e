using System.Text.Json;
using System.Text.Json.Serialization;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>A <see cref="SquaresCertificate"/> as the manifest holds it: {"version": 1, "plan": {...}}.</summary>
internal static partial class CertificateJson
{
    public const string Key = "certificate";

    private const int Version = 1;

    /// <summary>It takes one line, as it has thousands of numbers that only a program reads.</summary>
    public static void WriteCertificate(this Utf8JsonWriter json, SquaresCertificate certificate)
    {
        json.WriteStartObject(Key);
        json.WriteNumber("version", Version);
        json.WritePropertyName("plan");
        json.WriteRawValue(
            JsonSerializer.SerializeToUtf8Bytes(certificate, Context.Default.SquaresCertificate), skipInputValidation: true);
        json.WriteEndObject();
    }

    /// <exception cref="FormatException">It is of another version, or is not as it is written.</exception>
    public static SquaresCertificate Read(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object || !json.TryGetProperty("version", out var version)
            || version.ValueKind != JsonValueKind.Number || !version.TryGetInt32(out int number) || number != Version)
        {
            throw new FormatException(FormattableString.Invariant($"only certificates of version {Version} can be read"));
        }

        try
        {
            return json.TryGetProperty("plan", out var plan) && !HasNullItem(plan)
                && plan.Deserialize(Context.Default.SquaresCertificate) is { } read
                ? read
                : throw new JsonException();
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            string place = (fault as JsonException)?.Path?.TrimStart('$') ?? "";
            throw new FormatException($"its certificate is not as compile writes it, at plan{place}");
        }
    }

    /// <summary>The serialiser refuses a member that is null, but not an item of a list.</summary>
    private static bool HasNullItem(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject().Any(member => HasNullItem(member.Value)),
        JsonValueKind.Array => json.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Null || HasNullItem(item)),
        _ => false,
    };

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, UseStringEnumConverter = true,
        RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true, Converters = [typeof(Int3Converter)])]
    [JsonSerializable(typeof(SquaresCertificate))]
    private sealed partial class Context : JsonSerializerContext;

    /// <summary>[x, y, z].</summary>
    private sealed class Int3Converter : JsonConverter<Int3>
    {
        public override Int3 Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonElement.ParseValue(ref reader).EnumerateArray()
                .Select(item => item.TryGetInt32(out int value) ? value : throw new JsonException())
                .ToList() is [var x, var y, var z]
                ? new(x, y, z)
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, Int3 value, JsonSerializerOptions options) =>
            writer.WriteRawValue(FormattableString.Invariant($"[{value.X},{value.Y},{value.Z}]"));
    }
}
