using Umklapp.Encodings.Algorithm;
using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Encodings;

/// <summary>
/// The whole of phase estimation on a qubitised walk, as one program. An eigenstate with E = shift + λ cos θ gives an
/// outcome m with m / 2^n ≈ ±θ/π modulo 1, and after N steps <see cref="Energy"/> of it has a root-mean-square error of at
/// most πλ / 2N (Babbush et al., arXiv:1805.03662).
/// </summary>
public sealed class EnergyEstimation
{
    internal const string PhaseName = "phase_register", OutcomeName = "outcome";

    /// <summary>Past this, a double is too coarse for the window's angles and for the energy.</summary>
    internal const long MaxSteps = 1L << 46;

    private readonly CustomBlockEncoding encoding;

    private EnergyEstimation(
        ProgramBuilder program, CustomBlockEncoding encoding, Func<WalkStep> recordStep, Action prepareState, double steps,
        Experiment? experiment = null)
    {
        (this.encoding, Steps, Experiment) = (encoding, CheckedSteps(steps), experiment);
        IWindow window = experiment is null ? SineWindow.For(Steps) : experiment.Window;
        PhaseBits = window.Bits;

        // These come first, as they may declare registers.
        var state = program.Record(prepareState);
        var step = recordStep();
        var phase = program.Declare(PhaseName, new(PhaseBits), RegisterRole.Phase);

        program.Scope(Encodings.Select.Steps.Gradient, () => PrepareGradients(program));
        program.Add(new Scope(AlgorithmSteps.State, state));
        program.Scope(AlgorithmSteps.Window, () =>
            program.WithGradient(window.GradientBits, gradient => window.Prepare(program, phase, gradient)));
        program.Walk(phase, Steps, step);
        program.Scope(AlgorithmSteps.Fourier, () =>
            program.WithGradient(PhaseBits, gradient => program.InverseFourierTransform(phase, gradient)));
        program.Scope(AlgorithmSteps.Measurement, () => program.Measure(phase, OutcomeName));
        Program = program.Build();
    }

    /// <summary>
    /// The program, ready for a <see cref="Passes.CircuitCompiler"/>. It measures <c>phase_register</c> into <c>outcome</c>.
    /// </summary>
    public QuantumProgram Program { get; }

    /// <summary>N, the number of times that the block encoding runs.</summary>
    public long Steps { get; }

    /// <summary>n, the width of the outcome.</summary>
    public int PhaseBits { get; }

    /// <summary>How often to run the program, if it was <see cref="Planned"/>.</summary>
    public Experiment? Experiment { get; }

    /// <summary>Reasons to doubt the energies, a line each.</summary>
    public ImmutableArray<string> Warnings { get; private init; } = [];

    /// <summary>What it was made from, unless the block encoding is one's own.</summary>
    internal (BlockEncoding Encoding, InitialState State)? Material { get; private init; }

    /// <summary>Phase estimation of a material, in <see cref="BlockEncoding.PhaseEstimationSteps"/> steps.</summary>
    /// <param name="encoding">The block encoding. Whether it was built as a walk, or standalone, does not matter.</param>
    /// <param name="epsilon">The root-mean-square error, in hartree.</param>
    /// <param name="state">The initial state; the Fermi sea by default.</param>
    /// <exception cref="InputException">Epsilon is out of range, or the state does not fit the job.</exception>
    public static EnergyEstimation Of(
        BlockEncoding encoding, double epsilon = PhaseEstimation.ChemicalAccuracy, InitialState? state = null) =>
        OfMaterial(encoding, encoding.PhaseEstimationSteps(epsilon), state ?? InitialState.FermiSea, experiment: null);

    /// <summary>
    /// One run of an <see cref="Encodings.Experiment"/> that finds a material's ground state. Its window has thin tails, so that
    /// the least of several runs can be trusted.
    /// </summary>
    /// <param name="encoding">The block encoding.</param>
    /// <param name="overlap">An estimate of the prepared state's squared overlap with the ground state, from 1e-4 to 1.</param>
    /// <param name="confidence">The chance that the least of the runs' energies is within epsilon, from 0.5 to 0.9999.</param>
    /// <param name="epsilon">In hartree.</param>
    /// <param name="state">The initial state; the Fermi sea by default.</param>
    /// <exception cref="InputException">A number is out of range, or the state does not fit the job.</exception>
    public static EnergyEstimation Planned(
        BlockEncoding encoding, double overlap, double confidence = Experiment.DefaultConfidence,
        double epsilon = PhaseEstimation.ChemicalAccuracy, InitialState? state = null)
    {
        var experiment = new Experiment(encoding.Lambda, encoding.EffectiveLambda, epsilon, overlap, confidence);
        return OfMaterial(encoding, experiment.Steps, state ?? InitialState.FermiSea, experiment);
    }

    /// <summary>Phase estimation of a block encoding of one's own, in ceil(πλ / 2ε) steps. It finishes the builder.</summary>
    /// <param name="program">Has the registers. Each one with the gradient's role is prepared here, before the state.</param>
    /// <param name="encoding">The block encoding.</param>
    /// <param name="prepareState">Adds the system's initial state, and leaves the selectors and flags at 0.</param>
    /// <param name="epsilon">The root-mean-square error, in the unit of λ.</param>
    /// <exception cref="ArgumentException">λ or ε is not positive, the shift is not finite, or the side is unknown.</exception>
    /// <exception cref="InputException">It would take more than 2^46 steps.</exception>
    public static EnergyEstimation Around(
        ProgramBuilder program, CustomBlockEncoding encoding, Action prepareState, double epsilon)
    {
        if (!IsPositive(encoding.Lambda) || !double.IsFinite(encoding.Shift) || !Enum.IsDefined(encoding.Side))
        {
            throw new ArgumentException("Lambda must be positive, the shift finite, and the side known.", nameof(encoding));
        }

        return IsPositive(epsilon)
            ? new(program, encoding, RecordStep, prepareState, PhaseEstimation.Steps(encoding.Lambda, epsilon))
            : throw new ArgumentOutOfRangeException(nameof(epsilon), "Epsilon must be positive.");

        WalkStep RecordStep() => WalkStep.Of(program, encoding.Apply);

        static bool IsPositive(double value) => value > 0 && double.IsFinite(value);
    }

    /// <summary>shift - λ |cos(π outcome / 2^n)|, or with a plus for <see cref="EnergySide.AboveShift"/>.</summary>
    /// <param name="outcome">The measured bits as an unsigned integer, <c>outcome[0]</c> lowest.</param>
    /// <exception cref="ArgumentOutOfRangeException">It is negative, or has more than <see cref="PhaseBits"/> bits.</exception>
    public double Energy(long outcome)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(outcome);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(outcome, 1L << PhaseBits);
        double distance = encoding.Lambda * Cosine(outcome, PhaseBits);
        return encoding.Side == EnergySide.BelowShift ? encoding.Shift - distance : encoding.Shift + distance;
    }

    /// <summary>|cos θ| for the θ that an outcome stands for.</summary>
    internal static double Cosine(long outcome, int phaseBits) => Math.Abs(double.CosPi(Math.ScaleB(outcome, -phaseBits)));

    internal static long CheckedSteps(double steps) => steps <= MaxSteps ? Math.Max(1, (long)steps) : throw new InputException(
        Invariant($"phase estimation would take {steps:G3} steps, past the limit of 2^46; ask for a larger epsilon"));

    /// <summary>Orbitals are bound by the ions, so only plane waves can be too fast.</summary>
    internal static ImmutableArray<string> Doubts(InitialState state, BlockEncoding encoding) =>
        state.Occupied is null && state.For(encoding.Job)?.KineticEnergy is { } kinetic && kinetic > encoding.Shift
            ? [Invariant($"the initial state's kinetic energy, {kinetic:G4} hartree, is above the shift, {encoding.Shift:G4}, ")
                + "and an energy E above the shift reads as 2 × shift - E; use slower waves or a finer grid"]
            : [];

    private static EnergyEstimation OfMaterial(BlockEncoding encoding, double steps, InitialState state, Experiment? experiment)
    {
        var program = new ProgramBuilder();
        var electrons = Electrons.Declare(program, encoding.Job);
        var block = new CustomBlockEncoding(
            () => encoding.Construction.Build(program, electrons), encoding.Lambda, encoding.Shift, EnergySide.BelowShift);
        return new(
            program, block, () => encoding.Construction.RecordStep(program, electrons),
            () => state.Prepare(program, encoding.Job, electrons), steps, experiment)
        {
            Warnings = Doubts(state, encoding),
            Material = (encoding, state),
        };
    }

    private static void PrepareGradients(ProgramBuilder program)
    {
        var gradients = program.BuildUnchecked().Registers.Where(register => register.Role == RegisterRole.Gradient);
        foreach (var gradient in program.Declared(RegisterRole.Gradient).Split(gradients.Select(register => register.Width)))
        {
            program.PrepareGradient(gradient);
        }
    }
}
