using System.Numerics;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// Constant + Σ_i ⟨p|h_σ|q⟩ + Σ_(i&lt;j) Σ_ν v(ν) (moves by ν and -ν), as a sparse matrix on the determinants of a small basis.
/// </summary>
/// <remarks>A determinant is its orbitals in rising order. Those of the second spin follow those of the first.</remarks>
internal sealed class FermionOperator
{
    /// <summary>A determinant's key holds its orbitals end to end.</summary>
    public const int MostElectrons = 5;

    private const int OrbitalBits = 12;

    private readonly Int3[] basis;
    private readonly Dictionary<Int3, int> placeOf;
    private readonly int[][] determinants;
    private readonly Dictionary<long, int> rowOf;
    private readonly (int Row, Complex Value)[][] columns;

    /// <param name="basis">The plane waves.</param>
    /// <param name="spins">The electrons of each spin.</param>
    /// <param name="constant">In hartree.</param>
    /// <param name="oneBody">For each spin, ⟨p|h|q⟩ by the places of p and q in the basis.</param>
    /// <param name="coulomb">v(ν).</param>
    public FermionOperator(
        Int3[] basis, ImmutableArray<SpinRange> spins, double constant, Complex[][,] oneBody, Func<Int3, double> coulomb)
    {
        this.basis = basis;
        placeOf = basis.Index().ToDictionary(wave => wave.Item, wave => wave.Index);
        determinants = [[]];
        foreach (var (index, spin) in spins.Index())
        {
            var subsets = Subsets(index * basis.Length, (index + 1) * basis.Length, spin.Count).ToList();
            determinants = [.. from before in determinants from subset in subsets select (int[])[.. before, .. subset]];
        }

        rowOf = determinants.Index().ToDictionary(each => Key(each.Item), each => each.Index);
        columns =
            [.. determinants.Select((occupied, row) => Column(occupied, oneBody, coulomb).Append((row, constant)).ToArray())];
        Diagonal = [.. columns.Select((column, row) => column.Where(entry => entry.Row == row).Sum(entry => entry.Value.Real))];
    }

    public int Size => columns.Length;

    public ImmutableArray<double> Diagonal { get; }

    /// <summary>A Hermitian matrix, from its elements on and above the diagonal.</summary>
    public static Complex[,] Matrix(Int3[] basis, Func<Int3, Int3, Complex> element)
    {
        var matrix = new Complex[basis.Length, basis.Length];
        for (int p = 0; p < basis.Length; p++)
        {
            for (int q = p; q < basis.Length; q++)
            {
                matrix[p, q] = element(basis[p], basis[q]);
                matrix[q, p] = Complex.Conjugate(matrix[p, q]);
            }
        }

        return matrix;
    }

    public Int3[] Momenta(int row) => Array.ConvertAll(determinants[row], orbital => basis[orbital % basis.Length]);

    public Complex[] Times(Complex[] vector)
    {
        var product = new Complex[Size];
        for (int column = 0; column < Size; column++)
        {
            foreach (var (row, value) in columns[column])
            {
                product[row] += value * vector[column];
            }
        }

        return product;
    }

    private static long Key(int[] orbitals) => orbitals.Aggregate(0L, (key, orbital) => key << OrbitalBits | (long)orbital);

    /// <summary>Every choice of so many numbers from a start up to an end, each in rising order.</summary>
    private static IEnumerable<int[]> Subsets(int start, int end, int count) => count == 0
        ? [[]]
        : Enumerable.Range(start, end - start)
            .SelectMany(top => Subsets(start, top, count - 1), (top, rest) => (int[])[.. rest, top]);

    /// <summary>Each move of an electron to any plane wave: alone, and with an earlier electron taking the recoil.</summary>
    private List<(int Row, Complex Value)> Column(int[] occupied, Complex[][,] oneBody, Func<Int3, double> coulomb)
    {
        List<(int, Complex)> entries = [];
        for (int electron = 0; electron < occupied.Length; electron++)
        {
            var (spin, q) = Math.DivRem(occupied[electron], basis.Length);
            for (int p = 0; p < basis.Length; p++)
            {
                int[] moved = [.. occupied];
                moved[electron] = spin * basis.Length + p;
                Add([.. moved], oneBody[spin][p, q]);

                var nu = basis[p] - basis[q];
                for (int other = 0; other < electron && p != q; other++)
                {
                    int otherQ = occupied[other] % basis.Length;
                    if (placeOf.TryGetValue(basis[otherQ] - nu, out int otherP))
                    {
                        int[] both = [.. moved];
                        both[other] += otherP - otherQ;
                        Add(both, coulomb(nu));
                    }
                }
            }
        }

        return entries;

        // Sorting has the sign of its exchanges. Two electrons in one orbital make no determinant, and so have no row.
        void Add(int[] orbitals, Complex value)
        {
            for (int sorted = 1; sorted < orbitals.Length; sorted++)
            {
                for (int at = sorted; at > 0 && orbitals[at - 1] > orbitals[at]; at--)
                {
                    (orbitals[at - 1], orbitals[at], value) = (orbitals[at], orbitals[at - 1], -value);
                }
            }

            if (value != 0 && rowOf.TryGetValue(Key(orbitals), out int row))
            {
                entries.Add((row, value));
            }
        }
    }
}
