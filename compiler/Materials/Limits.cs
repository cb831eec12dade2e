using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using Umklapp.Materials.Jobs;
using Umklapp.Materials.Structures;
using Umklapp.Materials.Text;

namespace Umklapp.Materials;

/// <summary>Every bound on input, and its check. docs/limits.md lists them. Lengths are in bohr, energies in hartree.</summary>
internal static class Limits
{
    public const int MinAxisBits = 2, MaxAxisBits = 12;
    public const int MaxElectrons = 100_000;
    public const int MaxAtoms = 20_000;
    public const int MaxSpecies = 32;
    public const int MaxRepeats = 100;
    public const int MinPrecisionBits = 8, MaxPrecisionBits = 40;
    public const int MaxInterpolationPoints = 65_536;
    public const int MaxBoxShift = 8;
    public const int MaxNameLength = 200;

    public const int MaxFileBytes = 16 << 20;
    public const int MaxJobCharacters = 2_000_000;
    public const int MaxJobValues = 200_000;
    public const int MaxJobDepth = 8;
    public const int MaxCifValues = 2_000_000;
    public const int MaxSymmetryOperations = 1536;
    public const int MaxLines = 1_000_000, MaxLineLength = 1_000_000;
    public const int MaxNamelistValues = 100_000;
    public const int MaxExpressionLength = 200;
    public const int MaxIncludedFiles = 64, MaxExpansion = 1000;

    public const double MinCellLength = 1, MaxCellLength = 2000;
    public const double MinAtomDistance = 0.25;
    public const double MinCellSine = 0.01;
    public const double MaxCoordinate = 1000;
    public const double MaxTwist = 1;
    public const double MinJelliumRadius = 0.01, MaxJelliumRadius = 1000;

    public const int MaxLocalCoefficients = 4, MaxChannels = 4, MaxProjectors = 3;
    public const double MinRadius = 0.01, MaxRadius = 10;
    public const double MaxCoefficient = 10_000;

    public const int MinGridPoints = 5, MaxGridPoints = 20_000, MaxNumericalProjectors = 64;
    public const double MaxGridRadius = 200, MaxTableValue = 1e12;

    /// <summary>Holds a job that was built in code to all that the readers require.</summary>
    /// <exception cref="InputException">It breaks a limit.</exception>
    public static void Check(Job job)
    {
        Place place = Place.Nowhere;
        Require(
            job is { Name: not null, Cell: not null, Precision: not null }, "a job needs a name, a cell and a precision", place);
        Require(!job.Species.IsDefault, "there are no atoms; for jellium, give an empty list", place);
        CheckName(job.Name, place);
        CheckCell(job.Cell.Vectors[0], job.Cell.Vectors[1], job.Cell.Vectors[2], place);
        CheckBits(job.Bits, place);
        CheckElectrons(job.Electrons, place);
        CheckTwist(job.Twist, place);
        CheckSphere(job, place);
        if (job.Magnetisation is { } magnetisation)
        {
            CheckMagnetisation(magnetisation, job.Electrons, place);
        }

        CheckPrecision(job.Precision, place);
        if (job.BoxShifts is { } shifts)
        {
            CheckBoxShifts(shifts, place);
        }

        CheckSpeciesCount(job.Species.Length, place);
        foreach (Species species in job.Species)
        {
            Require(species is { Element: not null, Potential: not null }, "a species needs an element and a potential", place);
            Require(Elements.Number(species.Element) > 0, $"unknown element {Wording.Quote(species.Element)}", place);
            Require(!species.Sites.IsDefaultOrEmpty, $"{species.Element} has no sites", place);
            CheckPotential(species.Element, species.Potential, place);
        }

        CheckAtomCount(job.Species.Sum(species => (long)species.Sites.Length), place);
        CheckSites(job.Cell, [.. from each in job.Species from site in each.Sites select new Atom(each.Element, site, place)]);
    }

    public static void CheckName(string name, Place place) => Require(
        name.Length <= MaxNameLength && !name.Any(Wording.BreaksLine),
        $"the name must be one line of at most {MaxNameLength} characters",
        place);

    public static void CheckBits(Int3 bits, Place place) =>
        CheckAxes(bits, MinAxisBits, MaxAxisBits, "the bits of each axis", place);

    public static void CheckSupercell(Int3 repeats, Place place) =>
        CheckAxes(repeats, 1, MaxRepeats, "each repeat of the supercell", place);

    public static void CheckElectrons(int count, Place place) =>
        CheckRange(count, 1, MaxElectrons, "the number of electrons", place);

    /// <summary>Whether it leaves a whole number of electrons, from 0, in each spin.</summary>
    public static bool IsMagnetisation(double magnetisation, int electrons) =>
        Math.Abs(magnetisation) <= electrons && double.IsEvenInteger(electrons + magnetisation);

    public static void CheckMagnetisation(int magnetisation, int electrons, Place place) => Require(
        IsMagnetisation(magnetisation, electrons),
        $"the magnetisation of {electrons} electrons must be an {(electrons % 2 == 0 ? "even" : "odd")} number "
            + $"from -{electrons} to {electrons}, not {Wording.Show(magnetisation)}",
        place);

    public static void CheckTwist(Vec3 twist, Place place)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            CheckRange(twist[axis], -MaxTwist, MaxTwist, "each part of the twist, a fraction of a reciprocal vector,", place);
        }
    }

    public static void CheckJelliumRadius(double radius, Place place) =>
        CheckRange(radius, MinJelliumRadius, MaxJelliumRadius, "jellium's r_s in bohr", place);

    public static void CheckAtomCount(long count, Place place)
    {
        if (count > MaxAtoms)
        {
            throw place.Error($"{count} atoms are over the limit of {MaxAtoms}");
        }
    }

    public static void CheckSpeciesCount(int count, Place place) =>
        Require(count <= MaxSpecies, $"{count} species are over the limit of {MaxSpecies}", place);

    public static void CheckOperationCount(int count, Place place) =>
        Require(
            count <= MaxSymmetryOperations, $"{count} symmetry operations are over the limit of {MaxSymmetryOperations}", place);

    public static void CheckBoxShifts(Int3 shifts, Place place)
    {
        CheckAxes(shifts, 0, MaxBoxShift, "each box shift", place);
        Require(shifts.X == 0 || shifts.Y == 0 || shifts.Z == 0, "the least of the box shifts must be 0", place);
    }

    public static void CheckPrecision(Precision precision, Place place)
    {
        CheckRange(precision.Bits, MinPrecisionBits, MaxPrecisionBits, "the precision in bits", place);
        if (precision.InterpolationOrder is { } order and not (1 or 2))
        {
            throw place.Error($"the interpolation order must be 1 (linear) or 2 (quadratic), not {Wording.Show(order)}");
        }

        if (precision.InterpolationPoints is { } points
            && (points is < 2 or > MaxInterpolationPoints || !BitOperations.IsPow2(points)))
        {
            throw place.Error($"the interpolation points must be a power of two from 2 to {MaxInterpolationPoints}, "
                + $"not {Wording.Show(points)}");
        }
    }

    public static void CheckCell(Vec3 a, Vec3 b, Vec3 c, Place place)
    {
        Vec3[] vectors = [a, b, c];
        double volume = Math.Abs(a.Dot(b.Cross(c)));
        Require(a != default && b != default && c != default, "the cell is singular: a lattice vector is zero", place);
        for (int axis = 0; axis < 3; axis++)
        {
            CheckRange(
                vectors[axis].Length, MinCellLength, MaxCellLength, $"the length in bohr of lattice vector {axis + 1}", place);
        }

        Require(volume > 1e-12 * a.Length * b.Length * c.Length, "the cell is singular: its vectors span no volume", place);
        for (int axis = 0; axis < 3; axis++)
        {
            double height = volume / vectors[(axis + 1) % 3].Cross(vectors[(axis + 2) % 3]).Length;
            if (height < Math.Max(MinAtomDistance, MinCellSine * vectors[axis].Length))
            {
                throw place.Error($"the cell is nearly singular: vector {axis + 1} rises only "
                    + $"{Wording.Show(height)} bohr from the plane of the others");
            }
        }
    }

    public static void CheckPosition(Vec3 position, Place place)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            CheckRange(position[axis], -MaxCoordinate, MaxCoordinate, "a fractional coordinate", place);
        }
    }

    public static void CheckPositions(IEnumerable<Atom> atoms) =>
        atoms.ToList().ForEach(atom => CheckPosition(atom.Position, atom.Place));

    /// <summary>Positions are in range, and no atom overlaps another or another's periodic image.</summary>
    public static void CheckSites(Cell cell, IReadOnlyList<Atom> atoms)
    {
        var grid = new SiteGrid(cell, MinAtomDistance);
        foreach (Atom atom in atoms)
        {
            CheckPosition(atom.Position, atom.Place);
            if (grid.Near(atom.Position) is { } near)
            {
                string line = near.Atom.Place.Line is { } number ? $" (line {number})" : "";
                throw atom.Place.Error($"atoms overlap: {atom} is {Wording.Show(Math.Round(near.Distance, 4))} bohr from "
                    + $"{near.Atom}{line} or its periodic image; the least allowed is {Wording.Show(MinAtomDistance)}");
            }

            grid.Add(atom);
        }
    }

    public static void CheckPotential(string element, Potential potential, Place place)
    {
        string of = $"of the potential for {element}";
        Require(
            potential is { Name: not null, LocalCoefficients.IsDefault: false, Channels.IsDefault: false },
            $"a part {of} is missing",
            place);
        CheckName(potential.Name, place);
        CheckRange(potential.Charge, 1, Elements.Number(element), $"the charge {of}", place);
        CheckRange(potential.LocalCoefficients.Length, 0, MaxLocalCoefficients, $"the number of local coefficients {of}", place);
        CheckRange(potential.Channels.Length, 0, MaxChannels, $"the number of channels {of}", place);
        if (potential.Numerical is { } numerical)
        {
            Require((potential with { Numerical = null }).IsBareNucleus, $"the terms {of} are both GTH and numbers", place);
            CheckNumerical(numerical, of, place);
        }
        else if (!potential.IsBareNucleus)
        {
            CheckRange(potential.LocalRadius, MinRadius, MaxRadius, $"the local radius {of}", place);
        }

        foreach (double coefficient in potential.LocalCoefficients)
        {
            CheckRange(coefficient, -MaxCoefficient, MaxCoefficient, $"a local coefficient {of}", place);
        }

        foreach (ProjectorChannel channel in potential.Channels)
        {
            CheckChannel(channel, of, place);
        }
    }

    private static void CheckSphere(Job job, Place place)
    {
        if (job.SphereCutoff is { } cutoff)
        {
            Require(cutoff > 0, "the sphere's cutoff must be a positive number of hartree", place);
            Int3 fewest = Basis.BitsForSphere(job.Cell, job.Twist, new(cutoff, place));
            Require(
                job.Bits.X >= fewest.X && job.Bits.Y >= fewest.Y && job.Bits.Z >= fewest.Z,
                $"the bits do not hold the sphere, which needs {fewest.X}, {fewest.Y}, {fewest.Z}",
                place);
        }
    }

    private static void CheckNumerical(NumericalPotential potential, string of, Place place)
    {
        var (radii, weights, shortRange, projectors) = potential;
        bool lacksPart = radii.IsDefault || weights.IsDefault || shortRange.IsDefault || projectors.IsDefault;
        Require(!lacksPart, $"a part {of} is missing", place);
        CheckRange(radii.Length, MinGridPoints, MaxGridPoints, $"the number of radii {of}", place);
        Require(weights.Length == radii.Length && shortRange.Length == radii.Length, $"the tables {of} differ in length", place);
        CheckEach(radii, 0, MaxGridRadius, $"a radius {of}", place);
        Require(radii.Zip(radii.Skip(1)).All(pair => pair.First < pair.Second), $"the radii {of} do not increase", place);
        CheckEach(weights, 0, MaxGridRadius, $"a weight of the grid {of}", place);
        CheckEach(shortRange, -MaxCoefficient, MaxCoefficient, $"the local part {of}", place);
        CheckRange(projectors.Length, 0, MaxNumericalProjectors, $"the number of projectors {of}", place);
        foreach (NumericalProjector projector in projectors)
        {
            Require(projector is { Values.IsDefault: false }, $"a projector {of} is missing", place);
            Require(projector.Values.Length <= radii.Length, $"a projector {of} is longer than its grid", place);
            CheckRange(projector.AngularMomentum, 0, MaxChannels - 1, $"the angular momentum of a projector {of}", place);
            CheckEach([projector.Energy, .. projector.Values], -MaxTableValue, MaxTableValue, $"a projector {of}", place);
        }
    }

    private static void CheckEach(ImmutableArray<double> values, double least, double most, string what, Place place)
    {
        foreach (double value in values)
        {
            CheckRange(value, least, most, what, place);
        }
    }

    private static void CheckChannel(ProjectorChannel channel, string of, Place place)
    {
        Require(channel is { Coupling.IsDefault: false }, $"a channel {of} is missing", place);
        int size = channel.Coupling.Length;
        CheckRange(size, 0, MaxProjectors, $"the number of projectors in a channel {of}", place);
        CheckRange(channel.Radius, size == 0 ? 0 : MinRadius, MaxRadius, $"a projector radius {of}", place);
        for (int i = 0; i < size; i++)
        {
            Require(channel.Coupling[i].AsSpan().Length == size, $"a coupling matrix {of} is not square", place);
            for (int j = 0; j <= i; j++)
            {
                CheckRange(channel.Coupling[i][j], -MaxCoefficient, MaxCoefficient, $"a coupling {of}", place);
                Require(channel.Coupling[i][j] == channel.Coupling[j][i], $"a coupling matrix {of} is not symmetric", place);
            }
        }
    }

    private static void CheckAxes(Int3 values, int least, int most, string what, Place place)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            CheckRange(values[axis], least, most, what, place);
        }
    }

    /// <summary>Written so that NaN fails.</summary>
    private static void CheckRange(double value, double least, double most, string what, Place place)
    {
        if (!(value >= least && value <= most))
        {
            throw place.Error($"{what} must be from {Wording.Show(least)} to {Wording.Show(most)}, not {Wording.Show(value)}");
        }
    }

    private static void Require([DoesNotReturnIf(false)] bool holds, string cause, Place place)
    {
        if (!holds)
        {
            throw place.Error(cause);
        }
    }
}
