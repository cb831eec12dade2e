using static System.FormattableString;

namespace Umklapp.Materials.Export;

/// <summary>A job as an input of Quantum ESPRESSO's pw.x, with a UPF file for each species.</summary>
internal sealed class EspressoExport(Job job) : DftInput(job)
{
    public const string FileName = "job.pwi";

    public override IEnumerable<(string Name, string Text)> Files =>
        Species.Select(each => (PotentialFile(each), UpfWriter.Text(each, Dft))).Prepend((FileName, Text()));

    private string Dft => Functional == "LDA" ? "PZ" : Functional;

    protected override bool Knows(string functional) =>
        functional is "LDA" or "PBE" or "PBESOL" or "REVPBE" or "PW91" or "BLYP" or "OLYP" or "BP" or "WC";

    private static string PotentialFile(Species species) => $"job-{species.Element}.upf";

    private string Text()
    {
        // pw.x takes no negative magnetisation, and turning every spin over changes no energy.
        string[] spins = Job.Magnetisation is { } excess and not 0
            ? ["  nspin = 2", Invariant($"  tot_magnetization = {Math.Abs(excess)}")]
            : [];
        string[] lines =
        [
            "! " + Title.Replace('&', '?'),
            $"! Written by Umklapp, in bohr and rydberg. In this folder, run: pw.x -in {FileName}",
            "&CONTROL",
            "  prefix = 'job'",
            "  pseudo_dir = '.'",
            "  outdir = '.'",
            "/",
            "&SYSTEM",
            "  ibrav = 0",
            Invariant($"  nat = {Species.Sum(each => each.Sites.Length)}"),
            Invariant($"  ntyp = {Species.Length}"),
            Invariant($"  tot_charge = {CellCharge}"),
            .. spins,
            Invariant($"  ecutwfc = {Cutoff / Units.HartreePerRydberg:R}"),
            "  nosym = .true.",
            "  ! These choose the DFT calculation, and are no part of the Hamiltonian.",
            $"  input_dft = '{Dft}'",
            "  occupations = 'smearing'",
            "  degauss = 0.01",
            Invariant($"  nbnd = {Bands}"),
            "/",
            "&ELECTRONS",
            "  conv_thr = 1e-9",
            "/",
            "ATOMIC_SPECIES",
            .. Species.Select(each => $"  {each.Element} 1 {PotentialFile(each)}"),
            "CELL_PARAMETERS bohr",
            .. Job.Cell.Vectors.Select(Row),
            "ATOMIC_POSITIONS crystal",
            .. Species.SelectMany(each => each.Sites.Select(site => $"  {each.Element}{Row(site)}")),
            "K_POINTS crystal",
            "  1",
            Row(Job.Twist) + " 1",
        ];
        return string.Join('\n', lines) + "\n";
    }
}
