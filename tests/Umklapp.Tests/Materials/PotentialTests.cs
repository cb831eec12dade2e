using Umklapp.Materials;
using Umklapp.Materials.Potentials;
using Umklapp.Materials.Text;
using static Umklapp.Tests.Materials.Inputs;

namespace Umklapp.Tests.Materials;

public class PotentialTests
{
    private const string Library = """
        O OWN-q6 OWN   # invented numbers
          2 4
          0.25 2 -16.5 2.5d0
          2
          0.2 3 1 2 3
                  4 5
                    6
          0.3 0
        O CORE-q6
          2 4
          0.25 1 -16.5
          NLCC 1
          0.25 1 44.0
          0
        O SPIN-q6
          2 4
          0.25 1 -16.5
          2 SOC
          0.2 1 18.0
          0.3 1 1.5
                0.01
        O BARE ALL
          4 4 0
          0.24 0
        O WIDE-q6
          2 4
          0.25 5 1 2 3 4 5
          0
        O UNFITTED-q6
          NA
        """;

    [Fact]
    public void BundledEntriesCoverTheTableAndKeepTheLimits()
    {
        PotentialEntry[] all = [.. BundledPotentials.All];
        IEnumerable<int> Covered(string functional) =>
            all.Where(entry => entry.IsFor(functional)).Select(entry => Elements.Number(entry.Element)).Distinct();

        Assert.Equal(Enumerable.Range(1, 86), Covered("LDA"));
        Assert.Equal([.. Enumerable.Range(1, 86), .. Enumerable.Range(89, 15)], Covered("PBE"));
        Assert.Equal(all.Length, all.DistinctBy(entry => (entry.Element, entry.Potential.Name)).Count());
        Assert.All(all, entry => Limits.CheckPotential(entry.Element, entry.Potential, entry.Place));
    }

    [Fact]
    public void BundledEntriesAgreeWithTheExamplesFile()
    {
        var file = new Cp2kLibrary(SourceText.Read(Path.Combine(Examples.Folder, "gth.txt")));
        PotentialEntry[] entries =
            [.. Enumerable.Range(1, 118).SelectMany(number => file.EntriesOf(Elements.WithNumber(number)!))];
        Assert.NotEmpty(entries);
        Assert.All(entries, entry => Assert.Equal(
            Describe(entry.Potential),
            Describe(BundledPotentials.EntriesOf(entry.Element).Single(own => own.IsNamed(entry.Potential.Name)).Potential)));
    }

    [Theory]
    [InlineData("", "GTH-PADE-q10", 10)]
    [InlineData("functional = 'pbe'", "GTH-PBE-q18", 18)]
    [InlineData("functional = 'blyp'", "GTH-BLYP-q18", 18)]
    [InlineData("functional = 'BP86'", "GTH-BP-q18", 18)]
    [InlineData("Ni = 'GTH-MGGA-q18'", "GTH-SCAN-q18", 18)]
    [InlineData("Ni = 'GTH-PBE0-q10'", "GTH-PBE0-q10", 10)]
    [InlineData("Ni = 'gth-lda-q18'", "GTH-PADE-q18", 18)]
    [InlineData("Ni = 'GTH-PADE'", "GTH-PADE-q18", 18)]
    [InlineData("Ni = 'all-electron'", "all-electron", 28)]
    public void NickelsPotentialIsChosen(string key, string name, int charge)
    {
        Job job = Load("a.toml", CubicJob + "[potentials]\n" + key);
        Assert.Equal((name, charge + 6), (job.Species[1].Potential.Name, job.Electrons));
    }

    [Fact]
    public void AFilesOwnFunctionalMayBeNamed()
    {
        using var folder = new ScratchFolder();
        string file = folder.Write("own.txt", "O GTH-MINE-q6\n6\n0.3 0\n0");
        JobOptions options = new() { Functional = "mine", PotentialsFile = file };
        Assert.Equal("GTH-MINE-q6", Load("a.toml", CubicJob.Edit("Ni =", "#"), options).Species[0].Potential.Name);
    }

    [Fact]
    public void CoppersOtherValencesAreNamed() => Assert.Equal(
        ["GTH-PADE-q11", "GTH-PADE-q19"],
        BundledPotentials.OtherValences(Load("a.toml", CubicJob.Edit("Ni", "Cu")).Species[1]).Select(other => other.Name));

    [Fact]
    public void AllElectronIsABareNucleus() =>
        Assert.Equal("8 0", Describe(Load("a.toml", CubicJob + "[potentials]\nO = 'all-electron'").Species[0].Potential));

    [Fact]
    public void OptionsReplaceThePotentialsThatAJobNames()
    {
        var options =
            new JobOptions { Functional = "PBE", Potentials = new Dictionary<string, string> { ["li"] = "all-electron" } };
        Job job = JobLoader.Load(Examples.JobPath("lno-c2m-555"), options);
        Assert.Equal(["all-electron", "GTH-PBE-q18", "GTH-PBE-q6"], job.Species.Select(each => each.Potential.Name));
    }

    [Fact]
    public void AFileServesItsElementsAndTheBundleTheRest()
    {
        Job job = Choose(Library, "OWN");
        Assert.Equal("6 0.25 -16.5 2.5 | 0.2 1 2 3 2 4 5 3 5 6 | 0.3", Describe(job.Species[0].Potential));
        Assert.Equal("GTH-PADE-q10", job.Species[1].Potential.Name);
        Assert.Equal("8 0", Describe(Choose(Library, "BARE").Species[0].Potential));
    }

    [Fact]
    public void ADamagedEntryMattersOnlyIfItCouldBeTheChoice()
    {
        const string Two = "O A-LDA\n6\n0.3 0\n0\nO B-LDA\n4\n0.3 1\n0";
        Assert.Equal(6, Choose(Two, "A-LDA").Species[0].Potential.Charge);
        Assert.Contains(":7: expected 1 local", Assert.Throws<InputException>(() => Choose(Two, null)).Message);
    }

    [Fact]
    public void AFilesOnlyEntryNeedsNoName() =>
        Assert.Equal("MINE", Choose("O MINE\n6\n0.3 0\n0", null).Species[0].Potential.Name);

    [Theory]
    [InlineData("CORE-q6", ":9: O 'CORE-q6' has a nonlinear core correction (NLCC)")]
    [InlineData("SPIN-q6", ":15: O 'SPIN-q6' has spin-orbit coupling (SOC)")]
    [InlineData("WIDE-q6", "has more than 4 local coefficients")]
    [InlineData("UNFITTED-q6", "has a placeholder (NA)")]
    [InlineData(null, "there is no LDA potential for O")]
    public void WhatIsNotEncodedIsRefusedWhenChosen(string? name, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Choose(Library, name)).Message);

    [Theory]
    [InlineData("-16.5 2.5d0", "-16.5", ":3: expected 2 local coefficients on this line, but there are 1")]
    [InlineData("4 5\n", "4\n", ":6: expected 2 couplings")]
    [InlineData("2.5d0", "NaN", ":3: each of the local coefficients must be a finite number")]
    [InlineData("2.5d0", "1e9", ":1: a local coefficient of the potential for O must be from -10000 to 10000")]
    [InlineData("0.2 3", "0 3", ":1: a projector radius of the potential for O must be from 0.01 to 10")]
    [InlineData("  0.3 0\n", "", ":7: the potential 'O OWN-q6 OWN' ends before")]
    [InlineData("  0.3 0\n", "  0.3 0\n  0.4 0\n", ":9: expected the next potential")]
    [InlineData("2 4", "2 40", ":1: the charge of the potential for O must be from 1 to 8")]
    public void ADamagedEntryNamesLineAndCause(string old, string replacement, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Choose(Library.Edit(old, replacement), "OWN")).Message);

    private static Job Choose(string library, string? name)
    {
        using var folder = new ScratchFolder();
        return Load("a.toml", CubicJob, new()
        {
            PotentialsFile = folder.Write("own.txt", library),
            Potentials = name is null ? null : new Dictionary<string, string> { ["O"] = name },
        });
    }
}
