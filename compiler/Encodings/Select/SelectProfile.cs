using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Select;

/// <summary>How PREPARE spreads its probability. SELECT derives every range and precision from this.</summary>
internal sealed class SelectProfile(ImmutableArray<Term> terms)
{
    public ImmutableArray<Term> Terms => terms;

    public ImmutableArray<TermProfile> ByTerm { get; } = [.. terms.Select(_ => new TermProfile())];

    /// <summary>The mean of |ν_i| over the draws that carry a nuclear phase, counting the others as 0.</summary>
    public Vec3 MeanTransfer { get; private set; }

    /// <summary>The least |k_ν|² that is divided by.</summary>
    public double LeastDivisor { get; private set; } = double.PositiveInfinity;

    /// <summary>Records one region of ν for one term.</summary>
    /// <param name="index">The term's index.</param>
    /// <param name="probability">The chance that PREPARE draws this term and region.</param>
    /// <param name="bound">Ψ: the value that SELECT accepts always. It may be up to twice this in parts of the region.</param>
    /// <param name="leastNorm">A lower bound on |k_ν|² there, leaving out ν = 0 for a local term.</param>
    /// <param name="typicalTransfer">About how large |ν_i| is there.</param>
    public void Add(int index, double probability, double bound, double leastNorm, Vec3 typicalTransfer)
    {
        var (term, draws) = (terms[index], ByTerm[index]);
        double gaussianOverBound = Math.Exp(-Envelope.Decay(term) * term.Radius * term.Radius * leastNorm) / bound;
        draws.Probability += probability;
        draws.MeanGaussianOverBound += probability * gaussianOverBound;
        draws.GreatestGaussianOverBound = Math.Max(draws.GreatestGaussianOverBound, gaussianOverBound);
        draws.GreatestBound = Math.Max(draws.GreatestBound, 2 * bound);
        if (term.Species >= 0)
        {
            MeanTransfer += probability * typicalTransfer;
        }

        if (term.DividesByNorm)
        {
            draws.MeanInverseNorm += probability / leastNorm;
            LeastDivisor = Math.Min(LeastDivisor, leastNorm);
        }
    }
}

/// <summary>One term's part of a <see cref="SelectProfile"/>. Means are over all draws, counting other terms as 0.</summary>
internal sealed class TermProfile
{
    public double Probability { get; set; }

    /// <summary>A region's greatest Gaussian over its Ψ is what an error in the term's other factors is multiplied by.</summary>
    public double MeanGaussianOverBound { get; set; }

    public double GreatestGaussianOverBound { get; set; }

    public double GreatestBound { get; set; }

    /// <summary>The mean of 1/|k_ν|², for a term that divides by it.</summary>
    public double MeanInverseNorm { get; set; }
}
