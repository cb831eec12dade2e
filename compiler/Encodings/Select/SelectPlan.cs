using Umklapp.Encodings.Parts;
using Umklapp.Materials;

namespace Umklapp.Encodings.Select;

/// <summary>All that is decided about SELECT before any primitive is written: scales, formats, and what no term needs.</summary>
internal sealed class SelectPlan
{
    // The share of the allowed error that a term may lose where its Gaussian is cut off.
    private const double TailShare = 1.0 / 8;

    // Leave room for rounding: above the greatest norm, and in bits below the least exponent and above the greatest.
    private const double NormMargin = 1.01, ExponentMarginBelow = 0.5, ExponentMarginAbove = 2;

    // Enough for a term that divides by the norm, whose two sides are both near 1.
    private const int LeastHeadroom = 2;

    public SelectPlan(Job job, Reciprocal lattice, SquaredNorm norm, SelectProfile profile)
    {
        Job = job;
        Norm = norm;
        EnergyShift = job.Electrons * lattice.KineticCentre / 2;
        LeastDivisor = profile.LeastDivisor / norm.Unit;

        double tail = TailShare * SelectFormats.AllowedError(job.Precision.Bits);
        Terms = [.. profile.Terms.Select(term => ScaledTerm.Of(term, norm.Unit, lattice.KineticCentre, tail))];
        FirstRadialDegree = Terms.Max(term => term.FirstRadial.Degree);
        SecondRadialDegree = Terms.Max(term => term.SecondRadial.Degree);
        GreatestL = Terms.Max(term => term.Term.L);
        Formats = new(profile, Terms, norm.Unit, job.Precision);
        NuclearPhase = new(NuclearPhase.SitesOf(job), Formats.PositionBits, Formats.TurnBits);

        var drawn = Terms.Zip(profile.ByTerm).Where(term => term.Second.Probability > 0).ToList();
        double greatestPower = drawn.Max(term => GreatestPowerOf(term.First, term.Second));
        Headroom = Math.Max(LeastHeadroom, (int)Math.Ceiling(Math.Log2(greatestPower) + ExponentMarginBelow));
        GreatestExponent = Headroom + ExponentMarginAbove + drawn.Max(term => GreatestExponentOf(term.First, term.Second));
    }

    public Job Job { get; }

    /// <summary>η max |k|² / 4: the energy that centring the kinetic term takes out of H.</summary>
    public double EnergyShift { get; }

    public SquaredNorm Norm { get; }

    public NuclearPhase NuclearPhase { get; }

    /// <summary>The least norm that is divided by.</summary>
    public double LeastDivisor { get; }

    public ImmutableArray<ScaledTerm> Terms { get; }

    public SelectFormats Formats { get; }

    /// <summary>The greatest over the terms, as are the next two.</summary>
    public int FirstRadialDegree { get; }

    public int SecondRadialDegree { get; }

    public int GreatestL { get; }

    /// <summary>
    /// What is added to every exponent z to keep it from being negative. The test's numerator starts 2^Headroom times larger to
    /// match, and so is only ever shifted down.
    /// </summary>
    public int Headroom { get; }

    /// <summary>The greatest z, with the headroom.</summary>
    public double GreatestExponent { get; }

    /// <summary>The integer bits that hold the norm of any ν.</summary>
    public int TransferNormIntegerBits
    {
        get
        {
            double greatest = Norm.Gramian.GreatestNorm(1 << Job.Bits.X, 1 << Job.Bits.Y, 1 << Job.Bits.Z);
            return Math.ILogB(NormMargin * greatest) + 1;
        }
    }

    /// <summary>The term's constant in z, apart from log2 Ψ. A norm is its mantissa × 2^(integer bits - 1 - zeros).</summary>
    public double ExponentOffset(ScaledTerm term) =>
        Headroom - Math.Log2(Math.Abs(Prefactor(term))) + (term.Term.DividesByNorm ? TransferNormIntegerBits - 1 : 0);

    /// <summary>The prefactor of the polynomials as they are computed, with a constant for each that only others need.</summary>
    private double Prefactor(ScaledTerm term)
    {
        bool[] isStoodInFor =
        [
            term.FirstRadial.Degree == 0,
            FirstRadialDegree == 3 && term.FirstRadial.Degree < 3,
            SecondRadialDegree > 0 && term.SecondRadial.Degree == 0,
            GreatestL > 0 && term.Term.L == 0,
        ];
        double standIns = Math.Pow(RadialFactor.Absent, isStoodInFor.Count(isAbsent => isAbsent));
        return term.Term.DividesByNorm ? term.Prefactor : term.Prefactor / standIns;
    }

    /// <summary>The greatest 2^-z before the headroom. It is above 1 where small polynomials make up for it.</summary>
    private double GreatestPowerOf(ScaledTerm term, TermProfile draws) =>
        term.Term.DividesByNorm ? 1 : draws.GreatestGaussianOverBound * Math.Abs(Prefactor(term));

    /// <summary>The greatest z before the headroom: y_a and y_b are both 1, and Ψ is at its greatest.</summary>
    private double GreatestExponentOf(ScaledTerm term, TermProfile draws) =>
        2 * term.DecayRate + Math.Log2(draws.GreatestBound / Math.Abs(Prefactor(term)))
        + (term.Term.DividesByNorm ? TransferNormIntegerBits : 0);
}
