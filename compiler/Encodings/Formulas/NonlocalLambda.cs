using System.Runtime.CompilerServices;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Formulas;

/// <summary>
/// λ_nonloc for one atom and one electron: Σ_ν Σ_(l,i,j) max_q |term(q + ν, q)|, the paper's Eq. (80), and its variants. Each
/// maximum over q is over real vectors.
/// </summary>
internal sealed class NonlocalLambda
{
    // The tight form's table: steps in a unit of the widest projector's 1/r, and limits on the steps up to the greatest |k_q|.
    private const double StepsPerWidth = 10;
    private const int FewestSteps = 48;
    private const int MostSteps = 400;

    private readonly List<PotentialTerm> projectors = [];
    private readonly double narrowest = double.PositiveInfinity;
    private readonly double widest;

    public NonlocalLambda(ImmutableArray<PotentialTerm> terms)
    {
        foreach (PotentialTerm term in terms)
        {
            if (term.Kind == TermKind.Projector)
            {
                projectors.Add(term);
                narrowest = Math.Min(narrowest, term.Radius);
                widest = Math.Max(widest, term.Radius);
            }
        }
    }

    /// <summary>The |k| past which the histogram need hold nothing for this potential.</summary>
    public double Cutoff => ProjectorPair.Extent / narrowest;

    /// <summary>Each term at its maximum over each shell, Eq. (88): what the paper's preparation pays.</summary>
    public double OverBoxes(NestedBoxes boxes)
    {
        double sum = 0;
        foreach (PotentialTerm term in projectors)
        {
            foreach (NestedBox box in boxes.Boxes)
            {
                sum += term.Orderings * box.ShellPoints * box.Maximum(term);
            }
        }

        return sum;
    }

    /// <summary>The lattice sum of each term's maximum at each ν, Eq. (80).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Pointwise(RadialHistogram histogram)
    {
        ReadOnlySpan<double> squares = histogram.Squares;
        ReadOnlySpan<double> counts = histogram.Counts;
        double total = 0;
        foreach (PotentialTerm term in projectors)
        {
            var pair = ProjectorPair.Of(term.L, term.I, term.J);
            double sum = pair.At(0);
            for (int bin = 0; bin < squares.Length; bin++)
            {
                sum += counts[bin] * pair.At(term.Radius * Math.Sqrt(squares[bin]));
            }

            total += term.Orderings * Math.Abs(term.Coefficient) * sum;
        }

        return total;
    }

    /// <summary>Each term's envelope, integrated over all k_ν, Eq. (87).</summary>
    public double Integral(Cell cell)
    {
        double sum = 0;
        foreach (PotentialTerm term in projectors)
        {
            double integral = ProjectorPair.Of(term.L, term.I, term.J).Integral / Math.Pow(term.Radius, 3);
            sum += term.Orderings * Math.Abs(term.Coefficient) * integral;
        }

        return sum * cell.Volume / (2 * Math.PI * Math.PI);
    }

    /// <summary>The sum of the whole element's maximum at each ν, Eq. (79), up to the grid's longest momenta.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Tight(RadialHistogram histogram, double greatestMomentum)
    {
        if (projectors.Count == 0)
        {
            return 0;
        }

        double reach = Math.Min(greatestMomentum, Cutoff / 2);
        int steps = (int)Math.Clamp(reach * widest * StepsPerWidth, FewestSteps, MostSteps);
        double[] envelope = Envelope(reach / steps, steps);

        ReadOnlySpan<double> squares = histogram.Squares;
        ReadOnlySpan<double> counts = histogram.Counts;
        double unit = Math.Pow(2 * reach / steps, 2);
        double sum = envelope[0];

        // Opposite corners of the grid are exactly 2 × reach apart, so the limit allows for the width of their bin.
        const double BinWidth = 5e-4;
        double greatestSquare = 4 * (1 + BinWidth) * reach * reach;
        for (int bin = 0; bin < squares.Length && squares[bin] < greatestSquare; bin++)
        {
            // Geometric interpolation in |k|² is exact for a Gaussian.
            double position = Math.Min(squares[bin] / unit, steps * steps);
            int row = Math.Min((int)Math.Sqrt(position), steps - 1);
            double fraction = (position - row * row) / (2 * row + 1);
            if (envelope[row] > 0)
            {
                sum += counts[bin] * envelope[row] * Math.Pow(envelope[row + 1] / envelope[row], fraction);
            }
        }

        return sum;
    }

    // Row m is for |k_ν| = 2m steps, so that the usual maximiser, k_p = -k_q, lies on the table of |k_p| and |k_q|.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Envelope(double step, int steps)
    {
        var first = new double[projectors.Count][];
        var second = new double[projectors.Count][];
        for (int index = 0; index < projectors.Count; index++)
        {
            PotentialTerm term = projectors[index];
            first[index] = Tabulate(RadialProfile.Of(term.L, term.I), term.Radius * step, steps);
            second[index] = Tabulate(RadialProfile.Of(term.L, term.J), term.Radius * step, steps);
        }

        var envelope = new double[steps + 1];
        var channels = new double[4];
        for (int p = 0; p <= steps; p++)
        {
            for (int q = 0; q <= p; q++)
            {
                Array.Clear(channels);
                for (int index = 0; index < first.Length; index++)
                {
                    PotentialTerm term = projectors[index];
                    double both = first[index][p] * second[index][q] + first[index][q] * second[index][p];
                    channels[term.L] += term.Coefficient * term.Orderings * both / 2;
                }

                // At q = 0 only l = 0 is left, so any cosine will do.
                double scale = q == 0 ? 0 : 0.5 / (p * q);
                for (int row = (p - q + 1) / 2; 2 * row <= p + q; row++)
                {
                    // The cosine by the law of cosines, and then Σ_l channel_l P_l(c).
                    double c = (p * p + q * q - 4 * row * row) * scale;
                    double value = Math.Abs(channels[0] + channels[1] * c
                        + channels[2] * (1.5 * c * c - 0.5) + channels[3] * c * (2.5 * c * c - 1.5));
                    envelope[row] = value > envelope[row] ? value : envelope[row];
                }
            }
        }

        return envelope;
    }

    private static double[] Tabulate(RadialProfile profile, double step, int steps)
    {
        var table = new double[steps + 1];
        for (int index = 0; index <= steps; index++)
        {
            table[index] = profile.At(index * step);
        }

        return table;
    }
}
