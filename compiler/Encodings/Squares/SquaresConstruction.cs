using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings;

/// <summary>
/// Spectral amplification (King et al., arXiv:2505.01528; Low et al., arXiv:2502.15882). If H = floor + Σ O†O, and V
/// block-encodes the stack of the O's with the squared normalisation Λ, then
/// <code>
/// U = V† (2Π - 1) V   has the block   2 (H - floor) / Λ - 1
/// </code>
/// So λ = Λ/2, and low energies lie at the flat end of the walk's cosine: at a gap above the floor, phase estimation needs only
/// λ_effective = sqrt(gap (Λ - gap)). The block is H's only on states that are antisymmetric in each spin.
/// </summary>
internal sealed class SquaresConstruction(SquaresPlan plan) : IConstruction
{
    public SquaresPlan Plan => plan;

    public Job Job => plan.Job;

    public double Lambda => plan.TotalWeight / 2;

    public double EnergyShift => plan.Floor + Lambda;

    public SquaresSpectrum Spectrum => new(plan.Floor, plan.EnergyBound, plan.Squares.FermiSeaEnergy, FermiSea.SpinUp(Job));

    /// <summary>Past the middle of the block's range the cosine is steepest, so a higher bound gains nothing.</summary>
    public double EffectiveLambda =>
        plan.Budget.Gap < Lambda ? Math.Sqrt(plan.Budget.Gap * (plan.TotalWeight - plan.Budget.Gap)) : Lambda;

    public Precision Precision => Job.Precision with
    {
        InterpolationOrder = plan.Amplitudes.Exponential.Order,
        InterpolationPoints = plan.Amplitudes.Exponential.Points,
    };

    public double RoundingEnergy => plan.RoundingEnergy;

    public double MeanErrorBound => RoundingEnergy / Lambda;

    public double LambdaOf(HamiltonianPart part) =>
        plan.Families.Sum(family => plan.WeightOf(family) / 2 * ShareOf(part, family));

    public void Build(ProgramBuilder program, ImmutableArray<Register> electrons)
    {
        var registers = new SquaresRegisters(program, plan);
        var summands = new SummandTable(plan);
        program.Conjugate(SpreadSelectors, () => program.Compute(DrawSquare, ApplySquare));

        void SpreadSelectors() => program.Scope(SquareSteps.Selectors, () => program.Hadamard(registers.Selectors));

        DrawnSquare DrawSquare() => new(program, plan, registers, summands);

        // V, the mirror, and V†.
        void ApplySquare(DrawnSquare square) => program.Conjugate(
            () => new SquareOperator(program, plan, registers, summands, square).Apply(electrons),
            () => Mirror(program, registers, square));
    }

    public Certificate? Certify() => null;

    /// <summary>A charge square's weight goes to the Coulomb part as far as both V and V† take an electron.</summary>
    private static double ShareOf(HamiltonianPart part, SquareFamily family) => (family, part) switch
    {
        (KineticFamily, HamiltonianPart.Kinetic) or (ProjectorFamily, HamiltonianPart.Nonlocal) => 1,
        (ChargeFamily charge, HamiltonianPart.Coulomb) => charge.ElectronShare * charge.ElectronShare,
        (ChargeFamily charge, HamiltonianPart.Local) => 1 - charge.ElectronShare * charge.ElectronShare,
        _ => 0,
    };

    /// <summary>2Π - 1, where Π asks that the mirror selectors are all |+⟩ and that no test has failed.</summary>
    private void Mirror(ProgramBuilder program, SquaresRegisters registers, DrawnSquare square) => program.Conjugate(
        () => program.Scope(SquareSteps.Mirror, () => program.Hadamard(registers.Mirror)),
        () => program.Compute(
            () => program.Scope(SquareSteps.WeightTest, new WeightTest(program, plan, registers, square).Passes),
            passes => program.Scope(SquareSteps.Mirror, () =>
                program.ReflectAboutZero(Register.Join(registers.Mirror, registers.Rejected, !passes), Bit.One))));
}
