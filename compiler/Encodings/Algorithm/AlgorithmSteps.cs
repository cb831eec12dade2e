using Umklapp.Encodings.Select;

namespace Umklapp.Encodings.Algorithm;

/// <summary>The names of the outermost scopes that phase estimation runs once, around its walk.</summary>
internal static class AlgorithmSteps
{
    public const string State = "prepare state";
    public const string Window = "prepare window";
    public const string Fourier = "inverse Fourier transform";
    public const string Measurement = "measure";

    public static ImmutableArray<string> All { get; } = [Steps.Gradient, State, Window, Fourier, Measurement];
}
