using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Spectral amplification (King et al., arXiv:2505.01528; Low et al., arXiv:2502.15882). If H = floor + Σ O†O, and V
/// block-encodes the stack of the O's with the squared normalisation Λ, then
/// <code>
/// U = V† (2Π - 1) V   has the block   2 (H - floor) / Λ - 1
/// </code>
/// So λ = Λ/2, and low energies lie at the flat end of the walk's cosine: at a height h above the floor, phase estimation needs
/// only λ_effective = sqrt(h (Λ - h)). The block is H's only on states that are antisymmetric in each spin.
/// </summary>
internal sealed class SquaresConstruction(SquaresPlan plan) : IConstruction
{
    public SquaresPlan Plan => plan;

    public Job Job => plan.Job;

    public double Lambda => plan.TotalWeight / 2;

    public double EnergyShift => plan.Floor + Lambda;

    public SquaresSpectrum Spectrum => new(plan.Floor, plan.EnergyBound, plan.FermiSeaEnergy, Job.SpinUp);

    public double EffectiveLambda => SquaresPlan.EffectiveLambdaOf(plan.TotalWeight, plan.EnergyBound - plan.Floor);

    /// <summary>The interpolation is that of the radial table, which follows from the allowed error alone.</summary>
    public Precision Precision => Job.Precision with
    {
        InterpolationOrder = plan.Certificate.Radial.Steps.Length,
        InterpolationPoints = plan.Certificate.Radial.Functions.Sum(function => function.Rows.Length),
    };

    public double RoundingEnergy => plan.RoundingEnergy;

    public double MeanErrorBound => RoundingEnergy / Lambda;

    /// <summary>What is not kinetic, nonlocal or Coulomb is local: the nuclei, and the few draws that are left over.</summary>
    public double LambdaOf(HamiltonianPart part) => part switch
    {
        HamiltonianPart.Kinetic => LambdaOf(SquareKind.Kinetic),
        HamiltonianPart.Nonlocal => LambdaOf(SquareKind.Particle) + LambdaOf(SquareKind.Hole),
        HamiltonianPart.Coulomb => plan.CoulombWeight / 2,
        _ => Math.Max(0, LambdaOf(SquareKind.Charge) + LambdaOf(SquareKind.None) - plan.CoulombWeight / 2),
    };

    public void Build(ProgramBuilder program, ImmutableArray<Register> electrons) =>
        new SquaresCircuit(program, Job, plan.Certificate, electrons).Block();

    public WalkStep RecordStep(ProgramBuilder program, ImmutableArray<Register> electrons) =>
        new SquaresCircuit(program, Job, plan.Certificate, electrons).Walk();

    public Certificate Certify() => plan.Certificate;

    private double LambdaOf(SquareKind kind)
    {
        long count = plan.Certificate.Families.Where(family => family.Kind == kind).Sum(family => family.Count);
        return Math.ScaleB(Lambda * count, -plan.Certificate.Draws.Family);
    }
}
