using System.Numerics;

namespace Umklapp.Materials.Orbitals;

/// <summary>What a DFT code's files say of its run, in its own cell and in atomic units.</summary>
/// <param name="Vectors">The lattice vectors.</param>
/// <param name="Atoms">Each atom's element, if it can be told, and its Cartesian position.</param>
/// <param name="Electrons">The electrons of a cell.</param>
/// <param name="KPoints">In fractions of the reciprocal vectors.</param>
/// <param name="Spins">1 if both spins share their orbitals, or else 2.</param>
/// <param name="Bands">The bands at a k-point and a spin, both counted from 0.</param>
internal sealed record DftRun(
    Vec3[] Vectors, (string? Element, Vec3 Position)[] Atoms, double Electrons, Vec3[] KPoints, int Spins,
    Func<int, int, DftBands> Bands);

/// <summary>The bands of one k-point and spin.</summary>
/// <param name="Indices">Three Miller indices for each G.</param>
/// <param name="IsHalf">
/// Whether only one of each pair k + G, -(k + G) is kept, the other's coefficient being the conjugate.
/// </param>
/// <param name="Occupations">Each band's, from 0 to 1.</param>
/// <param name="Read">Reads the coefficients of one band.</param>
internal sealed record DftBands(int[] Indices, bool IsHalf, double[] Occupations, Func<int, Complex[]> Read);
