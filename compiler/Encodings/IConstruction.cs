using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings;

/// <summary>
/// A planned block encoding U of a job's Hamiltonian H: λ ⟨0|U|0⟩ = H - <see cref="EnergyShift"/>, where |0⟩ is the all-zero
/// state of the selectors and flags (the ancillas). Energies are in hartree.
/// </summary>
internal interface IConstruction
{
    Job Job { get; }

    /// <summary>λ.</summary>
    double Lambda { get; }

    /// <summary>The constant that is taken out of H.</summary>
    double EnergyShift { get; }

    /// <summary>The job's precision, with the interpolation that was chosen.</summary>
    Precision Precision { get; }

    /// <summary>What the mean error of a realised amplitude is designed to stay below.</summary>
    double MeanErrorBound { get; }

    /// <summary>How far errors of that size could move an energy.</summary>
    double RoundingEnergy { get; }

    /// <summary>What takes λ's place in ceil(πλ / 2ε), the number of walk steps in phase estimation.</summary>
    double EffectiveLambda { get; }

    /// <summary>The share of λ that goes to one part of H.</summary>
    double LambdaOf(HamiltonianPart part);

    /// <summary>Declares its selectors, its flags and the gradient, and writes U.</summary>
    void Build(ProgramBuilder program, ImmutableArray<Register> electrons);

    /// <summary>Declares those registers, and records a step of the walk: U, unless it has a cheaper way.</summary>
    WalkStep RecordStep(ProgramBuilder program, ImmutableArray<Register> electrons) =>
        WalkStep.Of(program, () => Build(program, electrons));

    /// <summary>Its plan as plain data, for the verifier to test on the gates.</summary>
    Certificate? Certify();
}
