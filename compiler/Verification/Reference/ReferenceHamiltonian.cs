using System.Numerics;
using MathNet.Numerics;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The kinds of <see cref="ReferencePart"/>.</summary>
internal enum PartKind
{
    Kinetic,
    Pair,
    ScreenedCharge,
    LocalGaussian,
    Projector,

    /// <summary>The whole local part of a potential that is given as numbers.</summary>
    NumericalLocal,
}

/// <summary>The electrons of one spin: so many, from an index on.</summary>
internal readonly record struct SpinRange(int First, int Count);

/// <summary>A part of H that is checked by itself.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Species">Its index in the job's species; -1 for the kinetic and pair parts.</param>
/// <param name="Index">j of C_(j+1), or the channel l.</param>
internal readonly record struct ReferencePart(PartKind Kind, int Species = -1, int Index = 0);

/// <summary>A part of H, or for a channel its projectors I and J alone, with J taken at the momentum q.</summary>
internal readonly record struct Summand(ReferencePart Part, int I = 0, int J = 0);

/// <summary>
/// Matrix elements in doubles, from the job alone and straight from the definitions in docs/hamiltonian.md: the paper's
/// Eqs. (17) to (20). It must share no arithmetic with the constructions: that is what makes their agreement worth something.
/// </summary>
internal sealed class ReferenceHamiltonian(Job job)
{
    private static readonly double[] HalfGamma = [.. Enumerable.Range(0, 8).Select(n => SpecialFunctions.Gamma(n + 1.5))];

    private readonly Lazy<NumericalTables?>[] tables =
        [.. job.Species.Select(species => new Lazy<NumericalTables?>(() => NumericalTables.Of(job, species.Potential)))];

    public Job Job => job;

    /// <summary>Every part that the job has.</summary>
    public ImmutableArray<ReferencePart> Parts { get; } =
    [
        new(PartKind.Kinetic),
        .. job.Electrons > 1 ? [new ReferencePart(PartKind.Pair)] : Array.Empty<ReferencePart>(),
        .. job.Species.SelectMany((species, index) => PartsOf(species.Potential, index)),
    ];

    /// <summary>The spins that have any electrons, up first.</summary>
    public ImmutableArray<SpinRange> Spins { get; } =
        [.. new SpinRange[] { new(0, job.SpinUp), new(job.SpinUp, job.SpinDown) }.Where(spin => spin.Count > 0)];

    /// <summary>The momenta that the bits hold. A sphere's basis is a part of them.</summary>
    public TransferBox Grid { get; } = TransferBox.Around(job.Reach);

    public IEnumerable<Int3> Basis =>
        WavesWithin(Math.Sqrt(2 * job.SphereCutoff ?? double.PositiveInfinity)).Points.Where(IsInBasis);

    /// <summary>
    /// Every summand of GTH potentials that is not zero. Of a channel's (i, j) and (j, i), one stands for both.
    /// </summary>
    public IEnumerable<Summand> Summands => Parts.SelectMany(part =>
    {
        if (part.Kind != PartKind.Projector)
        {
            return [new Summand(part)];
        }

        var coupling = job.Species[part.Species].Potential.Channels[part.Index].Coupling;
        return
            from j in Enumerable.Range(0, coupling.Length)
            from i in Enumerable.Range(0, j + 1)
            where coupling[i][j] != 0 || coupling[j][i] != 0
            select new Summand(part, i, j);
    });

    /// <summary>How often H holds a summand: for each electron or pair of them, each atom, and each order of i ≠ j.</summary>
    public double Occurrences(Summand summand) => summand.Part.Kind == PartKind.Pair
        ? job.Electrons * (job.Electrons - 1.0) / 2
        : (double)job.Electrons * Atoms(summand.Part) * (summand.I == summand.J ? 1 : 2);

    /// <summary>r of a GTH part's Gaussian exp(-r²k²/2); 0 if it has none.</summary>
    public double Radius(ReferencePart part) => part.Kind switch
    {
        PartKind.Kinetic or PartKind.Pair => 0,
        PartKind.Projector => job.Species[part.Species].Potential.Channels[part.Index].Radius,
        _ => job.Species[part.Species].Potential.LocalRadius,
    };

    public string Name(Summand summand) => summand.Part.Kind == PartKind.Projector
        ? FormattableString.Invariant($"{Name(summand.Part)} i={summand.I + 1} j={summand.J + 1}")
        : Name(summand.Part);

    public string Name(ReferencePart part) => part.Kind switch
    {
        PartKind.Kinetic => "kinetic",
        PartKind.Pair => "electron-electron",
        PartKind.ScreenedCharge => $"{job.Species[part.Species].Element} screened charge",
        PartKind.NumericalLocal => $"{job.Species[part.Species].Element} local",
        PartKind.LocalGaussian => FormattableString.Invariant($"{job.Species[part.Species].Element} local C{part.Index + 1}"),
        _ => FormattableString.Invariant($"{job.Species[part.Species].Element} nonlocal l={part.Index}"),
    };

    public int Atoms(ReferencePart part) => part.Species < 0 ? 1 : job.Species[part.Species].Sites.Length;

    public bool IsInBasis(Int3 p) => Grid.Contains(p) && !(job.SphereCutoff is { } cutoff && Norm(p) / 2 > cutoff);

    /// <summary>|k_p|², with the twist.</summary>
    public double Norm(Int3 p)
    {
        var k = job.Wavevector(p);
        return k.Dot(k);
    }

    /// <summary>
    /// A box that holds the grid's momenta with |k_p| up to a radius: |p_i + twist_i| is at most |k| |a_i| / 2π.
    /// </summary>
    public TransferBox WavesWithin(double radius) => TransferBox.Around(Int3.From(axis =>
        (int)Math.Min(job.Reach[axis], radius * job.Cell.Vectors[axis].Length / Math.Tau + Math.Abs(job.Twist[axis]) + 1)));

    /// <summary>v(ν) = 4π / (Ω|k_ν|²), and 0 for ν = 0.</summary>
    public double Coulomb(Int3 nu) => Local(new(PartKind.Pair), nu);

    /// <summary>A local part's element for a move by ν, for one atom and without its phase.</summary>
    public double Local(ReferencePart part, Int3 nu) => Element(part, job.Cell.Wavevector(nu), default, nu == default);

    /// <summary>⟨q|H|q⟩ for one electron: its kinetic energy and every atom's nonlocal diagonal.</summary>
    public double Diagonal(Int3 q) => Parts.Sum(part => Atoms(part) * Element(part, q, q));

    /// <summary>⟨p|H|q⟩ for one electron alone.</summary>
    public Complex OneBody(Int3 p, Int3 q)
    {
        Complex sum = 0;
        foreach (var part in Parts.Where(part => part.Kind != PartKind.Pair))
        {
            double element = Element(part, p, q);
            for (int atom = 0; atom < Atoms(part); atom++)
            {
                sum += element * Phase(part, atom, p - q);
            }
        }

        return sum;
    }

    /// <summary>The nonlocal part of one atom of a species, without its phase.</summary>
    public SeparableForm Nonlocal(int species) => new(
        Parts.Where(part => part.Kind == PartKind.Projector && part.Species == species).Select(part =>
            tables[species].Value is { } numerical
                ? numerical.Channel(part.Index, job.Cell.Volume)
                : Channel(job.Species[species].Potential.Channels[part.Index], part.Index)));

    /// <summary>exp(-2πi ν·f) for one atom.</summary>
    public Complex Phase(ReferencePart part, int atom, Int3 nu) => part.Species < 0
        ? Complex.One
        : Complex.FromPolarCoordinates(1, -Math.Tau * job.Species[part.Species].Sites[atom].Dot(new(nu.X, nu.Y, nu.Z)));

    /// <summary>
    /// ⟨p|part|q⟩ for one atom, without its phase. For the pair part, the element in which the first electron goes from q to
    /// p.
    /// </summary>
    public double Element(ReferencePart part, Int3 p, Int3 q) =>
        Element(part, job.Wavevector(p), job.Wavevector(q), p == q);

    /// <summary>The same for one summand, at wavevectors that need not be on the grid.</summary>
    public double Element(Summand summand, Vec3 kp, Vec3 kq, bool isDiagonal)
    {
        var (part, i, j) = summand;
        return part.Kind == PartKind.Projector
            ? Projectors(job.Species[part.Species].Potential.Channels[part.Index], part.Index, kp, kq, (i, j))
            : Element(part, kp, kq, isDiagonal);
    }

    private static IEnumerable<ReferencePart> PartsOf(Potential potential, int species) => potential.Numerical is { } numerical
        ?
        [
            new(PartKind.NumericalLocal, species),
            .. numerical.Projectors.Where(projector => projector.Energy != 0).Select(projector => projector.AngularMomentum)
                .Distinct().Order().Select(l => new ReferencePart(PartKind.Projector, species, l)),
        ]
        :
        [
            new(PartKind.ScreenedCharge, species),
            .. potential.LocalCoefficients.Index().Where(c => c.Item != 0)
                .Select(c => new ReferencePart(PartKind.LocalGaussian, species, c.Index)),
            .. potential.Channels.Index().Where(channel => channel.Item.Coupling.Any(row => row.Any(e => e != 0)))
                .Select(channel => new ReferencePart(PartKind.Projector, species, channel.Index)),
        ];

    /// <summary>2^i i! L_i^(l+1/2)(x²/2), by the three-term recurrence.</summary>
    private static double Laguerre(int l, int i, double x2)
    {
        double previous = 0, current = 1;
        for (int n = 0; n < i; n++)
        {
            (previous, current) = (current, (4 * n + 2 * l + 3 - x2) * current - 2 * n * (2 * n + 2 * l + 1) * previous);
        }

        return current;
    }

    private static double Legendre(int l, double cosine)
    {
        double previous = 0, current = 1;
        for (int n = 0; n < l; n++)
        {
            (previous, current) = (current, ((2 * n + 1) * cosine * current - n * previous) / (n + 1));
        }

        return current;
    }

    private double Element(ReferencePart part, Vec3 kp, Vec3 kq, bool isDiagonal)
    {
        if (part.Kind == PartKind.Kinetic)
        {
            return isDiagonal ? kq.Dot(kq) / 2 : 0;
        }

        if (part.Kind == PartKind.Projector)
        {
            return tables[part.Species].Value is { } numerical
                ? Projectors(numerical, part.Index, kp, kq)
                : Projectors(job.Species[part.Species].Potential.Channels[part.Index], part.Index, kp, kq, null);
        }

        double k2 = (kp - kq).Dot(kp - kq), coulomb = 4 * Math.PI / (job.Cell.Volume * k2);
        if (isDiagonal || part.Kind == PartKind.Pair)
        {
            return isDiagonal ? 0 : coulomb;
        }

        var potential = job.Species[part.Species].Potential;
        if (part.Kind == PartKind.NumericalLocal)
        {
            return tables[part.Species].Value!.ShortRange.At(Math.Sqrt(k2)) / job.Cell.Volume - potential.Charge * coulomb;
        }

        double r = potential.LocalRadius, x2 = r * r * k2;
        double gaussianVolume = Math.Sqrt(8 * Math.PI * Math.PI * Math.PI) * r * r * r;
        return Math.Exp(-x2 / 2) * (part.Kind == PartKind.ScreenedCharge
            ? -potential.Charge * coulomb
            : gaussianVolume / job.Cell.Volume * potential.LocalCoefficients[part.Index] * Laguerre(0, part.Index, x2));
    }

    private RadialChannel Channel(ProjectorChannel channel, int l)
    {
        var (r, count) = (channel.Radius, channel.Coupling.Length);
        return new(l, (i, j) => channel.Coupling[i][j], [.. Enumerable.Range(0, count).Select(Radial)]);

        Func<double, double> Radial(int i)
        {
            double norm = Math.Sqrt(16 * Math.Pow(Math.PI * r, 3) / (job.Cell.Volume * HalfGamma[l + 2 * i]));
            return k => norm * Math.Pow(r * k, l) * Laguerre(l, i, r * r * k * k) * Math.Exp(-r * r * k * k / 2);
        }
    }

    private double Projectors(NumericalTables numerical, int l, Vec3 kp, Vec3 kq)
    {
        double p = kp.Length, q = kq.Length, sum = 0;
        foreach (var (energy, transform) in numerical.Channels[l])
        {
            sum += energy * transform.At(p) * transform.At(q);
        }

        return (2 * l + 1) / (4 * Math.PI * job.Cell.Volume) * Legendre(l, p * q == 0 ? 0 : kp.Dot(kq) / (p * q)) * sum;
    }

    private double Projectors(ProjectorChannel channel, int l, Vec3 kp, Vec3 kq, (int I, int J)? only)
    {
        double r = channel.Radius, p2 = kp.Dot(kp), q2 = kq.Dot(kq), lengths = Math.Sqrt(p2 * q2), sum = 0;
        for (int i = 0; i < channel.Coupling.Length; i++)
        {
            for (int j = 0; j < channel.Coupling.Length; j++)
            {
                if (only is not { } pair || pair == (i, j))
                {
                    double radial = channel.Coupling[i][j] * Laguerre(l, i, r * r * p2) * Laguerre(l, j, r * r * q2);
                    sum += radial / Math.Sqrt(HalfGamma[l + 2 * i] * HalfGamma[l + 2 * j]);
                }
            }
        }

        double angular = Legendre(l, lengths == 0 ? 0 : kp.Dot(kq) / lengths);
        double norms = 16 * Math.PI * Math.PI * Math.PI * r * r * r;
        for (int power = 0; power < l; power++)
        {
            angular *= r * r * lengths;
        }

        return (2 * l + 1) / (4 * Math.PI * job.Cell.Volume) * norms * angular * sum * Math.Exp(-r * r * (p2 + q2) / 2);
    }
}
