using System.Numerics;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// Assembles floor + Σ O†O of a tiny job from the mean amplitudes of its certificate, which the trials tie to the gates, and
/// compares its lowest eigenvalues with H's, on the states that are antisymmetric in each spin.
/// </summary>
internal sealed class EigenvalueCheck(Examination run, SquaresModel model, EnergyCheck sums, Int3[] basis)
{
    // One electron's levels are cheap, and the later ones are the first to feel a d projector.
    private const int Eigenvalues = 4, EigenvaluesOfOneElectron = 8;

    public void Run()
    {
        int count = run.Job.Electrons == 1 ? EigenvaluesOfOneElectron : Eigenvalues;
        var spectra = run.Work.Map("diagonalising", 2, which =>
            which == 0 ? ExactSpectrum.Of(Assemble(), count) : ExactSpectrum.Of(run.H, count));
        var pairs = spectra[0].Zip(spectra[1], (found, exact) => new EigenvalueComparison(found.Energy, exact.Energy)).ToList();

        // The rounding energy is for a state at the energy bound. One that is higher may be off in proportion to its own height.
        var stated = run.Claims.Spectrum!;
        double allowed =
            run.Claims.RoundingEnergy * Math.Max(1, (pairs[^1].Exact - stated.Floor) / (stated.EnergyBound - stated.Floor));
        double error = pairs.Max(pair => Math.Abs(pair.Circuit - pair.Exact));
        int states = spectra[1][0].Terms.Length;
        run.Add(Finding.Of(
            CheckSummary.Of("eigenvalues", $"the lowest {pairs.Count} of {states:N0} antisymmetric states", allowed, "hartree"),
            error <= allowed,
            $"an eigenvalue is off by {error:G3} hartree, above the {allowed:G3} that the precision allows"));
        run.Report = run.Report with { Eigenvalues = [.. pairs] };
    }

    /// <summary>
    /// |α ρ + β|² is |β|², the pair term with v = α², α² for each electron that comes back, and α conj(β) on each move by ν. A
    /// hole's a a† is ‖χ‖² less the occupation.
    /// </summary>
    private FermionOperator Assemble()
    {
        SiteErrors[] sites = [.. sums.Projectors[0].Select(species => species.Sites)];
        var squares = (
            from part in ChargeSums.Parts(model)
            from nu in part.Box.Points
            let nuclei =
                sites.Select((atoms, species) => sums.Charges.Amplitude(part.Tile, species, nu).Centre * Total(atoms.Phases(nu)))
            select (nu, (Alpha: sums.Charges.Amplitude(part.Tile, model.Electrons, nu).Centre, Beta: Total(nuclei))))
                .ToDictionary();

        double constant = run.Claims.EnergyShift - run.Claims.Lambda
            + squares.Values.Sum(square => Math.Pow(square.Beta.Magnitude, 2));
        List<Complex[,]> oneBody = [];
        foreach (var (index, spin) in run.H.Spins.Index())
        {
            var matrix =
                FermionOperator.Matrix(basis, (p, q) => p == q ? sums.Kinetic[index].At(q) + SelfEnergy(spin, q) : Local(p - q));
            constant += sums.Projectors[index].Sum(species => AddProjectors(matrix, species));
            oneBody.Add(matrix);
        }

        return new(basis, run.H.Spins, constant, [.. oneBody], nu => Math.Pow(Square(nu).Alpha, 2));

        // Only a half space has squares. The move by -ν is the adjoint of that by ν.
        (double Alpha, Complex Beta) Square(Int3 nu) => squares.TryGetValue(nu, out var square)
            ? square
            : (squares[default(Int3) - nu].Alpha, Complex.Conjugate(squares[default(Int3) - nu].Beta));

        Complex Local(Int3 nu) => Square(nu).Alpha * Complex.Conjugate(Square(nu).Beta);

        double SelfEnergy(SpinRange spin, Int3 q) => squares.Where(square => !model.Transfers.IsLost(q, square.Key))
            .Sum(square => Math.Pow(square.Value.Alpha, 2) * (run.H.IsInBasis(q + square.Key) ? 1 : sums.EdgeFactor(spin)));
    }

    private static Complex Total(IEnumerable<Complex> terms) => terms.Aggregate(Complex.Zero, Complex.Add);

    /// <returns>Σ ‖χ‖² of the holes.</returns>
    private double AddProjectors(Complex[,] matrix, ProjectorSums species)
    {
        double[][] amplitudes =
            [.. basis.Select(p => species.Signs.Select((_, square) => species.Amplitude(square, p).Centre).ToArray())];
        Complex[][] phases = [.. basis.Select(p => species.Sites.Phases(p).ToArray())];
        for (int p = 0; p < basis.Length; p++)
        {
            for (int q = 0; q < basis.Length; q++)
            {
                double element = 0;
                for (int square = 0; square < species.Signs.Length; square++)
                {
                    element += species.Signs[square] * amplitudes[p][square] * amplitudes[q][square];
                }

                for (int atom = 0; atom < phases[p].Length; atom++)
                {
                    matrix[p, q] += element * Complex.Conjugate(phases[p][atom]) * phases[q][atom];
                }
            }
        }

        return phases[0].Length * amplitudes.Sum(ofWave =>
            ofWave.Where((_, square) => species.Signs[square] < 0).Sum(a => a * a));
    }
}
