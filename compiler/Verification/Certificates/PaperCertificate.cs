using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The table and the prepared states of the paper's construction.</summary>
/// <param name="Rows">One for each value of its contiguous register.</param>
/// <param name="RowCounts">For each row, how many values of the selector draw it.</param>
/// <param name="Boxes">The bits of each magnitude in each nested box, from the innermost.</param>
/// <param name="Coulomb">The 1/|k| state; null for one electron.</param>
/// <param name="WithoutAmplification">U with plain Hadamards in place of each amplified state, which paths can follow.</param>
internal sealed record PaperCertificate(
    ImmutableArray<CertifiedShell> Rows, ImmutableArray<long> RowCounts, ImmutableArray<Int3> Boxes,
    CertifiedCoulombState? Coulomb, QuantumProgram WithoutAmplification) : Certificate;

/// <summary>A summand, the box in whose shell ν lies, and its bound Ψ there.</summary>
internal readonly record struct CertifiedShell(Summand Summand, int Box, double Bound);

/// <summary>The state Σ_ν |ν⟩ / |k_ν|.</summary>
/// <param name="BoxCounts">For each box but the innermost, how many values of the selector draw it.</param>
/// <param name="Limits">For each of those, the T of the test u |k_ν|² &lt; T.</param>
/// <param name="Angle">The damper's rotation, in turns.</param>
/// <param name="InverseNormSum">Σ 1/|k_ν|², which is taken on trust only where the grid is too large to sum.</param>
internal sealed record CertifiedCoulombState(
    ImmutableArray<long> BoxCounts, ImmutableArray<double> Limits, double Angle, double InverseNormSum);
