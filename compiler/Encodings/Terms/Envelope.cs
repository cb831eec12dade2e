using System.Collections.Concurrent;

namespace Umklapp.Encodings.Terms;

/// <summary>
/// max |term(q + ν, q)| over every real q and every ν with |k_ν|² at least a given norm. For a projector this is the paper's ℵ
/// of Eq. (30), made to fall monotonically. It is the Ψ of a tile, as Eqs. (32), (41) and (43) are of a shell.
/// </summary>
internal sealed class Envelope
{
    // Covers what lies between the samples: their spacing squared, times the relative curvature, over 8.
    private const double Margin = 1.001;

    // A local profile bends more sharply than a maximum over q, and costs less to sample.
    private const int ProjectorSamplesPerUnit = 32, LocalSamplesPerUnit = 128;

    private static readonly ConcurrentDictionary<(TermKind, int, int, int), double[]> Tables = [];

    private readonly Term term;
    private readonly double kineticCentre;
    private readonly double decay;

    // The bound without its Gaussian, which varies so slowly that a straight line between samples is close.
    private readonly double[]? withoutGaussian;

    public Envelope(Term term, double kineticCentre)
    {
        this.term = term;
        this.kineticCentre = kineticCentre;
        decay = Decay(term);
        withoutGaussian = term.Kind is TermKind.Projector or TermKind.LocalGaussian
            ? Tables.GetOrAdd((term.Kind, term.L, term.I, term.J), _ => Tabulate(term))
            : null;
    }

    /// <summary>The term's Gaussian is at most exp(-Decay x_ν²): a projector's is largest where q = -ν/2.</summary>
    public static double Decay(Term term) => term.Kind == TermKind.Projector ? 0.25 : 0.5;

    /// <summary>The bound, in hartree, for |k_ν|² ≥ <paramref name="norm"/>.</summary>
    public double Beyond(double norm)
    {
        if (term.Kind == TermKind.Kinetic)
        {
            return term.Coefficient * kineticCentre;
        }

        double xSquared = term.Radius * term.Radius * norm;
        var (factor, growth) = withoutGaussian is null ? (1 / norm, 0) : Interpolate(withoutGaussian, Math.Sqrt(xSquared));
        return Math.Abs(term.Coefficient) * factor * Math.Exp(-decay * xSquared + growth);
    }

    /// <summary>The table's value at x, as Factor × exp(Growth).</summary>
    private static (double Factor, double Growth) Interpolate(double[] table, double x)
    {
        double position = x * ((table.Length - 1) / ProjectorPair.Extent);
        if (position >= table.Length - 1)
        {
            // Past the table, the polynomials of degree 14 at most grow more slowly than exp(2x).
            return (table[^1], 2 * (x - ProjectorPair.Extent));
        }

        int sample = (int)position;
        return (table[sample] + (position - sample) * (table[sample + 1] - table[sample]), 0);
    }

    /// <summary>From the far end inwards, so that each sample is the greatest of all beyond it.</summary>
    private static double[] Tabulate(Term term)
    {
        const double LastInside = ProjectorPair.Extent - 1e-12;
        bool isProjector = term.Kind == TermKind.Projector;
        int samplesPerUnit = isProjector ? ProjectorSamplesPerUnit : LocalSamplesPerUnit;
        double[] table = new double[(int)ProjectorPair.Extent * samplesPerUnit + 1];
        double greatest = 0;
        for (int sample = table.Length - 1; sample >= 0; sample--)
        {
            double x = (double)sample / samplesPerUnit;
            double here = isProjector
                ? ProjectorPair.Of(term.L, term.I, term.J).At(Math.Min(x, LastInside))
                : Math.Abs(RadialProfile.Of(0, term.J).At(x));
            greatest = Math.Max(greatest, here);
            table[sample] = Margin * greatest * Math.Exp(Decay(term) * x * x);
        }

        return table;
    }
}
