using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings;

/// <summary>Checks the compiled gates of an initial state, or of all of phase estimation.</summary>
public static class EstimationVerifier
{
    /// <summary>Checks the state, the window, the walk's step and its count, the Fourier transform and the measurement.</summary>
    /// <param name="estimation">What the circuit should be. It must be a material's.</param>
    /// <param name="circuit">Its gates.</param>
    /// <param name="options">How thorough to be.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">
    /// It is around a block encoding of one's own, or the options do not suit the job.
    /// </exception>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static VerificationReport VerifyRun(
        this EnergyEstimation estimation, Circuit circuit, VerificationOptions? options = null,
        IProgress<VerificationProgress>? progress = null, CancellationToken cancellationToken = default) =>
        Verifier.Verify(estimation.ToClaims(), circuit, options ?? new(), progress, cancellationToken);

    /// <summary>Simulates the gates of <see cref="InitialState.Program"/>, and reports their fidelity.</summary>
    /// <param name="state">What the circuit should prepare.</param>
    /// <param name="job">The job.</param>
    /// <param name="circuit">Its gates.</param>
    /// <param name="options">
    /// With <see cref="VerificationOptions.Exact"/>, it reports the overlap with the ground state too.
    /// </param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">The state or the options do not suit the job.</exception>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static VerificationReport VerifyState(
        this InitialState state, Job job, Circuit circuit, VerificationOptions? options = null,
        IProgress<VerificationProgress>? progress = null, CancellationToken cancellationToken = default) => Verifier.Verify(
            StateAlone(job, state.ToClaims(job, state.OrbitalsFor(job)?.Fidelity)), circuit, options ?? new(), progress,
            cancellationToken);

    /// <summary>A state by itself claims nothing of a block encoding.</summary>
    internal static Claims StateAlone(Job job, StateClaims? state) =>
        new(job, Lambda: 0, EnergyShift: 0, MeanErrorBound: 0, RoundingEnergy: 0) { Shape = CircuitShape.State, State = state };

    internal static Claims ToClaims(this EnergyEstimation estimation) => estimation.Material is var (encoding, state)
        ? encoding.ToClaims() with
        {
            Shape = CircuitShape.Estimation,
            Steps = estimation.Steps,
            Program = estimation.Program,
            State = state.ToClaims(encoding.Job, state.OrbitalsFor(encoding.Job)?.Fidelity),
            Runs = estimation.Experiment is { } plan
                ? new(plan.Epsilon, plan.Overlap, plan.Confidence, plan.Runs, plan.Tail, plan.Window.StairBits)
                : null,
        }
        : throw new InputException("only a material's phase estimation can be verified");

    internal static StateClaims? ToClaims(this InitialState state, Job job, double? fidelity) => state.For(job) is { } determinant
        ? new(determinant.Momenta, state.Occupied?.Within(job), state.WantedFidelity, fidelity)
        : null;
}
