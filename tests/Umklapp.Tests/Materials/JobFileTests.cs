using Umklapp.Materials;
using static Umklapp.Tests.Materials.Inputs;

namespace Umklapp.Tests.Materials;

public class JobFileTests
{
    public static TheoryData<string> AllJobs => [.. Examples.PaperJobs, .. Examples.SmallJobs];

    [Theory]
    [MemberData(nameof(AllJobs))]
    public void EveryExampleLoadsWithinTheLimits(string name) =>
        Assert.Null(Record.Exception(() => Limits.Check(JobLoader.Load(Examples.JobPath(name)))));

    [Fact]
    public void LithiumNickelOxideIsThePapers()
    {
        Job job = JobLoader.Load(Examples.JobPath("lno-c2m-555"));
        Assert.Equal(("LiNiO2 (C2/m)", "Li4Ni4O8", 92, new Int3(5, 5, 5)), (job.Name, job.Formula(), job.Electrons, job.Bits));
        Near(new(-5.95793520, 9.08669104, -1.33714130), job.Cell.Vectors[1]);
        Near(new(0.129493, 0.370504, 0.778048), job.Species[2].Sites[1]);
    }

    [Theory]
    [InlineData("diamond-666", 6, 6, 6)]
    [InlineData("aln-667", 6, 6, 7)]
    [InlineData("pd-3x3-667", 6, 6, 7)]
    public void EightyRydbergGivesThePapersBits(string name, int x, int y, int z) =>
        Assert.Equal(new Int3(x, y, z), JobLoader.Load(Examples.JobPath(name), new() { Cutoff = "80Ry" }).Bits);

    // Miller index 8 enters a 6 bohr cell at (8 · 2π / 6)² / 2 = 35.09 Ha.
    [Theory]
    [InlineData("35 Ha", 4)]
    [InlineData("35.2ha", 5)]
    [InlineData("70Ry", 4)]
    [InlineData("70.4 RY", 5)]
    [InlineData("954eV", 4)]
    [InlineData("9.56e2 eV", 5)]
    [InlineData("0.01 Ha", 2)]
    public void CutoffGivesTheFewestBits(string cutoff, int bits) =>
        Assert.Equal(bits, Load("a.toml", CubicJob.Edit("bits = [3, 3, 3]", $"cutoff = '{cutoff}'")).Bits.X);

    [Fact]
    public void DefaultsAreANeutralCellInTheOrderOfTheFile()
    {
        Job job = Load("nio.toml", CubicJob);
        Assert.Equal(
            ("nio", "O1Ni1", 16, new Precision(), null), (job.Name, job.Formula(), job.Electrons, job.Precision, job.BoxShifts));
    }

    [Fact]
    public void OptionalKeysAreRead()
    {
        Job job = Load("a.toml", "format = 1\nelectrons = 7\nprecision.bits = 12\nprecision.order = 2\nprecision.points = 64\n"
            + CubicJob.Edit("bohr", "Angstrom") + "[paper]\nbox_shifts = [1, 1, 0]");
        Assert.Equal(new Precision { Bits = 12, InterpolationOrder = 2, InterpolationPoints = 64 }, job.Precision);
        Assert.Equal((7, new Int3(1, 1, 0)), (job.Electrons, job.BoxShifts));
        Near(new(0, 6 * Angstrom, 0), job.Cell.Vectors[1]);
    }

    [Fact]
    public void SupercellRepeatsAtomsAndElectrons()
    {
        Job job = Load("a.toml", "supercell = [1, 2, 1]\n" + CubicJob);
        Assert.Equal(32, job.Electrons);
        Assert.Equal([new Vec3(0.5, 0.25, 0.5), new Vec3(0.5, 0.75, 0.5)], job.Species[1].Sites.ToArray());
        Near(new(0, 12, 0), job.Cell.Vectors[1]);
    }

    [Fact]
    public void StructureIsFoundBesideTheJob()
    {
        Job job = JobLoader.Load(StructurePath("si-supercell.toml"));
        Assert.Equal(("Si64", 256, "GTH-PBE-q4"), (job.Formula(), job.Electrons, job.Species[0].Potential.Name));
    }

    [Fact]
    public void OptionsOverrideTheFile()
    {
        Job job = Load("a.toml", "supercell = [3, 3, 3]\nelectrons = 5\n" + CubicJob + "[precision]\nbits = 12\norder = 1", new()
        {
            Supercell = new(2, 1, 1),
            Electrons = 9,
            Bits = new(2, 4, 12),
            PrecisionBits = 30,
            InterpolationPoints = 8,
        });
        Assert.Equal(("O2Ni2", 9, new Int3(2, 4, 12)), (job.Formula(), job.Electrons, job.Bits));
        Assert.Equal(new Precision { Bits = 30, InterpolationOrder = 1, InterpolationPoints = 8 }, job.Precision);
    }

    [Fact]
    public void WrongOptionsDoNotBlameTheFile()
    {
        static string Refused(JobOptions options) => Refusal("a.toml", CubicJob, options);

        Assert.Equal("the bits of each axis must be from 2 to 12, not 13", Refused(new() { Bits = new(3, 3, 13) }));
        Assert.Equal("the precision in bits must be from 8 to 40, not 41", Refused(new() { PrecisionBits = 41 }));
        Assert.Equal("give either bits or a cutoff, not both", Refused(new() { Bits = new(3, 3, 3), Cutoff = "1Ry" }));
        Assert.StartsWith("there are no potentials for the functional 'B3LYP'", Refused(new() { Functional = "B3LYP" }));
        Assert.StartsWith("the cutoff must be a positive number with a unit", Refused(new() { Cutoff = "80" }));
        Assert.StartsWith("the cutoff needs more than the limit of 12 bits", Refused(new() { Cutoff = "1e300Ry" }));
    }

    [Theory]
    [InlineData("vectors", "vectros", ":3: unknown key 'vectros' in [cell]; did you mean 'vectors'?")]
    [InlineData("[basis]", "[bases]", ":4: unknown key 'bases'; did you mean 'basis'?")]
    [InlineData("[atoms]", "electrons = 2\n[atoms]",
        ":6: unknown key 'electrons' in [basis]; it belongs above the first [table]")]
    [InlineData("unit = \"bohr\"", "", ":1: [cell] lacks the key 'unit'")]
    [InlineData("bits = [3, 3, 3]", "", ": no basis is given")]
    [InlineData("bohr", "nm", ":2: the unit must be")]
    [InlineData("Ni =", "Xx =", ":8: unknown element 'Xx'")]
    [InlineData("Ni =", "o =", ":8: 'o' is given twice, first on line 7")]
    [InlineData("[0, 0, 6]", "[6, 6, 0]", ":3: the cell is singular")]
    [InlineData("[0, 0, 6]", "[6, 6, 0.001]", ":3: the cell is nearly singular")]
    [InlineData("[0, 0, 6]", "[0, 0, 1e200]", ":3: the length in bohr of lattice vector 3 must be from 1 to 2000")]
    [InlineData("[0, 0, 6]", "[0, 0, inf]", ":3: 'vectors' needs finite numbers")]
    [InlineData("0.5]]", "nan]]", ":8: 'Ni' needs finite numbers")]
    [InlineData("[[0, 0, 0]]", "[0, 0, 0]", ":7: 'O' needs rows of three numbers")]
    [InlineData("[[0, 0, 0]]", "[]", ":7: O has no sites")]
    [InlineData("0.5, 0.5, 0.5", "0.99, 2, -1",
        ":8: atoms overlap: Ni at (0.99, 2, -1) is 0.06 bohr from O at (0, 0, 0) (line 7)")]
    [InlineData("[3, 3, 3]", "[3, 1, 3]", ":5: the bits of each axis must be from 2 to 12, not 1")]
    [InlineData("[3, 3, 3]", "[3, 3.5, 3]", ":5: 'bits' needs a whole number, not 3.5")]
    [InlineData("[3, 3, 3]", "[3, 3, 3]\ncutoff = '9Ry'", ":6: give either bits or a cutoff")]
    [InlineData("[3, 3, 3]", "[3 3 3]", ":5: invalid TOML")]
    public void AWrongJobNamesLineAndCause(string old, string replacement, string message) =>
        Assert.StartsWith("a.toml" + message, Refusal("a.toml", CubicJob.Edit(old, replacement)));

    [Theory]
    [InlineData("format = 2\nfuture = 1", "the job has format 2")]
    [InlineData("electrons = 0", "the number of electrons must be from 1 to 100000")]
    [InlineData("electrons = 99999999999", "'electrons' is out of range")]
    [InlineData("name = \"a\\nb\"", "the name must be one line")]
    [InlineData("supercell = [0, 1, 1]", "each repeat of the supercell must be from 1")]
    [InlineData("supercell = [100, 100, 100]", "2000000 atoms are over the limit of 20000")]
    [InlineData("precision.bits = 7", "the precision in bits must be from 8 to 40")]
    [InlineData("precision.order = 3", "the interpolation order must be 1 (linear) or 2")]
    [InlineData("precision.points = 48", "the interpolation points must be a power of two")]
    [InlineData("paper.box_shifts = [1, 1, 1]", "the least of the box shifts must be 0")]
    [InlineData("paper.box_shifts = [9, 0, 0]", "each box shift must be from 0 to 8")]
    [InlineData("potentials.file = 'absent.txt'", "absent.txt: no such file")]
    [InlineData("potentials.Si = 'GTH-PBE-q4'", "a potential is named for Si, but the atoms are O, Ni")]
    [InlineData("potentials.O = 'GTH-PBE-q7'",
        "unknown potential 'GTH-PBE-q7' for O; the bundled library has GTH-PADE-q6, GTH-PBE-q6")]
    [InlineData("a = [[[[[[[[[[[[1]]]]]]]]]]]]", "values are nested deeper than the limit")]
    public void AWrongOptionalKeyNamesLineAndCause(string line, string cause) =>
        Assert.StartsWith("a.toml:1: " + cause, Refusal("a.toml", line + "\n" + CubicJob));

    [Fact]
    public void AJobCutOffInsideAnEscapeIsInvalid() => Assert.Contains("invalid TOML", Refusal("a.toml", "name = \"\\"));

    [Fact]
    public void StructureIsNeitherAJobNorBesideACell()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("self.toml", "structure = 'self.toml'");
        Assert.Contains("this is a job file", Assert.Throws<InputException>(() => JobLoader.Load(path)).Message);
        Assert.Contains("either 'structure' or [cell]", Refusal("a.toml", "structure = 'Si.cif'\n" + CubicJob));
    }
}
