using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Tiled;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The square O that the outer selectors name, as values that live from before V until after V†: its family by alias sampling,
/// then its atom or its transfer by uniform draws. This is PREPARE for the outer sum.
/// </summary>
internal sealed class DrawnSquare
{
    private readonly ProgramBuilder program;
    private readonly Job job;
    private readonly SquaresCertificate plan;
    private readonly Dictionary<SquareKind, Bit> kinds;
    private readonly ImmutableArray<TwoWayDraw> branchDraws;
    private readonly Register branchMarks;

    public DrawnSquare(ProgramBuilder program, Job job, SquaresCertificate plan, SquaresRegisters registers)
    {
        (this.program, this.job, this.plan) = (program, job, plan);
        var table = new TableRow<SquareFamily>(plan.Families);
        var isKind = Enum.GetValues<SquareKind>().ToDictionary(kind => kind, kind => table.Flags(family => family.Kind == kind));
        var isSpinDown = table.Flags(family => family.IsSpinDown);
        var first = table.Integers(family => family.FirstMember);
        var members = table.Integers(family => family.Members);
        var unfairValues = table.Integers(family => Sampling.UnfairValues(family.Members, plan.Draws.Member));
        var projector = table.Integers(family => ProjectorRow.RowOf(family));
        branchDraws = [.. plan.Families.Select(BranchDraw).Distinct()];
        var isBranchDraw = branchDraws.Select(draw => table.Flags(family => BranchDraw(family) == draw)).ToList();
        var scale = table.Integers(family => family.Scale);
        var halvings = table.Integers(family =>
            ProjectorRow.RowOf(family) > 0 ? plan.Projectors[family.Projector].Halvings : family.Halvings);
        var shareEnds = plan.IonFunctions
            .Select((_, species) => table.Integers(family => family.ShareEnds.ElementAtOrDefault(species))).ToList();

        var (member, isMemberFair) = program.Scope(SquareSteps.DrawSquare, () =>
        {
            ImmutableArray<long> counts = [.. plan.Families.Select(each => each.Count)];
            program.Scope("family", () => table.LookUp(program, program.AliasSample(registers.Family, [.. counts])));
            int mostMembers = plan.Families.Max(each => each.Members);
            var draw = program.UniformDraw(registers.Member, members.Value, unfairValues.Value, mostMembers);
            var format = NumberFormat.Index(plan.Families.Max(each => each.FirstMember + each.Members));
            return (program.Evaluate(Polynomial.Of(first.Value) + draw.Index, format), draw.IsFair);
        });
        kinds = isKind.ToDictionary(entry => entry.Key, entry => entry.Value.Bit);
        (IsSpinDown, Scale, Halvings) = (isSpinDown.Bit, scale.Value, halvings.Value);
        branchMarks = new(isBranchDraw.Select(field => field.Bit));
        ShareEnds = [.. shareEnds.Select(field => field.Value)];

        (Transfer, var isTransfer, FarAxis) =
            program.Scope(SquareSteps.DrawTransfer, () => DrawTransfer(member, registers.TileOffset));
        (Projector, IsProjector, TakesElectron, Site, IsFair) = program.Scope(SquareSteps.DrawSquare, () =>
        {
            var isProjector = program.Xored(Is(SquareKind.Particle), Is(SquareKind.Hole))[0];
            return (
                program.Scope("projector", () => new ProjectorRow(program, plan, projector.Value)),
                isProjector,
                program.Xored(Is(SquareKind.Particle), Is(SquareKind.Kinetic))[0],
                program.Mask(isProjector, member.In(NumberFormat.Index(plan.Sites.Positions.Length))),
                program.All(isMemberFair, !Is(SquareKind.None), !program.All(Is(SquareKind.Charge), !isTransfer)));
        });
    }

    /// <summary>0 if a draw met a value that is left over, so that O is 0.</summary>
    public Bit IsFair { get; }

    /// <summary>A particle or a hole.</summary>
    public Bit IsProjector { get; }

    /// <summary>A kinetic square or a particle: the front goes into the slot, and the mirror leaves out P.</summary>
    public Bit TakesElectron { get; }

    /// <summary>The spin of any square but a charge square.</summary>
    public Bit IsSpinDown { get; }

    /// <summary>A projector's atom; 0, the origin, for any other square.</summary>
    public Register Site { get; }

    /// <summary>ν of a charge square; 0 for any other.</summary>
    public Momentum Transfer { get; }

    /// <summary>A bit for each axis, which is 1 for the first on which ν is far.</summary>
    public ImmutableArray<Bit> FarAxis { get; }

    /// <inheritdoc cref="SquareFamily.ShareEnds"/>
    public ImmutableArray<Register> ShareEnds { get; }

    /// <summary>Those of the amplitude, besides the radial table's.</summary>
    public Register Halvings { get; }

    public ProjectorRow Projector { get; }

    /// <summary>A charge square's first plane; 0 for any other square.</summary>
    public Register Scale { get; }

    public Bit Is(SquareKind kind) => kinds[kind];

    /// <summary>The value of one bound of the draw of a charge square's spin, or of a hole's exchange.</summary>
    public Register ReadOfBranchDraw(Func<TwoWayDraw, long> bound) =>
        MarkedRow.Of(program, branchMarks, TableColumn.Integers(branchDraws.Select(bound)));

    private TwoWayDraw BranchDraw(SquareFamily family) => family.Kind == SquareKind.Charge ? plan.SpinDraw : family.ExchangeDraw;

    private (Momentum Nu, Bit IsTransfer, ImmutableArray<Bit> FarAxis) DrawTransfer(Register member, Register offset)
    {
        var tiles = plan.Tiles.Select(tile => new Tile(Term: 0, tile.Low, tile.SideBits)).DefaultIfEmpty();
        var codes = program.Lookup(member, [.. TileCode.Columns(tiles, job.Bits)]);
        var nu = TileCode.Decode(program, codes, offset, job.Bits).Nu.Masked(program, Is(SquareKind.Charge));

        var (axes, lowest, highest, _) = plan.Transfers;
        var (isPositive, isNearSoFar, farAxis) = (Bit.Zero, Bit.One, new Bit[3]);
        List<Bit> isInSpan = [];
        for (int place = 0; place < 3; place++)
        {
            int axis = axes[place], span = highest[axis] - lowest[axis];
            isInSpan.Add(BasisTest.IsBetween(program, nu[axis], -span, span));
            farAxis[axis] = program.All(isNearSoFar, !BasisTest.IsBetween(program, nu[axis], lowest[axis], highest[axis]));
            isNearSoFar = program.Xored(isNearSoFar, farAxis[axis])[0];

            // The first component that is not 0 decides, so it is taken last.
            var component = nu[axes[2 - place]];
            isPositive = program.Select(program.IsZero(component), isPositive, !component.Sign)[0];
        }

        return (nu, program.All([isPositive, .. isInSpan]), [.. farAxis]);
    }
}
