using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;
using Names = Umklapp.Verification.SquaresRegisterNames;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The two circuits around one <see cref="SquareOperator">V</see>. Π asks that the mirror selectors are all |+⟩ and that no test
/// has failed, and P projects on the antisymmetric states.
/// <code>
/// block encoding   (scatter V gather)†  (2Π - 1)  (scatter V gather)
/// walk step        (2 |0⟩⟨0| P - 1)  V†  (2 Π P - 1)  V
/// </code>
/// Each P of the walk is one <see cref="Scattering">scatter</see>, which is undone by measuring. That halves the swaps.
/// </summary>
internal sealed class SquaresCircuit
{
    private readonly ProgramBuilder program;
    private readonly Job job;
    private readonly SquaresCertificate plan;
    private readonly SquaresRegisters registers;
    private readonly ImmutableArray<Spin> spins;
    private readonly ImmutableArray<ImmutableArray<Register>> electronsBySpin;

    public SquaresCircuit(ProgramBuilder program, Job job, SquaresCertificate plan, ImmutableArray<Register> electrons)
    {
        (this.program, this.job, this.plan, spins) = (program, job, plan, Spin.Of(job));
        registers = new(program, job, plan);
        electronsBySpin = [.. spins.Select(spin => electrons.Slice(spin.First, spin.Count))];
    }

    private Register Selectors => program.Declared(RegisterRole.Selector);

    private Register MirrorSelectors => program.Declared(RegisterRole.Mirror);

    private IEnumerable<IEnumerable<Register>> Groups => electronsBySpin.Select(electrons => electrons.AsEnumerable());

    /// <summary>Writes the block encoding, which is unitary and its own inverse.</summary>
    public void Block()
    {
        var outerPlace = program.Declare(Names.OuterPlace, new(plan.Draws.BlockPlace), RegisterRole.Selector);
        var mirrorPlace = program.Declare(Names.MirrorPlace, new(plan.Draws.BlockPlace), RegisterRole.Mirror);
        var edgePlace = program.Declare(Names.EdgePlace, NumberFormat.Index(spins.Max(spin => spin.Count)), RegisterRole.Flag);
        program.Conjugate(() => Spread(Selectors), () => program.Compute(DrawSquare, square => program.Conjugate(
            () => ApplyToDrawnElectrons(square, outerPlace, mirrorPlace, edgePlace),
            () => Mirror(square, place: null))));
    }

    /// <summary>Records a step of the walk, but for its reflection about the start.</summary>
    public WalkStep Walk()
    {
        var place = program.Declare(Names.Place, new(plan.Draws.Place), RegisterRole.Place);
        var before = program.Record(() =>
        {
            Spread(Selectors);
            program.Compute(DrawSquare, square => program.Conjugate(() => Apply(square), () =>
            {
                Scatter(place);
                Mirror(square, place);
                Gather(place);
            }));
            Scatter(place);
            Spread(Register.Join(place, Selectors));
        });
        var after = program.Record(() =>
        {
            Spread(place);
            Gather(place);
        });
        return new(before, after);
    }

    private void Spread(Register qubits) => program.Scope(SquareSteps.Selectors, () => program.Hadamard(qubits));

    private DrawnSquare DrawSquare() => new(program, job, plan, registers);

    private void Apply(DrawnSquare square) =>
        new SquareOperator(program, job, plan, registers, new(job, plan.Transfers), square)
            .Apply(fronts: [.. electronsBySpin.Select(electrons => electrons[0])]);

    private void Scatter(Register place)
    {
        Spread(place);
        program.Scope(SquareSteps.Scatter, () => program.Scatter(place, Groups));
    }

    private void Gather(Register place) => program.Scope(SquareSteps.Scatter, () => program.GatherByMeasuring(place, Groups));

    /// <summary>
    /// V on an electron of each spin. Where O sums over electrons the mirror draws it, and elsewhere the outer selectors do. An
    /// electron that crosses the edge leaves its index behind, so that only the same one can come back.
    /// </summary>
    private void ApplyToDrawnElectrons(DrawnSquare square, Register outerPlace, Register mirrorPlace, Register edgePlace)
    {
        program.Compute(
            () => program.Scope(SquareSteps.AccessElectron, Indices),
            indices => program.Conjugate(() => GatherAt(indices), () => ApplyToFronts(indices)));

        void ApplyToFronts(Dictionary<int, Register> indices)
        {
            Apply(square);
            foreach (var spin in spins)
            {
                program.Scope(SquareSteps.MoveElectron, () => program.Compute(
                    () => program.Mask(registers.Edge[spin.IsDown ? 1 : 0], indices[spin.Count]),
                    index => program.Xor(edgePlace, index)));
            }
        }

        Dictionary<int, Register> Indices()
        {
            var sumsOverElectrons = program.Any(square.Is(SquareKind.Charge), square.Is(SquareKind.Hole));
            var place = program.Select(sumsOverElectrons, mirrorPlace, outerPlace);
            return spins.Select(spin => spin.Count).Distinct()
                .ToDictionary(count => count, count => program.IndexAt(place, count));
        }

        void GatherAt(Dictionary<int, Register> indices) => program.Scope(SquareSteps.AccessElectron, () =>
        {
            foreach (var electrons in electronsBySpin)
            {
                program.Gather(indices[electrons.Length], electrons);
            }
        });
    }

    /// <summary>2Π - 1, or with a place 2ΠP - 1.</summary>
    private void Mirror(DrawnSquare square, Register? place) => program.Conjugate(
        () => program.Scope(SquareSteps.Mirror, () => program.Hadamard(Register.Join(place ?? Register.Empty, MirrorSelectors))),
        () => program.Compute(
            () => Register.Join(
                program.Scope(SquareSteps.KineticTest, () => FailsKineticTest(square)),
                place is null ? Register.Empty : program.Scope(SquareSteps.Mirror, () => FailsInWalk(square, place))),
            failures => program.Scope(SquareSteps.Mirror, () => program.ReflectAboutZero(
                Register.Join(MirrorSelectors, registers.Rejected, !square.IsFair, failures), Bit.One))));

    /// <summary>
    /// V has left a kinetic square's electron in the slot. The test needs no mirror selector, so it stands only here.
    /// </summary>
    private Bit FailsKineticTest(DrawnSquare square) => program.All(
        square.Is(SquareKind.Kinetic), !program.IsNegative(registers.Threshold - program.LookUp(plan.Kinetic, registers.Slot)));

    /// <summary>
    /// P asks that the place is |+⟩. It is left out where one electron acts alone: in the slot, or over the edge. The spin's draw
    /// has given that move the weight of all η_σ electrons twice, so it passes with the probability 1/η_σ.
    /// </summary>
    private Register FailsInWalk(DrawnSquare square, Register place)
    {
        var isOverEdge = program.Any(registers.Edge.Bits);
        Register ofUp = Register.Constant(plan.EdgeThresholds[0]), ofDown = Register.Constant(plan.EdgeThresholds[1]);
        var limit = program.Select(registers.Edge[1], ofDown, ofUp);
        var failsAtEdge = program.All(isOverEdge, !program.LessThan(registers.Threshold, limit));
        return Register.Join(failsAtEdge, program.All(!isOverEdge, !square.TakesElectron, !program.IsZero(place)));
    }
}
