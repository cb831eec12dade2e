using Umklapp.Materials.Text;

namespace Umklapp.Materials.Orbitals;

/// <summary>Tells which code wrote some orbitals, and reads them for a job.</summary>
internal static class OrbitalFiles
{
    public const string Spinors = "these orbitals are spinors, and H has no spin-orbit term; run again with collinear spins";

    private const int StartBytes = 64;

    /// <summary>Whether a path is a folder or a binary file, and so no list of plane waves. It does not open a pipe.</summary>
    public static bool AreAt(string path) => Directory.Exists(path) || (File.Exists(path) && Reading(path, () =>
        IsInSaveFolder(path) || path.EndsWith("_WFK", StringComparison.Ordinal)
        || Start(path) is var start && start.Contains((byte)0) && start is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])));

    public static OrbitalSet Read(string path, Job job) => Reading(path, () =>
    {
        var place = new Place(path);
        if (Directory.Exists(path) || (File.Exists(path) && IsInSaveFolder(path)))
        {
            using var folder = new EspressoOrbitals(Directory.Exists(path) ? path : Path.GetDirectoryName(path)!);
            return new OccupiedOrbitals(folder.Read(), job, place).Read();
        }

        byte[] start = File.Exists(path) ? Start(path) : throw place.Error("no such file");
        if (!AbinitOrbitals.Starts(start))
        {
            throw place.Error(start switch
            {
                [] => "the file is empty",
                [(byte)'C', (byte)'D', (byte)'F', ..] or [0x89, (byte)'H', (byte)'D', (byte)'F', ..] =>
                    "a netCDF or HDF5 file alone cannot be read; run ABINIT with iomode 0, or give pw.x's whole save folder",
                _ when Path.GetFileName(path).StartsWith("WAVECAR", StringComparison.Ordinal) => NotNormConserving("VASP's PAW"),
                _ => "this is neither ABINIT's _WFK, nor pw.x's save folder, nor a text of plane waves",
            });
        }

        using var file = new FortranFile(path);
        return new OccupiedOrbitals(new AbinitOrbitals(file, place).Read(), job, place).Read();
    });

    public static string NotNormConserving(string kind) =>
        $"these are {kind} orbitals, which are not orthonormal and belong to another Hamiltonian; "
        + "run again with the job's own potentials, which umklapp export writes";

    private static bool IsInSaveFolder(string path) => Path.GetFileName(path) is var name
        && (name == EspressoOrbitals.Description
            || (name.StartsWith("wfc", StringComparison.Ordinal) && Path.GetExtension(name) is ".dat" or ".hdf5"
                && File.Exists(Path.Combine(Path.GetDirectoryName(path)!, EspressoOrbitals.Description))));

    /// <summary>A pipe has no length, and would lose what is read from it.</summary>
    private static byte[] Start(string path)
    {
        var target = File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);
        if (target is not FileInfo { Exists: true, Length: > 0 })
        {
            return [];
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        byte[] start = new byte[StartBytes];
        return start[..stream.ReadAtLeast(start, StartBytes, throwOnEndOfStream: false)];
    }

    private static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new Place(path).Error(
                fault is IOException ? $"cannot read the file: {fault.Message}" : "permission to read the file is denied");
        }
    }
}
