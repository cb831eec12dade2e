using System.CommandLine;
using System.Text.Json;
using Umklapp.Materials;
using Umklapp.Materials.Export;

namespace Umklapp.Cli;

/// <summary>Writes a job as the input of a DFT code.</summary>
internal sealed class ExportCommand : Subcommand
{
    private readonly Argument<string[]> input = InputFlags.Inputs(InputFlags.OneInput);
    private readonly Flag output =
        new("--output", "DIR", "The folder for the input and its potentials. It is made if need be.", alias: "-o");
    private readonly Choice format = new("--format", "The code to write for.", "abinit", "espresso");
    private readonly InputFlags flags = new();

    public ExportCommand() : base("export", "Write the job as an input of ABINIT or pw.x, with the same potentials.") =>
        Takes(input, [output, format, .. flags.All]);

    public override string[] Examples =>
        ["job.toml --format abinit --cutoff 80Ry -o dft", "Si.cif --format espresso --cutoff 40Ry -o qe"];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        bool isAbinit = format.Index(parsed) == 0;
        string source = parsed.GetRequiredValue(input)[0];
        string folder = output.Text(parsed) is { } name && !string.IsNullOrWhiteSpace(name) && !name.Contains('\0')
            ? name
            : throw new InputException("export needs a folder to write to: name it with -o");
        var options = flags.Read(parsed);
        var job = terminal.During(activity => activity.Load(source, options));
        DftInput dft = isAbinit ? new AbinitInput(job) : new EspressoExport(job);
        var written = Write(folder, [.. dft.Files], [source, options.PotentialsFile, .. job.PotentialFiles]);
        return Print(parsed, terminal, WriteJson, () => [Summary()]);

        void WriteJson(Utf8JsonWriter json)
        {
            json.WriteJob(job);
            json.WriteNumber("cutoff", dft.Cutoff);
            json.WriteString("functional", dft.Functional);
            json.WriteConstants(job);
            json.WriteStrings("files", written);
        }

        Facts Summary()
        {
            var facts = new Facts(job.Name, $"{(isAbinit ? "an ABINIT" : "a pw.x")} input, {Figures.Size(job)}");
            facts.Add("Cutoff", $"{Figures.Real(dft.Cutoff)} hartree"
                + (job.Cutoff is null ? $", the widest sphere within bits {Figures.Triple(job.Bits)}" : ""));
            facts.Add("Functional", dft.Functional);
            facts.Add("Wrote", string.Join(", ", written));
            return facts;
        }
    }

    private static List<string> Write(string folder, List<(string Name, string Text)> contents, string?[] inputs)
    {
        if (File.Exists(folder))
        {
            throw new InputException($"cannot write to {folder}: it is a file, not a folder");
        }

        var missing = MissingFolders(folder);
        try
        {
            OutputPath.Guard(folder, () => Directory.CreateDirectory(folder));
            var paths = contents.ConvertAll(file => OutputPath.Of(Path.Join(folder, file.Name), "-o", file.Name));
            OutputPath.CheckApart(paths, inputs);
            using var files = new OutputFiles();
            foreach (var (path, content) in paths.Zip(contents))
            {
                files.Write(path, content.Text);
            }

            files.Commit();
            return paths.ConvertAll(path => path.Name);
        }
        catch (InputException)
        {
            missing.FindAll(Directory.Exists).ForEach(made => OutputPath.Guard(made, () => Directory.Delete(made)));
            throw;
        }
    }

    /// <summary>The folder and those of its parents that do not exist yet, innermost first.</summary>
    private static List<string> MissingFolders(string folder)
    {
        List<string> missing = [];
        string? path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        for (; path is not null && !Path.Exists(path); path = Path.GetDirectoryName(path))
        {
            missing.Add(path);
        }

        return missing;
    }
}
