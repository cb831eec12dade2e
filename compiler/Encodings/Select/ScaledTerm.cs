using MathNet.Numerics;
using Umklapp.Encodings.Terms;

namespace Umklapp.Encodings.Select;

/// <summary>
/// A term as SELECT computes it. The paper multiplies each |k|² by the term's r² (Section VI B). Here a norm N is only shifted,
/// to y = N / 2^NormShift, so that y is below 1 wherever the term matters. With x² = r²|k|² = XSquaredPerY × y, the term is
/// <code>
/// Prefactor × FirstRadial(y_a) × SecondRadial(y_b) × (y_a y_b)^(l/2) P_l(cos θ) × exp(-XSquaredPerY (y_a + y_b) / 2)
/// </code>
/// and over N as well if it has 1/|k_ν|².
/// </summary>
/// <param name="Term">The term.</param>
/// <param name="NormShift">Null if the term needs no y.</param>
/// <param name="XSquaredPerY">0 if the term has no Gaussian.</param>
/// <param name="FirstRadial">The polynomial of higher degree, that of the projector J.</param>
/// <param name="SecondRadial">That of the projector I.</param>
/// <param name="Prefactor">The signed factor, without the constants that stand in for absent polynomials.</param>
internal sealed record ScaledTerm(
    Term Term, int? NormShift, double XSquaredPerY, RadialFactor FirstRadial, RadialFactor SecondRadial, double Prefactor)
{
    // Keeps the kinetic term's greatest y below 1 once it is rounded.
    private const double KineticSlack = 1.05;

    /// <summary>The exponent of 1/2 for each unit of y_a + y_b.</summary>
    public double DecayRate => XSquaredPerY / (2 * Math.Log(2));

    /// <summary>About how large the Legendre factor is where the Gaussian has its weight, at x² = l + 1.</summary>
    public double TypicalLegendre => Term.L == 0 ? RadialFactor.Absent : Math.Pow((Term.L + 1) / XSquaredPerY, Term.L);

    /// <param name="term">The term.</param>
    /// <param name="unit">|k|² for a norm of 1.</param>
    /// <param name="kineticCentre">Half the grid's greatest |k|².</param>
    /// <param name="tail">The share of the term that may be lost by rejecting y ≥ 1.</param>
    public static ScaledTerm Of(Term term, double unit, double kineticCentre, double tail)
    {
        if (term.Kind == TermKind.Kinetic)
        {
            return Kinetic(term, unit, kineticCentre);
        }

        // 1/|k_ν|² = 1 / (unit × N).
        double divisor = term.DividesByNorm ? unit : 1;
        if (term.Radius == 0)
        {
            return new(term, NormShift: null, 0, RadialFactor.Constant, RadialFactor.Constant, term.Coefficient / divisor);
        }

        double xSquaredPerNorm = term.Radius * term.Radius * unit;
        int shift = (int)Math.Ceiling(Math.Log2(Cutoff(term, tail) / xSquaredPerNorm));
        double xSquaredPerY = Math.ScaleB(xSquaredPerNorm, shift);

        // Writing (x_a x_b)^l in y leaves the first power, and making each radial polynomial monic in y the second.
        double prefactor = term.Coefficient * Math.Pow(xSquaredPerY, term.L) * Math.Pow(-xSquaredPerY, term.I + term.J) / divisor;
        var first = RadialFactor.Laguerre(term.L, term.J, xSquaredPerY);
        var second = RadialFactor.Laguerre(term.L, term.I, xSquaredPerY);
        return new(term, shift, xSquaredPerY, first, second, prefactor);
    }

    /// <summary>|k|² less its centre is a polynomial of degree 1 in y, so SELECT needs nothing new for it.</summary>
    private static ScaledTerm Kinetic(Term term, double unit, double kineticCentre)
    {
        double greatestNorm = 2 * kineticCentre / unit;
        int shift = Math.ILogB(greatestNorm * KineticSlack) + 1;
        double kSquaredPerY = Math.ScaleB(unit, shift);
        var linear = RadialFactor.Linear(root: kineticCentre / kSquaredPerY);
        return new(term, shift, 0, linear, RadialFactor.Constant, term.Coefficient * kSquaredPerY);
    }

    /// <summary>The x² past which lies at most a share <paramref name="tail"/> of ∫ x² |profile| dx.</summary>
    private static double Cutoff(Term term, double tail)
    {
        // At Far the Gaussian is below any precision.
        const double Step = 0.125, Far = 12;
        var profile = RadialProfile.Of(term.L, term.J);
        double[] mass = Generate.LinearRangeMap(0, Step, Far, x => x * x * Math.Abs(profile.At(x)));
        double mayBeLost = tail * mass.Sum() - mass[^1];
        int last = mass.Length - 1;
        while (mayBeLost > 0)
        {
            last--;
            mayBeLost -= mass[last];
        }

        // The roots must lie below y = 1 too, and none of a polynomial of degree 3 or less is past this x².
        double pastEveryRoot = 2 * term.L + 6 * term.J + 1;
        return Math.Max(Math.Pow((last + 0.5) * Step, 2), pastEveryRoot);
    }
}
