using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Umklapp.Materials;
using Umklapp.Materials.Orbitals;

namespace Umklapp.Verification;

/// <summary>
/// The orbitals that gates make for one spin: for each plane wave of the basis, its coefficient in each of them.
/// </summary>
internal sealed record PreparedSpin(int Count, IReadOnlyDictionary<Int3, Complex[]> Rows)
{
    public static PreparedSpin Of(Int3[] waves) =>
        new(waves.Length,
            waves.ToDictionary(wave => wave, wave => Array.ConvertAll(waves, other => other == wave ? Complex.One : 0)));

    /// <summary>The overlap of the determinant of some plane waves, in their order, with its own.</summary>
    public Complex Amplitude(Int3[] waves) => Determinant((row, column) => Rows.GetValueOrDefault(waves[row])?[column] ?? 0);

    /// <summary>The squared overlap of the determinant of some orthonormal orbitals with its own.</summary>
    public double Fidelity(ImmutableArray<Int3> waves, Complex[][] orbitals)
    {
        Complex[][] own =
            [.. Enumerable.Range(0, Count).Select(j => waves.Select(wave => Rows.GetValueOrDefault(wave)?[j] ?? 0).ToArray())];
        return Determinant((row, column) => ComplexVectors.Dot(orbitals[row], own[column])).Weight();
    }

    private Complex Determinant(Func<int, int, Complex> element) =>
        Count == 0 ? 1 : Matrix<Complex>.Build.Dense(Count, Count, element).Determinant();
}
