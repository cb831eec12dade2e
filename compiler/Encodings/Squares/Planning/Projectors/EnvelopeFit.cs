using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Three folds with estimate(p) ≤ Peak × P_x P_y P_z at every point, where P_a is the probability of t_a's image, given its
/// residue. Drawing t by them block-encodes |χ⟩ with a squared normalisation of Peak² × 2^(the residues' bits).
/// </summary>
internal sealed record ProjectorEnvelope(ImmutableArray<Fold> Folds, double Peak)
{
    public int ResidueBits => Folds.Sum(fold => int.PopCount(fold.Mask));
}

/// <summary>Finds the residues and the probabilities of a <see cref="ProjectorEnvelope"/> with a small normalisation.</summary>
/// <remarks>
/// That is a minimax problem, on which improving one axis at a time stalls. So the folds first minimise
/// Σ (estimate / P_x P_y P_z)^s, which is smooth, for a growing s. The peak is then the exact maximum for the whole counts.
/// </remarks>
internal sealed class EnvelopeFit
{
    /// <summary>The bits that draw an image. Each far image takes at least one value from the near ones.</summary>
    public const int ImageBits = 7;

    // Every draw pays for the most images that any projector has. A Gaussian gains nothing from a residue that needs more.
    private const int MostImages = 8;

    private const int Whole = 1 << ImageBits;

    // s goes through 4, 8, 16 and 32, with so many rounds over the three axes at each. Past that, P^-s would overflow.
    private const int FirstSquarings = 2, LastSquarings = 5, Rounds = 2;

    private readonly Int3 gridBits;

    // For each axis: the residues with few enough images, the best so far, and its P for each bin of t.
    private readonly Residue[][] candidates = new Residue[3][];
    private readonly Residue[] residues = new Residue[3];
    private readonly double[][] probabilities = new double[3][];

    /// <param name="maxima">The estimates, bin by bin.</param>
    /// <param name="gridBits">The bits of a momentum.</param>
    public EnvelopeFit(BinMaxima maxima, Int3 gridBits)
    {
        this.gridBits = gridBits;

        // The first guess for each axis is the greatest value across the other two.
        double[][] ones = [.. Enumerable.Range(0, 3).Select(axis => Enumerable.Repeat(1.0, maxima.Bins[axis]).ToArray())];
        for (int axis = 0; axis < 3; axis++)
        {
            double[] needs = maxima.Marginal(axis, ones, takesMaximum: true);
            double[] isNeeded = Array.ConvertAll(needs, need => need > 0 ? 1.0 : 0);
            var all = Residue.Within(gridBits[axis] - maxima.BinBits[axis]);
            candidates[axis] = [.. all.Where(residue => residue.Folded(isNeeded).Max() <= MostImages)];
            Refit(axis, needs, s: 1);
        }

        for (int squarings = FirstSquarings; squarings <= LastSquarings; squarings++)
        {
            Improve(maxima.Sharpened(squarings), 1 << squarings);
        }
    }

    /// <summary>The envelope with whole counts, for these estimates or for slightly different ones.</summary>
    public ProjectorEnvelope Around(BinMaxima maxima)
    {
        ImmutableArray<Fold> folds = [ToWholeCounts(maxima, 0), ToWholeCounts(maxima, 1), ToWholeCounts(maxima, 2)];
        double[][] inverses = InversePowers(1);
        double[] needs = maxima.Marginal(0, inverses, takesMaximum: true);
        return new(folds, needs.Zip(inverses[0], (need, inverse) => need * inverse).Max());
    }

    /// <summary>The residue's size times the smooth stand-in for Peak², for the best probabilities with that residue.</summary>
    private static double Cost(double[] needs, Residue residue, int s)
    {
        double[] sums = residue.Folded(needs);
        double greatest = sums.Max();
        if (s == 1)
        {
            return residue.Bins * greatest * greatest;
        }

        double smoothing = sums.Sum(sum => Math.Pow(sum / greatest, s + 1));
        return residue.Bins * Math.Pow(greatest, 2.0 * (s + 1) / s) * Math.Pow(smoothing, 2.0 / s);
    }

    /// <summary>Whole counts in proportion to some needs, none of them 0.</summary>
    private static int[] Apportion(double[] needs)
    {
        // Each further value goes to the image that is shortest of its need, starting from a few less than all.
        double worth = needs.Sum() / (Whole - needs.Length);
        int[] counts = Array.ConvertAll(needs, need => Math.Max(1, (int)(need / worth)));
        for (int left = Whole - counts.Sum(); left > 0; left--)
        {
            counts[Enumerable.Range(0, needs.Length).MaxBy(image => needs[image] / counts[image])]++;
        }

        return counts;
    }

    /// <summary>Minimises the sum of the estimates' s-th powers, one axis at a time.</summary>
    private void Improve(BinMaxima powers, int s)
    {
        for (int step = 0; step < 3 * Rounds; step++)
        {
            // Σ m / P^s with Σ P = 1 is least for P in proportion to m^(1/(s+1)).
            double[] marginal = powers.Marginal(step % 3, InversePowers(s), takesMaximum: false);
            Refit(step % 3, Array.ConvertAll(marginal, m => Math.Pow(m, 1.0 / (s + 1))), s);
        }
    }

    /// <summary>Gives an axis its cheapest residue, and each image a probability in proportion to its need.</summary>
    private void Refit(int axis, double[] needs, int s)
    {
        var residue = residues[axis] = candidates[axis].MinBy(each => Cost(needs, each, s));
        double[] sums = residue.Folded(needs);
        probabilities[axis] =
            [.. needs.Select((need, index) => need > 0 ? need / sums[residue.BinOf(index - needs.Length / 2)] : 0)];
    }

    /// <summary>Rounds one axis's probabilities. The axes after it make up for that as far as they can.</summary>
    private Fold ToWholeCounts(BinMaxima maxima, int axis)
    {
        double[] needs = maxima.Marginal(axis, InversePowers(1), takesMaximum: true);
        int binBits = maxima.BinBits[axis], half = needs.Length / 2;
        int mask = residues[axis].Mask(binBits, gridBits[axis]), outside = ((1 << gridBits[axis]) - 1) & ~mask;
        var needed = Enumerable.Range(-half, needs.Length).Where(bin => needs[bin + half] > 0).ToLookup(residues[axis].BinOf);
        probabilities[axis] = new double[needs.Length];
        return new(mask, binBits, [.. Enumerable.Range(0, residues[axis].Bins).Select(bin => ImagesOf([.. needed[bin]]))]);

        // The rarest come first, so that the bounds between them are short numbers.
        ImmutableArray<Image> ImagesOf(int[] bins)
        {
            int[] counts = bins.Length > 0 ? Apportion(Array.ConvertAll(bins, bin => needs[bin + half])) : [];
            foreach (var (bin, count) in bins.Zip(counts))
            {
                probabilities[axis][bin + half] = (double)count / Whole;
            }

            var images = bins.Zip(counts, (bin, count) => new Image((bin << binBits) & outside, count));
            return [.. images.OrderBy(image => image.Count).DefaultIfEmpty(new(0, Whole))];
        }
    }

    /// <summary>P^-s on each axis. A probability below one count will be raised to it, so it is here too.</summary>
    private double[][] InversePowers(int s) => Array.ConvertAll(
        probabilities, ofAxis => Array.ConvertAll(ofAxis, probability => Math.Pow(Math.Max(probability, 1.0 / Whole), -s)));
}
