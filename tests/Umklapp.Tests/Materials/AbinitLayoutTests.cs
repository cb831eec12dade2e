using Umklapp.Materials;
using Umklapp.Materials.Export;
using Umklapp.Materials.Potentials;
using Umklapp.Materials.Text;
using static Umklapp.Tests.Materials.Inputs;

namespace Umklapp.Tests.Materials;

public class AbinitLayoutTests
{
    /// <summary>The parameters of Hartwigsen, Goedecker and Hutter, who print only the diagonal couplings.</summary>
    private const string Nickel = """
        Nickel
         28 10 010605 zatom,zion,pspdat
         3 1 2 0 2001 0  pspcod,pspxc,lmax,lloc,mmax,r2well
        0.560000 0.000000 0.000000 0.000000 0.000000 rloc, c1, c2, c3, c4
        0.425399 3.619651 3.088965 3.058598 rs, h11s, h22s, h33s
        0.584081 1.742220 0.386341 0.000000 rp, h11p, h22p, h33p
        -0.020384 0.068770 0.000000 k11p, k22p, k33p
        0.278113 -11.608428 0.000000 0.000000 rd, h11d, h22d, h33d
        0.008708 0.000000 0.000000 k11d, k22d, k33d
         1.8 0.42 0.7

        """;

    private const string Oxygen = """
        Oxygen, with invented numbers
        8.0, 6.0, 960508   zatom,zion,pspdat
        2 11 1 0 2001 0.   pspcod,pspxc,lmax,lloc,mmax,r2well
        0.25 -16.5 2.5D0 0 0  rloc, c1, c2, c3, c4
        .22 18.2 1.5       rs, h1s, h2s
        0 0                rp, h1p

        """;

    [Fact]
    public void Layout3ImpliesTheCouplingsThatCp2kSpellsOut()
    {
        static double[] Flat(Potential potential) =>
            [.. potential.Channels.SelectMany(channel => channel.Coupling.SelectMany(row => row).Prepend(channel.Radius))];

        Potential bundled = BundledPotentials.EntriesOf("Ni").Single(entry => entry.IsNamed("GTH-PADE-q10")).Potential;
        Potential read = Read(Nickel, "Ni");
        Assert.Equal(("HGH-LDA-q10", Flat(bundled).Length), (read.Name, Flat(read).Length));
        Assert.All(Flat(bundled).Zip(Flat(read)), pair => Assert.Equal(pair.First, pair.Second, 2e-6));
    }

    [Fact]
    public void Layout2HasNoOffDiagonalCoupling()
    {
        Assert.Equal("6 0.25 -16.5 2.5 | 0.22 18.2 0 0 1.5", Describe(Read(Oxygen, "O")));
        Assert.Equal("GTH-PBE-q6", Read(Oxygen.Edit("Oxygen, with invented numbers", ""), "O").Name);
    }

    [Fact]
    public void EveryBundledPotentialComesBackFromLayout10() => Assert.All(
        BundledPotentials.All.Where(entry => !AbinitPotentialWriter.NeedsTables(entry.Potential)), entry =>
    {
        // Channels without a projector at the end of the list are dropped.
        Potential own = entry.Potential, read = Read(AbinitPotentialWriter.Text(new(entry.Element, own, []), 1), entry.Element);
        Assert.Equal(Describe(own with { Channels = own.Channels[..read.Channels.Length] }), Describe(read));
        Assert.All(own.Channels[read.Channels.Length..], channel => Assert.Empty(channel.Coupling));
    });

    [Fact]
    public void FilesMayBeJoinedOrNamedOneAnElement()
    {
        using var folder = new ScratchFolder();
        folder.Write("both.psp", Nickel + Oxygen);
        folder.Write("ni.psp", Nickel);
        folder.Write("o.psp", Oxygen);
        Job Named(string keys) => JobLoader.Load(folder.Write("a.toml", $"{CubicJob}[potentials]\n{keys}"));

        Job joined = Named("file = 'both.psp'").Warned("mix functionals (O GTH-PBE-q6, Ni HGH-LDA-q10)");
        Assert.Equal(Describe(joined), Describe(Named("Ni = 'ni.psp'\nO = 'o.psp'")));
        Assert.Contains("must hold just one potential for O", Assert.Throws<InputException>(() => Named("O = 'ni.psp'")).Message);
    }

    [Theory]
    [InlineData("2 11 1", "6 11 1", ":3: pspcod 6 is a layout that Umklapp does not read")]
    [InlineData(" 18.2 1.5", " 18.2", ":5: expected 3 numbers on this line (rs, h1s and h2s), but there are 2")]
    [InlineData(".22 18.2 1.5", "0,22 18,2 1,5", ":5: expected 3 numbers")]
    [InlineData("0 0                rp, h1p", "", ":5: the potential ends before rp and h1p")]
    [InlineData("6.0,", "5.75,", "has the fractional charge 5.75")]
    [InlineData("2 11 1", "10 11 1", ":4: the number of local coefficients must be from 0 to 4, not -16.5")]
    public void ADamagedFileNamesLineAndCause(string old, string replacement, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(Oxygen.Edit(old, replacement), "O")).Message);

    [Fact]
    public void TheFirstProjectorsKeepOnlyTheirOwnCoupling()
    {
        Potential whole = Load("a.toml", CubicJob).Species[1].Potential;
        Job job = Load("a.toml", CubicJob + "[potentials]\nprojectors = 'first'");
        Assert.Equal([3, 2, 1], whole.Channels.Select(channel => channel.Coupling.Length));
        var first = whole.Channels.Select(each => new ProjectorChannel(each.Radius, [[each.Coupling[0][0]]]));
        Assert.Equal(Describe(whole with { Channels = [.. first] }), Describe(job.Species[1].Potential));
        Assert.Equal(Describe(job), Describe(Load("a.toml", CubicJob, new() { Projectors = Projectors.First })));
    }

    private static Potential Read(string text, string element) =>
        new PotentialFile(new SourceText("a.psp", text)).EntriesOf(element).Single().Checked();
}
