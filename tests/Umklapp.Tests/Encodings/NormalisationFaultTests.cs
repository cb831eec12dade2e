using Umklapp.Encodings;
using Umklapp.Encodings.Certification;
using Umklapp.Encodings.Paper;
using Umklapp.Encodings.Terms;
using Umklapp.Encodings.Tiled;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Tests.Encodings;

/// <summary>
/// Faults of probability and normalisation. Their circuits are clean and self-inverse, and agree with their own plans, so only
/// a verifier that counts for itself can see them.
/// </summary>
public sealed class NormalisationFaultTests
{
    private const string WrongBound = "its Ψ does not match its probability";

    // Neither 7 nor 6 divides a power of two, so both draws of an electron reject some values.
    private static readonly Job Job = Estimates.Job("small/si-fcc") with { Electrons = 7, Bits = new(3, 3, 3) };
    private static readonly Compiled Sound = Compiled.Of(Job, new() { MostTableRows = 512 });
    private static readonly double Allowed = Sound.Encoding.MeanErrorBound;

    [Fact]
    public void TheSoundCircuitPasses()
    {
        var report = Sound.AssertVerifies(paths: 1);
        Assert.InRange(report.Parts.Single(part => part.Name == "electron-electron").Resolution!.Value, Allowed, 10 * Allowed);
    }

    [Fact]
    public void MorePathsBuyMoreDrawsAndMomenta()
    {
        var job = Estimates.Job("small/h2-cubic") with { Bits = new(3, 3, 3), Precision = new() { Bits = 8 } };
        var small = Compiled.Of(job, new() { MostTableRows = 1 });
        var (finding, _) = RoundingCheck.Run(RunnerOf(small), new(1, null, default), new() { Paths = 3 << 21 });
        Assert.Empty(finding.Faults);
        Assert.Matches(@"\A6,144 draws bisected at each of (9|1\d) momenta", finding.Summary.Tried);
    }

    [Fact]
    public void PairsCountedAsEtaSquaredOverTwo() => AssertCaught(
        Tiled(PairsAsEtaSquared), "electron-electron is off by", WrongBound, "the normalisation of electron-electron");

    [Fact]
    public void TheChanceOfAFairDrawLeftOut()
    {
        var draws = Sound.Plan.Draws;
        double fair = Sampling.FairChance(7, draws.FirstElectronBits) * Sampling.FairChance(6, draws.SecondElectronBits);
        Assert.InRange(fair, 0.998, 0.9999);
        AssertCaught(Tiled(term => Scaled(term, fair)), WrongBound, "the mean rounding error", "the normalisation of");
    }

    [Fact]
    public void AllMultiplicitiesHalfAPercentLow() =>
        AssertCaught(Tiled(term => Scaled(term, 0.995)), WrongBound, "the mean rounding error", "the normalisation of");

    /// <summary>The term is so rare that the mean error cannot show this, and the plan's own Ψ does.</summary>
    [Fact]
    public void TheRarestTermOffByTenTimesTheAllowedError()
    {
        var rarest = Sound.Plan.Profile.Terms.Zip(Sound.Plan.Profile.ByTerm).MinBy(term => term.Second.Probability).First;
        AssertCaught(Tiled(term => term == rarest ? Scaled(term, 1 - 10 * Allowed) : term), WrongBound);
    }

    /// <summary>Here the plan is sound, and only the gates are wrong.</summary>
    [Fact]
    public void OneTermsGatesOffByTenTimesTheAllowedError()
    {
        var faulty = Tiled(term => term.Kind == TermKind.ScreenedCharge ? Scaled(term, 1 - 10 * Allowed) : term);
        AssertCaught(Sound with { Circuit = faulty.Circuit }, "the normalisation of Si screened charge");
    }

    [Fact]
    public void TheRarestBlocksBoundDoubledInTheGates()
    {
        var table = Sound.Plan.Table;
        int last = Enumerable.Range(0, table.Weights.Length).Last(block => Block(block).Any(tile => tile.LeastNorm < 10));
        Assert.InRange(table.Probability(last << table.BlockBits) * (1 << table.BlockBits), 0, 0.01);

        // The table holds log2 Ψ, so flipping its bit of weight 1 doubles or halves Ψ.
        int ones = Sound.Plan.Select.Formats.ExponentBits + 1;
        var faulty = WithLookupBitFlipped(
            lookup => lookup.Shape.Rows == table.Weights.Length && lookup.Planes.Length > ones, last, ones);
        AssertCaught(faulty, $"the normalisation of block {last} of");

        IEnumerable<Tile> Block(int block) => table.Rows.Skip(block << table.BlockBits).Take(1 << table.BlockBits);
    }

    /// <summary>One value of the register then draws another block than it is counted for.</summary>
    [Fact]
    public void OneLimitOfTheAliasTableOffByOne()
    {
        var table = Sound.Plan.Table;
        var alias = AliasTable.For(table.Weights, table.DrawBits);
        int slot = Enumerable.Range(0, alias.Keep.Length).Last(slot => alias.Alternative[slot] != slot);
        var lowestBits = alias.Keep.Select(keep => keep % 2 == 1);
        var faulty = WithLookupBitFlipped(lookup => lookup.Planes[0].Rows.SequenceEqual(lowestBits), slot, 0);
        AssertCaught(faulty, "counted as one draw");
    }

    [Fact]
    public void AnUnfairValueThatIsKept()
    {
        // With the lowest qubit of a draw read as 1, the value 0, which is unfair, acts as the fair value 1.
        var (widened, one) = Sound.Circuit.WithSpareQubit();
        int lowest = widened[TiledConstruction.FirstElectronName].Start;
        var gates = widened.Rewired(lowest, one, gate => gate.Kind != GateKind.H);
        var runner = RunnerOf(Sound with { Circuit = widened.WithGates([new(GateKind.X, one), .. gates, new(GateKind.X, one)]) });
        var fault = Assert.Throws<VerificationFault>(() => CountingCheck.Run(runner, new(1, null, default), paths: 1));
        Assert.Equal("the value 0 of 'first_electron' is unfair, but its path is kept", fault.Message);
    }

    [Fact]
    public void TheFarthestPairTilesMissing()
    {
        var table = Sound.Plan.Table;
        var farthest = table.Rows.Where(tile => IsPair(tile) && Possible(tile.Low)).MaxBy(tile => tile.LeastNorm);
        var kept = table.Rows.Where(tile => !IsPair(tile) || tile.LeastNorm < 0.9 * farthest.LeastNorm);
        AssertCaught(Sound.WithTable(new(kept, 0)), "electron-electron is applied 0");

        static bool Possible(Int3 nu) => TransferBox.Around(Job.Reach + Job.Reach).Contains(nu);
    }

    [Fact]
    public void ATileThatIsThereTwice()
    {
        var rows = Sound.Plan.Table.Rows;
        var twice = rows.Where(IsPair).First(tile => tile.Low[Sound.Plan.HalfAxis] > 0);
        AssertCaught(Sound.WithTable(new(rows.Add(twice), 0)), "electron-electron is applied 2 times");
    }

    [Fact]
    public void InThePapersConstructionPairsCountedAsEtaSquaredOverTwo() =>
        AssertCaught(Paper(Term.Of(Job).Select(PairsAsEtaSquared)), WrongBound, "the normalisation of electron-electron");

    [Fact]
    public void InThePapersConstructionMultiplicitiesOffByTenTimesTheAllowedError() =>
        AssertCaught(Paper(Term.Of(Job).Select(term => Scaled(term, 1 - 10 * Allowed))), WrongBound, "the normalisation of");

    [Fact]
    public void InThePapersConstructionATermMissing() =>
        AssertCaught(Paper(Term.Of(Job).Where(term => term.L == 0)), "Si nonlocal l=1 i=1 j=1 is applied 0 times");

    private static Term Scaled(Term term, double factor) => term with { Occurrences = factor * term.Occurrences };

    private static Term PairsAsEtaSquared(Term term) => term.MovesPair ? term with { Occurrences = 7 * 7 / 2.0 } : term;

    private static bool IsPair(Tile tile) => Sound.Plan.Profile.Terms[tile.Term].MovesPair;

    private static SelectRunner RunnerOf(Compiled of) =>
        new(of.Encoding.ToClaims(), of.Circuit, new TiledModel(SelectCertificates.Of(of.Plan), new(of.Encoding.Job), of.Circuit));

    private static Compiled Tiled(Func<Term, Term> change)
    {
        var plan = Sound.Plan.With(terms: [.. Sound.Plan.Profile.Terms.Select(change)]);
        return Compiled.Of(new BlockEncoding(new TiledConstruction(plan), new()));
    }

    private static Compiled Paper(IEnumerable<Term> terms) => Compiled.Of(
        new BlockEncoding(new PaperConstruction(new(Job, terms: terms)), new() { Construction = Construction.Paper }));

    /// <summary>The sound plan, with gates in which one bit of one table is wrong.</summary>
    private static Compiled WithLookupBitFlipped(Func<Lookup, bool> isTable, int row, int bit)
    {
        int changed = 0;
        var program = Sound.Encoding.Program.Rewrite<Lookup>((builder, lookup) =>
            builder.Add(isTable(lookup) && changed++ == 0 ? Flipped(lookup) : lookup));
        Assert.NotEqual(0, changed);
        return Sound with { Circuit = new Umklapp.Passes.CircuitCompiler().Compile(program) };

        Lookup Flipped(Lookup lookup)
        {
            var rows = lookup.Planes[bit].Rows;
            return lookup with { Planes = lookup.Planes.SetItem(bit, new(rows.SetItem(row, !rows[row]))) };
        }
    }

    private static void AssertCaught(Compiled faulty, params string[] causes)
    {
        string faults = string.Join('\n', faulty.Verify(paths: 1 << 13).Faults);
        Assert.All(causes, cause => Assert.Contains(cause, faults, StringComparison.Ordinal));
    }
}
