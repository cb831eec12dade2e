using Umklapp.Materials.Structures;
using Umklapp.Materials.Text;
using static System.FormattableString;

namespace Umklapp.Materials.Orbitals;

/// <summary>
/// Checks that a DFT run is of a job's crystal and k-point, and turns its plane waves into the job's. The run may have other
/// vectors for the same lattice, or the same vectors turned in space.
/// </summary>
internal sealed class RunFrame
{
    /// <summary>In bohr. Structure files often give five or six digits.</summary>
    private const double SameLength = 1e-3;

    /// <summary>In fractions of a reciprocal vector.</summary>
    private const double SamePoint = 1e-5;

    private readonly Job job;

    // The run's cell as it lies in the job's space.
    private readonly Cell cell;
    private readonly Vec3 point;

    /// <exception cref="InputException">The cell, the sites or the k-point differ; the message says how.</exception>
    public RunFrame(DftRun run, Job job, Place place)
    {
        this.job = job;
        var own = Lattice.Checked(run.Vectors[0], run.Vectors[1], run.Vectors[2], place);
        Cell[] readings =
            [.. IsSameLattice(own) ? [own] : Array.Empty<Cell>(), .. IsTurned(own) ? [job.Cell] : Array.Empty<Cell>()];
        if (readings.Length == 0)
        {
            throw place.Error($"its cell is not the job's: it has {Shape(own)}, and the job {Shape(job.Cell)}");
        }

        cell = readings.FirstOrDefault(reading => SiteFault(reading) is null) ?? throw place.Error(SiteFault(readings[0])!);

        // Time reversal takes the orbitals at -k to those at k, and a code that uses it keeps only one of the two.
        int direct = Array.FindIndex(run.KPoints, k => IsTwist(k));
        IsReversed = direct < 0;
        KPoint = direct >= 0 ? direct : Array.FindIndex(run.KPoints, k => IsTwist(-1 * k));
        point = KPoint >= 0 ? run.KPoints[KPoint] : throw place.Error(
            $"the job's k-point is {Words(job.Twist)}, but the file has "
            + $"{Wording.List(run.KPoints.Select(k => Words(InJob(default, k))))}; see --twist");

        string? SiteFault(Cell reading) =>
            FirstSiteFault([.. run.Atoms.Select(atom => (atom.Element, reading.Cartesian(own.Fractional(atom.Position))))]);
    }

    /// <summary>Which of the run's k-points is the job's.</summary>
    public int KPoint { get; }

    /// <summary>Whether it is the opposite one, so that each coefficient must be conjugated.</summary>
    public bool IsReversed { get; }

    /// <summary>The job's Miller indices for the run's k + G, or for its opposite.</summary>
    public Int3 Wave(Int3 g, bool isOpposite)
    {
        var wave = (IsReversed != isOpposite ? -1 : 1) * InJob(g, point) - job.Twist;
        return Int3.From(axis => (int)Math.Round(wave[axis]));
    }

    private static Vec3 OffLattice(Vec3 v) => v - new Vec3(Math.Round(v.X), Math.Round(v.Y), Math.Round(v.Z));

    private static string Words(Vec3 v) =>
        $"({string.Join(' ', Enumerable.Range(0, 3).Select(axis => Wording.Show(Math.Round(v[axis], 6) + 0.0)))})";

    private static string Shape(Cell cell)
    {
        var (a, b, c) = (cell.Vectors[0], cell.Vectors[1], cell.Vectors[2]);
        return Invariant($"edges of {a.Length:F4}, {b.Length:F4} and {c.Length:F4} bohr ")
            + Invariant($"at {Angle(b, c):F2}°, {Angle(c, a):F2}° and {Angle(a, b):F2}°");

        static double Angle(Vec3 u, Vec3 v) => 180 * double.AcosPi(u.Dot(v) / (u.Length * v.Length));
    }

    /// <summary>k + G in fractions of the job's reciprocal vectors. The two cells differ by a matrix of integers.</summary>
    private Vec3 InJob(Int3 g, Vec3 k)
    {
        var own = new Vec3(g.X, g.Y, g.Z) + k;
        return new(Along(0), Along(1), Along(2));

        double Along(int axis)
        {
            var steps = cell.Fractional(job.Cell.Vectors[axis]);
            return own.Dot(steps - OffLattice(steps));
        }
    }

    private bool IsTwist(Vec3 k) => OffLattice(InJob(default, k) - job.Twist).Length < SamePoint;

    private double FromLattice(Vec3 position) => job.Cell.Cartesian(OffLattice(job.Cell.Fractional(position))).Length;

    private bool IsSameLattice(Cell other) =>
        other.Vectors.All(vector => FromLattice(vector) < SameLength) && Math.Round(other.Volume / job.Cell.Volume) == 1;

    /// <summary>Three edges and three diagonals of faces fix a cell's shape.</summary>
    private bool IsTurned(Cell other)
    {
        return Lengths(other).Zip(Lengths(job.Cell)).All(pair => Math.Abs(pair.First - pair.Second) < SameLength);

        static IEnumerable<double> Lengths(Cell cell) =>
            cell.Vectors.SelectMany((vector, axis) => new[] { vector.Length, (vector - cell.Vectors[(axis + 1) % 3]).Length });
    }

    private string? FirstSiteFault((string? Element, Vec3 Position)[] atoms)
    {
        int count = job.Species.Sum(species => species.Sites.Length);
        if (atoms.Length != count)
        {
            return Invariant($"the job has {count} atoms, but the file has {atoms.Length}");
        }

        foreach (var (element, site) in job.Species.SelectMany(species => species.Sites.Select(site => (species.Element, site))))
        {
            var position = job.Cell.Cartesian(site);
            var nearest = atoms.MinBy(atom => FromLattice(atom.Position - position));
            double distance = FromLattice(nearest.Position - position);
            if (!(distance < SameLength))
            {
                return Invariant(
                    $"its sites are not the job's: its nearest atom to {element} at {Words(site)} is {distance:G3} bohr away");
            }

            if ((nearest.Element ?? element) != element)
            {
                return $"its sites are not the job's: it has {nearest.Element} in place of {element} at {Words(site)}";
            }
        }

        return null;
    }
}
