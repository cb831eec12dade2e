using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Select;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Paper;

/// <summary>One value of the paper's contiguous register: a term, and the box in whose shell ν lies.</summary>
/// <param name="Term">The term's index.</param>
/// <param name="Box">
/// The box's index. The kinetic term has only the first, ν = 0, and so has the pair term, which draws its own ν.
/// </param>
internal readonly record struct BoxRow(int Term, int Box);

/// <summary>
/// The states that the paper's PREPARE makes, its table of terms and boxes, and the SELECT that suits them. A row's weight is its
/// term's maximum over the shell / the chance of one of its summands: the paper's Eqs. (33), (40) and (42) times the shell's
/// points, and a little more for the states that fail.
/// </summary>
internal sealed class PaperPlan
{
    // The maxima come from a search, which stops a little short of them.
    private const double Margin = 1.0001;

    // About the mean |ν_i| in a shell, as a share of its box's half-width. It only sets the bits of an atom's position.
    private const double TypicalShareOfHalfWidth = 0.6;

    private readonly Job job;

    /// <param name="job">The job.</param>
    /// <param name="keepBits">The precision of the alias sampling, which changes λ a little and H not at all.</param>
    /// <param name="terms">The terms, if they are not all of the job's.</param>
    public PaperPlan(Job job, int keepBits = RoundedWeights.DefaultKeepBits, IEnumerable<Term>? terms = null)
    {
        this.job = job;
        var lattice = new Reciprocal(job);
        var norm = SquaredNorm.For(job, lattice);
        Terms = [.. (terms ?? Term.Of(job)).Select(term => term.MovesPair ? term with { Kind = TermKind.PreparedPair } : term)];

        Boxes = NestedBoxes.Of(job);
        Shell = new(Boxes);
        Coulomb = job.Electrons > 1 ? new(job, Boxes, norm, keepBits) : null;
        Atom = new([.. Terms.Select(term => NuclearPhase.RangeOf(job, term.Species).Count)]);
        FirstElectron = new(job.Electrons);
        SecondElectron = new(Math.Max(1, job.Electrons - 1));

        Rows = [.. Terms.SelectMany((term, index) => BoxesOf(term).Select(box => new BoxRow(index, box)))];
        Weights = new([.. Rows.Select(row => Margin * Maximum(row, lattice) / ChanceOfEach(row))], keepBits);

        Profile = new(Terms);
        foreach (var (index, row) in Rows.Index())
        {
            var box = Boxes.Boxes[row.Box];
            var typicalTransfer = TypicalShareOfHalfWidth * new Vec3(box.HalfWidths.X, box.HalfWidths.Y, box.HalfWidths.Z);
            Profile.Add(row.Term, Weights.Probability(index), Bound(index), box.Nearest * box.Nearest, typicalTransfer);
        }

        Select = new(job, lattice, norm, Profile);
    }

    public ImmutableArray<Term> Terms { get; }

    public NestedBoxes Boxes { get; }

    public ImmutableArray<BoxRow> Rows { get; }

    /// <summary>Of the rows. Their total is λ.</summary>
    public RoundedWeights Weights { get; }

    public ShellState Shell { get; }

    /// <summary>Null for one electron.</summary>
    public CoulombState? Coulomb { get; }

    /// <summary>With a count for each term.</summary>
    public EqualSuperposition Atom { get; }

    public EqualSuperposition FirstElectron { get; }

    /// <summary>Over the electrons other than the first.</summary>
    public EqualSuperposition SecondElectron { get; }

    public SelectProfile Profile { get; }

    public SelectPlan Select { get; }

    /// <summary>
    /// Ψ of a row. It is fitted to the probabilities that the gates realise, so no rounding of those reaches H.
    /// </summary>
    public double Bound(int row) => Weights.Total * Weights.Probability(row) * ChanceOfEach(Rows[row]);

    /// <summary>A local term is 0 at ν = 0, which is the first box.</summary>
    private IEnumerable<int> BoxesOf(Term term) =>
        term.Species < 0 ? [0] : Enumerable.Range(0, Boxes.Boxes.Length).Skip(term.IsLocal ? 1 : 0);

    /// <summary>
    /// The chance, given its row, of one summand of H: one ν for one occurrence of the term. The boxes hold both ν and -ν, so W
    /// alone is all of H, and the mean with its adjoint brings no factor.
    /// </summary>
    private double ChanceOfEach(BoxRow row)
    {
        var term = Terms[row.Term];
        int others = Math.Max(1, job.Electrons - 1);
        double electronsSucceed = job.Electrons * FirstElectron.ChanceOfEach() * others * SecondElectron.ChanceOfEach();
        double atomSucceeds = NuclearPhase.RangeOf(job, term.Species).Count * Atom.ChanceOfEach(row.Term);
        double ofTransfer = term.MovesPair ? Coulomb!.ChanceTimesNorm : Shell.ChanceOfEach(row.Box);
        return ofTransfer * electronsSucceed * atomSucceeds / term.Occurrences;
    }

    private double Maximum(BoxRow row, Reciprocal lattice)
    {
        var term = Terms[row.Term];
        return term.Kind switch
        {
            TermKind.Kinetic => term.Coefficient * lattice.KineticCentre,
            TermKind.PreparedPair => term.Coefficient,
            _ => Boxes.Boxes[row.Box].Maximum(new(term.Kind, term.L, term.I, term.J, term.Radius, term.Coefficient)),
        };
    }
}
