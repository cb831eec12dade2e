using Umklapp.Materials.Jobs;
using Umklapp.Materials.Structures;
using Umklapp.Materials.Structures.Xyz;
using Umklapp.Materials.Text;

namespace Umklapp.Materials;

/// <summary>Reads jobs from files.</summary>
public static class JobLoader
{
    /// <summary>What stands for the input's name where jellium is made from options alone.</summary>
    internal const string JelliumName = "jellium";

    /// <summary>Reads a job file (TOML), a structure (CIF, POSCAR, XYZ, XSF), or an input of pw.x, ABINIT or CP2K.</summary>
    /// <returns>The job, with what was doubtful in <see cref="Job.Warnings"/>.</returns>
    /// <param name="path">The file. Its name tells its format or, failing that, its content.</param>
    /// <param name="options">Choices that override the file's.</param>
    /// <exception cref="InputException">A file cannot be read, or it or an option is wrong or over a limit.</exception>
    public static Job Load(string path, JobOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Load(SourceText.Read(path), options ?? new JobOptions());
    }

    /// <summary>The uniform electron gas in a cubic cell.</summary>
    /// <param name="options">Must give <see cref="JobOptions.Jellium"/>, the electrons, and a cutoff or bits.</param>
    /// <exception cref="InputException">An option is missing, wrong or over a limit.</exception>
    public static Job Jellium(JobOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var cube = new Structure(new Cell(Vec3.Along(0), Vec3.Along(1), Vec3.Along(2)), []);
        return options.Jellium is null
            ? throw Place.Nowhere.Error("jellium needs its r_s")
            : JobBuilder.Build(new JobDraft(new Place(JelliumName), cube).With(options));
    }

    internal static Job Load(SourceText source, JobOptions options)
    {
        InputFormat format = InputFormats.Detect(source);
        Setting<double>? vacuum = options.Vacuum is { } gap ? Vacuum.Parse(gap, Place.Nowhere) : null;
        JobDraft draft = format == InputFormat.Job
            ? JobFile.Read(source, vacuum)
            : new(source.Whole, StructureFile.Read(source, format, vacuum?.Value)) { Vacuum = vacuum };
        return JobBuilder.Build(draft.With(options));
    }
}
