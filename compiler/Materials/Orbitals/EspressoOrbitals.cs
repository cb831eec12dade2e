using System.Numerics;
using System.Runtime.InteropServices;
using System.Xml;
using System.Xml.Linq;
using PureHDF;
using PureHDF.Selections;
using Umklapp.Materials.Text;
using static System.FormattableString;

namespace Umklapp.Materials.Orbitals;

/// <summary>The save folder of pw.x 6.2 and later: a description in XML, and a file for each k-point and spin.</summary>
internal sealed class EspressoOrbitals(string folder) : IDisposable
{
    public const string Description = "data-file-schema.xml";

    private const int LongestDescription = 1 << 26, MostWaves = 1 << 24;

    private readonly Place place = new(Path.Combine(folder, Description));
    private readonly List<IDisposable> opened = [];

    public DftRun Read()
    {
        var output = Child(Load(), "output");
        var (structure, bands) = (Child(output, "atomic_structure"), Child(output, "band_structure"));
        var method = Child(output, "algorithmic_info");
        string? unfit = IsSet(method, "paw") ? OrbitalFiles.NotNormConserving("PAW")
            : IsSet(method, "uspp") ? OrbitalFiles.NotNormConserving("ultrasoft")
            : IsSet(bands, "noncolin") ? OrbitalFiles.Spinors
            : null;
        if (unfit is not null)
        {
            throw new Place(folder).Error(unfit);
        }

        Vec3[] vectors =
            [.. Enumerable.Range(1, 3).Select(axis => Vector(Child(Child(structure, "cell"), Invariant($"a{axis}"))))];
        double alat = Numbers.Real((string?)structure.Attribute("alat") ?? "", "alat", At(structure));
        XElement[] points = [.. bands.Elements("ks_energies")];
        int spins = IsSet(bands, "lsda") ? 2 : 1;
        bool isHalf = IsSet(Child(output, "basis_set"), "gamma_only");
        return new(
            vectors,
            [.. Child(structure, "atomic_positions").Elements("atom").Select(atom => (Element(atom), Vector(atom)))],
            Reals(Child(bands, "nelec"), 1)[0],
            [.. points.Select(point => Fractional(Vector(Child(point, "k_point"))))],
            spins,
            (point, spin) =>
            {
                double[] both = Reals(Child(points[point], "occupations"));
                double[] occupations = [.. both.Skip(spin * both.Length / spins).Take(both.Length / spins)];
                string stem = Path.Combine(folder, Invariant($"wfc{(spins == 1 ? "" : spin == 0 ? "up" : "dw")}{point + 1}"));
                return File.Exists(stem + ".dat") ? Plain(stem + ".dat", isHalf, occupations)
                    : File.Exists(stem + ".hdf5") ? Hdf5(stem + ".hdf5", isHalf, occupations)
                    : throw new Place(folder).Error(
                        $"it has no {Path.GetFileName(stem)}.dat or .hdf5; run pw.x again with disk_io = 'low', the default");
            });

        // A k-point is Cartesian, in units of 2π / alat.
        Vec3 Fractional(Vec3 k) => (1 / alat) * new Vec3(k.Dot(vectors[0]), k.Dot(vectors[1]), k.Dot(vectors[2]));

        static string? Element(XElement atom) => Elements.FindInLabel((string?)atom.Attribute("name") ?? "");
    }

    public void Dispose() => opened.ForEach(file => file.Dispose());

    private static bool IsSet(XElement parent, string name) => parent.Element(name)?.Value.Trim() is "true" or "1";

    private DftBands Plain(string path, bool isHalf, double[] occupations)
    {
        var file = new FortranFile(path);
        opened.Add(file);
        file.Skip("header");
        int[] sizes = file.Read<int>("header", 4);
        var (waves, bands) = (sizes[1], sizes[3]);
        file.Skip("header");
        int[] indices = file.Read<int>("Miller indices", 3L * waves);
        return bands == occupations.Length
            ? new(indices, isHalf, occupations, BandRecords.From(file, bands, waves))
            : throw OtherRun(path);
    }

    private DftBands Hdf5(string path, bool isHalf, double[] occupations)
    {
        var file = Guarded(() => H5File.OpenRead(path));
        opened.Add(file);
        return Guarded(() =>
        {
            var (indices, values) = (file.Dataset("MillerIndices"), file.Dataset("evc"));
            if (indices.Space.Dimensions is not [<= MostWaves and var waves, 3]
                || values.Space.Dimensions is not [var bands, var row]
                || (bands, row, indices.Type.Size, values.Type.Size) != ((ulong)occupations.Length, 2 * waves, 4, 8))
            {
                throw OtherRun(path);
            }

            return new DftBands(indices.Read<int[]>(), isHalf, occupations, band => Guarded(() =>
            {
                var selection = new HyperslabSelection(2, [(ulong)band, 0], [1, row]);
                return MemoryMarshal.Cast<double, Complex>(values.Read<double[]>(selection, memoryDims: [row])).ToArray();
            }));
        });

        // The library throws plain exceptions for whatever it cannot parse.
        T Guarded<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (Exception fault) when (fault is not (InputException or UnauthorizedAccessException))
            {
                throw new Place(path).Error("the file is damaged, or is not pw.x's HDF5");
            }
        }
    }

    private static InputException OtherRun(string path) =>
        new Place(path).Error($"its bands are not those of {Description}: it is damaged, or left from another run");

    private XElement Load()
    {
        if (!File.Exists(place.File))
        {
            throw new Place(folder).Error($"it has no {Description}; give the folder of pw.x whose name ends in .save");
        }

        try
        {
            using var stream = File.OpenRead(place.File);
            using var reader = XmlReader.Create(stream, new() { MaxCharactersInDocument = LongestDescription });
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException fault)
        {
            throw (place with { Line = fault.LineNumber > 0 ? fault.LineNumber : null }).Error("the XML is cut short or damaged");
        }
    }

    private Place At(XElement element) => place with { Line = ((IXmlLineInfo)element).LineNumber };

    private XElement Child(XElement parent, string name) =>
        parent.Element(name) ?? throw At(parent).Error($"<{parent.Name.LocalName}> has no <{name}>");

    private Vec3 Vector(XElement element)
    {
        double[] values = Reals(element, 3);
        return new(values[0], values[1], values[2]);
    }

    private double[] Reals(XElement element, int? count = null)
    {
        string[] words = element.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return words.Length == (count ?? words.Length)
            ? Array.ConvertAll(words, word => Numbers.Real(word, $"a value of <{element.Name}>", At(element)))
            : throw At(element).Error(Invariant($"<{element.Name}> needs {count} numbers, but has {words.Length}"));
    }
}
