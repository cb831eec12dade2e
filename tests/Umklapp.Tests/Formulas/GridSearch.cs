using System.Runtime.CompilerServices;
using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Tests.Formulas;

/// <summary>
/// Maxima of the nonlocal terms with both momenta on the grid, as the paper's tables take them, by search. The library's are
/// over real vectors; here they only prune the search.
/// </summary>
internal sealed class GridSearch
{
    private readonly Job job;
    private readonly Vec3[] momenta;
    private readonly Dictionary<(int L, int I, double Radius), double[]> profiles = [];

    // One of each ±ν that joins two grid points, by rising |k_ν|.
    private readonly Int3[] transfers;
    private readonly double[] lengths;

    public GridSearch(Job job)
    {
        this.job = job;
        momenta = Array.ConvertAll(Points(job.Reach), job.Cell.Wavevector);
        Int3[] all = Points(job.Reach + job.Reach);
        transfers = all[(all.Length / 2)..];
        lengths = Array.ConvertAll(transfers, nu => job.Cell.Wavevector(nu).Length);
        Array.Sort(lengths, transfers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Int3[] Points(Int3 half)
    {
        int ys = 2 * half.Y + 1, zs = 2 * half.Z + 1;
        var points = new Int3[(2 * half.X + 1) * ys * zs];
        for (int index = 0; index < points.Length; index++)
        {
            points[index] = new Int3(index / zs / ys, index / zs % ys, index % zs) - half;
        }

        return points;
    }

    public static bool Inside(Int3 p, Int3 half) => Math.Abs(p.X) <= half.X && Math.Abs(p.Y) <= half.Y && Math.Abs(p.Z) <= half.Z;

    /// <summary>Σ_ν max_q of a term, from ν spaced evenly under its envelope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Pointwise(PotentialTerm term, int samples)
    {
        var pair = ProjectorPair.Of(term.L, term.I, term.J);
        double total = 0;
        foreach (double length in lengths)
        {
            total += pair.At(term.Radius * length);
        }

        double stride = total / samples;
        double owed = stride / 2;
        double sum = Maximum(term, default);
        for (int at = 1; at < transfers.Length; at++)
        {
            double weight = pair.At(term.Radius * lengths[at]);
            if (weight >= stride)
            {
                sum += 2 * Maximum(term, transfers[at]);
            }
            else if ((owed += weight) >= stride)
            {
                owed -= stride;
                sum += 2 * Maximum(term, transfers[at]) * stride / weight;
            }
        }

        return term.Orderings * Math.Abs(term.Coefficient) * sum;
    }

    /// <summary>A term's maximum over each shell, to a relative slack, times the shell's ν that join two grid points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OverBoxes(PotentialTerm term, NestedBoxes boxes, double slack)
    {
        var pair = ProjectorPair.Of(term.L, term.I, term.J);
        double sum = 0;
        long innerPoints = 0;
        Int3 inner = new(-1, -1, -1);
        foreach (NestedBox box in boxes.Boxes)
        {
            Int3 outer = Int3.From(axis => Math.Min(box.HalfWidths[axis], 2 * job.Reach[axis]));
            long points = Transfers.Count(outer) - innerPoints;

            // A shell that adds less than the slack to the sum needs no search.
            double best = 0;
            double floor = slack * sum / points;
            for (int at = 0; at < transfers.Length && lengths[at] <= box.Farthest * (1 + 1e-9); at++)
            {
                if (pair.At(term.Radius * lengths[at]) > Math.Max(floor, best * (1 + slack))
                    && Inside(transfers[at], outer) && !Inside(transfers[at], inner))
                {
                    best = Math.Max(best, Maximum(term, transfers[at]));
                }
            }

            sum += points * best;
            (inner, innerPoints) = (outer, innerPoints + points);
        }

        return term.Orderings * Math.Abs(term.Coefficient) * sum;
    }

    private double[] Profile(PotentialTerm term, int i)
    {
        if (!profiles.TryGetValue((term.L, i, term.Radius), out double[]? table))
        {
            // Without x^l, which joins the Legendre polynomial.
            table = profiles[(term.L, i, term.Radius)] =
                Array.ConvertAll(momenta, k => Element.Radial(term.L, i, term.Radius * k.Length) * Math.Pow(term.Radius, term.L));
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Maximum(PotentialTerm term, Int3 nu)
    {
        // At a distance t from q = -ν/2 the term has a factor exp(-r²t²), against a polynomial of degree 2(l + i + j).
        double radius = job.Cell.Reciprocal.Max(g => g.Length) + 1.5 * Math.Sqrt(term.L + term.I + term.J) / term.Radius;
        Int3 reach = job.Reach;
        double Span(int axis) => radius * job.Cell.Vectors[axis].Length / (2 * Math.PI);
        Int3 low = Int3.From(a => Math.Max((int)Math.Ceiling(-nu[a] / 2.0 - Span(a)), -reach[a] - Math.Min(nu[a], 0)));
        Int3 high = Int3.From(a => Math.Min((int)Math.Floor(-nu[a] / 2.0 + Span(a)), reach[a] - Math.Max(nu[a], 0)));

        double[] first = Profile(term, term.I), second = Profile(term, term.J);
        int ys = 2 * reach.Y + 1, zs = 2 * reach.Z + 1, shift = (nu.X * ys + nu.Y) * zs + nu.Z, l = term.L;
        double best = 0;
        for (int x = low.X; x <= high.X; x++)
        {
            for (int y = low.Y; y <= high.Y; y++)
            {
                int middle = momenta.Length / 2 + (x * ys + y) * zs;
                for (int q = middle + low.Z; q <= middle + high.Z; q++)
                {
                    double angular = l == 0 ? 1 : Element.Solid(l, momenta[q + shift], momenta[q]);
                    double value = Math.Abs(first[q + shift] * second[q] * angular);
                    best = value > best ? value : best;
                }
            }
        }

        return best;
    }
}
