namespace Umklapp.Materials;

/// <summary>A box of lattice points, corners included.</summary>
internal readonly record struct TransferBox(Int3 Low, Int3 High)
{
    public double Volume => (High.X - Low.X + 1.0) * (High.Y - Low.Y + 1.0) * (High.Z - Low.Z + 1.0);

    public bool IsEmpty => Low.X > High.X || Low.Y > High.Y || Low.Z > High.Z;

    /// <summary>The box of the points -ν.</summary>
    public TransferBox Opposite => new(default(Int3) - High, default(Int3) - Low);

    public IEnumerable<Int3> Points => Grid.Points(Low, High);

    public IEnumerable<Int3> Corners
    {
        get
        {
            var (low, high) = (Low, High);
            return
                from x in new[] { low.X, high.X }
                from y in new[] { low.Y, high.Y }
                from z in new[] { low.Z, high.Z }
                select new Int3(x, y, z);
        }
    }

    /// <summary>The box |ν_i| ≤ halfWidths_i.</summary>
    public static TransferBox Around(Int3 halfWidths) => new(default(Int3) - halfWidths, halfWidths);

    public static string Name(Int3 point) => FormattableString.Invariant($"({point.X}, {point.Y}, {point.Z})");

    public bool Contains(Int3 p) =>
        Low.X <= p.X && p.X <= High.X && Low.Y <= p.Y && p.Y <= High.Y && Low.Z <= p.Z && p.Z <= High.Z;

    public TransferBox Intersect(TransferBox other) => new(
        new(Math.Max(Low.X, other.Low.X), Math.Max(Low.Y, other.Low.Y), Math.Max(Low.Z, other.Low.Z)),
        new(Math.Min(High.X, other.High.X), Math.Min(High.Y, other.High.Y), Math.Min(High.Z, other.High.Z)));

    /// <summary>The points whose component on an axis is from <paramref name="low"/> to <paramref name="high"/>.</summary>
    public TransferBox Slice(int axis, int low = int.MinValue, int high = int.MaxValue) =>
        new(With(Low, axis, Math.Max(Low[axis], low)), With(High, axis, Math.Min(High[axis], high)));

    /// <summary>Boxes that hold, once each, the points that are not in <paramref name="inner"/>.</summary>
    public IEnumerable<TransferBox> Without(TransferBox inner)
    {
        List<TransferBox> slabs = [];
        var rest = this;
        for (int axis = 0; axis < 3; axis++)
        {
            slabs.Add(rest.Slice(axis, high: inner.Low[axis] - 1));
            slabs.Add(rest.Slice(axis, low: inner.High[axis] + 1));
            rest = rest.Slice(axis, inner.Low[axis], inner.High[axis]);
        }

        return slabs.Where(slab => !slab.IsEmpty);
    }

    public Int3 RandomPoint(Random random) =>
        new(random.Next(Low.X, High.X + 1), random.Next(Low.Y, High.Y + 1), random.Next(Low.Z, High.Z + 1));

    public override string ToString() => $"{Name(Low)} to {Name(High)}";

    private static Int3 With(Int3 p, int axis, int value) =>
        new(axis == 0 ? value : p.X, axis == 1 ? value : p.Y, axis == 2 ? value : p.Z);
}
