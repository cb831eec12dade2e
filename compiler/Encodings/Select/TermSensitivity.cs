using Umklapp.Encodings.Terms;

namespace Umklapp.Encodings.Select;

/// <summary>
/// One term's part of each sensitivity in <see cref="SelectFormats"/>: its probability × the derivative of its amplitude by a
/// quantity. The derivative by one factor of the <see cref="ScaledTerm"/> is the product of the others, at their typical sizes.
/// </summary>
/// <param name="Scaled">The term.</param>
/// <param name="Draws">How PREPARE draws it.</param>
internal sealed record TermSensitivity(ScaledTerm Scaled, TermProfile Draws)
{
    // Even a rare term is computed as if it had this probability, so that its errors stay small enough to be linear.
    private const double LeastProbability = 1.0 / 64;

    // About x_a² + x_b² where the Gaussians have their weight. It is fitted.
    private const double TypicalXSquared = 6;

    // The derivative of log(amplitude) by x²: a half from the Gaussian, and this, fitted, for each degree of the polynomials.
    private const double SlopeOfGaussian = 0.5, SlopeOfDegree = 0.1;

    /// <summary>To the product of the three polynomials, were all three there.</summary>
    public double ToPolynomialProduct => Scaled.Term.DividesByNorm || Draws.Probability == 0
        ? 0
        : Probability / Draws.Probability * Draws.MeanGaussianOverBound * Math.Abs(Scaled.Prefactor) / AbsentFactors;

    public double ToRadialProduct => ToPolynomialProduct * Legendre;

    public double ToFirstRadial => Scaled.FirstRadial.Degree > 0 ? ToPolynomialProduct * SecondRadial * Legendre : 0;

    public double ToSecondRadial => Scaled.SecondRadial.Degree > 0 ? ToPolynomialProduct * FirstRadial * Legendre : 0;

    public double ToLegendre => ToPolynomialProduct * FirstRadial * SecondRadial * LegendreRoundings;

    /// <summary>The rate multiplies y_a + y_b.</summary>
    public double ToDecayRate => Scaled.XSquaredPerY > 0 ? Probability * TypicalXSquared / Scaled.XSquaredPerY : 0;

    /// <summary>To y. The kinetic term's first polynomial is y itself, less a constant.</summary>
    public double ToScaledNorm => Scaled.Term.Kind == TermKind.Kinetic
        ? ToFirstRadial
        : Probability * Scaled.XSquaredPerY * (SlopeOfGaussian + SlopeOfDegree * Degree);

    /// <summary>To a norm before it is scaled.</summary>
    public double ToNorm => Math.ScaleB(ToScaledNorm, -Scaled.NormShift.GetValueOrDefault());

    private double Probability => Math.Max(Draws.Probability, LeastProbability);

    private double FirstRadial => Scaled.FirstRadial.Typical;

    private double SecondRadial => Scaled.SecondRadial.Typical;

    private double Legendre => Scaled.TypicalLegendre;

    private int Degree => Scaled.Term.L + Scaled.Term.I + Scaled.Term.J;

    /// <summary>None for l = 0, one for l = 1 and 2, and two for l = 3.</summary>
    private int LegendreRoundings => (Scaled.Term.L + 1) / 2;

    /// <summary>The constants that stand in for the polynomials that the term lacks.</summary>
    private double AbsentFactors =>
        (Scaled.FirstRadial.Degree == 0 ? FirstRadial : 1)
        * (Scaled.SecondRadial.Degree == 0 ? SecondRadial : 1)
        * (Scaled.Term.L == 0 ? Legendre : 1);
}
