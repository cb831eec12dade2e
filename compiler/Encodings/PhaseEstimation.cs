using Umklapp.Materials;

namespace Umklapp.Encodings;

/// <summary>
/// The length of phase estimation on a qubitised walk, ceil(π λ / 2ε) steps, as in the captions of the paper's Tables X and XI.
/// Energies are in hartree.
/// </summary>
internal static class PhaseEstimation
{
    public const double ChemicalAccuracy = 1.6e-3;

    /// <summary>ceil(π λ / 2ε).</summary>
    public static double Steps(double lambda, double epsilon)
    {
        CheckEpsilon(epsilon);
        return Math.Ceiling(Math.PI * lambda / (2 * epsilon));
    }

    public static void CheckEpsilon(double epsilon)
    {
        if (!double.IsFinite(epsilon) || epsilon <= 0)
        {
            throw new InputException(FormattableString.Invariant($"epsilon must be a positive number of hartree, not {epsilon}"));
        }
    }
}
