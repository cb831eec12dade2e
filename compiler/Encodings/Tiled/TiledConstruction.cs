using Umklapp.Encodings.Certification;
using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Select;
using Umklapp.Encodings.Terms;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Tiled;

/// <summary>
/// The default construction. PREPARE is one layer of Hadamards, and reversible arithmetic that reads a row of the
/// <see cref="TileTable"/>, a ν in its tile, an atom and two electrons from them. It stands in for steps 1 to 4 of the paper's
/// Section V, and pair access for its controlled swaps. The block is
/// <code>
/// Σ_rows P(row) × the mean over ν in the tile, atoms and electrons of [the draws are fair] (W + W†) / 2
/// </code>
/// with the W of the <see cref="SelectOracle"/>. docs/construction.md derives that this is (H - shift) / λ.
/// </summary>
internal sealed class TiledConstruction(TiledPlan plan)
    : SelectConstruction(plan.Select, plan.Profile, plan.Table.Lambda)
{
    public const string TileName = "tile", OffsetName = "tile_offset", AtomName = "atom",
        FirstElectronName = "first_electron", SecondElectronName = "second_electron";

    private const string FirstSite = "first site", SiteCount = "site count", UnfairSites = "unfair sites";

    private readonly Job job = plan.Select.Job;

    public TiledPlan Plan => plan;

    private SelectPlan Select => plan.Select;

    public override void Build(ProgramBuilder program, ImmutableArray<Register> electrons)
    {
        var registers = SelectRegisters.Declare(program, Select);
        var select = new SelectOracle(program, Select, registers);
        var tile = Selector(TileName, plan.Table.BlockBits + plan.Table.DrawBits);
        var offset = Selector(OffsetName, job.Bits.Sum);
        var atom = Selector(AtomName, plan.Draws.AtomBits);
        var first = Selector(FirstElectronName, plan.Draws.FirstElectronBits);
        var second = Selector(SecondElectronName, plan.Draws.SecondElectronBits);
        var selectors = Register.Join(registers.Uniform, tile, offset, atom, first, second);

        program.Conjugate(
            () => program.Scope(Steps.Selectors, () => program.Hadamard(selectors)),
            () => program.Compute(() => DrawTerm(program, tile, offset, atom), Apply));

        void Apply(DrawnTerm term)
        {
            if (electrons.Length == 1)
            {
                select.Apply(term, electrons);
                return;
            }

            program.Compute(
                () => DrawPair(program, electrons, first, second),
                drawn => ApplyToPair(program, select, term.Requiring(drawn.IsFair), drawn.Pair));
        }

        Register Selector(string name, int width) => program.Declare(name, new(width), RegisterRole.Selector);
    }

    public override Certificate Certify() => SelectCertificates.Of(plan);

    private static (Pair Pair, Bit IsFair) DrawPair(
        ProgramBuilder program, ImmutableArray<Register> electrons, Register first, Register second)
    {
        // The second is drawn among the others, so even a rejected draw names two different electrons.
        var (i, j, isFair) = program.Scope(Steps.DrawElectrons, () =>
        {
            var one = program.UniformDraw(first, electrons.Length);
            var other = program.UniformDraw(second, electrons.Length - 1);
            return (one.Index, Electrons.Other(program, one.Index, other.Index), program.All(one.IsFair, other.IsFair));
        });
        return (program.Scope(Steps.AccessElectrons, () => program.MarkPair(electrons, i, j)), isFair);
    }

    /// <summary>
    /// Works on copies of the two electrons. Once both the copies and the stored ones have moved, the copies are measured
    /// away.
    /// </summary>
    private static void ApplyToPair(ProgramBuilder program, SelectOracle select, DrawnTerm term, Pair pair) =>
        program.Scratch(new(2 * pair.ItemWidth), scratch =>
        {
            var copies = scratch.Split([pair.ItemWidth, pair.ItemWidth]);
            Access(() => program.ReadPair(pair, copies[0], copies[1]));
            select.Apply(term, copies, changes => Access(() => program.WritePair(pair, changes[0], changes[1])));
            Access(() => program.ErasePair(pair, copies[0], copies[1]));

            void Access(Action build) => program.Scope(Steps.AccessElectrons, build);
        });

    private DrawnTerm DrawTerm(ProgramBuilder program, Register tileDraw, Register offset, Register atomDraw)
    {
        var (logCount, termIndex, codes) = DrawRow(program, tileDraw);
        var term = program.Scope(Steps.LookUpTerm, () =>
            new TermData(program, Select, termIndex, LogBoundOfTerm, SiteColumns(plan.Profile.Terms)));
        var (nu, logVolume) = program.Scope(Steps.DrawTransfer, () => TileCode.Decode(program, codes, offset, job.Bits));
        var isInPlane = program.Scope(Steps.DrawTransfer, () => (Register)program.IsZero(nu[plan.HalfAxis]));
        var (site, isFair) = program.Scope(Steps.DrawAtom, () => DrawSite(program, term, atomDraw));

        // Ψ = the term's factor × the block's count / the tile's volume, and twice that in the plane.
        return new(term, nu, logCount - logVolume + isInPlane, site, [isFair]);
    }

    /// <summary>log2 of the drawn block's count, and the drawn row's term and <see cref="TileCode"/>s.</summary>
    private (Register LogCount, Register Term, ImmutableArray<Register> Codes) DrawRow(ProgramBuilder program, Register tileDraw)
    {
        var table = plan.Table;
        var rowInBlock = tileDraw.Slice(0, table.BlockBits);
        var blockDraw = tileDraw.Slice(table.BlockBits, table.DrawBits);
        var block = program.Scope(Steps.DrawTerm, () => program.AliasSample(blockDraw, table.Weights));

        var logCounts = TableColumn.Reals(table.Weights.Select(count => Math.Log2(count)), Select.Formats.ExponentBits + 1);
        var logCount = LookUp("look up weight", block, [logCounts])[0];

        var terms = TableColumn.Integers(table.Rows.Select(tile => tile.Term));
        var row = LookUp("look up tile", Register.Join(rowInBlock, block), [terms, .. TileCode.Columns(table.Rows, job.Bits)]);
        return (logCount, row[0], row[1..]);

        ImmutableArray<Register> LookUp(string name, Register address, TableColumn[] columns) =>
            program.Scope(Steps.DrawTerm, () => program.Scope(name, () => program.Lookup(address, columns)));
    }

    /// <summary>log2 of λ / (the term's multiplicity × the values of the tile register).</summary>
    private double LogBoundOfTerm(Term term)
    {
        double multiplicity = plan.Multiplicities[plan.Profile.Terms.IndexOf(term)];
        return Math.Log2(Lambda / multiplicity) - plan.Table.DrawBits - plan.Table.BlockBits;
    }

    private (Register Site, Bit IsFair) DrawSite(ProgramBuilder program, TermData term, Register atomDraw)
    {
        int mostAtoms = job.Species.Max(species => species.Sites.Length);
        var (atom, isFair) = program.UniformDraw(atomDraw, term[SiteCount], term[UnfairSites], mostAtoms);
        var siteFormat = NumberFormat.Index(Select.NuclearPhase.Sites.Length);
        return (program.Evaluate(Polynomial.Of(atom) + term[FirstSite], siteFormat), isFair);
    }

    private Dictionary<string, TableColumn> SiteColumns(ImmutableArray<Term> terms)
    {
        var sites = terms.Select(term => NuclearPhase.RangeOf(job, term.Species)).ToList();
        return new()
        {
            [FirstSite] = TableColumn.Integers(sites.Select(range => range.First)),
            [SiteCount] = TableColumn.Integers(sites.Select(range => range.Count)),
            [UnfairSites] = TableColumn.Integers(sites.Select(range => Sampling.UnfairValues(range.Count, plan.Draws.AtomBits))),
        };
    }
}
