using Umklapp.Encodings.Parts;
using Umklapp.Ir;

namespace Umklapp.Encodings.Select;

/// <summary>What PREPARE drew.</summary>
/// <param name="Term">The term's data.</param>
/// <param name="Nu">The transfer, with one bit an axis more than a momentum.</param>
/// <param name="LogBound">The part of log2 Ψ that the term's data does not hold.</param>
/// <param name="Site">An index into <see cref="NuclearPhase.Sites"/>.</param>
/// <param name="Conditions">Bits that must all be 1 for the draw to count.</param>
internal sealed record DrawnTerm(TermData Term, Momentum Nu, Polynomial LogBound, Register Site, ImmutableArray<Bit> Conditions)
{
    public DrawnTerm Requiring(Bit condition) => this with { Conditions = Conditions.Add(condition) };
}

/// <summary>
/// SELECT, for the tiled and the paper's construction: steps 5 to 16 of the paper's Section V. For a drawn term, transfer ν,
/// atom at f and bound Ψ, its mean over the threshold, on the paths that it does not reject, is
/// <code>
/// W = Σ_q  term(q + ν, q) / Ψ × exp(-2πi ν·f) |q + ν⟩⟨q|
/// </code>
/// on the first electron, and a pair term also moves the second by -ν. That is for the direction bit at 0. At 1 it applies the
/// adjoint, and it then flips the bit, so the block is (W + W†) / 2.
/// </summary>
/// <remarks>
/// It is exactly its own inverse, on rejected paths too, however the arithmetic rounds: it always moves, modulo 2^n; both
/// directions test the same ordered pair of momenta; a move is rejected if either end is off the grid; and it only xors
/// into the flag.
/// </remarks>
internal sealed class SelectOracle(ProgramBuilder program, SelectPlan plan, SelectRegisters registers)
{
    /// <param name="drawn">What PREPARE drew.</param>
    /// <param name="electrons">The one or two electrons to move.</param>
    /// <param name="writeBack">Is given old xor new for each electron, if they are only copies.</param>
    public void Apply(DrawnTerm drawn, ImmutableArray<Register> electrons, Action<ImmutableArray<Register>>? writeBack = null)
    {
        program.Compute(() => program.Scope(Steps.NewMomenta, () => Moves(drawn, electrons)), moves =>
        {
            program.Compute(() => Evaluate(drawn, moves, needsChanges: writeBack is not null), outcome =>
            {
                program.Scope(Steps.Inequality, () => program.Xor(registers.Rejected, !outcome.IsAccepted));
                program.Scope(Steps.Sign, () =>
                {
                    program.FlipSign(outcome.PolynomialsAreNegative);
                    program.FlipSign(drawn.Term.IsNegative);
                });
                program.Scope(Steps.NuclearPhase, () =>
                    NuclearPhase.Apply(program, registers.Gradient, outcome.Turns, isAdjoint: registers.Direction));
                writeBack?.Invoke(outcome.Changes);
            });
            program.Scope(Steps.Move, () => moves.ForEach(move => move.Apply(program)));
        });
        program.Scope(Steps.Move, () => program.Xor(registers.Direction, Bit.One));
    }

    private List<ElectronMove> Moves(DrawnTerm drawn, ImmutableArray<Register> electrons)
    {
        List<ElectronMove> moves = [new(Momentum.Split(electrons[0], plan.Job.Bits), drawn.Nu, IsReversed: registers.Direction)];
        if (electrons.Length > 1)
        {
            var recoil = drawn.Nu.Masked(program, drawn.Term.MovesPair);
            moves.Add(new(Momentum.Split(electrons[1], plan.Job.Bits), recoil, IsReversed: !registers.Direction));
        }

        return moves;
    }

    private Outcome Evaluate(DrawnTerm drawn, List<ElectronMove> moves, bool needsChanges)
    {
        var ends = program.Scope(Steps.NewMomenta, () => moves.ConvertAll(move => move.End(program)));
        var (a, b) = program.Scope(Steps.OrderMomenta, () => Ordered(moves[0].From, ends[0].To));
        var acceptance = new TermAmplitude(program, plan, drawn.Term).Test(a, b, drawn.Nu, drawn.LogBound, registers.Threshold);
        var isAccepted = program.Scope(Steps.Inequality, () =>
        {
            var staysOnGrid = ends.SelectMany(end => end.StaysOnGrid);
            var isLocalAtOrigin = program.All(drawn.Term.IsLocal, program.IsZero(drawn.Nu.Bits));
            return program.All([.. drawn.Conditions, .. staysOnGrid, .. acceptance.Conditions, !isLocalAtOrigin]);
        });

        var position = program.Scope(Steps.LookUpPosition, () => plan.NuclearPhase.Position(program, drawn.Site));
        var turns = program.Scope(Steps.NuclearPhase, () => plan.NuclearPhase.Turns(program, drawn.Nu, position));
        var changes = needsChanges ? program.Scope(Steps.AccessElectrons, Changes) : [];
        return new(isAccepted, acceptance.PolynomialsAreNegative, turns, changes);

        ImmutableArray<Register> Changes() => [.. moves.Zip(ends, (move, end) => program.Xored(move.From.Bits, end.To.Bits))];
    }

    /// <summary>A move and its adjoint get the same pair (a, b), and the exchange bit swaps it.</summary>
    private (Momentum A, Momentum B) Ordered(Momentum from, Momentum to)
    {
        var isSwapped = program.Flipped(registers.Direction, registers.Exchange)[0];
        var a = Momentum.Select(program, isSwapped, to, from);

        // The other of the two is from xor to xor a, which takes no Toffoli.
        var b = Momentum.From(axis => program.Xored(program.Xored(from[axis], to[axis]), a[axis]));
        return (a, b);
    }

    private sealed record Outcome(Bit IsAccepted, Bit PolynomialsAreNegative, Register Turns, ImmutableArray<Register> Changes);
}
