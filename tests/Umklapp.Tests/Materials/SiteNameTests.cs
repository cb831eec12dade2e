using Umklapp.Materials;
using static Umklapp.Tests.Materials.Inputs;

namespace Umklapp.Tests.Materials;

/// <summary>Files that look plain, and would be misread: groups, mixtures, ghosts, units and broken tags.</summary>
public class SiteNameTests
{
    private static readonly JobOptions Molecule = WithCutoff with { Vacuum = "10A" };

    [Theory]
    [InlineData("ghost-atom.xyz", "Li1H1", 1457.64, "ghost and dummy atoms are left out (H_ghost)")]
    [InlineData("water-symbol.cif", "Na1Cl1O1", 1457.64, "'H2O' is a group of atoms, and is read as its O alone")]
    [InlineData("group-symbol.cif", "N1Cl1", 391.138, "give its hydrogens their own sites")]
    [InlineData("mixed-label.cif", "Nb2", 265.236, "'Nb,Zr' names Nb and Zr, but is read as Nb alone")]
    [InlineData("short-contact.vasp", "Cs1Cl1", 471.942, "less than any bond")]
    [InlineData("empty-tag.cif", "Cs1Cl1", 471.942, null)]
    [InlineData("hall-quote.cif", "Ti1S2", 387.356, null)]
    public void ASampleGivesItsCrystal(string name, string formula, double volume, string? warning)
    {
        Job job = JobLoader.Load(FixturePath(name), WithCutoff);
        Assert.Equal(formula, job.Formula());
        Assert.Equal(volume, job.Cell.Volume, 1e-2);
        Assert.Contains(warning ?? "none", job.Warnings.FirstOrDefault()?.Message ?? "none");
    }

    [Theory]
    [InlineData("H2O1 H2O", "O")]
    [InlineData("H2O1 ?", "O")]
    [InlineData("W1 D2O", "O")]
    [InlineData("C1 CO3", "C")]
    [InlineData("C1 (CO3)2-", "C")]
    [InlineData("N1 NH4+", "N")]
    [InlineData("NO3 ?", "N")]
    [InlineData("S1 SO4", "S")]
    [InlineData("P1 PO4", "P")]
    [InlineData("M1 Si/Al", "Si")]
    [InlineData("Fe0.5Ni0.5 ?", "Fe")]
    [InlineData("(Mg,Fe)1 Mg", "Mg")]
    public void AGroupOrAMixtureIsWarnedOf(string site, string element) => Assert.Equal(
        $"Na1Cl1{element}1",
        Load("a.cif", Fixture("water-symbol.cif").Edit("H2O1 H2O", site)).Warned($"{element} alone").Formula());

    [Theory]
    [InlineData("Co1 CO3+", "Co1")]
    [InlineData("H2O H", "H1")]
    [InlineData("FeB1 ?", "Fe1")]
    [InlineData("CO1 CO1 0 0.5 0\nCO3 CO3", "Co2")]
    [InlineData("OH1 ? 0 0.5 0\nH1 ? 0 0.65 0\nOH2 ?", "O2H1")]
    [InlineData("H1 ? 0 0.5 0\nH2O ?", "H2")]
    public void ANameThatOnlyLooksLikeOneIsNot(string site, string atoms) =>
        Assert.Equal("Na1Cl1" + atoms, Load("a.cif", Fixture("water-symbol.cif").Edit("H2O1 H2O", site)).Clean().Formula());

    [Theory]
    [InlineData("Gh(H)", "Li1H1", "left out")]
    [InlineData("@H", "Li1H1", "left out")]
    [InlineData("H:", "Li1H1", "left out")]
    [InlineData("H-Bq", "Li1H1", "left out")]
    [InlineData("X1", "Li1H1", "left out")]
    [InlineData("H2O", "Li1H1O1", "its O alone")]
    [InlineData("CO3", "Li1H1C1", "its C alone")]
    [InlineData("Nb,Zr", "Li1H1Nb1", "as Nb alone")]
    public void XyzKnowsTheSameNames(string name, string formula, string words) =>
        Assert.Equal(formula, Load("a.xyz", Fixture("ghost-atom.xyz").Edit("H_ghost", name)).Warned(words).Formula());

    [Fact]
    public void AHallSymbolGetsItsQuoteBackOnlyWhereTheRestCallsForIt()
    {
        string text = Fixture("hall-quote.cif");
        string named = text.Remove(text.IndexOf("loop_", StringComparison.Ordinal))
            + text[text.LastIndexOf("loop_", StringComparison.Ordinal)..];
        Assert.Equal("Ti1S2", Load("a.cif", named).Clean().Formula());
        string other = named.Edit("P -3 m 1", "P -3 1 m").Edit("164", "162").Edit("S2", "S4");
        Assert.Equal("Ti1S4", Load("a.cif", other).Clean().Formula());
    }

    [Theory]
    [InlineData("in Bohr", true)]
    [InlineData("units=au", true)]
    [InlineData("Coordinates in atomic units", true)]
    [InlineData("x_centroid{atomic_unit}", true)]
    [InlineData("E = -76.4 a.u.", false)]
    [InlineData("angstrom, converted from bohr", false)]
    public void AnXyzFileThatSaysBohrIsReadInBohr(string comment, bool isBohr)
    {
        Job job = Load("a.xyz", $"2\n{comment}\nH 0 0 0\nH 1.4 0 0", Molecule);
        Assert.Equal(isBohr ? 1 : 0, job.Warnings.Length);
        Assert.Equal((isBohr ? 1.4 : 1.4 * Angstrom) + 10 * Angstrom, job.Cell.Vectors[0].Length, 1e-6);
    }

    [Fact]
    public void BohrIsNotBelievedIfTheAtomsCollide() => Assert.Equal(
        10.74 * Angstrom,
        Load("a.xyz", "2\nbohr\nH 0 0 0\nH 0.74 0 0", Molecule).Warned("read in angstrom").Cell.Vectors[0].Length,
        1e-6);

    [Fact]
    public void IpisCellIsRead() =>
        Assert.Equal(1728, Load("a.xyz", Fixture("xyz-units.xyz")).Warned("read in bohr").Cell.Volume, 1e-6);

    [Theory]
    [InlineData("geometry.in", "# Si\nlattice_vector 5 0 0\nlattice_vector 0 5 0", "FHI-aims", "ase convert -i aims")]
    [InlineData("si.cell", "%BLOCK LATTICE_CART\nang\n5 0 0\n0 5 0\n0 0 5\n%ENDBLOCK LATTICE_CART", "CASTEP", "castep-cell")]
    [InlineData("si.txt", "data\n2 atoms\n0 5 xlo xhi", "LAMMPS", "lammps-data")]
    [InlineData("si.gen", "2 S\nSi\n1 1 0 0 0\n2 1 1 1 1\n0 0 0", "DFTB+", "-i gen")]
    [InlineData("si.pdb", "CRYST1 5 5 5", "PDB", "si.pdb out.extxyz")]
    [InlineData("notes", "Dear reader", "unknown format", "ase convert notes")]
    public void AnUnknownFormatIsNamedWithALineThatConvertsIt(string name, string text, string format, string command)
    {
        Assert.Contains(format, Refusal(name, text));
        Assert.Contains(command, Refusal(name, text));
    }
}
