namespace Umklapp.Encodings;

/// <summary>
/// Fits every projector, and gives a <see cref="Turn"/> to those that gain from one, if together they pay for it.
/// </summary>
internal static class ProjectorChoice
{
    // Turns cost a step about so many Toffolis for each bit of an electron: in V and V†, for the slot both ways
    // and for the image.
    private const double ToffolisOfTurnsPerBit = 16;

    public static ImmutableArray<FittedProjector> Fit(
        SumOfSquares squares,
        RadialPlan radial,
        ProductPlan product,
        ShearedFrame frame,
        ImmutableArray<Harmonic> harmonics,
        double otherWeight)
    {
        ImmutableArray<FittedProjector> plain =
            [.. harmonics.AsParallel().AsOrdered().Select(each => FitOne(each, [])).OfType<FittedProjector>()];
        double weightOfToffoli = BitPrices.WeightOfToffoli(squares.Job, otherWeight + WeightOf(squares, plain));
        double price = ToffolisOfTurnsPerBit * squares.Job.Bits.Sum * weightOfToffoli;

        // A turn saves half of a projector's weight at best.
        if (WeightOf(squares, plain.Where(each => !each.Harmonic.DiagonalAxes.IsEmpty)) / 2 < price)
        {
            return plain;
        }

        ImmutableArray<FittedProjector> turned = [.. plain.AsParallel().AsOrdered().Select(Better)];
        return WeightOf(squares, plain) - WeightOf(squares, turned) > price ? turned : plain;

        FittedProjector Better(FittedProjector one) =>
            !one.Harmonic.DiagonalAxes.IsEmpty && FitOne(one.Harmonic, one.Harmonic.DiagonalAxes) is { } other
            && other.SquaredNormalisation < one.SquaredNormalisation ? other : one;

        FittedProjector? FitOne(Harmonic harmonic, ImmutableArray<int> axes) =>
            new ProjectorFit(squares, radial, product, frame, new(squares.Job, frame, axes), harmonic).Run();
    }

    /// <summary>About their share of Λ.</summary>
    public static double WeightOf(SumOfSquares squares, IEnumerable<FittedProjector> projectors) =>
        squares.Job.Electrons * projectors.Sum(each => each.Harmonic.Mode.Strength * each.SquaredNormalisation);
}
