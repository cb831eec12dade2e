using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The determinant that a circuit is said to prepare.</summary>
/// <param name="Momenta">Its plane waves, spin up first. For orbitals, any plane waves may come before them.</param>
/// <param name="Orbitals">Set if it is a determinant of orbitals, within the job's basis.</param>
/// <param name="LeastFidelity">The squared overlap with the orbitals' determinant that was asked for.</param>
/// <param name="Fidelity">The one that is stated.</param>
internal sealed record StateClaims(ImmutableArray<Int3> Momenta, OrbitalSet? Orbitals, double LeastFidelity, double? Fidelity);

/// <summary>That the least of some runs is within ε of the ground state's energy.</summary>
/// <param name="Epsilon">In hartree.</param>
/// <param name="Overlap">The user's estimate, which is not checked.</param>
/// <param name="Confidence">The least chance of that.</param>
/// <param name="Runs">How many.</param>
/// <param name="Tail">The most chance that one run is off by more than ε.</param>
/// <param name="StairBits">The window has one amplitude for each 2^StairBits values in a row.</param>
internal sealed record RunClaims(double Epsilon, double Overlap, double Confidence, double Runs, double Tail, int StairBits);
