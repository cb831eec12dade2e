namespace Umklapp.Tests.Cli;

/// <summary>What needs no ABINIT. The check in tests/abinit runs the files.</summary>
public class ExportTests : ToolTests
{
    [Fact]
    public void TheInputHasTheJobsCutoffChargeAndFunctional()
    {
        var json = Tool.Json("export @small/pto-triclinic.toml --format abinit --cutoff 40Ry --functional PBE -o ~/new/dft");
        Assert.Equal(
            ["job.abi", "job-Pt.psp", "job-O.psp"], json.Items("files").Select(file => Path.GetFileName(file.GetString())));
        Assert.Superset(
            new HashSet<string> { "ecut 20", "cellcharge 13", "ixc 11", "znucl 78 8", "  0.692743 0.815817 0.344407" },
            Tool.Read("new/dft/job.abi").Split('\n').ToHashSet());
    }

    [Fact]
    public void AJobThatGivesBitsGetsTheWidestSphereInItsGrid()
    {
        // In 4 bohr, the first plane wave off a grid of 2 bits has k = π.
        Tool.WriteJob("h.toml", "h");
        Assert.InRange(Tool.Json("export ~/h.toml -o ~/dft").Number("cutoff") / (Math.PI * Math.PI / 2), 0.998, 0.9999);
    }

    [Fact]
    public void AFailedExportLeavesNothingAndDestroysNothing()
    {
        Tool.WriteJob("h.toml", "h");
        Tool.Run("export ~/h.toml").AssertRefused("name it with -o");
        Tool.Run("export ~/h.toml -o ~/dft --format vasp").AssertRefused("--format takes abinit");
        Tool.Run("export ~/h.toml -o ~/h.toml").AssertRefused("it is a file, not a folder");
        Assert.Equal(["h.toml"], Tool.Files);

        Tool.Json("export ~/h.toml -o ~/dft");
        Tool.Write("h.toml", Tool.Read("h.toml") + "\npotentials.H = 'dft/job-H.psp'");
        Tool.Run("export ~/h.toml -o ~/dft").AssertRefused("it is also the input");
    }
}
