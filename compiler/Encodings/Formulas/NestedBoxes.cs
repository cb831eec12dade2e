using System.Runtime.CompilerServices;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Formulas;

/// <summary>The box B_μ of transfers in the paper's Eq. (B3), and its shell: the points that no smaller box holds.</summary>
/// <param name="Mu">μ. Box 1 is the point ν = 0.</param>
/// <param name="Bits">Magnitude bits on each axis, sign excluded.</param>
/// <param name="ShellPoints">The number of points in the shell.</param>
/// <param name="Nearest">The least |k_ν| in the shell.</param>
/// <param name="Farthest">The greatest |k_ν| in the shell.</param>
internal sealed record NestedBox(int Mu, Int3 Bits, long ShellPoints, double Nearest, double Farthest)
{
    /// <summary>The largest |ν_i| on each axis.</summary>
    public Int3 HalfWidths => Transfers.HalfWidths(Bits);

    /// <summary>|B_μ|, Eq. (B6).</summary>
    public long Points => Transfers.Count(HalfWidths);

    /// <summary>|B'_μ|, Eq. (B7): the sign-and-magnitude patterns, negative zeros included.</summary>
    public long Patterns => 8L << Bits.Sum;

    /// <summary>
    /// A bound on a term's magnitude, coefficient included and orderings not, over the shell and every q: the maximum over
    /// the shell's range of |k_ν|. It holds for (l, j, i) too, and is 0 for a local term in box 1.
    /// </summary>
    public double Maximum(PotentialTerm term)
    {
        double from = term.Radius * Nearest, to = term.Radius * Farthest;
        return Math.Abs(term.Coefficient) * term.Kind switch
        {
            TermKind.Projector => ProjectorPair.Of(term.L, term.I, term.J).Maximum(from, to),
            _ when Mu == 1 => 0,
            TermKind.LocalGaussian => RadialProfile.Of(0, term.J).Maximum(from, to),
            _ => RadialProfile.Of(0, 0).At(from) / (Nearest * Nearest),
        };
    }
}

/// <summary>The nested boxes that cover |ν_i| ≤ 2^(n_i) - 1, from the paper's Appendix B.</summary>
internal sealed class NestedBoxes
{
    private NestedBoxes(Int3 shifts, ImmutableArray<NestedBox> boxes)
    {
        Shifts = shifts;
        Boxes = boxes;
    }

    /// <summary>δ, with its least component 0: axis i starts to grow δ_i boxes late.</summary>
    public Int3 Shifts { get; }

    /// <summary>The boxes from μ = 1 to μ_max. One that equals the box before it is left out, so no shell is empty.</summary>
    public ImmutableArray<NestedBox> Boxes { get; }

    public static NestedBoxes Of(Job job)
    {
        Int3 shifts = job.BoxShifts ?? AutomaticShifts(job.Cell);
        var boxes = ImmutableArray.CreateBuilder<NestedBox>();
        var inner = new NestedBox(1, default, 1, 0, 0);
        boxes.Add(inner);
        for (int mu = 2; inner.Bits != job.Bits; mu++)
        {
            Int3 bits = Int3.From(axis => Math.Clamp(mu - 1 - shifts[axis], 0, job.Bits[axis]));
            if (bits != inner.Bits)
            {
                Int3 half = Transfers.HalfWidths(bits);
                var transfers = new Transfers(job.Cell, half);
                inner = new NestedBox(
                    mu, bits, Transfers.Count(half) - inner.Points,
                    Math.Sqrt(LeastOutside(transfers, inner.HalfWidths)), Math.Sqrt(transfers.GreatestSquare));
                boxes.Add(inner);
            }
        }

        return new NestedBoxes(shifts, boxes.ToImmutable());
    }

    /// <summary>
    /// The greatest 1/|k_ν|² in the shell of <c>Boxes[index]</c> or any later one: the bound that the inequality test of the
    /// 1/|k| state uses there. It is 0 past the last box.
    /// </summary>
    public double CoulombBound(int index) =>
        index == Boxes.Length ? 0 : Math.Max(1 / (Boxes[index].Nearest * Boxes[index].Nearest), CoulombBound(index + 1));

    /// <summary>The weight of a box in the 1/|k| state, the unnormalised ψ_μ² of Eq. (B14). Whole boxes overlap there.</summary>
    public double CoulombWeight(int index) => index == 0 ? 0 : Boxes[index].Patterns * Drop(index);

    /// <summary>
    /// The chance that the inequality test of the 1/|k| state passes, given Σ 1/|k_ν|²: Eq. (B16). Table XV draws among
    /// a box's points other than 0; the text draws among all patterns, negative zeros included.
    /// </summary>
    public double SuccessProbability(double coulombSum, bool negativeZeros)
    {
        double weights = 0;
        for (int index = 1; index < Boxes.Length; index++)
        {
            weights += negativeZeros ? CoulombWeight(index) : (Boxes[index].Points - 1) * Drop(index);
        }

        return coulombSum / weights;
    }

    /// <summary>How far <see cref="CoulombBound"/> falls from a box to the next.</summary>
    public double Drop(int index) => CoulombBound(index) - CoulombBound(index + 1);

    // Holding back the axes with long reciprocal vectors keeps the boxes near to cubes in k.
    private static Int3 AutomaticShifts(Cell cell)
    {
        double shortest = Math.Min(cell.Reciprocal[0].Length, Math.Min(cell.Reciprocal[1].Length, cell.Reciprocal[2].Length));
        return Int3.From(axis => (int)Math.Round(Math.Log2(cell.Reciprocal[axis].Length / shortest)));
    }

    // |k|² is a parabola along a row, so each stretch of the row has one candidate.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LeastOutside(Transfers box, Int3 innerHalfWidths)
    {
        Int3 inner = box.InRowOrder(innerHalfWidths);
        Int3 outer = box.Half;
        double least = double.PositiveInfinity;
        for (int x = 0; x <= outer.X; x++)
        {
            for (int y = -outer.Y; y <= outer.Y; y++)
            {
                TransferRow row = box.Row(x, y);
                if (x > inner.X || Math.Abs(y) > inner.Y)
                {
                    least = Math.Min(least, row.Least(-outer.Z, outer.Z));
                }
                else if (outer.Z > inner.Z)
                {
                    least = Math.Min(least, Math.Min(row.Least(-outer.Z, -inner.Z - 1), row.Least(inner.Z + 1, outer.Z)));
                }
            }
        }

        return least;
    }
}
