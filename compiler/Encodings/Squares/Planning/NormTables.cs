using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The whole number N ≈ |k|² / Unit that the circuit computes: a <see cref="NormForm"/> with each term rounded in a table. A
/// twist τ adds 2 (Gτ)·p in three more tables, and |k_τ|² as a constant.
/// </summary>
internal sealed class NormTables
{
    private readonly Job job;
    private readonly double twistNorm;
    private readonly double absoluteError;
    private readonly double relativeError;

    /// <param name="squares">The lattice, the basis and the transfers.</param>
    /// <param name="fractionBits">The unit is <see cref="TransferSpace.Octave"/> over 2 to this power.</param>
    /// <param name="tolerance">The relative error that may be spent on making weights simple, which saves their low bits.</param>
    public NormTables(SumOfSquares squares, int fractionBits, double tolerance)
    {
        (job, FractionBits) = (squares.Job, fractionBits);
        Unit = Math.ScaleB(squares.Transfers.Octave, -fractionBits);
        var extent = squares.Basis.Extent;
        var reach = Int3.From(axis => Math.Max(squares.Transfers.Span[axis], Math.Max(extent.High[axis], -extent.Low[axis])));

        List<LatticeTable> tables = [];
        foreach (var (direction, exact) in squares.Form.Terms)
        {
            // |d·p| is at most |k_p| |Σ d_a a_a| / 2π.
            var vectors = job.Cell.Vectors;
            var across = direction.X * vectors[0] + direction.Y * vectors[1] + direction.Z * vectors[2];
            double snapError = Math.Abs(exact - squares.Form.Snapped(exact)) * across.Dot(across) / (Math.Tau * Math.Tau);
            bool isSnapped = snapError <= tolerance;
            double weight = isSnapped ? squares.Form.Snapped(exact) : exact;
            int greatest = Enumerable.Range(0, 3).Sum(axis => Math.Abs(direction[axis]) * reach[axis]);
            double[] values = [.. Enumerable.Range(0, greatest + 1).Select(x => weight / Unit * x * x)];
            relativeError += isSnapped ? snapError : 0;
            absoluteError += Unit * values.Max(value => Math.Abs(value - Math.Round(value)));
            tables.Add(new(direction, IsEven: true, Rounded(values)));
        }

        var twist = job.Wavevector(default);
        twistNorm = twist.Dot(twist);
        Tables = [.. tables.Where(IsUsed)];
        TwistTables = [.. Enumerable.Range(0, 3).Select(axis => TwistTable(axis, twist)).Where(IsUsed)];

        // The constant is raised by what rounding could take away, so that no norm is negative.
        double twistRounding = twistNorm > 0
            ? (TwistTables.Length + 1) * Unit / 2 + absoluteError + 4 * relativeError * twistNorm
            : 0;
        TwistConstant = (long)Math.Ceiling((twistNorm + twistRounding) / Unit);
        TwistError = twistNorm > 0 ? 2 * twistRounding + Unit : 0;
    }

    public int FractionBits { get; }

    public double Unit { get; }

    public ImmutableArray<LatticeTable> Tables { get; }

    public ImmutableArray<LatticeTable> TwistTables { get; }

    public long TwistConstant { get; }

    private double TwistError { get; }

    /// <summary>How far Unit × N can be from a transfer's |k|² of this size.</summary>
    public double TransferError(double norm) => absoluteError + relativeError * norm;

    /// <summary>The same for a momentum.</summary>
    public double MomentumError(double norm) => TwistError + TransferError(Math.Pow(Math.Sqrt(norm) + Math.Sqrt(twistNorm), 2));

    /// <summary>Fills in N for the momenta of a line.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization)]
    public void OfMomenta(LatticeLine line, long offset, Span<long> norms)
    {
        norms.Fill(offset + TwistConstant);
        foreach (var table in Tables.AddRange(TwistTables))
        {
            var values = table.Values.AsSpan();
            int x = table.Direction.X * line.X + table.Direction.Y * line.Y + table.Direction.Z * line.Low;
            foreach (ref long norm in norms)
            {
                norm += values[table.IsEven ? Math.Abs(x) : x & (values.Length - 1)];
                x += table.Direction.Z;
            }
        }
    }

    /// <summary>A table of a function of one signed component.</summary>
    public static LatticeTable OfAxis(Job job, int axis, Func<int, double> function)
    {
        int rows = 1 << job.Bits[axis];
        var values = Enumerable.Range(0, rows).Select(row => function(row < rows / 2 ? row : row - rows));
        return new(Int3.From(each => each == axis ? 1 : 0), IsEven: false, Rounded(values));
    }

    public static ImmutableArray<long> Rounded(IEnumerable<double> values) =>
        [.. values.Select(value => (long)Math.Round(value))];

    public static bool IsUsed(LatticeTable table) => table.Values.Any(value => value != 0);

    private LatticeTable TwistTable(int axis, Vec3 twist) =>
        OfAxis(job, axis, p => 2 * twist.Dot(job.Cell.Reciprocal[axis]) * p / Unit);
}
