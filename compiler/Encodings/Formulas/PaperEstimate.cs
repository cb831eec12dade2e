using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Formulas;

/// <summary>
/// What the formulas of Berry, Rubin et al. (arXiv:2312.07654) give for a job: Toffolis to leading order, and λ in hartree.
/// No circuit is built.
/// </summary>
public sealed class PaperEstimate
{
    private readonly Job job;
    private readonly PaperCosts costs;

    /// <summary>The estimate, with the lattice split among so many workers. Their number changes no result.</summary>
    internal PaperEstimate(Job job, double epsilon, int workers)
    {
        this.job = job;
        Epsilon = epsilon;
        costs = PaperCosts.Of(job);

        var local = new LocalLambda[job.Species.Length];
        var nonlocal = new NonlocalLambda[local.Length];
        double cutoff = 0;
        for (int index = 0; index < local.Length; index++)
        {
            ImmutableArray<PotentialTerm> terms = PotentialTerm.Of(job.Species[index].Potential, job.Cell);
            (local[index], nonlocal[index]) = (new LocalLambda(terms), new NonlocalLambda(terms));
            cutoff = Math.Max(cutoff, Math.Max(local[index].Cutoff, nonlocal[index].Cutoff));
        }

        // First, because it refuses a job that is too large.
        var histogram = RadialHistogram.Of(job, cutoff, workers);
        var boxes = NestedBoxes.Of(job);
        var interpolation = ExponentialInterpolation.Of(job.Precision);
        double coulombSum = CoulombSum.Over(Transfers.Of(job));
        double greatestSquare = new Transfers(job.Cell, job.Reach).GreatestSquare;

        var atoms = new AtomLambda[local.Length];
        Parallel.For(0, atoms.Length, index =>
        {
            (double separate, double tight, double error) = local[index].Sums(histogram, coulombSum, interpolation);
            atoms[index] = new AtomLambda(
                separate, tight, local[index].Integral(job.Cell, tight: false), local[index].Integral(job.Cell, tight: true),
                error, nonlocal[index].OverBoxes(boxes), nonlocal[index].Pointwise(histogram),
                nonlocal[index].Tight(histogram, Math.Sqrt(greatestSquare)), nonlocal[index].Integral(job.Cell));
        });

        PerAtom = [.. atoms];
        BoxShifts = boxes.Shifts;
        SuccessProbability = boxes.SuccessProbability(coulombSum, negativeZeros: false);
        SuccessProbabilityWithNegativeZeros = boxes.SuccessProbability(coulombSum, negativeZeros: true);
        InterpolationError = interpolation.MaximumError;
        LambdaKinetic = job.Electrons * greatestSquare / 2;
        LambdaCoulomb = 2 * Math.PI / job.Cell.Volume * job.Electrons * (job.Electrons - 1) * coulombSum;
    }

    /// <summary>The Toffolis of one block encoding: the sum of <see cref="Parts"/>.</summary>
    public long Toffolis => costs.Toffolis;

    /// <summary>The Toffolis of one block encoding, part by part.</summary>
    public ImmutableArray<CostPart> Parts => costs.Parts;

    /// <summary>The pattern of the Gramian that makes a norm cheapest, such as "hexagonal"; "general" if there is none.</summary>
    public string GramianPattern => costs.Norm.Pattern;

    /// <summary>N: the Toffolis of one |k|² with that pattern.</summary>
    public long NormToffolis => costs.Norm.Toffolis;

    /// <summary>λ_T + λ_V + λ_loc + λ_nonloc.</summary>
    public double Lambda => LambdaKinetic + LambdaCoulomb + LambdaLocal + LambdaNonlocal;

    /// <summary>λ_T = η max |k|² / 2, of the kinetic energy: Eq. (59).</summary>
    public double LambdaKinetic { get; }

    /// <summary>λ_V = 2π η(η - 1) / Ω × Σ 1/|k_ν|², of the repulsion between electrons: Eq. (66).</summary>
    public double LambdaCoulomb { get; }

    /// <summary>λ_loc, with each local term encoded by itself: Eq. (77).</summary>
    public double LambdaLocal => Total(atom => atom.Local);

    /// <summary>λ_loc if the local terms of an atom were added before the magnitude is taken.</summary>
    public double LambdaLocalTight => Total(atom => atom.LocalTight);

    /// <summary><see cref="LambdaLocal"/> as an integral over all k; null with an all-electron species: it diverges.</summary>
    public double? LambdaLocalIntegral => HasBareNucleus ? null : Total(atom => atom.LocalIntegral.GetValueOrDefault());

    /// <summary><see cref="LambdaLocalTight"/> as an integral over all k; null with an all-electron species.</summary>
    public double? LambdaLocalTightIntegral => HasBareNucleus ? null : Total(atom => atom.LocalTightIntegral.GetValueOrDefault());

    /// <summary>λ_nonloc, with each (l, i, j) at its maximum over each shell of the nested boxes: Eqs. (80) and (88).</summary>
    public double LambdaNonlocal => Total(atom => atom.Nonlocal);

    /// <summary>λ_nonloc with each (l, i, j) at its maximum for each ν. Maxima are over real q, not just the grid.</summary>
    public double LambdaNonlocalPointwise => Total(atom => atom.NonlocalPointwise);

    /// <summary>λ_nonloc with the whole element at its maximum for each ν.</summary>
    public double LambdaNonlocalTight => Total(atom => atom.NonlocalTight);

    /// <summary><see cref="LambdaNonlocalPointwise"/> as an integral over all k.</summary>
    public double LambdaNonlocalIntegral => Total(atom => atom.NonlocalIntegral);

    /// <summary>The shifts δ of the nested boxes, the job's or chosen from the cell.</summary>
    public Int3 BoxShifts { get; }

    /// <summary>The probability that one attempt prepares the 1/|k| state, as the paper's Table XV has it.</summary>
    public double SuccessProbability { get; }

    /// <summary>That probability when draws of ν = 0 and of negative zeros fail too, as in the paper's text.</summary>
    public double SuccessProbabilityWithNegativeZeros { get; }

    /// <summary>The greatest relative error of the interpolated exponential.</summary>
    public double InterpolationError { get; }

    /// <summary>A bound on the error, in hartree, that the interpolation leaves in the local potential.</summary>
    public double LocalInterpolationError => Total(atom => atom.LocalError);

    /// <summary>The target error ε of phase estimation, in hartree.</summary>
    public double Epsilon { get; }

    /// <summary>The Toffolis of phase estimation, ceil(πλ / 2ε) × <see cref="Toffolis"/>. It can exceed a long.</summary>
    public double QpeToffolis => PhaseEstimation.Steps(Lambda, Epsilon) * Toffolis;

    /// <summary>The same Toffolis as <see cref="Parts"/>, by step of the paper's algorithm.</summary>
    internal ImmutableArray<PaperStep> Steps => costs.Steps;

    /// <summary>One entry for each species of the job, in its order.</summary>
    internal ImmutableArray<AtomLambda> PerAtom { get; }

    private bool HasBareNucleus => PerAtom.Any(atom => atom.LocalIntegral is null);

    /// <summary>Evaluates the formulas. Where the job leaves the interpolation open, it is linear with 256 points.</summary>
    /// <param name="job">The crystal, its basis and its precision.</param>
    /// <param name="epsilon">The target error of phase estimation, in hartree.</param>
    /// <exception cref="InputException">The job is invalid or too large to sum over, or ε is not a positive number.</exception>
    public static PaperEstimate Of(Job job, double epsilon = PhaseEstimation.ChemicalAccuracy)
    {
        ArgumentNullException.ThrowIfNull(job);
        PhaseEstimation.CheckEpsilon(epsilon);
        Limits.Check(job);
        if (job.NeedsSquares is { } option)
        {
            throw new InputException($"the paper's formulas do not cover {option}; use count with --construction squares");
        }

        var estimate = new PaperEstimate(job, epsilon, Environment.ProcessorCount);
        return double.IsFinite(estimate.QpeToffolis)
            ? estimate
            : throw new InputException(FormattableString.Invariant($"the Toffoli count overflows at epsilon {epsilon}"));
    }

    private double Total(Func<AtomLambda, double> perAtom)
    {
        double sum = 0;
        for (int index = 0; index < PerAtom.Length; index++)
        {
            sum += job.Species[index].Sites.Length * perAtom(PerAtom[index]);
        }

        return job.Electrons * sum;
    }
}
