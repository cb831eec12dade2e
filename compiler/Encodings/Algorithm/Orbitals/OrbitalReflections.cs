using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Umklapp.Materials.Orbitals;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// Reflections whose product takes n basis states e_j to orthonormal vectors that span the same space as n orbitals. Mix the
/// orbitals into x_0 … x_(n-1), so that x_k has no part along e_j for j &lt; k, and a positive one along e_k. Then with
/// <code>
/// v_j = (x_j + e_j) / |x_j + e_j|,   H_j = 1 - 2|v_j⟩⟨v_j|,   H_0 H_1 … H_(n-1) e_k = -x_k
/// </code>
/// This is Householder's QR decomposition. Mixing changes a determinant only by a phase.
/// </summary>
internal sealed class OrbitalReflections
{
    private readonly Complex[][] mixed;
    private readonly int[] labels;

    /// <param name="orbitals">Orthonormal. They are mixed in place.</param>
    /// <param name="labels">Which component each e_j is.</param>
    public OrbitalReflections(Complex[][] orbitals, int[] labels)
    {
        (mixed, this.labels) = (orbitals, labels);
        for (int j = 0; j < mixed.Length; j++)
        {
            for (int later = j + 1; later < mixed.Length; later++)
            {
                MoveComponent(mixed[later], mixed[j], labels[j]);
            }

            var unturn = Complex.FromPolarCoordinates(1, -mixed[j][labels[j]].Phase);
            foreach (ref var value in mixed[j].AsSpan())
            {
                value *= unturn;
            }
        }
    }

    public int Count => mixed.Length;

    /// <summary>v_j.</summary>
    public Complex[] Normal(int j)
    {
        double scale = 1 / Math.Sqrt(2 + 2 * mixed[j][labels[j]].Real);
        var normal = Array.ConvertAll(mixed[j], value => scale * value);
        normal[labels[j]] += scale;
        return normal;
    }

    /// <summary>
    /// The squared overlap of the orbitals' determinant with the one that reflections about other normals make.
    /// </summary>
    public double Fidelity(Complex[][] normals)
    {
        var overlaps = new Complex[Count, Count];
        Parallel.For(0, Count, k =>
        {
            var made = new Complex[mixed[k].Length];
            made[labels[k]] = 1;
            for (int j = Count - 1; j >= 0; j--)
            {
                ComplexVectors.AddScaled(made, -2 * ComplexVectors.Dot(normals[j], made), normals[j]);
            }

            for (int j = 0; j < Count; j++)
            {
                overlaps[j, k] = ComplexVectors.Dot(mixed[j], made);
            }
        });
        return Matrix<Complex>.Build.DenseOfArray(overlaps).Determinant().Weight();
    }

    /// <summary>A Givens rotation of two vectors, which leaves all of one component in the second.</summary>
    private static void MoveComponent(Complex[] from, Complex[] to, int component)
    {
        double size = Math.Sqrt(from[component].Weight() + to[component].Weight());
        if (size < 1e-100)
        {
            return;
        }

        var (kept, moved) = (to[component] / size, from[component] / size);
        for (int k = 0; k < to.Length; k++)
        {
            (to[k], from[k]) =
                (Complex.Conjugate(kept) * to[k] + Complex.Conjugate(moved) * from[k], kept * from[k] - moved * to[k]);
        }
    }
}
