using Umklapp.Materials;
using Umklapp.Materials.Export;
using static Umklapp.Tests.Materials.Inputs;

namespace Umklapp.Tests.Materials;

/// <summary>The inputs of ABINIT and CP2K, and XSF.</summary>
public class DftInputTests
{
    private const string Kind = "POTENTIAL GTH-PBE-q4", Dft = "POTENTIAL_FILE_NAME GTH_POTENTIALS";

    private static readonly string Abinit = Fixture("silicon.abi"), Cp2k = Fixture("silicon.inp"), Xsf = Fixture("silicon.xsf");

    [Theory]
    [InlineData("silicon.abi", 270.011, "GTH-PADE-q4")]
    [InlineData("silicon.inp", 270.107, "GTH-PBE-q4")]
    [InlineData("silicon.xsf", 270.107, "GTH-PADE-q4")]
    public void ASampleGivesSiliconUnderAnyName(string name, double volume, string potential)
    {
        Job job = Load("input", Fixture(name)).Clean();
        Assert.Equal(("Si2", potential), (job.Formula(), job.Species[0].Potential.Name));
        Assert.Equal(volume, job.Cell.Volume, 1e-3);
        Near(new(0.25, 0.25, 0.25), job.Species[0].Sites[1]);
    }

    [Fact]
    public void AnActinideHasAPotential() =>
        Assert.Equal(24, Load("a.xyz", Fixture("actinide.xyz"), WithCutoff with { Functional = "PBE" }).Clean().Electrons);

    [Theory]
    [InlineData(AbinitInput.FileName)]
    [InlineData(EspressoExport.FileName)]
    public void OurOwnExportComesBack(string name)
    {
        JobOptions options = new() { Charge = 1, Magnetisation = 3, Functional = "PBE" };
        Job job = JobLoader.Load(Examples.JobPath("small-options/numerical"), options);
        using var folder = new ScratchFolder();
        DftInput export = name == AbinitInput.FileName ? new AbinitInput(job) : new EspressoExport(job);
        string path = export.Files.Select(file => folder.Write(file.Name, file.Text)).ToList()[0];

        Job back = JobLoader.Load(path, new() { OwnPotentials = true, Shape = BasisShape.Sphere });
        Assert.Contains(back.Warnings, warning => warning.Message.Contains("--twist 0.25 -0.1 0.4", StringComparison.Ordinal));
        Assert.Equal((9, 6, 3.0), (back.Electrons, back.SpinUp, back.SphereCutoff));
        Assert.Equal(EnergyConstants.Ewald(job), EnergyConstants.Ewald(back), 1e-10);
        Assert.Equal(EnergyConstants.Core(job), EnergyConstants.Core(back), 1e-5);
    }

    [Theory]
    [InlineData("3*10.26", "*5.42935818386478 Angstrom # a \"comment")]
    [InlineData("acell 3*10.26", "ACELL=3*1 scalecart 3*10.26d0")]
    [InlineData("xred 0 0 0  1/4 1/4 1/4", "xcart 3*0\n 3*2.565 bohr")]
    [InlineData("xred 0 0 0  1/4 1/4 1/4", "xred 3*0 3*sqrt(1/16) 9 9 9")]
    [InlineData("ecut 20", "ndtset 2 ecut1 40 Ry ecut 3 getwfk2 -1 nband2 9", "ecut")]
    [InlineData("ecut 20", "ndtset 3 ecut: 20 ecut+ 5", "ecut")]
    [InlineData("typat 1 1", "ngkpt 1 1 1 shiftk 0 0 0 spinmagntarget -99.99")]
    public void OtherSpellingsOfAbinitGiveTheSameJob(string old, string replacement, string? varying = null)
    {
        Job job = Load("a.abi", Abinit.Edit(old, replacement), new());
        _ = varying is null ? job.Clean() : job.Warned("others have their own " + varying);
        Assert.Equal((20, 8), (job.Cutoff, job.Electrons));
        Near(new(5.13, 0, 5.13), job.Cell.Vectors[1]);
        Near(new(0.25, 0.25, 0.25), job.Species[0].Sites[1]);
    }

    /// <summary>The vectors are those that ABINIT 9.6.2 prints.</summary>
    [Theory]
    [InlineData("60 60 60", -2.9618069, 5.13, 8.3772549)]
    [InlineData("90 90 120", -5.13, 8.8854206, 0)]
    public void AbinitsAnglesGiveItsVectors(string angles, double x, double y, double z) => Near(
        new(x, y, z), Load("a.abi", Abinit.Edit("rprim 0 .5 .5  .5 0 .5  .5 .5 0", "angdeg " + angles)).Cell.Vectors[1], 1e-6);

    [Theory]
    [InlineData("cellcharge -2 nsppol 2 spinmagntarget 4", "GTH-PADE-q3", 8, 6, null)]
    [InlineData("ixc 11", "GTH-PBE-q3", 6, 3, null)]
    [InlineData("pseudos \"31ga.13.hgh\"", "GTH-PADE-q13", 26, 13, null)]
    [InlineData("pp_dirpath \"no\" pseudos \"pbe/Ga.psp8\"", "GTH-PADE-q3", 6, 3, "for 'pbe/Ga.psp8' (there is no file")]
    [InlineData("ngkpt 4 4 2", "GTH-PADE-q3", 6, 3, "pass --supercell 4 4 2 to match it, though without its shift")]
    [InlineData("nspinor 2", "GTH-PADE-q3", 6, 3, "no spin-orbit coupling")]
    public void AbinitsSettingsAreUsedOrNamed(string more, string potential, int electrons, int up, string? warning) =>
        AssertSettings(Load("a.abi", Abinit.Edit("znucl 14", "znucl 31") + more), potential, electrons, up, warning);

    [Theory]
    [InlineData(Dft, "CHARGE -2\nUKS\nMULTIPLICITY 3", "GTH-PBE-q4", 10, 6, null)]
    [InlineData(Dft, "POTENTIAL_FILE_NAME POTENTIAL_UZH", "GTH-GGA-q4", 8, 4, null)]
    [InlineData(Dft, "&KPOINTS\nSCHEME MONKHORST-PACK 2 2 2\n&END", "GTH-PBE-q4", 8, 4, "pass --supercell 2 2 2")]
    [InlineData(Kind, "", "GTH-PBE-q4", 8, 4, null)]
    [InlineData(Kind, "POTENTIAL GTH-BLYP", "GTH-BLYP-q4", 8, 4, null)]
    [InlineData(Kind, "POTENTIAL ALL", "all-electron", 28, 14, null)]
    [InlineData(Kind, "ELEMENT Ga\nPOTENTIAL GTH GTH-PADE-q13", "GTH-PADE-q13", 26, 13, null)]
    [InlineData(Kind, "POTENTIAL MINE\n&POTENTIAL\n2 1\n0.44 1 -7\n0\n&END POTENTIAL", "MINE", 6, 3, null)]
    [InlineData(Kind, "POTENTIAL GTH-NLCC-PBE-q4", "GTH-PBE-q4", 8, 4, "stands in for 'GTH-NLCC-PBE-q4'")]
    [InlineData("&END COORD", "H 0.5 0.5 0.5\n&END\n&KIND H\nGHOST\n&END", "GTH-PBE-q4", 8, 4, "left out (H)")]
    [InlineData("&END CELL", "PERIODIC NONE\n&END CELL", "GTH-PBE-q4", 8, 4, "PERIODIC 'NONE' is not used")]
    [InlineData(
        "&END CELL", "MULTIPLE_UNIT_CELL 2 1 1\n&END\n&TOPOLOGY\nMULTIPLE_UNIT_CELL 2 1 1\n&END", "GTH-PBE-q4", 16, 8, null)]
    public void Cp2ksSettingsAreUsedOrNamed(
        string old, string replacement, string potential, int electrons, int up, string? warning) =>
        AssertSettings(Load("a.inp", Cp2k.Edit(old, replacement)), potential, electrons, up, warning);

    [Fact]
    public void AbinitsOtherFilesAreFollowed()
    {
        using var folder = new ScratchFolder();
        folder.Write("silicon.inc", Abinit);
        Assert.Equal("Si2", JobLoader.Load(folder.Write("a.abi", "include \"silicon.inc\"")).Clean().Formula());
        string poscar = StructurePath("POSCAR"), input = folder.Write("a.abi", $"structure \"poscar:{poscar}\" ecut 10");
        Assert.Equal(Describe(JobLoader.Load(poscar, WithCutoff)), Describe(JobLoader.Load(input).Clean()));
    }

    [Fact]
    public void Cp2ksVariablesAndOtherFilesAreFollowed()
    {
        using var folder = new ScratchFolder();
        folder.Write("cell.inc", "@IF ${BIG} == 1\nABC 9 9 9\n@ENDIF\n@IF $SMALL\nABC [bohr] $L ${L} \\\n${M-12}\n@ENDIF");
        folder.Write("sites.xyz", "2\n\nSi_a 0 0 0\nSi 0 0 1.58753163");
        folder.Write("GTH_POTENTIALS", "Si GTH-PBE-q4\n4\n0.3 0\n0");
        string text = "@SET L 8\n@SET BIG 0\n@SET SMALL 1\n" + Cp2k
            .Edit("A 0 2.715 2.715", "@INCLUDE 'cell.inc'")
            .Edit("&END COORD", "&END COORD\n&TOPOLOGY\nCOORD_FILE_NAME sites.xyz\n&END");
        Job job = JobLoader.Load(folder.Write("a.inp", text), WithCutoff).Clean();
        Assert.Equal((768, "4 0.3"), (Math.Round(job.Cell.Volume, 6), Describe(job.Species[0].Potential)));
        Near(new(0, 0, 0.25), job.Species[0].Sites[1]);

        folder.Write("cell.inc", "@INCLUDE cell.inc");
        string path = folder.Write("a.inp", text);
        Assert.Contains("limit of 64 files", Assert.Throws<InputException>(() => JobLoader.Load(path)).Message);
    }

    [Fact]
    public void TheUsersFunctionalOverridesTheFilesButKeepsItsValence() => Assert.Equal(
        "GTH-PADE-q13",
        Load("a.inp", Cp2k.Edit(Kind, "ELEMENT Ga\nPOTENTIAL GTH-PBE-q13"), WithCutoff with { Functional = "LDA" })
            .Clean().Species[0].Potential.Name);

    [Fact]
    public void XsfHasSlabsMoleculesAndGrids()
    {
        Assert.Equal("Si2", Load("a.xsf", Xsf.Edit("14 0", "Si 0") + "BEGIN_BLOCK_DATAGRID_3D\n1 2 3 4").Clean().Formula());
        Load("a.xsf", Xsf.Edit("CRYSTAL", "SLAB")).Warned("SLAB makes an axis open");
        Job molecule = Load("a.xsf", "ATOMS\n1 0 0 0\n1 0 0 1 0.1 0.1 0.1", WithCutoff with { Vacuum = "9A" }).Clean();
        Assert.Equal(810 * Math.Pow(Angstrom, 3), molecule.Cell.Volume, 1e-4);
    }

    [Theory]
    [InlineData("silicon.abi", "typat 1 1", "typat 1 2", "a:4: each typat must be from 1 to 1, not 2")]
    [InlineData("silicon.abi", "1/4 1/4 1/4", "1/4", "a:5: xred needs 6 values, but has 4")]
    [InlineData("silicon.abi", "ecut 20", "acell 1 1 1", "a:6: acell is given twice, first on line 1")]
    [InlineData("silicon.abi", "ecut 20", "natrd 1", "a:6: this natrd is not read")]
    [InlineData("silicon.abi", "3*10.26", "3*10,26", "write a decimal point")]
    [InlineData("silicon.inp", "&END CELL", "", "does not close the section")]
    [InlineData("silicon.inp", "A 0 2.715", "A 0 $HALF", "a:16: the variable 'HALF' is not set")]
    [InlineData("silicon.inp", "A 0 2.715", "A [ft] 0 2.715", "a:16: the unit must be")]
    [InlineData("silicon.inp", "&END CELL", "MULTIPLE_UNIT_CELL 2 1 1\n&END", "must be the same in &CELL and in &TOPOLOGY")]
    [InlineData("silicon.xsf", "2 1", "3 1", "a:7: this line gives 3 atoms, but 2 follow")]
    [InlineData("silicon.xsf", "CRYSTAL", "CRYSTAL\nPRIMCOORD 1\n1 1\n14 0 0 0", "a:9: a second frame starts here")]
    public void AWrongFileNamesLineAndCause(string name, string old, string replacement, string cause) =>
        Assert.Contains(cause, Refusal("a", Fixture(name).Edit(old, replacement)));

    private static void AssertSettings(Job job, string potential, int electrons, int up, string? warning)
    {
        _ = warning is null ? job.Clean() : job.Warned(warning);
        Assert.Equal((potential, electrons, up), (job.Species[0].Potential.Name, job.Electrons, job.SpinUp));
    }
}
