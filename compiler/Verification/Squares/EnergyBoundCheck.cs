using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// The figures that set the length of phase estimation on a sum of squares, from the job alone: the Fermi sea's energy, the
/// energy bound, and λ_effective = sqrt(λ² - (bound - shift)²).
/// </summary>
internal static class EnergyBoundCheck
{
    /// <summary>In hartree.</summary>
    private const double Tolerance = 1e-5;

    // The share of itself by which λ_effective may differ.
    private const double LambdaTolerance = 1e-6;

    public static Finding Run(Examination run)
    {
        var (claims, stated) = (run.Claims, run.Claims.Spectrum!);
        double sea = ReferenceSea.Energy(run.H);

        // Past the shift the cosine is steepest, so a higher bound gains nothing.
        double fromMiddle = Math.Min(0, stated.EnergyBound - claims.EnergyShift);
        double effective = Math.Sqrt((claims.Lambda - fromMiddle) * (claims.Lambda + fromMiddle));
        string?[] faults =
        [
            stated.SpinUp == run.Job.SpinUp
                ? null
                : Invariant($"{stated.SpinUp} electrons are stated to have spin up, but the job has {run.Job.SpinUp}"),
            EnergyFault("floor", stated.Floor, "the shift less λ is", claims.EnergyShift - claims.Lambda),
            EnergyFault("Fermi sea's energy", stated.FermiSeaEnergy, "H gives", sea),
            stated.GivenBound is { } given
                ? EnergyFault("energy bound", stated.EnergyBound, "it was given as", given)
                : EnergyFault("energy bound", stated.EnergyBound, "the Fermi sea has", sea),
            Math.Abs(stated.EffectiveLambda / effective - 1) <= LambdaTolerance
                ? null
                : Invariant($"λ_effective is stated as {stated.EffectiveLambda:G7}, but λ and the shift give {effective:G7}"),
        ];
        if (stated.GivenBound < sea - Tolerance)
        {
            run.Omits("that the energy sought is below the given bound");
        }

        var summary = CheckSummary.Of("energy bound", $"the Fermi sea, the bound and λ_effective", Tolerance, "hartree");
        return new(summary, [.. faults.OfType<string>()]);
    }

    private static string? EnergyFault(string name, double stated, string source, double found) =>
        Math.Abs(stated - found) <= Tolerance
            ? null
            : Invariant($"the {name} is stated as {stated:F6} hartree, but {source} {found:F6}");
}
