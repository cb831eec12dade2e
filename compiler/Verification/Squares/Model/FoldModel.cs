using System.Numerics;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The thresholds that draw one momentum: on each axis, an interval of that axis's bits.</summary>
internal readonly record struct ThresholdBox(Int3 Start, Int3 Length);

/// <summary>How a projector's momentum is drawn: the shears, the residue of each axis, and the images that go with it.</summary>
/// <remarks>A sheared point t is held as three unsigned fields, each modulo 2^n.</remarks>
internal sealed class FoldModel(SquaresCertificate plan, Int3 bits)
{
    private readonly Int3 imageBits = plan.Draws.Images;
    private readonly int fineBits = plan.Draws.Amplitude - plan.Draws.Images.Sum;

    public static Int3 Masks(ProjectorPlan projector) =>
        new(projector.Folds[0].Mask, projector.Folds[1].Mask, projector.Folds[2].Mask);

    public static int CountBits(Int3 masks) => Enumerable.Range(0, 3).Sum(axis => BitOperations.PopCount((uint)masks[axis]));

    /// <summary>
    /// The bits of <paramref name="inside"/> under the masks, and those of <paramref name="outside"/> elsewhere.
    /// </summary>
    public static Int3 Merge(Int3 masks, Int3 inside, Int3 outside) => new(
        inside.X & masks.X | outside.X & ~masks.X, inside.Y & masks.Y | outside.Y & ~masks.Y,
        inside.Z & masks.Z | outside.Z & ~masks.Z);

    /// <summary>A residue register's value, for a point and the bits of each axis that the register has.</summary>
    public static long Packed(Int3 t, Int3 held)
    {
        long packed = 0;
        for (int axis = 0, next = 0; axis < 3; next += BitOperations.PopCount((uint)held[axis++]))
        {
            packed |= (long)Gathered(t[axis], held[axis]) << next;
        }

        return packed;
    }

    /// <summary>The reverse of <see cref="Packed"/>.</summary>
    public static Int3 Unpacked(long packed, Int3 held)
    {
        Span<int> t = stackalloc int[3];
        for (int axis = 0; axis < 3; axis++)
        {
            for (int rest = held[axis]; rest != 0; rest &= rest - 1, packed >>= 1)
            {
                t[axis] |= (packed & 1) == 1 ? rest & -rest : 0;
            }
        }

        return new(t[0], t[1], t[2]);
    }

    public Int3 Sheared(ProjectorPlan projector, Int3 p)
    {
        for (int index = 0; index < plan.Shears.Length + projector.OwnShears.Length; index++)
        {
            p = Apply(ShearAt(projector, index), p, sign: 1);
        }

        return Merge(new((1 << bits.X) - 1, (1 << bits.Y) - 1, (1 << bits.Z) - 1), p, default);
    }

    public Int3 Unsheared(ProjectorPlan projector, Int3 t)
    {
        var p = MomentumPacking.Wrapped(t, bits);
        for (int index = plan.Shears.Length + projector.OwnShears.Length - 1; index >= 0; index--)
        {
            p = Apply(ShearAt(projector, index), p, sign: -1);
        }

        return p;
    }

    /// <summary>Its lengths are 0 for a point that is never drawn.</summary>
    public ThresholdBox BoxOf(ProjectorPlan projector, Int3 t)
    {
        Span<int> start = stackalloc int[3], length = stackalloc int[3];
        for (int axis = 0; axis < 3; axis++)
        {
            var fold = projector.Folds[axis];
            foreach (var image in ImagesAt(fold, t[axis]))
            {
                if (image.Count > 0 && image.Bits == (t[axis] & ~fold.Mask))
                {
                    length[axis] = image.Count;
                    break;
                }

                start[axis] += image.Count;
            }
        }

        return new(new(start[0], start[1], start[2]), new(length[0], length[1], length[2]));
    }

    /// <summary>How many thresholds a box holds.</summary>
    public long Ranks(ThresholdBox box) => (long)box.Length.X * box.Length.Y * box.Length.Z << fineBits;

    /// <summary>The threshold that has a given rank in a box.</summary>
    public long Threshold(ThresholdBox box, long rank)
    {
        var (xy, z) = Math.DivRem(rank >> fineBits, box.Length.Z);
        var (x, y) = Math.DivRem(xy, box.Length.Y);
        long ofAxes = ((box.Start.X + x) << imageBits.Y | (box.Start.Y + y)) << imageBits.Z | (box.Start.Z + z);
        return ofAxes << fineBits | rank & ((1L << fineBits) - 1);
    }

    /// <summary>The lowest bit of the threshold that draws an axis's image.</summary>
    public int FirstBit(int axis) => fineBits + (axis < 2 ? imageBits.Z : 0) + (axis < 1 ? imageBits.Y : 0);

    /// <summary>The point that a threshold draws for a residue, and the threshold's rank among those that draw it.</summary>
    public (Int3 T, long Rank) Draw(ProjectorPlan projector, Int3 residue, long threshold)
    {
        Span<int> t = stackalloc int[3];
        long rank = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            var fold = projector.Folds[axis];
            long offset = threshold >> FirstBit(axis) & ((1L << imageBits[axis]) - 1);
            foreach (var image in ImagesAt(fold, residue[axis]))
            {
                if (offset < image.Count)
                {
                    (t[axis], rank) = (residue[axis] & fold.Mask | image.Bits, rank * image.Count + offset);
                    break;
                }

                offset -= image.Count;
            }
        }

        return (new(t[0], t[1], t[2]), rank << fineBits | threshold & ((1L << fineBits) - 1));
    }

    private static ImmutableArray<Image> ImagesAt(Fold fold, int t) => fold.Bins[Gathered(t, fold.Mask) >> fold.BinBits];

    /// <summary>The bits of a value that a mask has, moved together.</summary>
    private static int Gathered(int value, int mask)
    {
        int gathered = 0;
        for (int next = 0; mask != 0; mask &= mask - 1, next++)
        {
            gathered |= (value & mask & -mask) != 0 ? 1 << next : 0;
        }

        return gathered;
    }

    private Int3 Apply(Shear shear, Int3 p, int sign)
    {
        long sum = (long)shear.Slopes.X * p.X + (long)shear.Slopes.Y * p.Y + (long)shear.Slopes.Z * p.Z + shear.Offset;
        int step = sign * (int)(sum >> shear.FractionBits);
        return MomentumPacking.Wrapped(
            p + new Int3(shear.Axis == 0 ? step : 0, shear.Axis == 1 ? step : 0, shear.Axis == 2 ? step : 0), bits);
    }

    private Shear ShearAt(ProjectorPlan projector, int index) =>
        index < plan.Shears.Length ? plan.Shears[index] : projector.OwnShears[index - plan.Shears.Length];
}
