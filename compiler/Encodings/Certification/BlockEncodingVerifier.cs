using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings;

/// <summary>Checks compiled gates, at full size, against a Hamiltonian that is evaluated independently in doubles.</summary>
public static class BlockEncodingVerifier
{
    /// <summary>
    /// Checks that work qubits are clean, that nothing depends on measurement outcomes, that U is its own inverse, and that λ ×
    /// its block is H less the shift, within the rounding that the precision allows. In a walk step, a standalone circuit or
    /// Clifford+T gates, it first checks what they add to U.
    /// </summary>
    /// <param name="encoding">What the circuit should be: a block encoding or a step of its walk.</param>
    /// <param name="circuit">Its gates, from the compiler or read from a file.</param>
    /// <param name="options">How thorough to be.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">The circuit is all of phase estimation, or the options do not suit the job.</exception>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static VerificationReport Verify(
        this BlockEncoding encoding, Circuit circuit, VerificationOptions? options = null,
        IProgress<VerificationProgress>? progress = null, CancellationToken cancellationToken = default) =>
        !circuit.ReadOuts.IsEmpty && circuit.HasRepeat()
            ? throw new InputException("a block encoding verifies one step, not all of phase estimation")
            : Verifier.Verify(encoding.ToClaims(), circuit, options ?? new(), progress, cancellationToken);

    /// <summary>What an encoding says of its circuit, for the verifier to test.</summary>
    internal static Claims ToClaims(this BlockEncoding encoding) => new(
        encoding.Job with { Precision = encoding.Precision }, encoding.Lambda, encoding.Shift, encoding.MeanErrorBound,
        encoding.RoundingEnergy)
    {
        Shape = ShapeOf(encoding.Options.Circuit),
        IsStandalone = encoding.Options.Standalone,
        Program = encoding.Program,
        Spectrum = encoding.Spectrum is { } spectrum
            ? new(
                spectrum.Floor, spectrum.FermiSeaEnergy, spectrum.EnergyBound, encoding.EffectiveLambda, spectrum.SpinUp,
                encoding.Options.EnergyBound)
            : null,
        Certificate = encoding.Construction.Certify(),
    };

    internal static CircuitShape ShapeOf(CircuitKind kind) => kind switch
    {
        CircuitKind.Walk => CircuitShape.Walk,
        CircuitKind.Controlled => CircuitShape.Controlled,
        _ => CircuitShape.Block,
    };
}
