using System.CommandLine;
using System.Text.Json;
using Umklapp.Encodings.Parts;
using Umklapp.Materials;
using Umklapp.Materials.Potentials;
using Umklapp.Passes;

namespace Umklapp.Cli;

/// <summary>Shows what was understood of an input.</summary>
internal sealed class InspectCommand : Subcommand
{
    private readonly Argument<string[]> input = InputFlags.Inputs(InputFlags.OneInput);
    private readonly InputFlags flags = new();

    public InspectCommand() : base("inspect", "Show the cell, atoms, potentials and basis that were read.") =>
        Takes(input, flags.All);

    public override string[] Examples => ["Si.cif --cutoff 80Ry", "scf.pwi --functional PBE --supercell 2 2 1 --json"];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var job = terminal.During(activity => activity.Load(parsed.GetRequiredValue(input)[0], flags.Read(parsed)));
        var norm = SquaredNorm.Simplify(job, new Reciprocal(job));
        return Print(
            parsed, terminal, json => WriteJson(json, job, norm),
            () => [Summary(job, norm), Vectors(job.Cell), .. job.IsJellium ? [] : (IBlock[])[Potentials(job), Sites(job)]]);
    }

    private static void WriteJson(Utf8JsonWriter json, Job job, NormPlan norm)
    {
        json.WriteJob(job);
        json.WriteNumber("spin_up", job.SpinUp);
        json.WriteNumber("plane_waves", job.PlaneWaves);
        json.WritePrecision(job.Precision);
        json.WriteVectors("vectors", job.Cell.Vectors);
        json.WriteNumber("volume", job.Cell.Volume);
        json.WriteConstants(job);
        json.WriteNumber("madelung_energy", EnergyConstants.Madelung(job));
        json.WriteStartObject("atoms");
        foreach (var species in job.Species)
        {
            json.WriteVectors(species.Element, species.Sites);
        }

        json.WriteEndObject();
        json.WriteStartObject("potentials");
        foreach (var species in job.Species)
        {
            var potential = species.Potential;
            json.WriteStartObject(species.Element);
            json.WriteString("name", potential.Name);
            json.WriteIfSet("file", potential.Source?.Path);
            json.WriteNumber("charge", potential.Charge);
            json.WriteNumber("local_radius", potential.LocalRadius);
            json.WriteNumbers("local_coefficients", potential.LocalCoefficients);
            json.WriteNumbers("projectors", potential.ProjectorCounts.Select(count => (double)count));
            json.WriteStrings("other_valences", BundledPotentials.OtherValences(species).Select(other => other.Name));
            json.WriteEndObject();
        }

        json.WriteEndObject();
        var g = job.Cell.Reciprocal;
        json.WriteVectors("gramian", g.Select(row => new Vec3(row.Dot(g[0]), row.Dot(g[1]), row.Dot(g[2]))));
        json.WriteString("norm", norm.ToString());
    }

    private static Facts Summary(Job job, NormPlan norm)
    {
        var composition = job.Species.Select(species => FormattableString.Invariant($"{species.Element}{species.Sites.Length}"));
        string charge = job.NetCharge == 0 ? "a neutral cell" : $"a net charge of {Figures.Difference(job.NetCharge)}";
        string qubits = Figures.Whole((long)job.Electrons * job.Bits.Sum);
        var facts = new Facts(job.Name, job.IsJellium ? Jellium(job) : string.Join(' ', composition));
        facts.Add("Electrons", $"{Figures.Whole(job.Electrons)}, {charge}");
        facts.Add("Spins", $"{Figures.Whole(job.SpinUp)} up, {Figures.Whole(job.SpinDown)} down");
        facts.Add("Basis", (job.SphereCutoff is { } cutoff ? $"a sphere of {Figures.Real(cutoff)} hartree" : "a box")
            + (job.Twist == default ? ", at Γ" : $", at the twist {Figures.Triple(job.Twist)}"));
        facts.Add("Bits", $"{Figures.Triple(job.Bits)}: {Figures.Whole(job.PlaneWaves)} plane waves, {qubits} system qubits");
        facts.Add("Precision", Figures.Precision(job.Precision));
        facts.Add("Volume", $"{Figures.Fixed(job.Cell.Volume, 3)} bohr³");
        facts.Add("Ewald energy", $"{Figures.Fixed(EnergyConstants.Ewald(job), 8)} hartree");
        facts.Add("Core energy", $"{Figures.Fixed(EnergyConstants.Core(job), 8)} hartree; add both to an eigenvalue of H");
        facts.Add("Madelung term", $"{Figures.Fixed(EnergyConstants.Madelung(job), 8)} hartree, which only some codes add");
        facts.Add("Gramian", $"|k|² = {norm}");
        return facts;
    }

    private static string Jellium(Job job) =>
        $"jellium, r_s = {Figures.Real(Math.Cbrt(3 * job.Cell.Volume / (4 * Math.PI * job.Electrons)))} bohr";

    private static TextTable Vectors(Cell cell)
    {
        var table = new TextTable(
            new("Cell (bohr)", ColumnKind.Label), new("x"), new("y"), new("z"), new("Length"), new("Angle (degrees)"));
        for (int axis = 0; axis < 3; axis++)
        {
            Vec3 next = cell.Vectors[(axis + 1) % 3], last = cell.Vectors[(axis + 2) % 3];
            double angle = double.RadiansToDegrees(Math.Acos(next.Dot(last) / (next.Length * last.Length)));
            string length = Figures.Fixed(cell.Vectors[axis].Length, 6);
            string opposite = $"{"αβγ"[axis]} = {Figures.Fixed(angle, 3),7}";
            table.Add(["abc"[axis].ToString(), .. Components(cell.Vectors[axis]), length, opposite]);
        }

        return table;
    }

    private static TextTable Potentials(Job job)
    {
        var table = new TextTable(
            new("Element", ColumnKind.Label), new("Atoms"), new("Potential", ColumnKind.Label),
            new("Valence"), new("Projectors", ColumnKind.Label), new("Other valences", ColumnKind.Label));
        foreach (var species in job.Species)
        {
            var (element, potential, sites) = species;
            string projectors = string.Join(' ', potential.ProjectorCounts.Index().Where(channel => channel.Item > 0)
                .Select(channel => FormattableString.Invariant($"{"spdf"[channel.Index]}:{channel.Item}")));
            string others = string.Join(' ', BundledPotentials.OtherValences(species).Select(other => other.Name));
            table.Add(
                element, Figures.Whole(sites.Length), Path.GetFileName(potential.Source?.Path) ?? potential.Name,
                Figures.Whole(potential.Charge), projectors.Length > 0 ? projectors : "none", others);
        }

        return table;
    }

    private static TextTable Sites(Job job)
    {
        var table = new TextTable(new("Site (fractional)", ColumnKind.Label), new("a"), new("b"), new("c"));
        table.Rows.AddRange(job.Species.SelectMany(species =>
            species.Sites.Select(site => (string[])[species.Element, .. Components(site)])));
        return table;
    }

    private static IEnumerable<string> Components(Vec3 vector) =>
        Enumerable.Range(0, 3).Select(axis => Figures.Fixed(vector[axis], 6));
}
