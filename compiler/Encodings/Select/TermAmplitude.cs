using Umklapp.Encodings.Parts;
using Umklapp.Ir;

namespace Umklapp.Encodings.Select;

/// <summary>The outcome of the inequality test.</summary>
/// <param name="Conditions">Bits that must all be 1 to accept the path.</param>
/// <param name="PolynomialsAreNegative">The sign of the term, apart from that of its prefactor.</param>
internal sealed record Acceptance(ImmutableArray<Bit> Conditions, Bit PolynomialsAreNegative);

/// <summary>
/// Rejection sampling: accepts a move between the momenta a and b with the probability |term| / Ψ, where Ψ is PREPARE's bound.
/// These are steps 8 to 15 of the paper's Section V, for the factor of its Eq. (34). With the scaled norms y of a
/// <see cref="ScaledTerm"/>, and the norm N of ν,
/// <code>
/// |term| / Ψ = |polynomials(y_a, y_b)| × 2^-z      or, for a term with 1/|k_ν|²,      2^-z / N
/// z = DecayRate × (y_a + y_b) + log2 Ψ - log2 |prefactor|
/// </code>
/// A local term takes ν for a, and 0 for b.
/// </summary>
internal sealed class TermAmplitude(ProgramBuilder program, SelectPlan plan, TermData term)
{
    // A norm may be rounded down to just below a power of two, so the least divisor is taken this much smaller.
    private const double DivisorMargin = 0.75;

    // |k_ν|² ≤ 2|k_a|² + 2|k_b|², so y_ν is below 4 wherever y_a and y_b are below 1.
    private const int TransferIntegerBits = 2;

    private readonly SelectFormats formats = plan.Formats;
    private readonly List<Bit> conditions = [];

    /// <param name="a">The momentum at which the first radial polynomial is taken.</param>
    /// <param name="b">The other momentum.</param>
    /// <param name="nu">Their difference, up to its sign.</param>
    /// <param name="logBound">The part of log2 Ψ that the term's data does not hold.</param>
    /// <param name="threshold">u, uniform in [0, 1).</param>
    public Acceptance Test(Momentum a, Momentum b, Momentum nu, Polynomial logBound, Register threshold)
    {
        var norms = program.Scope(Steps.Norms, () => Norms(a, b, nu));
        var polynomials = new TermPolynomials(program, plan, term).Product(norms.OfA, norms.OfB, norms.OfTransfer);

        // N is a mantissa times a power of two, which joins the exponent.
        var (mantissa, leadingZeros) = program.Scope(Steps.Divide, () => AsFloatingPoint(norms.Divisor));
        var (power, halvings) = program.Scope(Steps.Exponential, () => Exponential(norms, logBound - leadingZeros));

        // With z = k + f, the test is u 2^f < |polynomials| / 2^k, or u × mantissa < 2^-f / 2^k for a term with 1/|k_ν|².
        // Either way nothing is divided, and one multiplier serves both.
        var test = new InequalityTest(formats.AmplitudeBits);
        var denominator = program.Scope(Steps.Divide, () => program.Select(term.DividesByNorm, mantissa, power));
        var (numerator, isInRange) = program.Scope(Steps.Inequality, () =>
        {
            var magnitude = program.OnesComplementAbs(polynomials);
            var unshifted = program.Select(term.DividesByNorm, power.Scaled(-1), magnitude);
            return test.Halved(program, unshifted, halvings, plan.Headroom);
        });
        var passes = program.Scope(Steps.ScaleDraw, () => test.Passes(program, threshold, denominator, numerator.Midpoint()));

        var isNegative = program.Scope(Steps.Sign, () => program.All(polynomials.Sign, !term.DividesByNorm));
        return new([.. conditions, .. isInRange, passes], isNegative);
    }

    /// <summary>Step 8. Only a Legendre polynomial needs all three norms; without one, a's and ν's share a register.</summary>
    private ScaledNorms Norms(Momentum a, Momentum b, Momentum nu)
    {
        bool needsAllThree = plan.GreatestL > 0;
        var longest = needsAllThree ? nu : Momentum.Select(program, term.IsLocal, nu, a);
        var ofLongest = Norm("transfer norm", longest, formats.TransferNormBits);
        var ofA = needsAllThree
            ? program.Select(term.IsLocal, ofLongest, Norm("first norm", a, formats.MomentumNormBits))
            : ofLongest;
        var ofB = term.IsProjector == Bit.Zero
            ? Register.Empty
            : Norm("second norm", b.Masked(program, term.IsProjector), formats.MomentumNormBits);

        return program.Scope("scale", () =>
        {
            var ya = Scaled(ofA, term.NormShift);
            var yb = Scaled(ofB, term.ProjectorNormShift);

            // Where y reaches 1, the term's Gaussian has left less than the precision.
            var isPastCutoff = !program.IsZero(Register.Join(IntegerPart(ya), IntegerPart(yb)));
            conditions.Add(!program.All(isPastCutoff, term.Decays));

            var yNu = needsAllThree ? Scaled(ofLongest, term.ProjectorNormShift, TransferIntegerBits) : Register.Empty;
            var fraction = NumberFormat.Unsigned(0, formats.ScaledNormBits);
            return new ScaledNorms(ya.In(fraction), yb.In(fraction), yNu, Divisor: ofLongest);
        });

        static Register IntegerPart(Register y) => y.In(NumberFormat.Unsigned(y.Format.IntegerBits));
    }

    private Register Norm(string name, Momentum vector, int fractionBits) =>
        program.Scope(name, () => plan.Norm.Of(program, vector, fractionBits));

    /// <summary>y = N / 2^shift.</summary>
    private Register Scaled(Register norm, ShiftData shift, int? integerBits = null)
    {
        var leastShifted = norm.Scaled(-shift.Least);
        var format = NumberFormat.Unsigned(integerBits ?? leastShifted.Format.IntegerBits, formats.ScaledNormBits);
        return norm.Width == 0 ? norm : program.ShiftRight(leastShifted, shift.Amount, format);
    }

    /// <summary>The leading zeros are 0 for a term that does not divide by the norm.</summary>
    private (Register Mantissa, Register LeadingZeros) AsFloatingPoint(Register norm)
    {
        var padded = norm.In(NumberFormat.Unsigned(plan.TransferNormIntegerBits, norm.Format.FractionBits));
        var (mantissa, zeros) = program.Normalize(padded, DivisorMargin * plan.LeastDivisor, formats.AmplitudeBits + 1);
        return (mantissa, program.Mask(term.DividesByNorm, zeros));
    }

    /// <summary>Step 9. With z = k + f, it gives 2^f, or 2^(1-f) for a term that divides by the norm, and k.</summary>
    private (Register Power, Register Halvings) Exponential(ScaledNorms norms, Polynomial logBound)
    {
        var exponent = program.Scope("exponent", () =>
        {
            bool hasOnlyA = norms.OfB.Bits.All(bit => bit.IsConstant);
            var sum = hasOnlyA ? norms.OfA : program.Sum(norms.OfA, norms.OfB);
            var z = Polynomial.Product(term.DecayRate, sum) + term.ExponentOffset + logBound;
            return formats.Exponential.Exponent(program, z, plan.GreatestExponent);
        });
        return formats.Exponential.Split(program, exponent, complement: term.DividesByNorm);
    }

    /// <summary>y for a, b and ν, and the unscaled norm of ν if the term is local.</summary>
    private sealed record ScaledNorms(Register OfA, Register OfB, Register OfTransfer, Register Divisor);
}
