using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Select;

/// <summary>
/// U = PREPARE† · SELECT · PREPARE, with the <see cref="SelectOracle"/> as its SELECT. PREPARE gives each draw d a probability
/// P(d) and a bound Ψ(d) ∝ λ P(d), so that λ Σ_d P(d) (W_d + W_d†) / 2 = H - shift.
/// </summary>
/// <param name="select">The plan of SELECT.</param>
/// <param name="profile">How PREPARE shares λ among the terms.</param>
/// <param name="lambda">λ.</param>
internal abstract class SelectConstruction(SelectPlan select, SelectProfile profile, double lambda) : IConstruction
{
    public Job Job => select.Job;

    public double Lambda => lambda;

    public double EnergyShift => select.EnergyShift;

    public Precision Precision => Job.Precision with
    {
        InterpolationOrder = select.Formats.Exponential.Order,
        InterpolationPoints = select.Formats.Exponential.Points,
    };

    public double MeanErrorBound => select.Formats.MeanErrorBound;

    public double RoundingEnergy => Lambda * MeanErrorBound;

    public double EffectiveLambda => Lambda;

    public double LambdaOf(HamiltonianPart part)
    {
        double ofPart = profile.ByTerm.Where((_, index) => profile.Terms[index].Part == part).Sum(term => term.Probability);
        return Lambda * ofPart / profile.ByTerm.Sum(term => term.Probability);
    }

    public abstract void Build(ProgramBuilder program, ImmutableArray<Register> electrons);

    public abstract Certificate Certify();
}
