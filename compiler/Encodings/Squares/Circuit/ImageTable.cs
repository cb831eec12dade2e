using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The folds of one axis as one table, with a row for each bin of each projector's residue. The folds with the most bins come
/// first, so that each starts at a multiple of its size, and an xor makes the address.
/// </summary>
internal sealed class ImageTable
{
    private readonly int componentBits;
    private readonly int[] order;

    public ImageTable(Job job, SquaresCertificate plan, int axis)
    {
        componentBits = job.Bits[axis];
        var none = new Fold(Mask: 0, BinBits: 0, [[new(Bits: 0, Count: 1 << plan.Draws.Images[axis])]]);
        Folds = [none, .. plan.Projectors.Select(projector => projector.Folds[axis])];
        order = [.. Enumerable.Range(0, Folds.Length).OrderByDescending(row => Folds[row].Bins.Length)];
    }

    /// <summary>
    /// By <see cref="ProjectorRow.RowOf"/>. The first has no residue and one image, and so leaves the threshold as it is.
    /// </summary>
    public ImmutableArray<Fold> Folds { get; }

    /// <summary>Where a fold's bins start.</summary>
    public long FirstBin(int row) => order.TakeWhile(other => other != row).Sum(other => Folds[other].Bins.Length);

    /// <summary>The bit of a bin's number that the residue's sign gives; 0 if the residue has no sign.</summary>
    public long SignBit(int row) => Folds[row].Mask >> (componentBits - 1) == 1 ? Folds[row].Bins.Length / 2 : 0;

    /// <summary>The interval of a residue's bin that holds a uniform number, and the value of its image.</summary>
    public (Interval Interval, Register Image) Draw(
        ProgramBuilder program, ProjectorRow projector, Register residue, Register uniform)
    {
        int mostImages = Folds.SelectMany(each => each.Bins).Max(images => images.Length);

        // Bins with fewer images are padded with ones that are never drawn.
        List<Image[]> bins = [.. order.SelectMany(row => Folds[row].Bins)
            .Select(images => (Image[])[.. new Image[mostImages - images.Length], .. images])];
        var address = NumberFormat.Index(bins.Count);

        long lowBins = Enumerable.Range(0, Folds.Length).Max(row => Folds[row].Bins.Length - SignBit(row));
        var binBits = projector.ReadByRow(row => Folds[row].BinBits);
        var bin = program.ShiftRight(residue.Slice(0, componentBits - 1), binBits, NumberFormat.Index(lowBins));
        var ofSign = program.Mask(residue[componentBits - 1], projector.ReadByRow(SignBit));
        var signed = program.Xored(bin.In(address), ofSign.In(address));

        var bounds = Enumerable.Range(1, mostImages - 1)
            .Select(count => bins.Select(images => images.Take(count).Sum(image => image.Count)));
        var images = Enumerable.Range(0, mostImages).Select(place => bins.Select(images => images[place].Bits));
        var binInTable = program.Xored(signed, projector.ReadByRow(FirstBin).In(address));
        var row = program.Lookup(binInTable, [.. bounds.Concat(images).Select(TableColumn.Integers)]);
        var interval = new Interval(program, uniform, row[..(mostImages - 1)]);
        return (interval, interval.Pick(row[(mostImages - 1)..]).In(new(componentBits)));
    }
}
