using Umklapp.Materials.Potentials;
using Umklapp.Materials.Text;
using static System.FormattableString;

namespace Umklapp.Materials.Export;

/// <summary>A job as an input of ABINIT 9.</summary>
internal sealed class AbinitInput(Job job) : DftInput(job)
{
    public const string FileName = "job.abi";

    public override IEnumerable<(string Name, string Text)> Files =>
        Species.Select(each => (PotentialFile(each), AbinitPotentialWriter.Text(each, Ixc))).Prepend((FileName, Text()));

    private int Ixc => AbinitFunctionals.Code(Functional)!.Value;

    protected override bool Knows(string functional) => AbinitFunctionals.Code(functional) is not null;

    private static string PotentialFile(Species species) =>
        $"job-{species.Element}.{(AbinitPotentialWriter.NeedsTables(species.Potential) ? "psp8" : "psp")}";

    private string Text()
    {
        // ABINIT refuses a left-handed cell. Negating the vectors, the coordinates and the k-point moves nothing.
        ImmutableArray<Vec3> vectors = Job.Cell.Vectors;
        int hand = Math.Sign(vectors[0].Dot(vectors[1].Cross(vectors[2])));
        string[] spins = Job.Magnetisation is { } excess and not 0 ? ["nsppol 2", Invariant($"spinmagntarget {excess}")] : [];
        string[] lines =
        [
            "# " + Title,
            $"# Written by Umklapp, in bohr and hartree. In this folder, run: abinit {FileName}",
            "",
            "acell 1 1 1",
            "rprim",
            .. vectors.Select(vector => Row(hand * vector)),
            "",
            Invariant($"ntypat {Species.Length}"),
            "znucl " + string.Join(' ', Species.Select(each => Wording.Show(Elements.Number(each.Element)))),
            $"pseudos \"{string.Join(",\n  ", Species.Select(PotentialFile))}\"",
            Invariant($"natom {Species.Sum(each => each.Sites.Length)}"),
            "typat",
            .. Species.Select((each, index) => Invariant($"  {each.Sites.Length}*{index + 1}")),
            "xred",
            .. Species.SelectMany(each => each.Sites).Select(site => Row(hand * site)),
            Invariant($"cellcharge {CellCharge}"),
            .. spins,
            "",
            "# The cell as it is given, at one k-point.",
            "nsym 1",
            "chkprim 0",
            "kptopt 0",
            "nkpt 1",
            "kpt " + Row(hand * Job.Twist).Trim(),
            Invariant($"ecut {Cutoff:R}"),
            "",
            "# These choose the DFT calculation, and are no part of the Hamiltonian.",
            Invariant($"ixc {Ixc}"),
            "occopt 7",
            "tsmear 0.005",
            Invariant($"nband {Bands}"),
            "nstep 100",
            "toldfe 1e-9",
        ];
        return string.Join('\n', lines) + "\n";
    }
}
