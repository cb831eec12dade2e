using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Umklapp.Materials;
using Umklapp.Passes;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Assembles the whole block of a tiny job, from every draw's probability and bisected amplitude, and compares eigenvalues
/// with H's.
/// </summary>
internal sealed class SpectrumCheck
{
    public const int MaxStates = 1024;
    public const int MaxPaths = 1 << 25;
    private const int Eigenvalues = 6;

    private readonly SelectRunner runner;
    private readonly Int3[] grid;
    private readonly Dictionary<Int3, int> indexOf;
    private readonly int size;
    private readonly List<WeightedDraw> draws;

    /// <exception cref="InputException">The job is too large.</exception>
    public SpectrumCheck(SelectRunner runner)
    {
        this.runner = runner;
        var gridBox = TransferBox.Around(runner.Job.Reach);
        double states = Math.Pow(gridBox.Volume, runner.Job.Electrons);
        if (states > MaxStates)
        {
            throw new InputException(Invariant(
                $"the exact check takes jobs of at most {MaxStates} basis states (grid points to the power of the electrons)"));
        }

        size = (int)states;
        grid = [.. gridBox.Points];
        indexOf = grid.Index().ToDictionary(point => point.Item, point => point.Index);
        draws = [.. FairDraws().Take(MaxPaths / size + 1)];
        if (draws.Count > MaxPaths / size)
        {
            throw new InputException(Invariant($"the exact check takes jobs of at most {MaxPaths:N0} draws × basis states"));
        }
    }

    public (Finding Finding, ImmutableArray<EigenvalueComparison> Eigenvalues) Run(VerificationWork work)
    {
        Complex[][][] matrices =
        [
            work.Map("assembling the block", size, BlockColumn),
            work.Map("assembling H", size, ExactColumn),
        ];
        double[][] spectra = work.Map("diagonalising", 2, which =>
        {
            var matrix = Matrix<Complex>.Build.DenseOfColumnArrays(matrices[which]);
            if ((matrix - matrix.ConjugateTranspose()).FrobeniusNorm() > 1e-9 * runner.Claims.Lambda)
            {
                throw new VerificationFault("the assembled block is not Hermitian");
            }

            return matrix.Evd(Symmetricity.Hermitian).EigenValues.Select(value => value.Real).Order().Take(Eigenvalues).ToArray();
        });
        ImmutableArray<EigenvalueComparison> pairs =
            [.. spectra[0].Zip(spectra[1], (circuit, exact) => new EigenvalueComparison(circuit, exact))];
        double gap = pairs.Max(pair => Math.Abs(pair.Circuit - pair.Exact)), allowed = runner.Claims.RoundingEnergy;
        var finding = Finding.Of(
            CheckSummary.Of("eigenvalues", $"the lowest {pairs.Length} of {size:N0}", allowed, "hartree"),
            gap <= allowed,
            $"an eigenvalue is off by {gap:G3} hartree, above the {allowed:G3} that the precision allows");
        return (finding, pairs);
    }

    private IEnumerable<int> AllElectrons => Enumerable.Range(0, runner.Job.Electrons);

    /// <summary>A state's number has a digit for each electron: its place in the grid.</summary>
    private Int3[] Momenta(int state) =>
        [.. AllElectrons.Select(electron => grid[state / (int)Math.Pow(grid.Length, electron) % grid.Length])];

    private int? StateOf(IEnumerable<Int3> momenta) => momenta.Reverse()
        .Aggregate((int?)0, (state, p) => indexOf.TryGetValue(p, out int index) ? state * grid.Length + index : null);

    private Complex[] BlockColumn(int state)
    {
        var column = new Complex[size];
        column[state] = runner.Claims.EnergyShift;
        PathState input = runner.NewState(), output = runner.NewState();
        runner.SetMomenta(input, Momenta(state));
        var (bothWays, oneWay) = (new[] { false, true }, new[] { false });
        var exchanges = runner.HasExchange ? bothWays : oneWay;
        var all =
            from fair in draws
            from isReversed in bothWays
            from isExchanged in exchanges
            let draw = fair.Draw with { IsReversed = isReversed, IsExchanged = isExchanged }
            select new WeightedDraw(draw, fair.Probability / (bothWays.Length * exchanges.Length));

        // Most moves leave the grid. The least threshold finds those that are ever accepted, and only they are bisected.
        var accepted = all.Chunk(PathState.Paths).SelectMany(batch =>
        {
            Load(batch);
            runner.RunAtLeastThreshold(runner.Threshold, input, output);
            return runner.Kept(output).Members().Where(path => path < batch.Length).Select(path => batch[path]);
        }).ToList();
        foreach (var batch in accepted.Chunk(PathState.Paths))
        {
            Load(batch);
            var amplitudes = runner.RealisedAmplitudes(input, output);
            runner.RunAtLeastThreshold(runner.Threshold, input, output);
            for (int path = 0; path < batch.Length; path++)
            {
                int target = StateOf(AllElectrons.Select(electron => runner.Momentum(output, path, electron)))
                    ?? throw new VerificationFault("a kept path leaves the grid");
                column[target] += runner.Claims.Lambda * batch[path].Probability * amplitudes[path];
            }
        }

        return column;

        void Load(WeightedDraw[] batch)
        {
            for (int path = 0; path < batch.Length; path++)
            {
                runner.Write(input, path, batch[path].Draw);
            }
        }
    }

    /// <summary>Every fair draw, apart from the direction and exchange bits.</summary>
    private IEnumerable<WeightedDraw> FairDraws()
    {
        // One electron has no other, and its second is never read.
        List<(int First, int Second)> pairs = runner.Job.Electrons == 1
            ? [(0, 1)]
            : [.. from first in AllElectrons from second in AllElectrons where first != second select (first, second)];
        return
            from region in runner.Prepare.Regions
            let atoms = runner.H.Atoms(region.Summand.Part)
            from nu in region.Box.Points
            from atom in Enumerable.Range(0, atoms)
            from pair in pairs
            select new WeightedDraw(new(region, nu, atom, pair.First, pair.Second), region.Chance / (atoms * pairs.Count));
    }

    private Complex[] ExactColumn(int state)
    {
        var column = new Complex[size];
        var momenta = Momenta(state);
        foreach (var part in runner.H.Parts)
        {
            foreach (var (first, q) in momenta.Index())
            {
                foreach (var p in grid)
                {
                    var phases = Enumerable.Range(0, runner.H.Atoms(part))
                        .Aggregate(Complex.Zero, (sum, atom) => sum + runner.H.Phase(part, atom, p - q));
                    foreach (int second in part.Kind == PartKind.Pair ? Enumerable.Range(0, first) : [-1])
                    {
                        var after = momenta.Select((k, electron) => electron == first ? p : electron == second ? k - (p - q) : k);
                        if (StateOf(after) is { } target)
                        {
                            column[target] += phases * runner.H.Element(part, p, q);
                        }
                    }
                }
            }
        }

        return column;
    }

    private readonly record struct WeightedDraw(Draw Draw, double Probability);
}
