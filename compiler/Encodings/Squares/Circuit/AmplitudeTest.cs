using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>What the <see cref="AmplitudeTest"/> found.</summary>
/// <param name="Passes">The term counts, for this value of the mirror's selectors.</param>
/// <param name="IsNegative">The sign of its amplitude.</param>
/// <param name="Turns">p·f, for its nuclear phase.</param>
internal sealed record AmplitudeOutcome(Bit Passes, Bit IsNegative, Register Turns);

/// <summary>
/// Rejection sampling for a projector's χ(p), an electron's 1/|k_ν| or a nucleus's g/|k_ν|. It accepts if
/// <code>
/// the threshold's rank &lt; |radial function of |k|²| × |planes| / 2^halvings
/// </code>
/// The mirror averages over the threshold, so the share that is accepted is the term's amplitude. It averages over the random
/// bits too, and each factor is rounded with its own. So the products are short, and their mean is still exact.
/// </summary>
internal sealed class AmplitudeTest(
    ProgramBuilder program, SquaresCertificate plan, SquaresRegisters registers, DrawnSquare square, DrawnBranch branch)
{
    public AmplitudeOutcome Run(DrawnImage image)
    {
        // The phase goes first: it has much scratch and a short result, so that under a budget little is held beside it.
        var p = program.Scope(SquareSteps.Norm, () => Argument(image.Momentum));
        var turns = program.Scope(SquareSteps.NuclearPhase, () => Turns(p));
        var norm = program.Scope(SquareSteps.Norm, () => Norm(p, image.Momentum));
        var radial = program.Scope(SquareSteps.Radial, () =>
            new RadialLookup(plan.Radial).Estimate(program, norm, branch.Function, registers.HornerDithers));
        var product = program.Scope(SquareSteps.Harmonic, () => TimesPlanes(radial, image.Momentum));
        var (passes, isNegative) = program.Scope(SquareSteps.AmplitudeTest, () =>
        {
            var amplitude = Halved(product.As(true, plan.Product.FractionBits), radial.Halvings);
            var magnitude = program.OnesComplementAbs(amplitude).As(false);
            var isBelow = program.IsNegative(Polynomial.Of(image.Rank) - branch.ShareStart - magnitude);
            return (program.All(isBelow, radial.HasRow), amplitude.Sign);
        });
        return new(passes, isNegative, turns);
    }

    /// <summary>The value p: a projector's momentum or the transfer, as the other of them is 0.</summary>
    private Momentum Argument(Momentum ofProjector) =>
        Momentum.From(axis => program.Xored(square.Transfer[axis], ofProjector[axis].In(square.Transfer[axis].Format)));

    /// <summary>The value N(p). Only a projector's momentum has a twist and an offset.</summary>
    private Register Norm(Momentum p, Momentum ofProjector)
    {
        var sum = program.LookUp(plan.Norm, p) + program.LookUp(plan.TwistNorm, ofProjector);
        return program.Evaluate(sum + square.Projector.Read(row => row.NormOffset), new(plan.Radial.NormBits));
    }

    /// <summary>
    /// The value of the radial estimate times each plane, as a whole number. It is rounded at random before each.
    /// </summary>
    private Register TimesPlanes(RadialEstimate radial, Momentum p)
    {
        var (value, greatest) = (radial.Value.As(true), Math.ScaleB(radial.Greatest, radial.Value.Format.FractionBits));
        foreach (var (place, dither) in registers.ProductDithers.Index())
        {
            greatest = Math.Ceiling(Math.ScaleB(greatest, -dither.Width));
            var roundedFormat = NumberFormat.Covering(-greatest, greatest, 0);
            var rounded = program.RoundAtRandom(value.Scaled(-dither.Width), dither, roundedFormat);
            var plane = program.Scope("plane", () => Plane(place, p));
            greatest = Math.ScaleB(greatest, plane.Width - (plane.Format.IsSigned ? 1 : 0));
            value = program.Evaluate(Polynomial.Product(rounded, plane), NumberFormat.Covering(-greatest, greatest, 0));
        }

        return value;
    }

    /// <summary>The value a·p + constant. Its four numbers are only added, so they can share their random bits.</summary>
    private Register Plane(int place, Momentum p)
    {
        Func<Plane, long>[] parts = [plane => plane.X, plane => plane.Y, plane => plane.Z, plane => plane.Constant];
        var rounded = parts.Select(part => square.Projector.ReadOfPlane(place, part))
            .Select(number => Rounded(number.Value, registers.PlaneDithers[place], number.Rounded)).ToList();

        // Only one of a projector's constant and a charge square's scale is ever set, so an xor adds them.
        var scale = place == 0 ? square.Scale : Register.Empty;
        int scaleWidth = scale.Width + (rounded[3].Format.IsSigned ? 1 : 0);
        var format = rounded[3].Format with { Width = Math.Max(rounded[3].Width, scaleWidth) };
        var constant = place == 0 ? program.Xored(rounded[3].In(format), scale.In(format)) : rounded[3];
        var dot = Polynomial.Sum(Enumerable.Range(0, 3).Select(axis => Polynomial.Product(rounded[axis], p[axis])));
        return rounded.Take(3).All(coefficient => coefficient.Width == 0)
            ? constant
            : program.Evaluate(dot + constant, new(plan.Product.PlaneBits[place], IsSigned: true));
    }

    /// <summary>Low bits that are 0 for every square carry nothing, so they and their random bits are left out.</summary>
    private Register Rounded(Register x, Register random, NumberFormat result)
    {
        int zeros = Enumerable.Range(0, random.Width).TakeWhile(bit => x.AtPower(bit - random.Width) == Bit.Zero).Count();
        int kept = random.Width - zeros;
        return program.RoundAtRandom(x.In(new(result.Width + kept, result.IsSigned, kept)), random.Slice(zeros, kept), result);
    }

    /// <summary>
    /// The value product / 2^halvings, rounded down to the threshold's bits. It is short, so the small shifts go first.
    /// </summary>
    private Register Halved(Register product, Register ofRow)
    {
        var halvings = program.Evaluate(Polynomial.Of(ofRow) + square.Halvings, NumberFormat.Index(MostHalvings() + 1));
        var value = product;
        for (int level = 0; level < halvings.Width; level++)
        {
            int step = 1 << level, stillToCome = (1 << halvings.Width) - 2 * step;
            int fractionBits = Math.Min(plan.Draws.Amplitude, value.Format.FractionBits + step);
            var format = NumberFormat.Signed(Math.Min(value.Format.IntegerBits - 1, stillToCome), fractionBits);
            value = program.Select(halvings[level], value.Scaled(-step).In(format), value.In(format));
        }

        return value.In(NumberFormat.Signed(0, plan.Draws.Amplitude));
    }

    private int MostHalvings()
    {
        int ofCharges = plan.IonFunctions.Append(plan.ElectronFunction).Max(OfRows)
            + plan.Families.Max(family => family.Halvings);
        return plan.Projectors.Select(projector => projector.Halvings + OfRows(projector.Function)).Append(ofCharges).Max();

        int OfRows(int function) => plan.Radial.Functions[function].Rows.Max(row => row.Halvings);
    }

    /// <summary>The value p·f modulo 1, with the position rounded at random. The origin gives no phase at all.</summary>
    private Register Turns(Momentum p)
    {
        var (turnBits, dither, positions) = plan.Sites;
        var columns = Enumerable.Range(0, 3).Select(axis => TableColumn.Integers(positions.Select(position => position[axis])));
        var position = program.Lookup(branch.Site, [.. columns])
            .Select(coordinate => Rounded(coordinate.Scaled(-dither), registers.SiteDither, new(turnBits)).As(true)).ToList();
        var dot = Polynomial.Sum(Enumerable.Range(0, 3).Select(axis => Polynomial.Product(p[axis], position[axis])));
        return program.Evaluate(dot, new(turnBits)).Scaled(-turnBits);
    }
}
