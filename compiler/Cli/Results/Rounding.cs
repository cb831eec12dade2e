using System.Text.Json;
using Umklapp.Encodings;

namespace Umklapp.Cli;

/// <summary>What people are told of a circuit's rounding.</summary>
internal static class Rounding
{
    public const string Note = "Rounding is a worst-case estimate, in hartree.";

    public const string ExcessNote = "Where it exceeds ε, the energy may be off by more than ε; see --accuracy.";

    public static bool Exceeds(BlockEncoding encoding, double epsilon) => encoding.RoundingEnergy > epsilon;

    /// <summary>A plain sentence if rounding may spoil what phase estimation pays for; otherwise null.</summary>
    public static string? Caution(BlockEncoding encoding, double epsilon) => !Exceeds(encoding, epsilon) ? null
        : $"Rounding exceeds ε, by a factor of {Figures.Real(encoding.RoundingEnergy / epsilon)}: the energy may be off by more "
        + "than ε. See --accuracy.";

    public static void WriteRounding(this Utf8JsonWriter json, BlockEncoding encoding, double epsilon)
    {
        json.WriteNumber("rounding_energy", encoding.RoundingEnergy);
        json.WriteBoolean("rounding_exceeds_epsilon", Exceeds(encoding, epsilon));
    }

    public static void AddRounding(this Facts facts, BlockEncoding encoding, double epsilon)
    {
        facts.Add("Precision", Figures.Precision(encoding.Precision));
        facts.Add("Rounding", $"{Figures.Real(encoding.RoundingEnergy)} hartree, "
            + (encoding.Spectrum is null ? "a worst-case estimate" : "a bound"));
        if (Caution(encoding, epsilon) is { } caution)
        {
            facts.Add("Caution", caution);
        }
    }
}
