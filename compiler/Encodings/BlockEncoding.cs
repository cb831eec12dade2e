using Umklapp.Encodings.Paper;
using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Select;
using Umklapp.Encodings.Squares;
using Umklapp.Encodings.Tiled;
using Umklapp.Ir;
using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Encodings;

/// <summary>A program U for a job's Hamiltonian H, with Lambda × ⟨0|U|0⟩ = H - Shift. Energies are in hartree.</summary>
public sealed class BlockEncoding
{
    internal const string ControlName = "control";

    /// <summary>Each costs about 20 gates, and a gate 16 bytes in each of a few passes.</summary>
    internal const int MaxSystemQubits = 1_000_000;

    internal BlockEncoding(IConstruction construction, EncodingOptions options)
    {
        Construction = construction;
        Options = options;
        var program = new ProgramBuilder();
        var electrons = Electrons.Declare(program, Job);
        var body = program.Record(options.Circuit == CircuitKind.Walk ? BuildStep : () => construction.Build(program, electrons));
        if (options.Circuit == CircuitKind.Controlled)
        {
            var control = program.Declare(ControlName, new(1), RegisterRole.Control)[0];
            var plain = body;
            body = program.Record(() => program.Controlled(control, plain));
        }

        if (options.Standalone)
        {
            var gradient = program.Declared(RegisterRole.Gradient);
            body = [new Conjugation(Step(Steps.Gradient, () => program.PrepareGradient(gradient)), body)];
        }

        body.ToList().ForEach(program.Add);
        Program = program.Build();

        void BuildStep()
        {
            var step = construction.RecordStep(program, electrons);
            var control = program.Declare(ControlName, new(1), RegisterRole.Control)[0];
            step.Add(program, ancillas => program.ReflectAboutZero(ancillas, control));
        }

        ImmutableArray<Operation> Step(string name, Action build) => program.Record(() => program.Scope(name, build));
    }

    /// <summary>The job, with the precision that was asked for or that the accuracy led to.</summary>
    public Job Job => Construction.Job;

    /// <summary>The options that it was built with, and the construction that it took.</summary>
    public EncodingOptions Options { get; }

    /// <summary>The program, ready for a <see cref="Passes.CircuitCompiler"/>.</summary>
    public QuantumProgram Program { get; }

    /// <summary>λ, the factor by which the block is smaller than H - <see cref="Shift"/>.</summary>
    public double Lambda => Construction.Lambda;

    /// <summary>
    /// What takes λ's place in the length of phase estimation. It is λ itself for the tiled and the paper's construction.
    /// </summary>
    public double EffectiveLambda => Construction.EffectiveLambda;

    /// <summary>The floor and the energy bound of <see cref="Construction.Squares"/>; null for the others.</summary>
    public SquaresSpectrum? Spectrum => (Construction as SquaresConstruction)?.Spectrum;

    /// <summary>The constant that is taken out of H to centre its spectrum in the block.</summary>
    public double Shift => Construction.EnergyShift;

    /// <summary>The precision, with the interpolation that was chosen.</summary>
    public Precision Precision => Construction.Precision;

    /// <summary>
    /// What the mean error of an amplitude is designed to stay below, relative to λ: 2^(4-b), plus the interpolation's
    /// error if the job fixes one that is too coarse for b.
    /// </summary>
    public double MeanErrorBound => Construction.MeanErrorBound;

    /// <summary>
    /// About how far rounding would move an energy, were all errors to add up. It is λ × <see cref="MeanErrorBound"/> for the
    /// tiled and the paper's construction.
    /// </summary>
    public double RoundingEnergy => Construction.RoundingEnergy;

    internal IConstruction Construction { get; }

    /// <summary>A step of the walk with the same plan, if phase estimation repeats that and not this circuit.</summary>
    internal BlockEncoding? SeparateStep => Spectrum is null || Options.Circuit == CircuitKind.Walk
        ? null
        : new(Construction, Options with { Circuit = CircuitKind.Walk, Standalone = false });

    /// <summary>Plans and writes the block encoding of a job.</summary>
    /// <exception cref="InputException">The job breaks a limit, or the accuracy cannot be reached.</exception>
    /// <exception cref="ArgumentException">An option is not a member of its enumeration.</exception>
    public static BlockEncoding Of(Job job, EncodingOptions? options = null)
    {
        options = (options ?? new()).For(job);
        if (!Enum.IsDefined(options.Construction) || !Enum.IsDefined(options.Circuit))
        {
            throw new ArgumentException("The construction or the kind of circuit is unknown.", nameof(options));
        }

        // A sum of squares chooses its own interpolation, so a job may bring the one that another encoding reported.
        job = options.Construction == Encodings.Construction.Squares
            ? job with { Precision = job.Precision with { InterpolationOrder = null, InterpolationPoints = null } }
            : job;
        Limits.Check(job);
        if ((long)job.Electrons * job.Bits.Sum > MaxSystemQubits)
        {
            throw new InputException(
                Invariant($"{job.Electrons} electrons of {job.Bits.Sum} qubits are past the limit of {MaxSystemQubits:N0} ")
                + "system qubits (about 20 million gates)");
        }

        if (options.Accuracy is { } wanted && !(wanted > 0 && double.IsFinite(wanted)))
        {
            throw new InputException("the accuracy must be a positive number of hartree");
        }

        if (options.Construction == Encodings.Construction.Squares)
        {
            return new(new SquaresConstruction(SquaresPlan.For(job, options)), options);
        }

        bool isPaper = options.Construction == Encodings.Construction.Paper;
        job.RefuseIfNeedsSquares(isPaper ? "the paper's construction" : "the tiled construction");
        return options.EnergyBound is not null
            ? throw new InputException("an energy bound serves only the squares construction")
            : new(options.Accuracy is { } accuracy ? PlanFor(accuracy, job, options) : Plan(job, options), options);
    }

    /// <summary>The share of λ that goes to one part of H.</summary>
    public double LambdaOf(HamiltonianPart part) => Construction.LambdaOf(part);

    /// <summary>
    /// ceil(π λ / 2ε), with the <see cref="EffectiveLambda"/>: how many walk steps phase estimation needs for an error of
    /// <paramref name="epsilon"/> hartree.
    /// </summary>
    /// <exception cref="InputException">Epsilon is not a positive number.</exception>
    public double PhaseEstimationSteps(double epsilon = PhaseEstimation.ChemicalAccuracy) =>
        PhaseEstimation.Steps(EffectiveLambda, epsilon);

    /// <summary>The refusal of an accuracy, given the rounding energy at the highest precision.</summary>
    internal static InputException OutOfReach(double accuracy, double energy) => new(
        Invariant($"an accuracy of {accuracy:G3} hartree is out of reach: ")
        + Invariant($"the highest precision, {Limits.MaxPrecisionBits} bits, gives {energy:G3} with this interpolation"));

    private static IConstruction Plan(Job job, EncodingOptions options) => options.Construction switch
    {
        Encodings.Construction.Paper => new PaperConstruction(new PaperPlan(job)),
        _ => new TiledConstruction(TiledPlan.Cheapest(job, options.MostTableRows)),
    };

    private static IConstruction PlanFor(double accuracy, Job job, EncodingOptions options)
    {
        // Toffolis grow with b, so the least b is the cheapest. The rounding energy is about scale × 2^(4-b), but the scale
        // moves a little with b, so the search starts one bit short.
        var first = Plan(job, options);
        double scale = first.RoundingEnergy / first.MeanErrorBound;
        int start = (int)Math.Ceiling(Math.Log2(scale / accuracy)) + 4 - 1;
        for (int bits = Math.Clamp(start, Limits.MinPrecisionBits, Limits.MaxPrecisionBits); ; bits++)
        {
            var plan = Plan(job with { Precision = job.Precision with { Bits = bits } }, options);
            double energy = plan.RoundingEnergy;
            if (energy <= accuracy)
            {
                return plan;
            }

            if (bits == Limits.MaxPrecisionBits)
            {
                throw OutOfReach(accuracy, energy);
            }
        }
    }
}
