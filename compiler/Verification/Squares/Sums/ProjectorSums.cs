using MathNet.Numerics.LinearAlgebra;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// Holds one species' particles and holes of one spin against H, at every momentum. They apply Σ ± a(p) a(q), with a a square's
/// amplitude in √hartree, and H has Σ b(p) C b(q). Any χ = b X with X J Xᵀ = C, where J holds the signs, is an exact
/// decomposition of H. This finds the one that is nearest to the a's, and measures the distance.
/// </summary>
internal sealed class ProjectorSums
{
    // A direction that is this much weaker than the strongest is left to the remainder.
    private const double Weakest = 1e-14;

    private readonly SquaresModel model;
    private readonly SeparableForm form;
    private readonly (ProjectorPlan Plan, double Scale)[] squares;

    public ProjectorSums(Examination run, SquaresModel model, int species, SpinRange spin)
    {
        (this.model, form, Sites) = (model, run.H.Nonlocal(species), new(model, species));
        int[] families =
        [
            .. from index in model.Drawn(SquareKind.Particle, SquareKind.Hole)
               let family = model.Plan.Families[index]
               where family.FirstMember == model.FirstSites[species] && model.Spin(family.IsSpinDown) == spin
               select index,
        ];
        squares = [.. families.Select(family => (model.Projector(family), Scale(family, 2 * run.Claims.Lambda, spin.Count)))];
        Signs = [.. families.Select(family => model.Plan.Families[family].Kind == SquareKind.Hole ? -1.0 : 1)];
        if (form.Count + squares.Length == 0)
        {
            return;
        }

        var (gram, overlaps) = Overlaps();
        var (exact, remainder) = NearestExact(gram, overlaps);
        var (squaredError, holeNorms) = Distance(exact);
        int atoms = run.Job.Species[species].Sites.Length;
        (SquaredError, HoleEnergy, Remainder) = (atoms * squaredError, atoms * holeNorms, atoms * remainder);
    }

    /// <summary>J: 1 for each particle, and -1 for each hole.</summary>
    public ImmutableArray<double> Signs { get; }

    public SiteErrors Sites { get; }

    /// <summary>
    /// Σ ‖a - χ‖² over the atoms and the squares, with the error of the nuclear phase. In hartree, as are the next.
    /// </summary>
    public double SquaredError { get; }

    /// <summary>Σ ‖χ‖² over the atoms and the holes, which they add to H.</summary>
    public double HoleEnergy { get; }

    /// <summary>The trace norm of what the χ's miss of H. It is all of a projector that no square resembles.</summary>
    public double Remainder { get; }

    /// <summary>a(p) of one square.</summary>
    public Enclosure Amplitude(int square, Int3 p)
    {
        var (projector, scale) = squares[square];
        long ranks = model.Folds.Ranks(model.Folds.BoxOf(projector, model.Folds.Sheared(projector, p)));
        return ranks == 0 ? default : scale * model.Amplitudes.Mean(model.OfProjector(projector, p), ranks);
    }

    /// <summary>A symmetric matrix's eigenvectors, as columns, and its eigenvalues.</summary>
    private static (Matrix<double> Vectors, double[] Values) Eigen(Matrix<double> matrix)
    {
        var eigen = ((matrix + matrix.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        return (eigen.EigenVectors, [.. eigen.EigenValues.Select(value => value.Real)]);
    }

    private static Matrix<double> Diagonal(IEnumerable<double> values) => Matrix<double>.Build.DenseOfDiagonalArray([.. values]);

    /// <summary>
    /// A particle's spin is an outer draw. A hole's terms add up to sqrt(η_σ + 1) a†, each with its chance as an amplitude.
    /// </summary>
    private double Scale(int index, double totalWeight, int electrons)
    {
        var family = model.Plan.Families[index];
        double ofTerms = family.Kind == SquareKind.Hole
            ? Math.Pow(Math.ScaleB(family.ExchangeDraw.Split, -model.Plan.Draws.Branch), 2) * (electrons + 1)
            : 1.0 / electrons;
        int residueBits = FoldModel.CountBits(FoldModel.Masks(model.Projector(index)));
        return Math.Sqrt(Math.ScaleB(totalWeight * model.Chance(index) * ofTerms, -residueBits));
    }

    /// <summary>Σ_p b bᵀ and Σ_p b aᵀ. Each has one row and column of zeros more, as a matrix cannot be empty.</summary>
    private (Matrix<double> Gram, Matrix<double> Overlaps) Overlaps()
    {
        double[,] gram = new double[form.Count + 1, form.Count + 1], overlaps = new double[form.Count + 1, squares.Length + 1];
        double[] b = new double[form.Count];
        foreach (var p in model.H.Basis)
        {
            form.Evaluate(model.Job.Wavevector(p), b);
            for (int r = 0; r < b.Length; r++)
            {
                for (int s = 0; s < b.Length; s++)
                {
                    gram[r, s] += b[r] * b[s];
                }
            }

            for (int square = 0; square < squares.Length; square++)
            {
                double a = Amplitude(square, p).Centre;
                for (int r = 0; r < b.Length && a != 0; r++)
                {
                    overlaps[r, square] += b[r] * a;
                }
            }
        }

        return (Matrix<double>.Build.DenseOfArray(gram), Matrix<double>.Build.DenseOfArray(overlaps));
    }

    /// <summary>
    /// In orthonormal coordinates, projects the a's on the b's, and then takes Newton's least steps towards X J Xᵀ = C. Such a
    /// step is Y X J, where Y G + G Y is what is missing and G = X Xᵀ.
    /// </summary>
    private (double[,] X, double Remainder) NearestExact(Matrix<double> gram, Matrix<double> overlaps)
    {
        const int NewtonSteps = 4;
        var (axes, weights) = Eigen(gram);
        var toOrthonormal = Diagonal(weights.Select(weight => Math.Sqrt(Math.Max(0, weight)))) * axes.Transpose();
        var fromOrthonormal =
            axes * Diagonal(weights.Select(weight => weight > Weakest * weights.Max() ? 1 / Math.Sqrt(weight) : 0));
        var coupling = Matrix<double>.Build.Dense(
            gram.RowCount, gram.RowCount, (r, s) => Math.Max(r, s) < form.Count ? form.Coupling(r, s) : 0);
        var (target, signs) = (toOrthonormal * coupling * toOrthonormal.Transpose(), Diagonal(Signs.Append(1)));

        var x = fromOrthonormal.Transpose() * overlaps;
        for (int step = 0; step < NewtonSteps; step++)
        {
            var (vectors, sizes) = Eigen(x * x.Transpose());
            var y = (vectors.Transpose() * Missing(x) * vectors).MapIndexed(
                (i, j, missing) => sizes[i] + sizes[j] > Math.Max(Weakest * sizes.Max(), Math.Abs(missing))
                    ? missing / (sizes[i] + sizes[j])
                    : 0,
                Zeros.Include);
            x += vectors * y * vectors.Transpose() * x * signs;
        }

        // The remainder is that of the very χ's that are used, so nothing rests on how well the steps went.
        var exact = fromOrthonormal * x;
        return (exact.ToArray(), Eigen(Missing(toOrthonormal * exact)).Values.Sum(Math.Abs));

        Matrix<double> Missing(Matrix<double> of) => target - of * signs * of.Transpose();
    }

    private (double SquaredError, double HoleNorms) Distance(double[,] exact)
    {
        double squaredError = 0, holeNorms = 0;
        double[] b = new double[form.Count];
        foreach (var p in model.H.Basis)
        {
            form.Evaluate(model.Job.Wavevector(p), b);
            double ofPhase = Sites.At(p);
            for (int square = 0; square < squares.Length; square++)
            {
                double chi = 0;
                for (int r = 0; r < b.Length; r++)
                {
                    chi += b[r] * exact[r, square];
                }

                var (a, radius) = Amplitude(square, p);
                double error = Math.Abs(a - chi) + radius + (Math.Abs(a) + radius) * ofPhase;
                squaredError += error * error;
                holeNorms += Signs[square] < 0 ? chi * chi : 0;
            }
        }

        return (squaredError, holeNorms);
    }
}
