using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings;

/// <summary>
/// Whether a momentum is in the basis. That is a range on each axis. For a sphere it is also a range along its longest axis that
/// is looked up for each pair of the other two indices, so the gates hold exactly the job's plane waves, with no rounding.
/// </summary>
internal sealed class BasisTest
{
    private readonly Job job;
    private readonly TransferBox extent;
    private readonly int[] shortestFirst;
    private readonly ImmutableArray<TableColumn> lines = [];

    public BasisTest(Job job, TransferSet transfers)
    {
        (this.job, extent) = (job, new(transfers.Lowest, transfers.Highest));
        shortestFirst = [.. Enumerable.Range(0, 3).OrderBy(Length)];
        if (job.SphereCutoff is not null)
        {
            int rowsOfFirst = 1 << NumberFormat.Index(Length(shortestFirst[0])).Width;
            var ranges = Enumerable.Range(0, rowsOfFirst * Length(shortestFirst[1]))
                .Select(row => RangeAt(row % rowsOfFirst, row / rowsOfFirst)).ToList();
            lines =
            [
                TableColumn.Integers(ranges.Select(range => range.First)),
                TableColumn.Integers(ranges.Select(range => range.Count)),
            ];
        }
    }

    /// <summary>The value 1 if a whole number is from low to high.</summary>
    public static Bit IsBetween(ProgramBuilder program, Polynomial x, int low, int high) =>
        IsBelow(program, program.Evaluate(x - low), high - low + 1);

    /// <summary>The value 1 if a momentum in its own register is in the basis.</summary>
    public Bit Holds(ProgramBuilder program, Momentum p) => lines.IsEmpty
        ? program.All([.. p.Components.Select(component => !ElectronMove.IsOffGrid(program, component))])
        : Holds(program, axis => p[axis]).IsInBasis;

    /// <summary>For any three whole numbers: whether each is within the basis's box, and whether all are in the basis.</summary>
    public (ImmutableArray<Bit> IsInBox, Bit IsInBasis) Holds(ProgramBuilder program, Func<int, Polynomial> p)
    {
        var offsets = Momentum.From(axis => program.Evaluate(p(axis) - extent.Low[axis]));
        ImmutableArray<Bit> isInBox = [.. Enumerable.Range(0, 3).Select(axis => IsBelow(program, offsets[axis], Length(axis)))];
        if (lines.IsEmpty)
        {
            return (isInBox, program.All(isInBox));
        }

        var line = program.Lookup(Register.Join(Index(shortestFirst[0]), Index(shortestFirst[1])), lines);
        var along = Index(shortestFirst[2]);
        var isOnLine = program.LessThan(program.Evaluate(Polynomial.Of(along) - line[0], along.Format), line[1]);
        return (isInBox, program.All([isOnLine, .. isInBox]));

        Register Index(int axis) => offsets[axis].In(NumberFormat.Index(Length(axis)));
    }

    private static Bit IsBelow(ProgramBuilder program, Register x, int count)
    {
        var low = x.In(NumberFormat.Index(count));
        var highAreZero = x.Bits.Skip(low.Width).Append(x.Sign).Select(bit => !bit);
        return program.All([program.LessThan(low, Register.Constant(count)), .. highAreZero]);
    }

    private int Length(int axis) => extent.High[axis] - extent.Low[axis] + 1;

    /// <summary>
    /// The plane waves on one line, counted from the box's lowest corner. A sphere is convex, so they have no gap.
    /// </summary>
    private (int First, int Count) RangeAt(int first, int second)
    {
        var inside = Enumerable.Range(0, Length(shortestFirst[2])).Where(third => job.Holds(Point(third))).ToList();
        return (inside.FirstOrDefault(), inside.Count);

        Int3 Point(int third) =>
            extent.Low + Int3.From(axis => axis == shortestFirst[0] ? first : axis == shortestFirst[1] ? second : third);
    }
}
