using System.Numerics;
using Umklapp.Materials.Text;
using static System.FormattableString;
using static Umklapp.Materials.Orbitals.FortranFile;

namespace Umklapp.Materials.Orbitals;

/// <summary>The _WFK file of ABINIT 8 and later, whose header has the form 80.</summary>
internal sealed class AbinitOrbitals(FortranFile file, Place place)
{
    private const string Header = "header", BandsPart = "bands";
    private const int HeaderForm = 80, WavefunctionsForm = 2;

    // The second record has 18 integers, four cutoffs, a phonon's wavevector, and the cell.
    private const int CellOffset = 18 * 4 + 7 * 8;

    /// <summary>
    /// Whether a file starts with the length of ABINIT's first record: a version of 6 or 8 letters, and two forms.
    /// </summary>
    public static bool Starts(ReadOnlySpan<byte> start) => start is [14 or 16, 0, 0, 0, ..];

    public DftRun Read()
    {
        CheckForms(file.Read(Header, 8));
        byte[] sizes = file.Read(Header, CellOffset + 9 * 8);
        var (atoms, points, spinDensities, spinors, spins) = (Size(5), Size(9), Size(10), Size(11), Size(12));
        var (symmetries, potentials, types, isPaw) = (Size(13), Size(14), Size(15), Size(18) != 0);
        if (atoms < 1 || points < 1 || spins is < 1 or > 2 || types < 1)
        {
            throw file.Damaged(Header);
        }

        string? unfit = isPaw ? OrbitalFiles.NotNormConserving("PAW")
            : spinors != 1 ? OrbitalFiles.Spinors
            : spinDensities > spins ? "an antiferromagnet's file with nsppol 1 has one spin only; run again with nsppol 2"
            : null;
        if (unfit is not null)
        {
            throw place.Error(unfit);
        }

        // Integers: istwfk, nband, npw, so_psp, symafm, symrel, typat. Reals: the k-points, ..., znucl, the weights.
        long typesAt = 4 * (points * (2 + spins) + potentials + 10 * symmetries), pointsAt = typesAt + 4 * atoms;
        byte[] lists = file.Read(Header, pointsAt + 8 * (4 * points + types));
        long numbersAt = lists.Length - 8 * (points + types);
        byte[] sites = file.Read(Header, 8 + 24 * atoms);
        double electrons = RealAt(file.Read(Header, 16), 8);
        file.Skip(Header, potentials);

        long bandsAt = file.Position;
        Vec3[] vectors = [.. Enumerable.Range(0, 3).Select(axis => VectorAt(sizes, CellOffset + 24 * axis))];
        return new(
            vectors,
            [.. Enumerable.Range(0, (int)atoms).Select(atom => (Element(atom), Position(VectorAt(sites, 8 + 24L * atom))))],
            electrons,
            [.. Enumerable.Range(0, (int)points).Select(point => VectorAt(lists, pointsAt + 24L * point))],
            (int)spins,
            (point, spin) => Bands(bandsAt, spin * points + point, IntegerAt(lists, 4L * point) > 1, spins == 1 ? 2 : 1));

        long Size(int place) => IntegerAt(sizes, 4 * (place - 1)) is >= 0 and var size ? size : throw file.Damaged(Header);

        string? Element(int atom) => IntegerAt(lists, typesAt + 4L * atom) is > 0 and var type && type <= types
            ? Elements.WithNumber((int)Math.Round(RealAt(lists, numbersAt + 8L * (type - 1))))
            : throw file.Damaged(Header);

        Vec3 Position(Vec3 site) => site.X * vectors[0] + site.Y * vectors[1] + site.Z * vectors[2];
    }

    private void CheckForms(byte[] first)
    {
        var (header, content) = (IntegerAt(first, first.Length - 8), IntegerAt(first, first.Length - 4));
        if (header != HeaderForm)
        {
            throw place.Error(Invariant($"its header has the form {header}, and only 80, from ABINIT 8 on, can be read"));
        }

        if (content != WavefunctionsForm)
        {
            throw place.Error("this file of ABINIT's holds no orbitals; give the one whose name ends in _WFK");
        }
    }

    /// <summary>A block has its sizes, the G's, the eigenvalues and occupations, and a record for each band.</summary>
    private DftBands Bands(long start, long block, bool isHalf, double fullOccupation)
    {
        file.Position = start;
        for (long earlier = 0; earlier < block; earlier++)
        {
            file.Skip(BandsPart, 2L + file.Read<int>(BandsPart, 3)[2]);
        }

        int[] sizes = file.Read<int>(BandsPart, 3);
        var (waves, bands) = (sizes[0], sizes[2]);
        int[] indices = file.Read<int>(BandsPart, 3L * waves);
        double[] occupations = [.. file.Read<double>(BandsPart, 2L * bands).Skip(bands).Select(each => each / fullOccupation)];
        return new(indices, isHalf, occupations, BandRecords.From(file, bands, waves));
    }
}

/// <summary>The records that follow, one for each band, as both codes write them.</summary>
internal static class BandRecords
{
    /// <summary>Checks that all are there, and gives a way to read any of them.</summary>
    public static Func<int, Complex[]> From(FortranFile file, int bands, int waves)
    {
        List<long> starts = [];
        for (int band = 0; band < bands; band++)
        {
            starts.Add(file.Position);
            file.Skip("bands");
        }

        return band =>
        {
            file.Position = starts[band];
            return file.Read<Complex>("bands", waves);
        };
    }
}
