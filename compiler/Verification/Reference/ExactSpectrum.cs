using System.Numerics;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The lowest eigenstates of a tiny job's H, among the states that are antisymmetric in each spin.</summary>
internal static class ExactSpectrum
{
    /// <summary>The lowest <paramref name="count"/>, or all if there are fewer, from the lowest.</summary>
    /// <exception cref="InputException">The job is too large.</exception>
    public static ImmutableArray<Eigenstate> Of(ReferenceHamiltonian h, int count)
    {
        var basis = BasisOf(h);
        var oneBody = FermionOperator.Matrix(basis, h.OneBody);
        return Of(new FermionOperator(basis, h.Spins, constant: 0, [.. h.Spins.Select(_ => oneBody)], h.Coulomb), count);
    }

    public static ImmutableArray<Eigenstate> Of(FermionOperator matrix, int count) =>
    [
        .. Davidson.Lowest(matrix, count).Select(pair =>
            new Eigenstate(pair.Value, [.. pair.Vector.Select((amplitude, row) => (matrix.Momenta(row), amplitude))])),
    ];

    /// <summary>The plane waves of a job that is small enough.</summary>
    /// <exception cref="InputException">It is not.</exception>
    public static Int3[] BasisOf(ReferenceHamiltonian h)
    {
        // The matrix has about determinants × plane waves × electrons² / 2 entries.
        const double MostWork = 1.5e6;
        const int MostWaves = 1224;
        Int3[] basis = [.. h.Basis.Take(MostWaves + 1)];
        double determinants = h.Spins.Aggregate(
            1.0, (product, spin) => product * MathNet.Numerics.SpecialFunctions.Binomial(basis.Length, spin.Count));
        return h.Job.Electrons <= FermionOperator.MostElectrons && determinants * basis.Length <= MostWork
            ? basis
            : throw new InputException(
                "the exact check takes one electron on at most 1,224 plane waves, two on 114, three on 41 or four on 23");
    }
}

/// <summary>An energy in hartree, and its state as a sum of determinants.</summary>
/// <param name="Energy">The eigenvalue.</param>
/// <param name="Terms">
/// Every determinant with its amplitude. It is the antisymmetrised product of its momenta in their order, spin up first.
/// </param>
internal sealed record Eigenstate(double Energy, ImmutableArray<(Int3[] Momenta, Complex Amplitude)> Terms);
