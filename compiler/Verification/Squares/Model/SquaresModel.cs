using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>A box of transfers, with the charge family and the member that draw it.</summary>
internal readonly record struct DrawnTile(int Family, int Member, TransferBox Box);

/// <summary>
/// What the entries of a <see cref="SquaresCertificate"/> mean, in ordinary numbers. Both halves of the argument use it: the
/// trials show that the gates do what it says, and the sums that what it says is H. It serves many threads.
/// </summary>
internal sealed class SquaresModel
{
    private readonly ImmutableArray<Plane>[] chargePlanes;
    private readonly AliasTable families;

    /// <param name="plan">A certificate that has passed the <see cref="CertificateCheck"/>.</param>
    /// <param name="h">Has the job and its basis.</param>
    /// <param name="isWalk">Whether V acts on the fronts, and not on the electrons that a block encoding's places pick.</param>
    public SquaresModel(SquaresCertificate plan, ReferenceHamiltonian h, bool isWalk)
    {
        (Plan, H, IsWalk) = (plan, h, isWalk);
        (Amplitudes, Folds, Transfers) = (new(plan), new(plan, Job.Bits), new(plan.Transfers));
        families = AliasTable.For([.. plan.Families.Select(family => family.Count)], plan.Draws.Family);
        (HoleBits, ParticleBits) = (ResidueBits(SquareKind.Hole), ResidueBits(SquareKind.Particle));
        FirstSites = [.. Job.Species.Select((_, index) => 1 + Job.Species.Take(index).Sum(species => species.Sites.Length))];

        // A charge square's first plane is its scale, and any others are constants.
        chargePlanes =
        [
            .. plan.Families.Select(family => ImmutableArray.CreateRange(plan.Product.PlaneBits.Select((bits, k) =>
                new Plane(0, 0, 0, (k == 0 ? family.Scale : 1L << (bits - 2)) << plan.Product.PlaneDither)))),
        ];
    }

    public SquaresCertificate Plan { get; }

    public ReferenceHamiltonian H { get; }

    public Job Job => H.Job;

    public bool IsWalk { get; }

    public AmplitudeModel Amplitudes { get; }

    public FoldModel Folds { get; }

    public TransferRule Transfers { get; }

    /// <summary>The bits of each axis that the holes' residue register has.</summary>
    public Int3 HoleBits { get; }

    /// <summary>The same for the particles'.</summary>
    public Int3 ParticleBits { get; }

    /// <summary>For each species, its first atom's row in the table of positions.</summary>
    public ImmutableArray<int> FirstSites { get; }

    /// <summary>In place of a species: the electrons' share of a charge square.</summary>
    public int Electrons => Job.Species.Length;

    public IEnumerable<DrawnTile> Tiles =>
        from family in Drawn(SquareKind.Charge)
        from member in Enumerable.Range(0, Plan.Families[family].Members)
        select new DrawnTile(family, member, Tile(family, member));

    /// <summary>The index floor(value × count / 2^bits), or -1 for the values that are left over.</summary>
    public static int UniformIndex(long value, int count, int bits)
    {
        var product = (Int128)value * count;
        return (long)(product & ((1L << bits) - 1)) < (1L << bits) % count ? -1 : (int)(product >> bits);
    }

    /// <summary>The least value whose index is at least a given one.</summary>
    public static long FirstValue(int index, int count, int bits) => (long)((((Int128)index << bits) + count - 1) / count);

    /// <summary>The chance of each one index of a uniform draw.</summary>
    public static double ChanceOfEach(int count, int bits) => Math.ScaleB((1L << bits) / count, -bits);

    /// <summary>The families of some kinds that any value draws.</summary>
    public IEnumerable<int> Drawn(params SquareKind[] kinds) => Enumerable.Range(0, Plan.Families.Length)
        .Where(index => kinds.Contains(Plan.Families[index].Kind) && Plan.Families[index].Count > 0);

    public int FamilyOf(long value) => families.Sample(value);

    /// <summary>The chance of drawing one member of a family.</summary>
    public double Chance(int family) => Math.ScaleB(Plan.Families[family].Count, -Plan.Draws.Family)
        * ChanceOfEach(Plan.Families[family].Members, Plan.Draws.Member);

    public SpinRange Spin(bool isDown) => isDown ? new(Job.SpinUp, Job.SpinDown) : new(0, Job.SpinUp);

    public TransferBox Tile(int family, int member)
    {
        var (low, bits) = Plan.Tiles[Plan.Families[family].FirstMember + member];
        return new(low, low + new Int3((1 << bits.X) - 1, (1 << bits.Y) - 1, (1 << bits.Z) - 1));
    }

    /// <summary>The mirror's thresholds that a species, or the <see cref="Electrons"/>, have in a charge family.</summary>
    public (long Start, long Ranks) Share(int family, int species)
    {
        var ends = Plan.Families[family].ShareEnds;
        long start = species == 0 ? 0 : ends[species - 1], end = species == Electrons ? 1L << Plan.Draws.Share : ends[species];
        int lowBits = Plan.Draws.Amplitude - Plan.Draws.Share;
        return (start << lowBits, (end - start) << lowBits);
    }

    /// <summary>The test of a species, or of the <see cref="Electrons"/>, at a transfer.</summary>
    public AmplitudeSource OfCharge(int family, int species, Int3 nu) => new(
        nu, Sum(Plan.Norm, nu), species == Electrons ? Plan.ElectronFunction : Plan.IonFunctions[species],
        Plan.Families[family].Halvings, chargePlanes[family]);

    /// <summary>A projector's test at a momentum of the basis.</summary>
    public AmplitudeSource OfProjector(ProjectorPlan projector, Int3 p) => new(
        p, Sum(Plan.Norm, p) + Sum(Plan.TwistNorm, p) + projector.NormOffset, projector.Function, projector.Halvings,
        projector.Planes);

    public ProjectorPlan Projector(int family) => Plan.Projectors[Plan.Families[family].Projector];

    /// <summary>How many outer thresholds a kinetic square accepts at a momentum of the basis.</summary>
    public long Kinetic(Int3 q) => Sum(Plan.Kinetic, q);

    /// <summary>p·f for a site, in units of the gradient's last bit.</summary>
    public long Turns(int site, Int3 p, long dither)
    {
        var (position, bits) = (Plan.Sites.Positions[site], Plan.Sites.Dither);
        return p.X * AmplitudeModel.Round(position[0], dither, bits) + p.Y * AmplitudeModel.Round(position[1], dither, bits)
            + p.Z * AmplitudeModel.Round(position[2], dither, bits);
    }

    private static long Sum(ImmutableArray<LatticeTable> tables, Int3 p)
    {
        long sum = 0;
        foreach (var (direction, isEven, values) in tables)
        {
            int x = direction.X * p.X + direction.Y * p.Y + direction.Z * p.Z;
            int row = isEven ? Math.Abs(x) : x & (values.Length - 1);
            sum += row < values.Length
                ? values[row]
                : throw new VerificationFault($"a table of the certificate has no row for {TransferBox.Name(p)}");
        }

        return sum;
    }

    private Int3 ResidueBits(SquareKind kind) => Plan.Families.Where(family => family.Kind == kind)
        .Select(family => FoldModel.Masks(Plan.Projectors[family.Projector]))
        .Aggregate(default(Int3), (all, masks) => FoldModel.Merge(masks, masks, all));
}
