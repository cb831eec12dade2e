using Umklapp.Ir;

namespace Umklapp.Encodings.Select;

/// <summary>
/// The polynomials of a term, in the scaled norms y of the two momenta, with θ the angle between them:
/// <code>
/// FirstRadial(y_a) × SecondRadial(y_b) × (y_a y_b)^(l/2) P_l(cos θ)
/// </code>
/// These are steps 10 to 12 of the paper's Section V, and its Eqs. (35) and (36) without the Gaussian. Every factor lies in
/// (-1, 1). One that no term of the job has is left out, and one that only the drawn term lacks is
/// <see cref="RadialFactor.Absent"/>.
/// </summary>
internal sealed class TermPolynomials(ProgramBuilder program, SelectPlan plan, TermData term)
{
    private readonly SelectFormats formats = plan.Formats;

    /// <summary>The product, from the scaled norms of the two momenta and of their difference.</summary>
    public Register Product(Register ya, Register yb, Register yNu)
    {
        var product = Radial(ya, term.FirstRadial, plan.FirstRadialDegree, formats.FirstRadialBits);
        if (plan.SecondRadialDegree > 0)
        {
            var second = Radial(yb, term.SecondRadial, plan.SecondRadialDegree, formats.SecondRadialBits);
            product = Multiply(product, second, formats.RadialProductBits);
        }

        return plan.GreatestL > 0 ? Multiply(product, Legendre(ya, yb, yNu), formats.PolynomialProductBits) : product;
    }

    private static NumberFormat Fraction(int bits) => NumberFormat.Signed(0, bits);

    private Register Multiply(Register left, Register right, int fractionBits) =>
        program.Scope(Steps.Factors, () => program.Multiply(left, right, Fraction(fractionBits)));

    /// <summary>Step 10: a <see cref="RadialFactor"/>, with the arithmetic for the greatest degree of any term.</summary>
    private Register Radial(Register y, RadialData data, int greatestDegree, int fractionBits) =>
        program.Scope(Steps.Projectors, () =>
        {
            var value = LinearFactor(y, data.IsLinearOrMore, data.Centre);
            if (greatestDegree >= 2)
            {
                var quadratic = program.Round(Polynomial.Product(value, value) - data.Spread, Fraction(fractionBits));
                value = program.Select(data.IsQuadraticOrMore, quadratic, value);
            }

            if (greatestDegree >= 3)
            {
                value = program.Multiply(value, LinearFactor(y, data.IsCubic, data.ThirdRoot), Fraction(fractionBits));
            }

            return value;
        });

    /// <summary>y - root; or just -root, a constant of the term, where the factor is not used.</summary>
    private Register LinearFactor(Register y, Bit isUsed, Register root) =>
        program.Evaluate(Polynomial.Of(program.Mask(isUsed, y)) - root, Fraction(formats.ScaledNormBits));

    /// <summary>Step 11: (y_a y_b)^(l/2) P_l(cos θ) for the drawn l.</summary>
    private Register Legendre(Register ya, Register yb, Register yNu)
    {
        var fromDegreeOne = program.Scope(Steps.Norms, () =>
            program.Scope("Legendre polynomials", () => LegendreOfEachDegree(ya, yb, yNu)));

        return program.Scope(Steps.Legendre, () =>
        {
            var chosen = Register.Constant(1).Scaled(Math.ILogB(RadialFactor.Absent));
            foreach (var (index, value) in fromDegreeOne.Index())
            {
                chosen = program.Select(term.HasAngularMomentum(index + 1), value, chosen);
            }

            return chosen.In(Fraction(chosen.Format.FractionBits));
        });
    }

    /// <summary>
    /// For l from 1 to the greatest. With the dot product d = (y_a + y_b - y_ν) / 2 they are d, (3d² - y_a y_b) / 2 and
    /// d (5d² - 3 y_a y_b) / 2, which need no root and no quotient.
    /// </summary>
    private ImmutableArray<Register> LegendreOfEachDegree(Register ya, Register yb, Register yNu)
    {
        var dot = program.Evaluate(0.5 * (Polynomial.Of(ya) + yb - yNu), Fraction(formats.ScaledNormBits));
        if (plan.GreatestL == 1)
        {
            return [dot];
        }

        var format = Fraction(formats.LegendreBits);
        var dotSquared = program.Square(dot, Fraction(formats.LegendreBits + 1));
        var degreeTwo = program.Round(1.5 * Polynomial.Of(dotSquared) - 0.5 * Polynomial.Product(ya, yb), format);
        if (plan.GreatestL == 2)
        {
            return [dot, degreeTwo];
        }

        // (5d² - 3 y_a y_b) / 2 is three times the last, less 2d², which saves a product.
        var exactCofactor = 3 * Polynomial.Of(degreeTwo) - 2 * Polynomial.Of(dotSquared);
        var cofactor = program.Round(exactCofactor, NumberFormat.Signed(1, formats.LegendreBits));
        return [dot, degreeTwo, program.Multiply(dot, cofactor, format)];
    }
}
