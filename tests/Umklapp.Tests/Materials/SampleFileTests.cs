using Umklapp.Materials;
using static Umklapp.Tests.Materials.Inputs;

namespace Umklapp.Tests.Materials;

/// <summary>A small file of each kind that is found in public collections, with the material that it must give.</summary>
public class SampleFileTests
{
    [Theory]
    [InlineData("abinit-layout.toml", "H2", 343)]
    [InlineData("coordinate-form.cif", "Mg2", 313.744)]
    [InlineData("label-element.cif", "Mg1O2Cl2", 2422.638)]
    [InlineData("occupancy-near-whole.cif", "Cs1Cl1", 471.942)]
    [InlineData("pw-card-option.pwi", "Si2", 265.302)]
    [InlineData("pw-commas.pwi", "Si2", 265.302)]
    [InlineData("pw-label-element.pwi", "C2", 348.297, "PBE")]
    [InlineData("repeated-site.cif", "Cs1Cl1", 471.942)]
    [InlineData("site-label.cif", "O2H4", 2422.638)]
    [InlineData("symbol-only.cif", "Ba1Ti1O3", 433.515)]
    [InlineData("unclosed-quote.cif", "Cs1Cl1", 471.942)]
    [InlineData("vasp4.vasp", "Cs1Cl1", 499.971)]
    public void ItIsReadWithoutAWarning(string name, string formula, double volume, string? functional = null)
    {
        Job job = JobLoader.Load(FixturePath(name), WithCutoff with { Functional = functional });
        Assert.Equal(formula, job.Clean().Formula());
        Assert.Equal(volume, job.Cell.Volume, 1e-3);
    }

    [Theory]
    [InlineData("missing-hydrogen.cif", 2, "the hydrogens have no positions")]
    [InlineData("mixed-functional.toml", null, "mix functionals (Pt GTH-PBE-q18, O GTH-PADE-q6)")]
    [InlineData("operations-mismatch.cif", 11, "do not preserve the cell")]
    [InlineData("poscar-frames.vasp", 11, "only the first is read")]
    [InlineData("pseudo-hydrogen.vasp", 6, "'H1.25' is a hydrogen of fractional charge")]
    [InlineData("pw-ignored.pwi", 14, "--supercell 8 8 8")]
    [InlineData("pw-ignored.pwi", 10, "--functional PBE")]
    [InlineData("type-numbers.xyz", 3, "(1 as H, 2 as He)")]
    [InlineData("wrong-origin.cif", 2, "name the group 'F d -3 m :1'")]
    [InlineData("wrong-origin.cif", 212, "is only 0.32 bohr from Al")]
    [InlineData("xyz-charge.xyz", 2, "--electrons 8")]
    public void ItIsReadWithAWarningAtItsLine(string name, int? line, string words) => Assert.Contains(
        JobLoader.Load(FixturePath(name), WithCutoff).Warnings,
        warning => (warning.File, warning.Line) == (FixturePath(name), line) && warning.Message.Contains(words));

    [Fact]
    public void ARefusalSuggestsTheOptionThatOpensTheFile()
    {
        Assert.Contains("--functional PBE", Refusal("a.xyz", Fixture("functional-hint.xyz")));
        Assert.Equal(
            "U1", Load("a.xyz", Fixture("functional-hint.xyz"), WithCutoff with { Functional = "PBE" }).Clean().Formula());
        Assert.Contains("--vacuum 10A", Refusal("a.xyz", Fixture("plain-xyz.xyz")));
        Assert.Equal("O1H2", Load("a.xyz", Fixture("plain-xyz.xyz"), WithCutoff with { Vacuum = "10A" }).Clean().Formula());
    }

    [Fact]
    public void NoExampleGetsAWarning()
    {
        Assert.All(
            Directory.GetFiles(Examples.Folder, "*.toml", SearchOption.AllDirectories), path => JobLoader.Load(path).Clean());
        Assert.All(Directory.GetFiles(StructurePath("")), path => JobLoader.Load(path, WithCutoff).Clean());
        JobLoader.Load(StructurePath("AlN.pwi")).Clean();
    }

    [Fact]
    public void EachPlaneWaveHoldsTwoElectrons()
    {
        Load("a.toml", CubicJob, new() { Bits = new(2, 2, 2), Charge = -38 }).Clean();
        Load("a.toml", CubicJob, new() { Bits = new(2, 2, 2), Charge = -39 })
            .Warned("55 electrons do not fit in 27 plane waves");
    }
}
