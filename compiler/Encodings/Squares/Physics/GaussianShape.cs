namespace Umklapp.Encodings.Squares;

/// <summary>f = Σ_m c_m x^2m × exp(-x²/2), with x = r|k|. Every radial function of a GTH potential has this form.</summary>
/// <param name="Radius">r; 0 for a bare nucleus.</param>
/// <param name="Coefficients">c_m, from m = 0.</param>
internal sealed record GaussianShape(double Radius, ImmutableArray<double> Coefficients) : IRadialFunction
{
    // At this x², exp(-x²/2) is 1e-12. Each further power of x² takes the other figure more to be as small beside its peak.
    private const double EndOfGaussian = 55, EndPerPower = 7;

    // With segments that start at this x², the polynomials are about as good at 0 as they are in the tail.
    private const double SmoothSquare = 4;

    public double End => (EndOfGaussian + EndPerPower * (Coefficients.Length - 1)) / (Radius * Radius);

    public double SmoothBelow => SmoothSquare / (Radius * Radius);

    public double At(double norm)
    {
        double square = Radius * Radius * norm, sum = 0;
        for (int m = Coefficients.Length - 1; m >= 0; m--)
        {
            sum = sum * square + Coefficients[m];
        }

        return sum * Math.Exp(-square / 2);
    }
}
