using Umklapp.Materials;
using Umklapp.Materials.Structures.Symmetry;
using Umklapp.Materials.Text;
using static Umklapp.Tests.Materials.Inputs;

namespace Umklapp.Tests.Materials;

/// <summary>The parts of a pw.x input that are not the plain structure: settings, labels and space groups.</summary>
public class EspressoDoubtTests
{
    private const string Species = "Si 28.085 Si.pz-vbc.UPF", Gamma = "K_POINTS gamma";

    private static readonly string Input = Fixture("pw-commas.pwi");

    [Theory]
    [InlineData(Gamma, "K_POINTS {automatic}\n4, 4, 2, 1 1 1", "pass --supercell 4 4 2 to match it, though without its shift")]
    [InlineData(Gamma, "K_POINTS automatic\n1 1 1 1 1 1", "pass --twist 0.5 0.5 0.5 to use it")]
    [InlineData(Gamma, "K_POINTS\n2\n0 0 0 1\n0.25 0.25 0.75 3", "the listed k-points are not used")]
    [InlineData(Gamma, "K_POINTS crystal\n1\n0.5 0 0 1", "the k-point is not used")]
    [InlineData(Gamma, "K_POINTS automatic\nfour", "the listed k-points are not used")]
    [InlineData(Gamma, "HUBBARD (atomic)\nU Si-3p 2", "the card HUBBARD is not used")]
    [InlineData("nat=2", "nat=2, input_dft='PBE'", "input_dft = 'pbe' is not used: the job has GTH potentials for LDA")]
    [InlineData("nat=2", "nat=2, input_dft='vdW-DF'", "pass --functional LDA or PBE to choose")]
    [InlineData("nat=2", "nat=2, assume_isolated='mt'", "assume_isolated = 'mt' is not used")]
    [InlineData("nat=2", "nat=2, lspinorb=T", "no spin-orbit coupling")]
    [InlineData("'scf'", "'scf', tefield=.true.", "no applied field")]
    [InlineData("pz-vbc", "pbesol-n-nc", "the potential 'Si.pbesol-n-nc.UPF' is not used")]
    [InlineData("Si.pz-vbc.UPF", "../Si_ONCV_PBE-1.2.upf", "pass --functional PBE to match it")]
    [InlineData("Si.pz", "Ge.pz", "its potential 'Ge.pz-vbc.UPF' is named for Ge")]
    public void ASettingThatIsNotUsedIsNamed(string old, string replacement, string words) =>
        Assert.Equal("Si2", Load("a.pwi", Input.Edit(old, replacement)).Warned(words).Formula());

    [Theory]
    [InlineData(Gamma, "")]
    [InlineData(Gamma, "K_POINTS automatic\n1 1 1 0 0 0")]
    [InlineData(Gamma, "K_POINTS tpiba\n1\n0.0 0.0 0.0 1.0")]
    [InlineData("nat=2", "nat=2, input_dft='sla+pz', assume_isolated='none', lda_plus_u=.false., nspin=2")]
    [InlineData("'scf'", "'scf' stray = = words")]
    [InlineData("-5.1, 0.0, 5.1", "-5.1,0,5.1,")]
    [InlineData("Si 0.25 0.25 0.25", "Si, 0.25, 1/4, 0.25, 0, 0, 1")]
    [InlineData("CELL_PARAMETERS bohr", "CELL_PARAMETERS cubic")]
    [InlineData("CELL_PARAMETERS bohr", "CELL_PARAMETERS {bohr} hexagonal")]
    [InlineData("CELL_PARAMETERS bohr", "CELL_PARAMETERS (alat= 1.00000000)")]
    public void OtherFormsGiveTheSameJobAndNoWarning(string old, string replacement) =>
        Assert.Equal(Describe(Load("a.pwi", Input)), Describe(Load("a.pwi", Input.Edit(old, replacement)).Clean()));

    [Fact]
    public void FollowingTheCureRemovesTheWarning()
    {
        string text = Fixture("pw-ignored.pwi").Edit("8 8 8", "2 2 3").Edit("rrkj", "n-kjpaw_psl.1.0.0");
        JobOptions cured = new() { Supercell = new(2, 2, 3), Functional = "PBE", Cutoff = "20Ry" };
        Load("a.pwi", text, cured).Clean();
        Load("a.pwi", text, cured with { Supercell = new(2, 2, 2) }).Warned("--supercell 2 2 3");
        Load("a.pwi", text, cured with { Functional = null }).Warned("--functional PBE");
        Load("a.pwi", text, cured with { Cutoff = null }).Warned("too low for a GTH one");
    }

    [Fact]
    public void TwoLatticeParametersAreDoubted() => Assert.Equal(265.302, Load(
        "a.pwi", Fixture("pw-card-option.pwi").Edit("10.20000000", "10.4")).Warned("alat is 10.4 bohr here").Cell.Volume, 1e-3);

    [Fact]
    public void DecimalCommasAreNotSeparators() =>
        Assert.Contains("write a decimal point", Refusal("a.pwi", Input.Edit("0.25 0.25 0.25", "0,1 0,0 0,1")));

    [Theory]
    [InlineData("CA 12.011 x.upf", "C")]
    [InlineData("CA 40.08 x.upf", "Ca")]
    [InlineData("CA 1.0 c_lda_v1.upf", "C")]
    [InlineData("PB 30.97 P.upf", "P")]
    [InlineData("PB 1.0 Pb.upf", "Pb")]
    [InlineData("HE 1.0 x.upf", "He")]
    [InlineData("W1 15.999 O.upf", "O")]
    [InlineData("Wat 16.0 x.upf", "O")]
    [InlineData("X 0 14-Si.nlcc.UPF", "Si")]
    [InlineData("D 2.014 H.pz-rrkj_psl.1.0.0.UPF", "H")]
    [InlineData("H 1.008 h_lda_v1.5.upf", "H")]
    [InlineData("Co 58.69 x.upf", "Co")]
    public void TheMassOrThePotentialSettlesALabel(string species, string element) =>
        Assert.Equal(element + "2", WithSpecies(species).Clean().Formula());

    [Theory]
    [InlineData("H1 1.008 H.75.UPF")]
    [InlineData("H 1.008 H_1.25.upf")]
    [InlineData("Hp 1.008 H125.upf")]
    [InlineData("H 1.008 H.pz-0.75.upf")]
    [InlineData("H.5 1.008 x.upf")]
    public void AFractionalHydrogenIsNamed(string species) => WithSpecies(species).Warned("fractional charge");

    /// <summary>The sites are those that pw.x 6.7 prints for the same input.</summary>
    [Theory]
    [InlineData("space_group=227", "Si 8a", 0.25, "0 0 0; -0.25 0.75 -0.25")]
    [InlineData("space_group=227, origin_choice=2, ibrav=2", "Si .125 .125 .125", 0.25, "0.875 0.375 0.875; 0.125 0.625 0.125")]
    [InlineData("space_group=136", "Si 4f 0.3 0 0 1", 1.25, "0.3 0.3 0; 0.7 0.7 0; 0.2 0.8 0.5; 0.8 0.2 0.5")]
    [InlineData("space_group=166", "Si 2c 1/5", 0.985901, "0.2 0.2 0.2; 0.8 0.8 0.8")]
    [InlineData("space_group=166, rhombohedral=.false.", "Si 6c 1/5", 0.985901, "0.2 0.2 0.2; 0.8 0.8 0.8")]
    [InlineData("space_group=9", "Si 0.1 0.2 0.3", 0.684054, "0.8 0.2 0.4; 0.4 0.7 0.8")]
    [InlineData("space_group=9, uniqueb=.true.", "Si 4a 0.1 0.2 0.3", 0.673610, "0.3 0.1 0.3; 0.9 0.7 0.8")]
    public void ASpaceGroupGivesThePrimitiveCellOfPwx(string group, string site, double volume, string sites)
    {
        Job job = Load("a.pwi", WithGroup(group, site)).Clean();
        Assert.Equal(volume, job.Cell.Volume / 1000, 1e-6);
        Assert.Equal(sites.Split("; ").Length, job.Species[0].Sites.Length);
        Assert.All(sites.Split("; "), text =>
        {
            Vec3 expected = new Line(text, default).Vector(0, "a site");
            Assert.Contains(job.Species[0].Sites, actual =>
                Enumerable.Range(0, 3).All(axis => Math.Abs(Math.IEEERemainder((actual - expected)[axis], 1)) < 1e-9));
        });
    }

    [Fact]
    public void ThePrimitiveCellOfEveryGroupHasAnAtomForEachRotation() => Assert.All(Enumerable.Range(1, 230), number =>
    {
        Job job = Load("a.pwi", WithGroup(FormattableString.Invariant($"space_group={number}"), "Si 0.0713 0.1929 0.3961"));
        var rotations = SpaceGroups.WithNumber(number)[0].Operations.DistinctBy(operation => operation with { Shift = default });
        Assert.Equal(rotations.Count(), job.Species[0].Sites.Length);
    });

    [Theory]
    [InlineData("space_group=231", "Si 0 0 0", "must be from 1 to 230")]
    [InlineData("space_group=227, ibrav=1", "Si 0 0 0", "this space_group has ibrav = 2")]
    [InlineData("space_group=227", "Si 4a", "no Wyckoff position '4a'; it has 8a, 8b, 16c")]
    [InlineData("space_group=227", "Si 32e", "is at x,x,x, so it takes 1 numbers, not 0")]
    [InlineData("space_group=12", "Si 2a", "give the three coordinates")]
    public void AWrongGroupIsRefused(string group, string site, string cause) =>
        Assert.Contains(cause, Refusal("a.pwi", WithGroup(group, site)));

    private static Job WithSpecies(string species) =>
        Load("a.pwi", Input.Edit(Species, species)
            .Edit("\nSi 0 0 0\nSi ", $"\n{species.Split(' ')[0]} 0 0 0\n{species.Split(' ')[0]} "));

    private static string WithGroup(string group, string site) => $"""
        &system {group}, nat=1, celldm = 10 1.1 1.25 0.1 -0.2 0.15 /
        ATOMIC_POSITIONS crystal_sg
        {site}
        """;
}
