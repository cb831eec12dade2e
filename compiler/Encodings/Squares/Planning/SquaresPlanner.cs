using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Makes the certificate of a sum of squares, with a bound on its rounding. The circuit realises squares O' for the O. For a
/// state ψ at most the height h above the floor, ‖Oψ‖ ≤ √h over the stack of all squares, so if ‖O'ψ - Oψ‖ ≤ d then
/// <code>
/// |δE| ≤ (√h + d)² - h + what the outer thresholds, the places and the floor add directly
/// </code>
/// Each source of error has a bound of its own, and they are added.
/// </summary>
internal sealed class SquaresPlanner
{
    // The direct errors are cheap to lower, so they get this share of the allowed energy, at these prices of a halving.
    private const double DirectShare = 0.06, OuterThresholdPrice = 8, WalkPlacePrice = 1, BlockPlacePrice = 1;

    private const int MostThresholdBits = 58;

    private readonly SumOfSquares squares;
    private readonly double height;
    private readonly ErrorBudget amplitudes;
    private readonly ErrorBudget direct;

    /// <param name="squares">What to encode.</param>
    /// <param name="height">h.</param>
    /// <param name="allowedEnergy">How far rounding may move an energy.</param>
    /// <param name="mostTiles">If set, a limit on the tiles.</param>
    public SquaresPlanner(SumOfSquares squares, double height, double allowedEnergy, int? mostTiles)
    {
        (this.squares, this.height) = (squares, height);
        double left = Math.Max(allowedEnergy - squares.FloorError, allowedEnergy / 2), ofAmplitudes = (1 - DirectShare) * left;
        amplitudes = new(ofAmplitudes / (Math.Sqrt(height + ofAmplitudes) + Math.Sqrt(height)), BitPrices.Sum);
        direct = new(DirectShare * left, OuterThresholdPrice + WalkPlacePrice + BlockPlacePrice);

        var draws = new UniformDraws(squares);
        var radial = new RadialPlan(squares, height, draws, amplitudes);
        var sites = SitePlan.For(squares.Job, radial.Curves, amplitudes);
        var frame = FrameChoice.Best(squares.Job, squares.Modes);
        var harmonics = Harmonic.AllOf(squares, radial.Curves, frame);
        var product = new ProductPlan(squares, radial, harmonics, amplitudes);
        var gathering = new ChargeFamilies(squares, radial, product, draws);
        double ofKinetic = squares.Job.Electrons * KineticTables.Limit(squares);
        double ofOthers = ofKinetic + ChargePlan.RoughWeight(squares, gathering);
        var projectors = ProjectorChoice.Fit(squares, radial, product, frame, harmonics, ofOthers);
        var charges = new ChargePlan(squares, gathering, ofKinetic + ProjectorChoice.WeightOf(squares, projectors), mostTiles);
        var weights = new FamilyWeights(squares, draws, projectors, charges, height, amplitudes);
        TotalWeight = weights.Total;
        CoulombWeight = charges.Families
            .Zip(weights.ChargeWeights, (family, weight) => weight * family.ElectronShare * family.ElectronShare)
            .Sum();

        int imageBits = projectors.IsEmpty ? 0 : EnvelopeFit.ImageBits;
        int amplitudeBits = AmplitudeBits(Math.Max(3 * imageBits, gathering.ShareBits), projectors, charges, weights);
        double effectiveLambda = SquaresPlan.EffectiveLambdaOf(TotalWeight, height);
        int walkPlace = PlaceBits.OfWalk(squares.Spins, TotalWeight, effectiveLambda, direct, WalkPlacePrice);
        int blockPlace = PlaceBits.OfBlock(squares.Spins, TotalWeight, direct, BlockPlacePrice);
        int thresholdBits = OuterThresholdBits(weights);

        // The halvings that all amplitudes have are the product's fraction bits, and need no shift.
        int fractionBits = projectors.Select(each => each.Plan.Halvings)
            .Concat(charges.Families.Select(each => each.Family.Halvings))
            .DefaultIfEmpty().Min();
        var transfers = squares.Transfers;
        Certificate = new()
        {
            Draws = new(
                weights.Bits, weights.Member.Bits, thresholdBits, draws.Branch.Bits, draws.Atom.Bits, amplitudeBits,
                new(imageBits, imageBits, imageBits), gathering.ShareBits, walkPlace, blockPlace),
            Families = [.. weights.Families.Select(each =>
                each.Kind == SquareKind.Charge ? each with { Halvings = each.Halvings - fractionBits } : each)],
            Transfers = new(
                transfers.Axes, transfers.Basis.Low, transfers.Basis.High,
                double.IsFinite(transfers.Cutoff) ? transfers.Cutoff : null),
            Tiles = [.. charges.Tiles.Select(tile => new TransferTile(tile.Low, tile.SideBits))],
            SpinDraw = draws.SpinDraw,
            ElectronFunction = RadialCurves.Electrons,
            IonFunctions = [.. squares.Ions.Select((_, species) => RadialCurves.OfSpecies(species))],
            Projectors = [.. projectors.Select(each => each.Plan with { Halvings = each.Plan.Halvings - fractionBits })],
            Shears = projectors.IsEmpty ? [] : frame.Shears,
            Norm = radial.Norm.Tables,
            TwistNorm = projectors.IsEmpty ? [] : radial.Norm.TwistTables,
            NormUnit = radial.Norm.Unit,
            Radial = radial.Table,
            Product = new(product.Dithers, product.PlaneDither, product.PlaneBits, fractionBits),
            Sites = sites,
            Kinetic = KineticTables.Of(squares, Math.ScaleB(weights.RealisedKineticLimit, -thresholdBits)),
            EdgeThresholds =
                [EdgeThreshold(squares.Job.SpinUp, thresholdBits), EdgeThreshold(squares.Job.SpinDown, thresholdBits)],
        };
    }

    public SquaresCertificate Certificate { get; }

    /// <summary>Λ.</summary>
    public double TotalWeight { get; }

    /// <summary>The part of the charge squares' share of Λ in which both V and V† take an electron.</summary>
    public double CoulombWeight { get; }

    /// <summary>The bound on |δE|.</summary>
    public double RoundingEnergy =>
        amplitudes.Spent * (2 * Math.Sqrt(height) + amplitudes.Spent) + direct.Spent + squares.FloorError;

    private static long EdgeThreshold(int electrons, int bits) => electrons == 0 ? 0 : ((1L << bits) + electrons / 2) / electrons;

    /// <summary>An amplitude is rounded down to a whole number of the mirror's thresholds, in each term of each square.</summary>
    private int AmplitudeBits(int fewest, ImmutableArray<FittedProjector> projectors, ChargePlan charges, FamilyWeights weights)
    {
        double ofProjectors = squares.Spins.Length
            * projectors.Sum(each => each.Harmonic.Mode.Strength * each.Points / (each.Gain * each.Gain));
        double ofCharges = charges.Families
            .Zip(weights.ChargeWeights, (family, weight) => weight * Math.Pow(TermsOf(family), 2))
            .Sum();

        // For the electrons it is a relative error of the whole square.
        double weakest = charges.Families.Select(family => family.LeastAmplitude).DefaultIfEmpty(1).Min();
        double ofElectrons = (Math.Sqrt(height) + Math.Sqrt(squares.IonSums.Energy)) / weakest;
        double error = Math.Sqrt(ofProjectors + ofCharges) + ofElectrons;
        return amplitudes.FewestBits(
            BitPrices.Threshold, Math.Max(1, fewest), MostThresholdBits, bits => Math.ScaleB(error, -bits));

        // The species that have a share.
        static int TermsOf(ChargeFamily charge) => charge.Family.ShareEnds.Where(end => end > 0).Distinct().Count();
    }

    /// <summary>
    /// The outer threshold rounds each electron's kinetic square, and the chance 1/η_σ of a move over the edge.
    /// </summary>
    private int OuterThresholdBits(FamilyWeights weights)
    {
        double ofKinetic = squares.Job.Electrons * KineticTables.GreatestError * weights.RealisedKineticLimit;
        double ofEdge = squares.SelfEnergy.Total * squares.Spins.Sum(spin => (double)spin.Count * spin.Count) / 2;
        int fewest = KineticTables.FewestBits + NumberFormat.Index(squares.Job.Electrons).Width;
        return direct.FewestBits(OuterThresholdPrice, fewest, MostThresholdBits, bits => Math.ScaleB(ofKinetic + ofEdge, -bits));
    }
}
