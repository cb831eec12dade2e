using System.Numerics;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// Holds each charge square of a certificate against O_ν = √v (ρ_ν - n_ν), at every transfer. The certificate's square is
/// α ρ_ν + β, with α an electron's amplitude and β the sum of the nuclei's. That is (α/√v) O_ν + (β + α n_ν), which has a
/// relative error. It is also ±O_ν + (α ∓ √v) ρ_ν + (β ± √v n_ν), which has only an absolute one, as ‖ρ_ν‖ ≤ η.
/// </summary>
internal sealed class ChargeSums
{
    private const string Stage = "summing the charge squares";
    private const int Pieces = 64;

    // Relative errors are grouped by their power of two, down to that of a double.
    private const int ErrorGroups = 53;

    private readonly SquaresModel model;
    private readonly double totalWeight;
    private readonly ReferenceIons ions;
    private readonly SiteErrors[] sites;
    private readonly TransferBox all;

    // A bit for each transfer that has a square.
    private readonly long[] covered;

    private readonly Tally total;

    /// <exception cref="VerificationFault">A transfer has two squares, or has none though it joins two plane waves.</exception>
    public ChargeSums(Examination run, SquaresModel model)
    {
        (this.model, totalWeight, ions, all) = (model, 2 * run.Claims.Lambda, new(run.H), model.Transfers.All);
        sites = [.. run.Job.Species.Select((_, species) => new SiteErrors(model, species))];
        covered = new long[(long)all.Volume / 64 + 1];
        RequireApart([.. Parts(model)]);
        var planes = Parts(model).SelectMany(part => TrialRunner.Planes(part.Box), (part, plane) => (part.Tile, plane)).ToList();
        var tallies = run.Work.Map(Stage, Pieces, piece =>
        {
            var tally = new Tally(all);
            for (int index = piece; index < planes.Count; index += Pieces)
            {
                tally.Add(Sum(planes[index].Tile, planes[index].plane));
            }

            return tally;
        });
        total = new(all);
        Array.ForEach(tallies, total.Add);
        RequireCovered();
    }

    /// <summary>How many transfers have a square.</summary>
    public long Count => total.Count;

    /// <summary>The greatest |α/√v| - 1, and where.</summary>
    public (double Error, Int3 Nu) WorstElectron => total.WorstElectron;

    /// <summary>Σ |β + α n_ν|², in hartree.</summary>
    public double SquaredError => total.Groups.Sum(group => group.IfRelative);

    /// <summary>The transfer with the greatest term of that sum.</summary>
    public Int3 WorstNuclei => total.WorstNuclei.Nu;

    /// <summary>Σ v |n_ν|², which the squares add to H.</summary>
    public double IonEnergy => total.IonEnergy;

    /// <summary>Σ v over all the squares.</summary>
    public double Coulomb => total.Coulomb.Sum(sums => sums.Sum());

    /// <summary>
    /// Pairs that each bound ‖O'ψ - Oψ‖ by Relative × ‖Oψ‖ + √Squared. Each takes the errors past some size as absolute ones.
    /// </summary>
    public IEnumerable<(double Relative, double Squared)> Bounds => Enumerable.Range(0, ErrorGroups + 1).Select(cut => (
        total.Groups[cut..].Select(group => group.Greatest).DefaultIfEmpty().Max(),
        total.Groups[cut..].Sum(group => group.IfRelative) + total.Groups[..cut].Sum(group => group.IfAbsolute)));

    /// <summary>Each tile's parts in the half space.</summary>
    public static IEnumerable<(DrawnTile Tile, TransferBox Box)> Parts(SquaresModel model) =>
        from tile in model.Tiles
        from box in model.Transfers.Boxes.Select(tile.Box.Intersect)
        where !box.IsEmpty
        select (tile, box);

    /// <summary>Σ v over the moves from q and back that are not lost, which the squares add to H as well.</summary>
    public Func<Int3, double> SelfEnergy()
    {
        var bounds = model.Transfers.Bounds;
        double[][] ofAxes =
        [
            .. from axis in Enumerable.Range(0, 3)
               let length = bounds.High[axis] - bounds.Low[axis] + 1
               select Enumerable.Range(0, length).Select(q => total.Coulomb[axis].Skip(length - 1 - q).Take(length).Sum())
                   .ToArray(),
        ];
        double near = total.Coulomb[TransferRule.NoAxis][0];
        return q => near + ofAxes[0][q.X - bounds.Low.X] + ofAxes[1][q.Y - bounds.Low.Y] + ofAxes[2][q.Z - bounds.Low.Z];
    }

    /// <summary>The amplitude in √hartree of one electron's move, or of one nucleus without its phase.</summary>
    public Enclosure Amplitude(DrawnTile tile, int species, Int3 nu)
    {
        var draws = model.Plan.Draws;
        double chance = species == model.Electrons
            ? Math.ScaleB(model.Plan.SpinDraw.End, -draws.Branch) / model.Job.Electrons
            : SquaresModel.ChanceOfEach(model.Job.Species[species].Sites.Length, draws.Atom);
        return Math.Sqrt(totalWeight * model.Chance(tile.Family) / tile.Box.Volume) * chance
            * model.Amplitudes.Mean(model.OfCharge(tile.Family, species, nu), model.Share(tile.Family, species).Ranks);
    }

    private static void RequireApart((DrawnTile Tile, TransferBox Box)[] parts)
    {
        for (int i = 0; i < parts.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (parts[i].Box.Intersect(parts[j].Box) is { IsEmpty: false } overlap)
                {
                    throw new VerificationFault($"the transfers from {overlap} are in two tiles");
                }
            }
        }
    }

    private Tally Sum(DrawnTile tile, TransferBox plane)
    {
        var tally = new Tally(all);
        foreach (var nu in plane.Points)
        {
            // Past a sphere's longest transfer the electrons have no amplitude, and the square must be 0.
            var electron = Amplitude(tile, model.Electrons, nu);
            double v = electron == default ? 0 : model.H.Coulomb(nu), radius = 0;
            Complex charge = 0, nuclei = 0;
            for (int species = 0; species < sites.Length; species++)
            {
                var nucleus = Amplitude(tile, species, nu);
                double exact = v == 0 ? 0 : ions.Charge(species, nu);
                if (exact != 0 || nucleus != default)
                {
                    var phases = ions.StructureFactor(species, nu);
                    (charge, nuclei) = (charge + exact * phases, nuclei + nucleus.Centre * phases);
                    double ofPositions = model.Job.Species[species].Sites.Length * sites[species].At(nu);
                    radius += nucleus.Radius * phases.Magnitude + (Math.Abs(nucleus.Centre) + nucleus.Radius) * ofPositions;
                }
            }

            double size = charge.Magnitude;
            double error = (nuclei + electron.Centre * charge).Magnitude + electron.Radius * size + radius;
            double ofElectron = Math.Abs(Math.Abs(electron.Centre) - Math.Sqrt(v)) + electron.Radius;
            double relative = v > 0 ? ofElectron / Math.Sqrt(v) : 0;
            double absolute = (nuclei + Math.CopySign(Math.Sqrt(v), electron.Centre) * charge).Magnitude + radius
                + ofElectron * model.Job.Electrons;
            int group = (int)Math.Clamp(-Math.Log2(relative), 0, ErrorGroups - 1);
            tally.Groups[group] += new Group(relative, error * error, absolute * absolute);
            tally.WorstNuclei = Worse(tally.WorstNuclei, (error, nu));
            if (v > 0)
            {
                long bit = BitOf(nu);
                Interlocked.Or(ref covered[bit >> 6], 1L << (int)bit);
                int axis = model.Transfers.FarAxis(nu);
                tally.Coulomb[axis][axis == TransferRule.NoAxis ? 0 : nu[axis] - all.Low[axis]] += v;
                tally.IonEnergy += v * size * size;
                tally.WorstElectron = Worse(tally.WorstElectron, (relative, nu));
                tally.Count++;
            }
        }

        return tally;
    }

    private static (double Error, Int3 Nu) Worse((double Error, Int3 Nu) a, (double Error, Int3 Nu) b) =>
        b.Error > a.Error ? b : a;

    private long BitOf(Int3 nu) =>
        ((nu.X - all.Low.X) * (2L * all.High.Y + 1) + nu.Y - all.Low.Y) * (2L * all.High.Z + 1) + nu.Z - all.Low.Z;

    private void RequireCovered()
    {
        if (Count == model.Transfers.Count)
        {
            return;
        }

        var h = model.H;
        double diameter = 2 * Math.Sqrt(h.Basis.Max(h.Norm)) * (1 + 1e-12);
        foreach (var nu in model.Transfers.Boxes.SelectMany(box => box.Points))
        {
            bool isMissing = (covered[BitOf(nu) >> 6] >> (int)BitOf(nu) & 1) == 0;
            if (isMissing && h.Job.Cell.Wavevector(nu).Length <= diameter && h.Basis.Any(q => h.IsInBasis(q + nu)))
            {
                throw new VerificationFault($"the transfer {TransferBox.Name(nu)} has no charge square");
            }
        }
    }

    /// <summary>Some squares' greatest relative error, and their squared absolute errors with it and without.</summary>
    private readonly record struct Group(double Greatest, double IfRelative, double IfAbsolute)
    {
        public static Group operator +(Group a, Group b) =>
            new(Math.Max(a.Greatest, b.Greatest), a.IfRelative + b.IfRelative, a.IfAbsolute + b.IfAbsolute);
    }

    private sealed class Tally(TransferBox all)
    {
        public long Count { get; set; }

        public Group[] Groups { get; } = new Group[ErrorGroups];

        public double IonEnergy { get; set; }

        public (double Error, Int3 Nu) WorstElectron { get; set; }

        public (double Error, Int3 Nu) WorstNuclei { get; set; }

        /// <summary>Σ v, by a transfer's far axis and its component there, and last for those that have none.</summary>
        public double[][] Coulomb { get; } = [.. Enumerable.Range(0, 3).Select(axis => new double[2 * all.High[axis] + 1]), [0]];

        public void Add(Tally other)
        {
            (Count, IonEnergy) = (Count + other.Count, IonEnergy + other.IonEnergy);
            (WorstElectron, WorstNuclei) = (Worse(WorstElectron, other.WorstElectron), Worse(WorstNuclei, other.WorstNuclei));
            for (int group = 0; group < ErrorGroups; group++)
            {
                Groups[group] += other.Groups[group];
            }

            foreach (var (sums, terms) in Coulomb.Zip(other.Coulomb))
            {
                for (int index = 0; index < sums.Length; index++)
                {
                    sums[index] += terms[index];
                }
            }
        }
    }
}
