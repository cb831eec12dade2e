using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The drawn <see cref="ProjectorPlan"/>, as one-hot marks. Each of its constants is an xor of marks, so it is read where it is
/// needed, and holds no qubit meanwhile. Row 0 serves the other squares.
/// </summary>
internal sealed class ProjectorRow
{
    private readonly ProgramBuilder program;
    private readonly SquaresCertificate plan;
    private readonly ProjectorPlan[] rows;
    private readonly Register marks;

    public ProjectorRow(ProgramBuilder program, SquaresCertificate plan, Register address)
    {
        (this.program, this.plan) = (program, plan);

        // Other squares have constant planes. Their first is left at 0, for a charge square's scale to fill.
        var idle = plan.Product.PlaneBits.Select((bits, place) =>
            new Plane(0, 0, 0, place == 0 ? 0 : 1L << (bits - 2 + plan.Product.PlaneDither)));
        rows = [new(plan.ElectronFunction, NormOffset: 0, Halvings: 0, [.. idle], Folds: []), .. plan.Projectors];
        marks = rows.Length > 1 ? program.OneHot(address, rows.Length) : Bit.One;
    }

    public static int RowOf(SquareFamily family) =>
        family.Kind is SquareKind.Particle or SquareKind.Hole ? 1 + family.Projector : 0;

    /// <summary>The value of a constant that is given for each row.</summary>
    public Register ReadByRow(Func<int, long> value) =>
        MarkedRow.Of(program, marks, TableColumn.Integers(Enumerable.Range(0, rows.Length).Select(value)));

    public Register Read(Func<ProjectorPlan, long> value) => ReadByRow(row => value(rows[row]));

    /// <summary>The value of one of a plane's numbers, and the format that holds it once it is rounded.</summary>
    public (Register Value, NumberFormat Rounded) ReadOfPlane(int place, Func<Plane, long> part)
    {
        int dither = plan.Product.PlaneDither;
        long least = Math.Min(0, rows.Min(row => part(row.Planes[place])));
        long most = Math.Max(0, rows.Max(row => part(row.Planes[place])));
        var value = Read(row => part(row.Planes[place])).Scaled(-dither);
        return (value, NumberFormat.Holding(least >> dither, -(-most >> dither), 0));
    }

    /// <summary>
    /// The shears of all squares, and then the drawn projector's own, with one step for each axis that any of them moves.
    /// </summary>
    public ImmutableArray<ShearStep> Shears() =>
    [
        .. plan.Shears.Select(ShearStep.Of),
        .. plan.Projectors.SelectMany(each => each.OwnShears).GroupBy(shear => shear.Axis).OrderBy(alike => alike.Key)
            .Select(alike => new ShearStep(alike.Key, alike.First().FractionBits, t => OwnSum(alike.Key, t))),
    ];

    /// <summary>Slopes of one sign share a register, which so needs no sign bit.</summary>
    private Polynomial OwnSum(int axis, Momentum t) => Polynomial.Sum(
    [
        .. from source in Enumerable.Range(0, 3)
           from sign in Signs
           let slope = Read(row => Math.Max(0, sign * SlopeOf(row, axis, source)))
           where slope.Width > 0
           select sign * Polynomial.Product(slope, t[source]),
    ]);

    private static int SlopeOf(ProjectorPlan row, int axis, int source) =>
        row.OwnShears.FirstOrDefault(shear => shear.Axis == axis)?.Slopes[source] ?? 0;

    private static int[] Signs => [1, -1];

    /// <summary>For each axis, the value with a 1 for each bit of the residue. It is 0 for a square of another kind.</summary>
    public ImmutableArray<Register> Masks(SquareKind kind)
    {
        var ofKind = plan.Families.Where(family => family.Kind == kind).Select(RowOf).ToHashSet();
        return [MaskOf(0), MaskOf(1), MaskOf(2)];

        Register MaskOf(int axis) => ReadByRow(row => ofKind.Contains(row) ? rows[row].Folds[axis].Mask : 0);
    }
}
