using System.Text.Json;
using Umklapp.Emitters;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Materials.Text;
using Umklapp.Verification;
using static System.FormattableString;

namespace Umklapp.Cli;

/// <summary>A manifest that is read back, to check the circuit beside it.</summary>
internal sealed class ManifestFile
{
    // The last digits of λ can differ between processors.
    private const double SameNumber = 1e-9;

    private const int NewestFormat = 2;

    private static readonly string[] RequiredNumbers = ["lambda", "shift", "toffolis", "qubits"];

    private readonly string path;
    private readonly JsonElement root;

    private ManifestFile(string path, JsonElement root)
    {
        (this.path, this.root) = (path, root.Clone());
        Format = root.GetProperty("format").GetInt32();
        if (Format is < 1 or > NewestFormat)
        {
            throw Error(Invariant($"only manifests of format 1 to {NewestFormat} can be read"));
        }

        Array.ForEach(RequiredNumbers, key => root.GetProperty(key).GetDouble());
        Roles = ManifestEmitter.ReadRoles(root);
        Options = root.TryGetProperty("options", out var options)
            ? options.EnumerateObject().Where(option => option.Value.ValueKind != JsonValueKind.False)
                .ToDictionary(option => "--" + option.Name, option => Words(option.Value))
            : null;
    }

    public int Format { get; }

    public IReadOnlyDictionary<string, RegisterRole> Roles { get; }

    /// <summary>The flags that the circuit was compiled with, and the words of each; null if the manifest does not say.</summary>
    public IReadOnlyDictionary<string, string[]>? Options { get; }

    /// <summary>The ε that its costs of phase estimation are for. One that cannot be an ε is left to show as a fault.</summary>
    public double? Epsilon => Optional("epsilon") is > 0 and var epsilon ? epsilon : null;

    /// <summary>The precision that it states.</summary>
    public Precision Precision => root.TryGetProperty("precision", out var precision) && Optional(precision, "bits") is { } bits
        ? new()
        {
            Bits = (int)bits,
            InterpolationOrder = (int?)Optional(precision, "order"),
            InterpolationPoints = (int?)Optional(precision, "points"),
        }
        : new();

    /// <summary>The width of the outcome, if it is a phase estimation's.</summary>
    public double? PhaseBits => root.TryGetProperty("qpe", out var qpe) ? Optional(qpe, "phase_bits") : null;

    /// <summary>The name of a circuit's manifest.</summary>
    public static string Beside(string circuit) => Path.ChangeExtension(circuit, ".json");

    public static ManifestFile Read(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(SourceText.Read(path).Text);
            return new(path, document.RootElement);
        }
        catch (JsonException fault)
        {
            throw new InputException(path, (int?)fault.LineNumber + 1, "the manifest is not valid JSON");
        }
        catch (Exception fault)
            when (fault is KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(
                path, null, "a manifest needs format, lambda, shift, toffolis, qubits and registers, as compile writes them");
        }
    }

    /// <summary>Si.json beside Si.cif may well be the user's own data, and without -o they never named it as an output.</summary>
    public static void CheckReplaceable(string path)
    {
        try
        {
            _ = File.Exists(path) ? Read(path) : null;
        }
        catch (InputException)
        {
            throw new InputException($"{path} exists and is not a manifest: name the output with -o");
        }
    }

    /// <summary>A line for each value that the job or the gates do not bear out.</summary>
    public IEnumerable<string> Faults(Plan plan, Circuit circuit)
    {
        // A manifest can name one work register, and a file may have more.
        var named = circuit.Registers.RemoveAll(register => !Roles.ContainsKey(register.Name));
        var gates = new Circuit(circuit.Gates.ToArray(), circuit.QubitCount, named, circuit.Scopes);
        return Faults(new Compilation(plan, new(gates)).WriteManifest, Math.Min(SameNumber, plan.Encoding.MeanErrorBound));
    }

    /// <summary>A line for each value that differs from what <paramref name="write"/> gives.</summary>
    public IEnumerable<string> Faults(Action<Utf8JsonWriter> write, double tolerance = SameNumber)
    {
        using var written = new MemoryStream();
        written.WriteObject(write);
        return new ManifestComparison(tolerance).Faults(root, JsonElement.Parse(written.ToArray()));
    }

    /// <summary>The certificate of a sum of squares; null in format 1, which has none.</summary>
    /// <exception cref="InputException">It is missing or malformed.</exception>
    public SquaresCertificate? Certificate()
    {
        try
        {
            return root.TryGetProperty(CertificateJson.Key, out var certificate) ? CertificateJson.Read(certificate)
                : Format == 1 ? null
                : throw Error("the manifest of a sum of squares needs its certificate");
        }
        catch (FormatException fault)
        {
            throw Error(fault.Message);
        }
    }

    /// <exception cref="InputException">The key is missing, or is no number.</exception>
    public double Number(string key) => Optional(key) ?? throw Error($"the manifest needs a number for {key}");

    public double? Optional(string key) => Optional(root, key);

    public InputException Error(string cause) => new(path, null, cause);

    private static double? Optional(JsonElement owner, string key) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(key, out var value)
        && value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : null;

    private static string[] Words(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.True => [],
        JsonValueKind.Array => [.. value.EnumerateArray().Select(item => item.ToString())],
        JsonValueKind.Object => [.. value.EnumerateObject().Select(pair => $"{pair.Name}={pair.Value}")],
        _ => [value.ToString()],
    };
}
