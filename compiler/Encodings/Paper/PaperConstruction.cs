using Umklapp.Encodings.Certification;
using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Select;
using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Encodings.Paper;

/// <summary>
/// The construction of Berry, Rubin et al. (arXiv:2312.07654, Section V): PREPARE, controlled swaps, SELECT, and the swaps and
/// PREPARE undone.
/// </summary>
/// <remarks>
/// All that stands around SELECT is undone in mirror order, so U is its own inverse because SELECT is. The term is drawn
/// outermost, since the other states depend on it, and its lookups are then paid for only once.
/// </remarks>
internal sealed class PaperConstruction(PaperPlan plan)
    : SelectConstruction(plan.Select, plan.Profile, plan.Weights.Total)
{
    public const string RowName = "term_and_box", AtomName = "atom",
        FirstElectronName = "first_electron", SecondElectronName = "second_electron";

    private const string FirstSite = "first site";

    public PaperPlan Plan => plan;

    private SelectPlan Select => plan.Select;

    public override void Build(ProgramBuilder program, ImmutableArray<Register> electrons) =>
        Build(program, electrons, (state, gradient) => state.Prepare(gradient));

    /// <summary>
    /// U with plain Hadamards in place of each amplified state. That is in normal form, so paths can follow it.
    /// </summary>
    public QuantumProgram WithoutAmplification()
    {
        var program = new ProgramBuilder();
        Build(program, Electrons.Declare(program, Select.Job), (state, _) => program.Hadamard(state.Selectors));
        return program.Build();
    }

    public override Certificate Certify() => SelectCertificates.Of(plan, WithoutAmplification());

    private void Build(ProgramBuilder program, ImmutableArray<Register> electrons, Action<AmplifiedDraw, Register> prepare)
    {
        var registers = SelectRegisters.Declare(program, Select);
        var select = new SelectOracle(program, Select, registers);
        var rowDraw = program.Declare(RowName, new(plan.Weights.DrawBits), RegisterRole.Selector);

        program.Conjugate(
            () => program.Scope(Steps.Selectors, () => program.Hadamard(rowDraw)),
            () => program.Compute(
                () => DrawTerm(program, rowDraw),
                states => program.Conjugate(() => Prepare(states), () => SwapAndSelect(states))));

        void Prepare(States states)
        {
            states.ForEach((step, state) => program.Scope(step, () => prepare(state, registers.Gradient)));
            program.Scope(Steps.Selectors, () => program.Hadamard(registers.Uniform));
        }

        void SwapAndSelect(States states) => program.Compute(
            () => Read(program, states, electrons.Length),
            drawn => WithElectrons(program, electrons, drawn.Electrons, working => select.Apply(drawn.Term, working)));
    }

    /// <summary>Steps 1 and 2, and the lookups that the other states need.</summary>
    private States DrawTerm(ProgramBuilder program, Register rowDraw)
    {
        var index = program.Scope(Steps.DrawTerm, () => program.AliasSample(rowDraw, plan.Weights.Counts));
        var row = program.Scope(Steps.LookUpTerm, () => program.Lookup(index,
        [
            TableColumn.Integers(plan.Rows.Select(row => row.Term)),
            TableColumn.Integers(plan.Rows.Select(row => row.Box)),
            TableColumn.Reals(plan.Rows.Select((_, row) => Math.Log2(plan.Bound(row))), Select.Formats.ExponentBits + 1),
        ]));
        var (term, box, logBound) = (row[0], row[1], row[2]);
        var firstSites = TableColumn.Integers(plan.Terms.Select(t => NuclearPhase.RangeOf(Select.Job, t.Species).First));
        Dictionary<string, TableColumn> extra = new() { [FirstSite] = firstSites };

        return new(
            program.Scope(Steps.LookUpTerm, () => new TermData(program, Select, term, _ => 0, extra)),
            logBound,
            program.Scope(Steps.DrawTransfer, () => plan.Shell.Declare(program, box)),
            program.Scope(Steps.DrawAtom, () => plan.Atom.Declare(program, AtomName, term)),
            plan.Coulomb?.Declare(program),
            plan.FirstElectron.Declare(program, FirstElectronName, Register.Empty),
            plan.SecondElectron.Declare(program, SecondElectronName, Register.Empty));
    }

    /// <summary>What the prepared selectors stand for, and whether each state succeeded.</summary>
    private (DrawnTerm Term, ImmutableArray<Register> Electrons) Read(ProgramBuilder program, States states, int electronCount)
    {
        var (point, inShell) = program.Scope(Steps.DrawTransfer, states.Shell.Read);
        var shellNu = program.Scope(Steps.DrawTransfer, () => point.Transfer(program));
        var (nu, hasTransfer) = program.Scope(Steps.CoulombState, () => ForPair(program, states, shellNu));

        var (atom, hasAtom) = program.Scope(Steps.DrawAtom, states.Atom.Read);
        var siteFormat = NumberFormat.Index(Select.NuclearPhase.Sites.Length);
        var site = program.Scope(Steps.DrawAtom, () =>
            program.Evaluate(Polynomial.Of(atom) + states.Term[FirstSite], siteFormat));

        var (pair, hasPair) = electronCount == 1
            ? ([], Bit.One)
            : program.Scope(Steps.DrawElectrons, () => ReadPair(program, states));
        return (new(states.Term, nu, states.LogBound, site, [inShell, hasTransfer, hasAtom, hasPair]), pair);
    }

    /// <summary>The pair term takes its ν from the 1/|k| state. No other term minds whether that succeeded.</summary>
    private static (Momentum Nu, Bit Passes) ForPair(ProgramBuilder program, States states, Momentum otherwise)
    {
        if (states.Coulomb is null)
        {
            return (otherwise, Bit.One);
        }

        var (nu, passes) = states.Coulomb.Read();
        return (Momentum.Select(program, states.Term.MovesPair, nu, otherwise), program.Any(passes, !states.Term.MovesPair));
    }

    /// <summary>
    /// Two different electrons even if a draw failed: swapping one out twice would leave a working register dirty.
    /// </summary>
    private static (ImmutableArray<Register> Pair, Bit Passes) ReadPair(ProgramBuilder program, States states)
    {
        var (one, other) = (states.FirstElectron.Read(), states.SecondElectron.Read());
        Register first = program.Mask(one.Passes, one.Value), rest = program.Mask(other.Passes, other.Value);
        return ([first, Electrons.Other(program, first, rest)], program.All(one.Passes, other.Passes));
    }

    /// <summary>
    /// Swaps the chosen electrons into working registers, and back after <paramref name="use"/>. A single electron stays
    /// where it is.
    /// </summary>
    private static void WithElectrons(
        ProgramBuilder program, ImmutableArray<Register> electrons, ImmutableArray<Register> chosen,
        Action<ImmutableArray<Register>> use) =>
        program.Scratch(new(chosen.Length * electrons[0].Width), scratch =>
        {
            var working = scratch.Split(chosen.Select(_ => electrons[0].Width));
            program.Conjugate(
                () => program.Scope(Steps.AccessElectrons, SwapIn),
                () => use(chosen.IsEmpty ? electrons : working));

            void SwapIn()
            {
                foreach (var (register, index) in working.Zip(chosen))
                {
                    program.SwapWithItem(register, index, electrons);
                }
            }
        });

    /// <summary>The drawn term, and the states that are prepared for it.</summary>
    private sealed record States(
        TermData Term, Register LogBound, AmplifiedDraw<BoxPoint> Shell, AmplifiedDraw<Register> Atom,
        AmplifiedDraw<Momentum>? Coulomb, AmplifiedDraw<Register> FirstElectron, AmplifiedDraw<Register> SecondElectron)
    {
        public void ForEach(Action<string, AmplifiedDraw> act)
        {
            act(Steps.DrawTransfer, Shell);
            act(Steps.DrawAtom, Atom);
            if (Coulomb is not null)
            {
                act(Steps.CoulombState, Coulomb);
                act(Steps.DrawElectrons, FirstElectron);
                act(Steps.DrawElectrons, SecondElectron);
            }
        }
    }
}
