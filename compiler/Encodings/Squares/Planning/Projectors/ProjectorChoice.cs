namespace Umklapp.Encodings.Squares;

/// <summary>
/// Fits every projector, and gives <see cref="DiagonalShears"/> to those that gain from them, if together they pay for them.
/// </summary>
internal static class ProjectorChoice
{
    // They cost a step about so many Toffolis for each bit of an electron: in V and V†, for the slot both ways
    // and for the image.
    private const double ToffolisPerBit = 16;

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
        double price = ToffolisPerBit * squares.Job.Bits.Sum * weightOfToffoli;

        // They save half of a projector's weight at best.
        if (WeightOf(squares, plain.Where(each => !each.Harmonic.DiagonalAxes.IsEmpty)) / 2 < price)
        {
            return plain;
        }

        ImmutableArray<FittedProjector> sheared = [.. plain.AsParallel().AsOrdered().Select(Better)];
        return WeightOf(squares, plain) - WeightOf(squares, sheared) > price ? sheared : plain;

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
