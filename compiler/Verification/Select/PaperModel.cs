using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// The paper's PREPARE. Paths cannot follow amplitude amplification, so each amplified state is modelled: it succeeds with the
/// probability that one round gives for its counted chance, and is uniform over the values that pass, or else over those that
/// fail. A fair draw of one ν in a row has the chance P(row) / (the shell's points) × the success of each state that it needs.
/// </summary>
internal sealed class PaperModel : PrepareModel
{
    private readonly CountedDraw row;
    private readonly ParticleDraws particles;
    private readonly BoxPatterns shell;
    private readonly int[] boxOfRow;
    private readonly DrawRegion[][] regionsOfRow;
    private readonly Dictionary<CountedDraw, double> successes;
    private readonly double[] shellSuccesses;

    public PaperModel(PaperCertificate plan, ReferenceHamiltonian h, Circuit circuit, VerificationWork work)
    {
        var job = h.Job;
        row = CountedDraw.Alias(Selector(circuit, SelectorNames.TermAndBox), plan.RowCounts);
        Summand[] summands = [.. plan.Rows.Select(entry => entry.Summand)];
        var registers = (
            Selector(circuit, SelectorNames.FirstElectron),
            Selector(circuit, SelectorNames.SecondElectron),
            Selector(circuit, SelectorNames.Atom));
        particles = new(job, h, summands, registers, CountedDraw.LowBits);
        successes = particles.OfAtoms.Concat(particles.OfElectrons)
            .ToDictionary(counted => counted.Draw, counted => SuccessOfRound(counted.Draw.FairChance));

        shell = new(Selector(circuit, SelectorNames.ShellPoint), job.Bits, plan.Boxes);
        shellSuccesses = [.. shell.Indices.Select(box => SuccessOfRound(shell.ShellPoints(box) / shell.Patterns(box)))];
        Coulomb = plan.Coulomb is null ? null : new(job, plan, circuit, work);

        boxOfRow = [.. plan.Rows.Select(entry => entry.Box)];
        regionsOfRow = [.. plan.Rows.Select(RegionsOf)];
        Regions = [.. regionsOfRow.SelectMany(regions => regions)];

        // The shells hold both ν and -ν, so every move is applied in two ways.
        DrawRegion[] RegionsOf(CertifiedShell entry, int index)
        {
            var summand = entry.Summand;
            double chance = row.Probability(index) * shellSuccesses[entry.Box] / shell.ShellPoints(entry.Box)
                * successes[particles.Atom(summand)] * successes[particles.First] * successes[particles.Second];
            var region = new DrawRegion(index, index, summand, default, chance, Ways: 2, entry.Bound);
            return region.MovesPair
                ? [.. Coulomb!.Shells.Select(OfCoulombState)]
                : [.. shell.Slabs(entry.Box).Select(slab => region with { Box = slab })];

            DrawRegion OfCoulombState(CoulombModel.Slab slab) =>
                region with { Box = slab.Box, Chance = chance * slab.ChanceTimesNorm, FallsAsCoulomb = true };
        }
    }

    public override ImmutableArray<DrawRegion> Regions { get; }

    /// <summary>Null for one electron.</summary>
    public CoulombModel? Coulomb { get; }

    public override IEnumerable<(CountedDraw Draw, Summand? Context)> CountedDraws
    {
        get
        {
            Summand pair = new(new(PartKind.Pair));
            IEnumerable<(CountedDraw, Summand?)> ofCoulomb = Coulomb is null ? [] : [(Coulomb.BoxDraw, pair)];
            return [(row, null), .. particles.OfElectrons, .. ofCoulomb, .. particles.OfAtoms];
        }
    }

    /// <summary>
    /// The probability to pass after one round, for a chance p before it. With the damper at its angle φ, the good amplitude is
    /// sin θ = cos φ √p, and a round scales all that fails by cos 3θ / cos θ = 1 - 4 sin²θ.
    /// </summary>
    /// <param name="chance">p.</param>
    /// <param name="turns">φ, if it was chosen for another chance than the counted one.</param>
    public static double SuccessOfRound(double chance, double? turns = null)
    {
        double cosine = Math.Cos(Math.Tau * (turns ?? DamperTurns(chance)));
        double loss = 4 * chance * cosine * cosine;

        // 1 - (1 - p)(1 - loss)², multiplied out so that a small p keeps its digits.
        return loss * (2 - loss) + chance * (1 - loss) * (1 - loss);
    }

    public override void Amplify(PathState state, Random random)
    {
        for (int path = 0; path < PathState.Paths; path++)
        {
            int index = row.Read(state, path)!.Value, box = boxOfRow[index];
            var region = regionsOfRow[index][0];
            Redraw(shell.Register, shellSuccesses[box], () => shell.Read(state, path, box).Shell == box);
            foreach (var draw in (ReadOnlySpan<CountedDraw>)[particles.Atom(region.Summand), particles.First, particles.Second])
            {
                Redraw(draw.Register, successes[draw], () => draw.Read(state, path) is not null);
            }

            if (region.MovesPair)
            {
                Coulomb!.Amplify(state, path, random);
            }

            void Redraw(NamedRegister register, double success, Func<bool> passes)
            {
                // Rounding can leave a certain success just short of 1, with no value that fails.
                bool succeeds = random.NextDouble() < success || success > 1 - 1e-12;
                while (passes() != succeeds)
                {
                    state.Write(register.Start, register.Width, path, random.NextInt64());
                }
            }
        }
    }

    public override Draw? Read(PathState state, int path)
    {
        int index = row.Read(state, path)!.Value;
        var regions = regionsOfRow[index];
        var (point, itsShell) = shell.Read(state, path, boxOfRow[index]);
        var transfer = itsShell != boxOfRow[index] ? null : regions[0].MovesPair ? Coulomb!.Read(state, path) : point;
        return transfer is { } nu
            ? particles.Read(state, path, Array.Find(regions, region => region.Box.Contains(nu))!, nu)
            : null;
    }

    public override void Write(PathState state, int path, in Draw draw)
    {
        row.Write(state, path, draw.Region.Row);
        particles.Write(state, path, draw);
        if (draw.Region.MovesPair)
        {
            Coulomb!.Write(state, path, draw.Nu);
        }
        else
        {
            shell.Write(state, path, draw.Nu);
        }
    }

    /// <summary>φ with p cos²φ = 1/4, to the paper's seven bits; 0 if p is no more than that, or is certain.</summary>
    private static double DamperTurns(double chance)
    {
        const double Steps = 1 << 7;
        return chance is <= 0.25 or 1 ? 0 : Math.Round(Steps * Math.Acos(Math.Sqrt(0.25 / chance)) / Math.Tau) / Steps;
    }
}
