using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings;

/// <summary>
/// The folds of one axis as one table, with a row for each cell of each projector's window. The folds with the most cells come
/// first, so that each starts at a multiple of its size, and an xor makes the address.
/// </summary>
internal sealed class ImageTable
{
    private readonly int componentBits;
    private readonly int[] order;

    public ImageTable(Job job, SquaresCertificate plan, int axis)
    {
        componentBits = job.Bits[axis];
        var none = new Fold(Mask: 0, CellBits: 0, [[new(Bits: 0, Count: 1 << plan.Draws.Images[axis])]]);
        Folds = [none, .. plan.Projectors.Select(projector => projector.Folds[axis])];
        order = [.. Enumerable.Range(0, Folds.Length).OrderByDescending(row => Folds[row].Cells.Length)];
    }

    /// <summary>
    /// By <see cref="ProjectorRow.RowOf"/>. The first has no window and one image, and so leaves the threshold as it is.
    /// </summary>
    public ImmutableArray<Fold> Folds { get; }

    /// <summary>Where a fold's cells start.</summary>
    public long FirstCell(int row) => order.TakeWhile(other => other != row).Sum(other => Folds[other].Cells.Length);

    /// <summary>The bit of a cell's number that the window's sign gives; 0 if the window has no sign.</summary>
    public long SignBit(int row) => Folds[row].Mask >> (componentBits - 1) == 1 ? Folds[row].Cells.Length / 2 : 0;

    /// <summary>The interval of a window's cell that holds a uniform number, and the value of its image.</summary>
    public (Interval Interval, Register Image) Draw(
        ProgramBuilder program, ProjectorRow projector, Register window, Register uniform)
    {
        int mostImages = Folds.SelectMany(each => each.Cells).Max(images => images.Length);

        // Cells with fewer images are padded with ones that are never drawn.
        List<Image[]> cells = [.. order.SelectMany(row => Folds[row].Cells)
            .Select(images => (Image[])[.. new Image[mostImages - images.Length], .. images])];
        var address = NumberFormat.Index(cells.Count);

        long lowCells = Enumerable.Range(0, Folds.Length).Max(row => Folds[row].Cells.Length - SignBit(row));
        var cellBits = projector.ReadByRow(row => Folds[row].CellBits);
        var cell = program.ShiftRight(window.Slice(0, componentBits - 1), cellBits, NumberFormat.Index(lowCells));
        var ofSign = program.Mask(window[componentBits - 1], projector.ReadByRow(SignBit));
        var signed = program.Xored(cell.In(address), ofSign.In(address));

        var bounds = Enumerable.Range(1, mostImages - 1)
            .Select(count => cells.Select(images => images.Take(count).Sum(image => image.Count)));
        var images = Enumerable.Range(0, mostImages).Select(place => cells.Select(images => images[place].Bits));
        var cellInTable = program.Xored(signed, projector.ReadByRow(FirstCell).In(address));
        var row = program.Lookup(cellInTable, [.. bounds.Concat(images).Select(TableColumn.Integers)]);
        var interval = new Interval(program, uniform, row[..(mostImages - 1)]);
        return (interval, interval.Pick(row[(mostImages - 1)..]).In(new(componentBits)));
    }
}
