using MathNet.Numerics;
using Umklapp.Materials;
using Umklapp.Materials.Export;
using Umklapp.Materials.Potentials;
using Umklapp.Materials.Text;
using static Umklapp.Tests.Materials.Inputs;

namespace Umklapp.Tests.Materials;

/// <summary>The files are tables of one invented GTH potential, whose transforms have closed forms.</summary>
public class NumericalPotentialTests
{
    private const string Psp8 = "invented.psp8", Upf1 = "invented-1.upf", Upf2 = "invented-2.upf";

    /// <summary>What the UPF files' grid allows, since it starts only at 0.007 bohr.</summary>
    private const double Logarithmic = 2e-4;

    private static readonly Potential Gth = new(
        "GTH-LDA", 4, 0.55, [-6], [new(0.5, [[5, -1.2], [-1.2, 2]]), new(0.55, [[1.5]]), new(0.5, [[-2]]), new(0.45, [[-0.8]])]);

    [Theory]
    [InlineData(Psp8, "NC-LDA-q4", 2e-5)]
    [InlineData(Upf1, "NC-LDA-q4", Logarithmic)]
    [InlineData(Upf2, "NC-PBE-q4", Logarithmic)]
    public void AFileHasTheTransformsOfItsClosedForm(string file, string name, double tolerance)
    {
        Potential potential = Read(Text(file));
        Assert.Equal(name, potential.Name);
        AssertIsTheInventedOne(potential, tolerance);
    }

    [Fact]
    public void EachFormatIsWrittenFromEachOther()
    {
        static Species Of(Potential potential) => new("Si", potential, []);

        AssertIsTheInventedOne(Read(UpfWriter.Text(Of(Gth), "PZ")), 1e-6);
        AssertIsTheInventedOne(Read(UpfWriter.Text(Of(Read(Text(Psp8))), "PZ")), 2e-4);
        AssertIsTheInventedOne(Read(AbinitPotentialWriter.Text(Of(Read(Text(Upf1))), 1)), 2e-4);
        Assert.Equal(Text(Psp8), AbinitPotentialWriter.Text(Of(Read(Text(Psp8))), 1));
        Assert.True(Read(UpfWriter.Text(Of(PotentialEntry.BareNucleus("Si").Potential), "PZ")).IsBareNucleus);
    }

    [Theory]
    [InlineData(Upf2, "\"NC\"", "\"USPP\"", "an ultrasoft potential, which Umklapp does not encode; the nearest bundled")]
    [InlineData(Upf2, "is_paw=\"F\"", "is_paw=\".true.\"", "a PAW data set")]
    [InlineData(Upf2, "has_so=\"F\"", "has_so='T'", "spin-orbit coupling")]
    [InlineData(Upf2, "z_valence=\"4.0\"", "z_valence=\"3.75\"", "the fractional charge 3.75")]
    [InlineData(Upf2, "momentum=\"3\"", "momentum=\"4\"", "a channel above l = 3")]
    [InlineData(Upf2, "<PP_MESH>\n<PP_R>", "", "the UPF file lacks PP_R; the nearest bundled potential is GTH-PBE-q4")]
    [InlineData(Upf2, "size=\"155\"", "size=\"156\"", "PP_R has 155 numbers, but needs 156")]
    [InlineData(Upf2, "proj=\"5\"", "proj=\"6\"", "announces 6 projectors, but has 5")]
    [InlineData(Upf2, "E+01 -2.4", "E+01 -3.4", "PP_DIJ must be a symmetric matrix")]
    [InlineData(Upf1, "   NC  ", "   US  ", "an ultrasoft potential")]
    [InlineData(Upf1, "</PP_NONLOCAL>", "<PP_ADDINFO>\n3P 2 1 1.50 0.00\n</PP_ADDINFO>", "spin-orbit coupling")]
    [InlineData(Upf1, "5 5 -1.6", "5 6 -1.6", "an index of PP_DIJ must be from 1 to 5, not 6")]
    [InlineData(Psp8, "0  extension", "3 1  extension", "spin-orbit coupling")]
    [InlineData(Psp8, "8 -1012", "7 -1012", "a:3: pspcod 7 is a PAW data set")]
    [InlineData(Psp8, "4 80 0", "4 79 0", "a:87: expected the table of l = 1 here")]
    [InlineData(Psp8, "3 0.10 ", "3 0.11 ", "a:10: the radii of each table must go from 0")]
    [InlineData(Psp8, "Si, with", "<paw_setup", "this is a PAW data set")]
    public void WhatCannotBeEncodedIsRefusedByName(string file, string old, string replacement, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(Text(file).Edit(old, replacement))).Message);

    [Theory]
    [InlineData(Psp8, "0 0 0  rchrg", "3.9 4 0  rchrg", "core correction is left out")]
    [InlineData(Upf1, "    F  ", "    T  ", "core correction is left out")]
    [InlineData(Upf2, "core_correction=\"F\"", "core_correction=\"true\"", "core correction is left out")]
    [InlineData(Psp8, "14 4 0", "14 5 0", "ends as that of a charge of 4")]
    public void ADoubtfulFileIsWarnedOf(string file, string old, string replacement, string words)
    {
        using var folder = new ScratchFolder();
        folder.Write("si", Text(file).Edit(old, replacement));
        string job = CubicJob.Edit("O = [[0, 0, 0]]\nNi", "Si") + "[potentials]\nSi = 'si'";
        JobLoader.Load(folder.Write("a.toml", job)).Warned(words);
    }

    [Fact]
    public void APwxInputsOwnFilesAreTakenOnRequest()
    {
        using var folder = new ScratchFolder();
        string input = Fixture("pw-commas.pwi").Edit("Si.pz-vbc.UPF", Upf1);
        JobOptions own = WithCutoff with { OwnPotentials = true };
        string path = folder.Write("a.pwi", input);
        Assert.Null(JobLoader.Load(path, WithCutoff).Clean().NeedsSquares);
        Assert.Contains("there is no file", Assert.Throws<InputException>(() => JobLoader.Load(path, own)).Message);
        Assert.NotNull(JobLoader.Load(path, WithCutoff with { PotentialsFile = FixturePath("") }).Clean().NeedsSquares);

        path = folder.Write("a.pwi", input.Edit("'scf'", $"'scf', pseudo_dir = '{FixturePath("")}'"));
        AssertIsTheInventedOne(JobLoader.Load(path, own).Clean().Species[0].Potential, Logarithmic);
    }

    [Theory]
    [InlineData("Tl", "Tl.pbe-d-hgh.upf", 13)]
    [InlineData("Tl", "Tl.pbe-hgh.upf", 3)]
    [InlineData("Cu", "Cu.pbe-d-hgh.UPF", 11)]
    [InlineData("Pt", "Pt.pbe-sp-hgh.UPF", 18)]
    [InlineData("Ag", "Ag.pbe-spd-hgh.UPF", 19)]
    [InlineData("Li", "Li.pz-s-hgh.UPF", 3)]
    [InlineData("Na", "Na.pz-sp-hgh.UPF", 9)]
    [InlineData("Ga", "Ga.pz-q13.gth", 13)]
    [InlineData("Ga", "Ga.pz-dn-nc.UPF", 3)]
    public void TheNameOfAnHghFileGivesItsValence(string element, string file, int valence)
    {
        string input = Fixture("pw-commas.pwi").Edit("28.085 Si.pz-vbc.UPF", "1 " + file).Edit("\nSi ", $"\n{element} ");
        JobOptions options = WithCutoff with { Functional = file.Contains("pbe", StringComparison.Ordinal) ? "PBE" : null };
        Assert.Equal(2 * valence, Load("a.pwi", input, options).Clean().Electrons);
    }

    [Fact]
    public void AValenceThatIsNotUsedIsNamed()
    {
        using var folder = new ScratchFolder();
        folder.Write("Si.pz-vbc.UPF", Text(Upf1).Edit("4.00000000000", "12"));
        JobLoader.Load(folder.Write("a.pwi", Fixture("pw-commas.pwi")), WithCutoff).Warned("has 12 valence electrons, but");
        Load("a.pwi", Fixture("pw-commas.pwi").Edit("pz-vbc", "pz-sp-hgh")).Warned("has 12 valence electrons, but");
    }

    [Fact]
    public void TablesBuiltInCodeAreHeldToTheLimits()
    {
        Potential potential = Read(Text(Psp8));
        NumericalPotential tables = potential.Numerical!;
        string Refused(NumericalPotential wrong) => Assert.Throws<InputException>(
            () => Limits.CheckPotential("Si", potential with { Numerical = wrong }, default)).Message;

        Assert.Contains("is missing", Refused(tables with { Weights = default }));
        Assert.Contains("differ in length", Refused(tables with { ShortRange = tables.ShortRange[1..] }));
        Assert.Contains("do not increase", Refused(tables with { Radii = tables.Radii.SetItem(3, 0) }));
        Assert.Contains("not NaN", Refused(tables with { Projectors = [new(0, 1, [double.NaN])] }));
        Assert.Contains("angular momentum", Refused(tables with { Projectors = [new(4, 1, [1])] }));
    }

    internal static string Text(string file) =>
        file == Psp8 ? File.ReadAllText(Path.Combine(Examples.Folder, "small-options", file)) : Fixture(file);

    internal static Potential Read(string text) =>
        new PotentialFile(new SourceText("a", text)).EntriesOf("Si").Single().Checked();

    private static void AssertIsTheInventedOne(Potential potential, double tolerance)
    {
        NumericalPotential tables = potential.Numerical!;
        Assert.Equal([2, 1, 1, 1], potential.ProjectorCounts);
        double[] lengths = [0.01, 0.7, 2, 4.5, 9];
        foreach (double k in lengths)
        {
            double r = Gth.LocalRadius, gaussian = Math.Exp(-k * k * r * r / 2);
            double local = 16 * Math.PI * (1 - gaussian) / (k * k) - 6 * Math.Pow(Math.Tau * r * r, 1.5) * gaussian;
            Assert.Equal(local, tables.ShortRangeTransform(k), 10 * tolerance);
            foreach ((int l, ProjectorChannel channel) in Gth.Channels.Index())
            {
                int[] indices = [.. Enumerable.Range(0, channel.Coupling.Length)];
                double expected = indices.Sum(i => indices.Sum(j =>
                    channel.Coupling[i][j] * Transform(l, i, channel.Radius, k) * Transform(l, j, channel.Radius, 1)));
                double actual = tables.Projectors.Where(each => each.AngularMomentum == l)
                    .Sum(each => each.Energy * tables.ProjectorTransform(each, k) * tables.ProjectorTransform(each, 1));
                Assert.Equal(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)));
            }
        }
    }

    /// <summary>B(k) / k^l of a channel's first or second projector.</summary>
    private static double Transform(int l, int i, double radius, double k)
    {
        double x = k * radius, laguerre = i == 0 ? 1 : 2 * l + 3 - x * x;
        return 4 * Math.Pow(Math.PI, 1.5) * Math.Pow(radius, l + 1.5) * laguerre * Math.Exp(-x * x / 2)
            / Math.Sqrt(SpecialFunctions.Gamma(l + 2 * i + 1.5));
    }
}
