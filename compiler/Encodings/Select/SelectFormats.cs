using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Select;

/// <summary>
/// The fraction bits of each quantity in SELECT. The paper gives all of them b bits (Section VI D). Here each gets
/// <code>
/// ceil(log2(sensitivity / the error that a last bit may cause))
/// </code>
/// where its sensitivity is the mean, over PREPARE's draws and for the worst momenta, of how far the amplitude moves when the
/// quantity moves by 1. The aim is a mean error below 2^(4-b).
/// </summary>
/// <remarks>
/// These are estimates and not a proof. The constants that are called fitted were tuned against the measured error, and
/// TiledBlockTests and BundledPotentialTests hold them for b from 8 to 40 and for every bundled potential.
/// </remarks>
internal sealed class SelectFormats
{
    // A dozen independent roundings of about a third of a last bit each stay within the allowed error if a last bit causes half
    // of it. A truncated product is off by a last bit for every eight bits of width, so above 20 bits the share falls as 1/b.
    // Both are fitted.
    private const double LastBitShare = 0.5, LastBitShareTimesBits = 10;

    // For fixed momenta all kinetic draws round alike, so their errors do not average out. A last bit shrinks by
    // KineticBase + KineticSlope × the kinetic term's probability, once that is above 1. Both are fitted.
    private const double KineticBase = 0.5, KineticSlope = 2.5;

    // The kinetic term's y comes within 5% of 1, and must not be rounded past it.
    private const int LeastScaledNormBits = 7;

    // A norm is a sum of up to six rounded squares, whose errors add to about this many last bits.
    private const double RoundingsInNorm = 2;

    // The share of the allowed error that the interpolation may take.
    private const double InterpolationShare = 0.25;

    // No quantity has fewer fraction bits.
    private const int LeastBits = 2;

    private readonly double errorOfLastBit;

    /// <param name="profile">How PREPARE spreads its probability.</param>
    /// <param name="terms">The terms, in the profile's order.</param>
    /// <param name="unit">|k|² for a norm of 1.</param>
    /// <param name="precision">b, and any interpolation that the job fixes.</param>
    public SelectFormats(SelectProfile profile, ImmutableArray<ScaledTerm> terms, double unit, Precision precision)
    {
        var sensitivities = terms.Zip(profile.ByTerm, (term, draws) => new TermSensitivity(term, draws)).ToList();
        var kinetic = sensitivities.Single(of => of.Scaled.Term.Kind == TermKind.Kinetic);
        double allowed = AllowedError(precision.Bits);
        errorOfLastBit = allowed * Math.Min(LastBitShare, LastBitShareTimesBits / precision.Bits);
        errorOfLastBit /= Math.Max(1, KineticBase + KineticSlope * kinetic.Draws.Probability);

        AmplitudeBits = FractionBitsFor(sensitivity: 1);
        ThresholdBits = FractionBitsFor(sensitivity: 1);
        ExponentBits = FractionBitsFor(sensitivity: 1);

        // The phase is 2π ν·f.
        TurnBits = FractionBitsFor(Math.Tau);
        PositionBits = Int3.From(axis => FractionBitsFor(Math.Tau * profile.MeanTransfer[axis]));

        DecayRateBits = FractionBitsFor(Total(of => of.ToDecayRate));
        ScaledNormBits = Math.Max(LeastScaledNormBits, FractionBitsFor(Total(of => of.ToScaledNorm)));
        PolynomialProductBits = FractionBitsFor(Total(of => of.ToPolynomialProduct));
        RadialProductBits = FractionBitsFor(Total(of => of.ToRadialProduct));
        LegendreBits = FractionBitsFor(Total(of => of.ToLegendre));
        FirstRadialBits = FractionBitsFor(Total(of => of.ToFirstRadial));
        SecondRadialBits = FractionBitsFor(Total(of => of.ToSecondRadial));

        int leastNormBits = LeastScaledNormBits - kinetic.Scaled.NormShift.GetValueOrDefault();
        double toMomentumNorm = Total(of => of.Scaled.Term.IsLocal ? 0 : of.ToNorm);
        double toTransferNorm = Total(of => of.ToNorm + of.Draws.MeanInverseNorm * unit);
        MomentumNormBits = Math.Max(leastNormBits, FractionBitsFor(RoundingsInNorm * toMomentumNorm));
        TransferNormBits = Math.Max(leastNormBits, FractionBitsFor(RoundingsInNorm * toTransferNorm));

        Exponential = Exponential.Cheapest(precision, InterpolationShare * allowed, ExponentBits, AmplitudeBits);
        bool isTooCoarse = Exponential.InterpolationError > InterpolationShare * allowed;
        MeanErrorBound = allowed + (isTooCoarse ? Exponential.InterpolationError : 0);

        double Total(Func<TermSensitivity, double> ofTerm) => sensitivities.Sum(ofTerm);
    }

    /// <summary>2^(4-b), and more if the job fixes an interpolation that is too coarse for b.</summary>
    public double MeanErrorBound { get; }

    /// <summary>Of the two sides of the inequality test.</summary>
    public int AmplitudeBits { get; }

    /// <summary>Of the uniform number in the test.</summary>
    public int ThresholdBits { get; }

    public int ExponentBits { get; }

    public int DecayRateBits { get; }

    /// <summary>Of the nuclear phase, and so the width of the gradient.</summary>
    public int TurnBits { get; }

    /// <summary>Of an atom's fractional coordinates.</summary>
    public Int3 PositionBits { get; }

    /// <summary>Of y, a norm scaled for its term.</summary>
    public int ScaledNormBits { get; }

    public int FirstRadialBits { get; }

    public int SecondRadialBits { get; }

    /// <summary>Of the product of the two radial polynomials.</summary>
    public int RadialProductBits { get; }

    public int LegendreBits { get; }

    /// <summary>Of the product of all three polynomials.</summary>
    public int PolynomialProductBits { get; }

    public int MomentumNormBits { get; }

    public int TransferNormBits { get; }

    public Exponential Exponential { get; }

    /// <summary>2^(4-b): the mean error of an amplitude that a precision of b bits allows.</summary>
    public static double AllowedError(int bits) => Math.ScaleB(1, 4 - bits);

    private int FractionBitsFor(double sensitivity) =>
        (int)Math.Ceiling(Math.Log2(Math.Max(sensitivity / errorOfLastBit, 1 << LeastBits)));
}
