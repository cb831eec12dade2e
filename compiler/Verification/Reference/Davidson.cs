using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static Umklapp.Materials.Orbitals.ComplexVectors;

namespace Umklapp.Verification;

/// <summary>
/// The lowest eigenpairs of a Hermitian operator that is too large to diagonalise whole, by Davidson's method: diagonalise it in
/// a small space, and widen that by each residual over the diagonal. It follows several vectors, so a degenerate level appears
/// as often as it should.
/// </summary>
internal static class Davidson
{
    // More vectors than are asked for, so that a level is not cut in two.
    private const int Spare = 4;

    private const int MostRounds = 500, RoundsToRestart = 8;

    // An eigenvalue is off by the square of this over the distance to the next, and by no more than this.
    private const double Residual = 1e-7;

    public static (double Value, Complex[] Vector)[] Lowest(FermionOperator matrix, int count)
    {
        int followed = Math.Min(count + Spare, matrix.Size);
        List<Pair> space = [];
        Widen(space, matrix, Starts(matrix, followed));
        for (int round = 1; round <= MostRounds; round++)
        {
            var best = Best(space, followed);
            var residuals = best.ConvertAll(each => Sum([each.Pair.Image, each.Pair.Vector], [1, -each.Value]));
            if (residuals.Take(count).All(residual => Length(residual) < Residual))
            {
                return [.. best.Take(count).Select(each => (each.Value, each.Pair.Vector))];
            }

            space = round % RoundsToRestart == 0 ? best.ConvertAll(each => each.Pair) : space;
            Widen(space, matrix, residuals.Zip(best, (residual, each) => Correction(matrix, residual, each.Value)));
        }

        throw new VerificationFault("the lowest eigenvalues do not converge");
    }

    /// <summary>The determinants of lowest energy, with noise, so that no symmetry hides a state from them.</summary>
    private static IEnumerable<Complex[]> Starts(FermionOperator matrix, int count)
    {
        var random = new Random(1);
        double noise = 1 / Math.Sqrt(matrix.Size);
        return Enumerable.Range(0, matrix.Size).OrderBy(row => matrix.Diagonal[row]).Take(count).Select(lowest =>
            Enumerable.Range(0, matrix.Size).Select(row => new Complex((row == lowest ? 1 : 0) + Noise(), Noise())).ToArray());

        double Noise() => noise * (random.NextDouble() - 0.5);
    }

    /// <summary>The divisor stays above half a hartree, about what the elements off the diagonal are worth.</summary>
    private static Complex[] Correction(FermionOperator matrix, Complex[] residual, double value) =>
        [.. residual.Select((entry, row) => entry / Math.Max(0.5, matrix.Diagonal[row] - value))];

    private static List<(double Value, Pair Pair)> Best(List<Pair> space, int count)
    {
        var small = Matrix<Complex>.Build.Dense(space.Count, space.Count);
        for (int i = 0; i < space.Count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                var element = Dot(space[i].Vector, space[j].Image);
                (small[i, j], small[j, i]) = i == j ? (element.Real, element.Real) : (element, Complex.Conjugate(element));
            }
        }

        var eigen = small.Evd(Symmetricity.Hermitian);
        Complex[][] vectors = [.. space.Select(pair => pair.Vector)], images = [.. space.Select(pair => pair.Image)];
        return
        [
            .. from index in Enumerable.Range(0, space.Count).OrderBy(index => eigen.EigenValues[index].Real).Take(count)
               let weights = eigen.EigenVectors.Column(index).ToArray()
               select (eigen.EigenValues[index].Real, new Pair(Sum(vectors, weights), Sum(images, weights))),
        ];
    }

    private static void Widen(List<Pair> space, FermionOperator matrix, IEnumerable<Complex[]> candidates)
    {
        // What is left of a vector that was already in the space is rounding.
        const double LeastShare = 1e-8;
        foreach (var candidate in candidates)
        {
            // In exact arithmetic one pass would do.
            var rest = WithoutSpace(WithoutSpace(candidate));
            if (Length(rest) > LeastShare * Length(candidate))
            {
                var vector = Sum([rest], [1 / Length(rest)]);
                space.Add(new(vector, matrix.Times(vector)));
            }
        }

        Complex[] WithoutSpace(Complex[] vector) =>
            Sum([vector, .. space.Select(pair => pair.Vector)], [1, .. space.Select(pair => -Dot(pair.Vector, vector))]);
    }

    private static Complex[] Sum(Complex[][] vectors, Complex[] weights)
    {
        var sum = new Complex[vectors[0].Length];
        foreach (var (vector, weight) in vectors.Zip(weights))
        {
            AddScaled(sum, weight, vector);
        }

        return sum;
    }

    private static double Length(Complex[] vector) => Math.Sqrt(Dot(vector, vector).Real);

    /// <summary>A vector, and the operator times it.</summary>
    private sealed record Pair(Complex[] Vector, Complex[] Image);
}
