using System.Numerics;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// Checks that a certificate is well formed, and that its draws treat all electrons of the job alike. It may come from a file,
/// so nothing reads it before this has passed.
/// </summary>
internal sealed class CertificateCheck(SquaresCertificate plan, ReferenceHamiltonian h)
{
    // Each register is read as one number, and a phase needs two bits more than the gradient.
    private const int MostBits = 60, MostShortBits = 30, MostHalvings = 4096;

    private readonly Job job = h.Job;
    private readonly DrawWidths draws = plan.Draws;

    /// <exception cref="VerificationFault">It is not, or they do not.</exception>
    public void Run()
    {
        CheckWidths();
        CheckTables();
        CheckTransfers();
        Require(
            plan.Projectors.All(each => !each.OwnShears.IsDefault && each.OwnShears.All(IsShear)) && plan.Shears.All(IsShear),
            "a shear is no permutation that leaves 0 in its place");
        Require(plan.Projectors.All(IsProjector), "a projector's planes or folds are malformed");
        Require(
            plan.Families.Length is > 0 and var count && count <= 1L << draws.Family
            && plan.Families.All(family => family.Count >= 0)
            && plan.Families.Aggregate(Int128.Zero, (sum, family) => sum + family.Count) == 1L << draws.Family,
            "the families' counts do not add up to the values of their register");
        foreach (var family in plan.Families)
        {
            CheckFamily(family);
        }
    }

    private static void Require(bool holds, string fault) => VerificationFault.Unless(holds, "in the certificate, " + fault);

    private static bool AreWidths(int most, params int[] widths) => widths.All(width => width >= 0 && width <= most);

    private static bool IsIndex(int index, int count) => index >= 0 && index < count;

    private static bool IsShear(Shear shear) => IsIndex(shear.Axis, 3) && shear.Slopes[shear.Axis] == 0
        && AreWidths(MostShortBits, shear.FractionBits) && shear.Offset >> shear.FractionBits == 0;

    private void CheckWidths()
    {
        var (radial, product, images) = (plan.Radial, plan.Product, draws.Images);
        Require(
            AreWidths(MostBits, draws.Family, draws.Member, draws.Threshold, draws.Branch, draws.Amplitude, draws.BlockPlace)
            && AreWidths(MostShortBits, images.X, images.Y, images.Z, draws.Share, radial.SegmentBits, plan.Sites.Dither)
            && AreWidths(draws.Branch, draws.Atom) && AreWidths(draws.Amplitude, images.Sum, draws.Share)
            && AreWidths(CircuitRunner.MostBits, radial.NormBits) && AreWidths(MostBits, plan.Sites.TurnBits)
            && radial.Steps.All(step => AreWidths(MostShortBits, step.KeptBits)
                && AreWidths(MostBits - radial.SegmentBits - step.KeptBits, step.Dither))
            && !product.Dithers.IsEmpty && product.Dithers.Length == product.PlaneBits.Length
            && AreWidths(MostBits, [product.PlaneDither, .. product.Dithers])
            && product.PlaneBits.All(bits => bits >= 2 && AreWidths(CircuitRunner.MostBits - product.PlaneDither, bits))
            && Math.Abs((long)product.FractionBits) <= MostHalvings,
            "a width is out of range");
    }

    private void CheckTables()
    {
        var functions = plan.Radial.Functions;
        Require(
            functions.SelectMany(function => function.Rows).All(row =>
                row.Coefficients.Length == plan.Radial.Steps.Length + 1 && Math.Abs((long)row.Halvings) <= MostHalvings),
            "a row of the radial table is malformed");
        Require(
            plan.IonFunctions.Length == job.Species.Length
            && plan.IonFunctions.Append(plan.ElectronFunction).All(function => IsIndex(function, functions.Length)),
            "the electrons and each species do not have one radial function each");
        Require(
            plan.Norm.Concat(plan.TwistNorm).Concat(plan.Kinetic).All(table =>
                TransferBox.Around(new(1, 1, 1)).Contains(table.Direction) && (table.IsEven || int.IsPow2(table.Values.Length))),
            "a table of a norm is malformed");
        var positions = plan.Sites.Positions;
        Require(
            positions.Length == 1 + job.Species.Sum(species => species.Sites.Length) && positions.All(site => site.Length == 3)
            && positions[0].All(component => component == 0),
            "the positions are not those of the origin and of each atom");
        Require(plan.EdgeThresholds.Length == 2, "each spin does not have one threshold for a move over the edge");
    }

    private void CheckTransfers()
    {
        var (axes, lowest, highest, _) = plan.Transfers;
        Require(new[] { axes.X, axes.Y, axes.Z }.Order().SequenceEqual([0, 1, 2]), "the order of the axes is malformed");
        var bounds = new TransferBox(lowest, highest);
        bool holdsBasis = job.SphereCutoff is null ? bounds == h.Grid : h.Basis.All(bounds.Contains);
        Require(h.Grid.Contains(lowest) && h.Grid.Contains(highest) && holdsBasis, "the box around the basis does not hold it");

        // A side of 2^n takes the whole field of the offset. A transfer has one bit more than a momentum.
        var reach = TransferBox.Around(Int3.From(axis => 4 * job.Reach[axis] + 4));
        Require(
            plan.Tiles.All(tile => reach.Contains(tile.Low) && new TransferBox(default, job.Bits).Contains(tile.SideBits)),
            "a tile is out of range");

        var (split, end) = plan.SpinDraw;
        Require(
            split >= 0 && split <= end && end <= 1L << draws.Branch
            && (Int128)split * job.SpinDown == (Int128)(end - split) * job.SpinUp,
            "the two spins are not drawn in proportion to their electrons");
        Require(job.Species.All(species => species.Sites.Length <= 1L << draws.Atom), "too few bits draw a nucleus");
    }

    private bool IsProjector(ProjectorPlan projector) =>
        IsIndex(projector.Function, plan.Radial.Functions.Length) && Math.Abs((long)projector.Halvings) <= MostHalvings
        && projector.Planes.Length == plan.Product.PlaneBits.Length && projector.Folds.Length == 3
        && projector.Folds.Index().All(fold => IsFold(fold.Item, fold.Index));

    private bool IsFold(Fold fold, int axis)
    {
        int values = 1 << job.Bits[axis], residueBits = BitOperations.PopCount((uint)fold.Mask);
        return IsIndex(fold.Mask, values) && AreWidths(residueBits, fold.BinBits)
            && fold.Bins.Length == 1 << (residueBits - fold.BinBits) && fold.Bins.All(IsBin);

        bool IsBin(ImmutableArray<Image> images)
        {
            var drawn = images.Where(image => image.Count != 0).ToList();
            return drawn.All(image => image.Count > 0 && IsIndex(image.Bits, values) && (image.Bits & fold.Mask) == 0)
                && drawn.DistinctBy(image => image.Bits).Count() == drawn.Count
                && drawn.Sum(image => (long)image.Count) == 1L << draws.Images[axis];
        }
    }

    private void CheckFamily(SquareFamily family)
    {
        Require(
            Enum.IsDefined(family.Kind) && family.Members > 0 && family.Members <= 1L << draws.Member, "a family is malformed");
        int electrons = family.IsSpinDown ? job.SpinDown : job.SpinUp;
        Require(
            family.Kind is SquareKind.None or SquareKind.Charge || electrons > 0 || family.Count == 0,
            "a square acts on a spin that has no electrons");
        if (family.Kind == SquareKind.Charge)
        {
            var ends = family.ShareEnds;
            Require(
                family.FirstMember >= 0 && (long)family.FirstMember + family.Members <= plan.Tiles.Length
                && Math.Abs((long)family.Halvings) <= MostHalvings && !ends.IsDefault && ends.Length == job.Species.Length
                && ends.Order().SequenceEqual(ends) && ends.All(end => end >= 0 && end <= 1L << draws.Share),
                "a charge family's tiles or shares are malformed");
        }

        if (family.Kind is SquareKind.Particle or SquareKind.Hole)
        {
            bool isOfSpecies = job.Species.Index().Any(species => family.Members == species.Item.Sites.Length
                && family.FirstMember == 1 + job.Species.Take(species.Index).Sum(earlier => earlier.Sites.Length));
            Require(
                isOfSpecies && IsIndex(family.Projector, plan.Projectors.Length),
                "a projector does not have the atoms of a species");
        }

        var (split, end) = family.ExchangeDraw;
        Require(
            family.Kind != SquareKind.Hole
            || (split >= 0 && end <= 1L << draws.Branch && end == (Int128)split * (electrons + 1)),
            "a hole does not exchange each electron of its spin as often as none");
    }
}
