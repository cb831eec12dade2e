using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The outer draw. Each family needs a share of Λ, with which its amplitudes are those of H, and alias sampling gives it that
/// share to as many bits as the error allows.
/// <code>
/// kinetic    η_σ × its greatest K
/// charge     tiles × their volume × 4π / (Ω Gain²)
/// particle   atoms × η_σ × |e| × the envelope's squared normalisation
/// hole       atoms × (η_σ + 1) × |e| × the same
/// </code>
/// Each is raised by what the uniform draws reject.
/// </summary>
internal sealed class FamilyWeights
{
    // A further selector bit costs about as much, relative to the whole circuit, as losing this share of Λ.
    private const double AcceptableLoss = 1.0 / 512;

    private const int MostBits = 60;

    private readonly SumOfSquares squares;
    private readonly List<Need> needs = [];

    public FamilyWeights(
        SumOfSquares squares,
        UniformDraws draws,
        ImmutableArray<FittedProjector> projectors,
        ChargePlan charges,
        double height,
        ErrorBudget budget)
    {
        this.squares = squares;
        var atoms = projectors.Select(each => each.Harmonic.Mode.Atoms);
        var tiles = charges.Families.Select(each => each.Family.Members);
        Member = UniformRegister.For([1, .. atoms, .. tiles], AcceptableLoss);
        foreach (var (index, projector) in projectors.Index())
        {
            needs.AddRange(squares.Spins.Select(spin => OfProjector(index, projector, spin, draws)));
        }

        needs.AddRange(charges.Families.Select(each =>
            new Need(each.Family, each.Weight / Member.ChanceOfEach(each.Family.Members), null)));
        ChargeWeights = [.. needs.Where(need => need.Family.Kind == SquareKind.Charge).Select(need => need.Weight)];

        // Rounding takes at most a count for each family and for each electron, which are set aside.
        int spare = 2 * needs.Count + squares.Job.Electrons;
        double sum = needs.Sum(need => need.Weight) + KineticLimit * squares.Job.Electrons;
        int fewestBits = NumberFormat.Index(spare).Width + RoundedWeights.DefaultKeepBits;
        Bits = budget.FewestBits(BitPrices.Families, fewestBits, MostBits, bits => Error(WeightOfCount(bits), height));
        double unit = WeightOfCount(Bits);
        Total = Math.ScaleB(unit, Bits);

        long ofElectron = (long)Math.Ceiling(KineticLimit / unit);
        RealisedKineticLimit = ofElectron * unit;
        List<SquareFamily> families =
        [
            .. squares.Spins.Select(spin =>
                new SquareFamily(SquareKind.Kinetic, ofElectron * spin.Count) { IsSpinDown = spin.IsDown }),
            .. needs.Select(need => need.Family with { Count = CountOf(need, unit) }),
        ];
        Families = [.. families, new(SquareKind.None, (1L << Bits) - families.Sum(family => family.Count))];

        // Past 2^53 a double rounds a count by more than 1, which a few parts in 1e15 allow for.
        double WeightOfCount(int bits) => sum * (1 + 1e-14) / (Math.ScaleB(1, bits) - spare);
    }

    /// <summary>The width of the register that draws a family.</summary>
    public int Bits { get; }

    public UniformRegister Member { get; }

    /// <summary>Λ.</summary>
    public double Total { get; }

    /// <summary>The K at which a kinetic square would pass for every threshold.</summary>
    public double RealisedKineticLimit { get; }

    /// <summary>The share of Λ of each charge family.</summary>
    public ImmutableArray<double> ChargeWeights { get; }

    /// <summary>The kinetic ones, the projectors', the charge's, and the draws that are left over.</summary>
    public ImmutableArray<SquareFamily> Families { get; }

    private double KineticLimit => KineticTables.Limit(squares);

    private static long CountOf(Need need, double unit) => Math.Max(1, (long)Math.Round(need.Weight / unit));

    private Need OfProjector(int index, FittedProjector projector, Spin spin, UniformDraws draws)
    {
        var mode = projector.Harmonic.Mode;
        var family = new SquareFamily(mode.IsHole ? SquareKind.Hole : SquareKind.Particle, Count: 0)
        {
            IsSpinDown = spin.IsDown,
            FirstMember = NuclearPhase.RangeOf(squares.Job, mode.Mode.Species).First,
            Members = mode.Atoms,
            Projector = index,
            ExchangeDraw = mode.IsHole ? draws.ExchangeDraw(spin) : default,
        };

        // A hole is (1 - Σ_i S_0i) |χ⟩ / sqrt(η_σ + 1), and the mirror gives each of those terms its chance as an amplitude.
        double ofElectrons = mode.IsHole
            ? 1 / ((spin.Count + 1) * Math.Pow(draws.Branch.ChanceOfEach(spin.Count + 1), 2))
            : spin.Count;
        double weight = Math.Abs(mode.Mode.Energy) * projector.SquaredNormalisation * ofElectrons
            / Member.ChanceOfEach(mode.Atoms);
        return new(family, weight, mode.Strength * mode.SquaredNorm);
    }

    /// <summary>‖δO ψ‖: a count that is off by a relative 2ρ scales its squares O by 1 + ρ.</summary>
    private double Error(double unit, double height)
    {
        double ofCharges = 0, ofProjectors = 0;
        foreach (var need in needs)
        {
            double ofThisCount = Math.Abs(Math.Sqrt(CountOf(need, unit) * unit / need.Weight) - 1);
            double ofHalfACount = Math.Min(1, unit / need.Weight / 4);
            double relative = Math.Max(ofThisCount, ofHalfACount);
            ofCharges = Math.Max(ofCharges, need.Ceiling is null ? relative : 0);
            ofProjectors += relative * relative * (need.Ceiling ?? 0);
        }

        return Math.Sqrt(ofCharges * ofCharges * height + ofProjectors);
    }

    /// <summary>A family's share of Λ and, for a projector, a bound on Σ ⟨O†O⟩ over its squares.</summary>
    private sealed record Need(SquareFamily Family, double Weight, double? Ceiling);
}
