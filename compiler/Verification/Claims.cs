using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>What is built around the block encoding U.</summary>
internal enum CircuitShape
{
    /// <summary>U alone.</summary>
    Block,

    /// <summary>One step of its walk, with a control qubit.</summary>
    Walk,

    /// <summary>U if a control qubit is 1, and the identity if it is 0.</summary>
    Controlled,

    /// <summary>All of phase estimation, with a step of the walk in its loop.</summary>
    Estimation,

    /// <summary>No U at all: the initial state of phase estimation alone.</summary>
    State,
}

/// <summary>
/// What a circuit is said to be, as plain data. Nothing in it is believed: the checks test it on the gates and on H.
/// </summary>
/// <param name="Job">The job, which defines H.</param>
/// <param name="Lambda">λ, with λ ⟨0|U|0⟩ = H - <paramref name="EnergyShift"/>.</param>
/// <param name="EnergyShift">In hartree.</param>
/// <param name="MeanErrorBound">The most that an amplitude's mean error may be, relative to λ.</param>
/// <param name="RoundingEnergy">The most that rounding may move an energy, in hartree.</param>
internal sealed record Claims(Job Job, double Lambda, double EnergyShift, double MeanErrorBound, double RoundingEnergy)
{
    public CircuitShape Shape { get; init; }

    /// <summary>Whether the circuit prepares its phase gradient, and takes it back to 0.</summary>
    public bool IsStandalone { get; init; }

    /// <summary>The rounds of phase estimation's loop.</summary>
    public long? Steps { get; init; }

    /// <summary>Set if the circuit prepares the electrons.</summary>
    public StateClaims? State { get; init; }

    /// <summary>Set if phase estimation is one of several planned runs.</summary>
    public RunClaims? Runs { get; init; }

    /// <summary>What the job compiles from; null if a file is checked without planning its job.</summary>
    public QuantumProgram? Program { get; init; }

    /// <summary>Set for a sum of squares.</summary>
    public SpectrumClaims? Spectrum { get; init; }

    /// <summary>The construction's plan; null for a sum of squares in a file of format 1, which has none.</summary>
    public Certificate? Certificate { get; init; }
}

/// <summary>Where a sum of squares expects the energy, in hartree, and on which states its block is H.</summary>
/// <param name="Floor">H less its sum of squares.</param>
/// <param name="FermiSeaEnergy">⟨H⟩ in the determinant of each spin's slowest plane waves.</param>
/// <param name="EnergyBound">The bound on the energy sought.</param>
/// <param name="EffectiveLambda">What takes λ's place in the length of phase estimation.</param>
/// <param name="SpinUp">The electrons that come first.</param>
/// <param name="GivenBound">The bound that the user gave; null if it must be the Fermi sea's energy.</param>
internal sealed record SpectrumClaims(
    double Floor, double FermiSeaEnergy, double EnergyBound, double EffectiveLambda, int SpinUp, double? GivenBound);
