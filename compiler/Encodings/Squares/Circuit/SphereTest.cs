using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Whether a momentum is in the job's sphere, exactly. There are two ways, and the cheaper is taken. One adds up |k|² with just
/// enough bits to tell the last plane wave inside from the first outside, which suits a symmetric cell. The other looks up the
/// range of the sphere along its longest axis, for each pair of the other two indices.
/// </summary>
internal sealed class SphereTest
{
    // Plane waves that so many fraction bits cannot tell apart are left to the ranges.
    private const int MostFractionBits = 24;

    // The first plane wave outside is looked for up to this many times the cutoff.
    private const double Surroundings = 1.25;

    private readonly Job job;
    private readonly TransferBox register;
    private readonly Func<ProgramBuilder, Momentum, Bit> cheapest;

    public SphereTest(Job job, double cutoff)
    {
        this.job = job;
        register = new(default(Int3) - job.Reach - new Int3(1, 1, 1), job.Reach);
        List<LatticeLine> lines = [.. LatticeLine.Of(job.Cell, register, Surroundings * 2 * cutoff, job.Twist)];
        var ways = new[] { ByNorm(lines, Surroundings * 2 * cutoff), ByRanges(lines) }.OfType<Func<ProgramBuilder, Momentum, Bit>>();
        cheapest = ways.MinBy(way =>
            ProgramBuilder.Price(program => way(program, Momentum.Split(program.Fresh(new(job.Bits.Sum)), job.Bits))))!;
    }

    /// <summary>The value 1 if p, in the bits of an electron, is in the sphere.</summary>
    public Bit Holds(ProgramBuilder program, Momentum p) => cheapest(program, p);

    private static IEnumerable<Int3> PointsOf(LatticeLine line) =>
        Enumerable.Range(line.Low, line.High - line.Low + 1).Select(z => new Int3(line.X, line.Y, z));

    private Func<ProgramBuilder, Momentum, Bit>? ByNorm(List<LatticeLine> lines, double leastOutside)
    {
        double greatestInside = 0;
        foreach (var p in lines.SelectMany(PointsOf))
        {
            double norm = job.Wavevector(p).Dot(job.Wavevector(p));
            (greatestInside, leastOutside) = job.Holds(p)
                ? (Math.Max(greatestInside, norm), leastOutside)
                : (greatestInside, Math.Min(leastOutside, norm));
        }

        var (form, twist) = (new NormForm(job.Cell), job.Wavevector(default));
        for (int bits = 0; bits <= MostFractionBits; bits++)
        {
            double unit = Math.ScaleB(form.Unit, -bits);
            var terms = form.Terms.Select((term, index) => Exact(term, index, twist, unit)).ToList();

            // A thousandth of the unit is far more than the error of doubles.
            double error = 1e-3 + terms.Sum(term => term.Values.Max(value => Math.Abs(value - Math.Round(value))));
            double limit = Math.Floor((greatestInside - twist.Dot(twist)) / unit + error) + 1;
            if (limit - 1 < (leastOutside - twist.Dot(twist)) / unit - error)
            {
                List<LatticeTable> tables = [.. terms.Select(term => term.Rounded).Where(NormTables.IsUsed)];
                return (program, p) => program.IsNegative(program.LookUp(tables, p) - limit);
            }
        }

        return null;
    }

    /// <summary>One term of the norm in a unit, for every value of a register. A twist is in the terms of the three axes.</summary>
    private (double[] Values, LatticeTable Rounded) Exact(NormTerm term, int index, Vec3 twist, double unit)
    {
        double slope = index < 3 ? 2 * twist.Dot(job.Cell.Reciprocal[index]) : 0;
        int greatest = Enumerable.Range(0, 3).Sum(axis => Math.Abs(term.Direction[axis] * register.Low[axis]));
        var xs = slope == 0 ? Enumerable.Range(0, greatest + 1) : Signed(index);
        double[] values = [.. xs.Select(x => (term.Weight * x + slope) * x / unit)];
        return (values, new(term.Direction, IsEven: slope == 0, NormTables.Rounded(values)));
    }

    private Func<ProgramBuilder, Momentum, Bit> ByRanges(List<LatticeLine> lines)
    {
        int[] axes = [.. Enumerable.Range(0, 3).OrderBy(axis => job.Bits[axis])];
        var (first, second, along) = (axes[0], axes[1], axes[2]);

        // A sphere is convex, so the plane waves of a line have no gap.
        var inside = lines.SelectMany(PointsOf).Where(job.Holds).ToLookup(p => (p[first], p[second]), p => p[along]);
        var ranges = Signed(second).SelectMany(_ => Signed(first), (b, a) => inside[(a, b)]).ToList();
        TableColumn[] columns =
        [
            TableColumn.Integers(ranges.Select(range => range.DefaultIfEmpty().Min() & ((1 << job.Bits[along]) - 1))),
            TableColumn.Integers(ranges.Select(range => range.Count())),
        ];
        return (program, p) =>
        {
            var range = program.Lookup(Register.Join(p[first], p[second]), columns);
            return program.LessThan(program.Evaluate(Polynomial.Of(p[along]) - range[0], new(job.Bits[along])), range[1]);
        };
    }

    /// <summary>The values of a component, in the order of their bits.</summary>
    private IEnumerable<int> Signed(int axis) =>
        Enumerable.Range(0, 1 << job.Bits[axis]).Select(row => row > job.Reach[axis] ? row - (1 << job.Bits[axis]) : row);
}
