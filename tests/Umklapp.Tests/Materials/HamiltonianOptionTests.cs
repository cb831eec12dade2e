using Umklapp.Encodings.Formulas;
using Umklapp.Materials;
using static Umklapp.Tests.Materials.Inputs;

namespace Umklapp.Tests.Materials;

/// <summary>The sphere, the twist, the magnetisation, the charge and jellium, as they are read.</summary>
public class HamiltonianOptionTests
{
    private const string Bits = "bits = [3, 3, 3]";

    private static readonly string Triclinic = CubicJob
        .Edit("[[6, 0, 0], [0, 6, 0], [0, 0, 6]]", "[[5.1, 0.3, -0.4], [1.4, 5.6, 0.2], [-0.8, 1.1, 4.3]]");

    private static readonly string Oxygen = Fixture("pw-spin.pwi");

    /// <summary>The counts are ABINIT 9.6.2's.</summary>
    [Theory]
    [InlineData("[0, 0, 0]", 505)]
    [InlineData("[0.25, -0.1, 0.4]", 496)]
    public void ASphereHasThePlaneWavesOfAbinit(string twist, long count) => Assert.Equal(
        count,
        Load("a.toml", Triclinic.Edit(Bits, $"shape = 'sphere'\ncutoff = '20 Ha'\ntwist = {twist}")).Clean().PlaneWaves);

    [Fact]
    public void ASphereHasTheCountAndTheFewestBitsThatASearchFinds()
    {
        var random = new Random(5);
        double Draw() => 2 * random.NextDouble() - 1;
        int[] indices = [.. Enumerable.Range(-9, 19)];
        for (int trial = 0; trial < 100; trial++)
        {
            var (cutoff, twist) = (random.Next(1, 25), new Vec3(Draw(), Draw(), Draw()));
            Job job = Load("a.toml", Triclinic, new() { Shape = BasisShape.Sphere, Cutoff = $"{cutoff}Ha", Twist = twist });
            Int3[] inside =
            [
                .. from x in indices from y in indices from z in indices
                   let k = job.Wavevector(new(x, y, z))
                   where k.Dot(k) <= 2 * cutoff
                   select new Int3(x, y, z),
            ];
            Assert.Equal(inside.Length, job.PlaneWaves);
            Assert.All(inside, p => Assert.True(job.Holds(p)));
            Assert.Equal(Int3.From(axis => inside.Max(p => Math.Abs(p[axis])) switch { < 2 => 2, < 4 => 3, _ => 4 }), job.Bits);
        }
    }

    [Fact]
    public void APlaneWaveOnTheCutoffIsNamed()
    {
        // The six plane waves of index 2 have (2 × 2π/6)² / 2 = 2.193245422 hartree.
        JobOptions options = new() { Shape = BasisShape.Sphere, Cutoff = "2.193245422Ha" };
        Load("a.toml", CubicJob, options).Warned("such as --cutoff 2.193252Ha");
        Assert.Equal(33, Load("a.toml", CubicJob, options with { Cutoff = "2.193252Ha" }).Clean().PlaneWaves);
    }

    [Theory]
    [InlineData("K_POINTS crystal\n1\n0.5 0 0.75 1", 1, "--twist 0.5 0 -0.25 to")]
    [InlineData("K_POINTS tpiba\n1\n0.25 0 0 1", 1, "--twist -0.1767767 0 -0.1767767 to")]
    [InlineData("K_POINTS\n1\n0.25 0 0 1", 2, "--twist -0.3535534 0 -0.3535534 to")]
    [InlineData("K_POINTS automatic\n1 1 1 1 0 1", 1, "--twist 0.5 0 0.5 to")]
    public void TheOneKPointOfPwxGetsItsFlag(string card, int repeats, string cure)
    {
        string text = Fixture("pw-commas.pwi").Edit("K_POINTS gamma", card);
        JobOptions options = WithCutoff with { Supercell = new(repeats, repeats, repeats) };
        Load("a.pwi", text, options).Warned(cure);
        Load("a.pwi", text, options with { Twist = new(0.5, 0, 0) }).Clean();
    }

    [Fact]
    public void TheMagnetisationOfPwxIsUsed()
    {
        Assert.Equal(7, Load("a.pwi", Oxygen).Clean().SpinUp);
        Assert.Equal(14, Load("a.pwi", Oxygen, new() { Supercell = new(2, 1, 1) }).Clean().SpinUp);
        Assert.Equal(0, Load("a.pwi", Oxygen, new() { Magnetisation = -12 }).Clean().SpinUp);
        Assert.Equal(6, Load("a.pwi", Oxygen.Edit("tion = 2", "tion = -1")).Clean().SpinUp);
        Assert.Equal(6, Load("a.pwi", Oxygen.Edit("tion = 2", "tion = 1.5")).Warned("magnetisation of 1.5 is not used").SpinUp);
    }

    [Fact]
    public void ALargeChargeIsDoubtedUnlessItIsGivenAsOne()
    {
        JobOptions pbe = new() { Functional = "PBE" };
        Load("a.toml", CubicJob, new() { Electrons = 15 }).Clean();
        Load("a.toml", CubicJob, pbe with { Electrons = 15 }).Warned("net charge of +9, since with these potentials");
        Load("a.toml", "electrons = 15\n" + CubicJob, pbe).Warned("net charge of +9");
        Assert.Equal(23, Load("a.toml", "electrons = 15\n" + CubicJob, pbe with { Charge = 1 }).Clean().Electrons);
        Assert.Equal(25, Load("a.toml", "charge = -9\n" + CubicJob).Clean().Electrons);
    }

    [Fact]
    public void JelliumHasItsDensityAndNoConstants()
    {
        Job job = JobLoader.Jellium(new() { Jellium = 2, Electrons = 14, Cutoff = "5Ha" }).Clean();
        Limits.Check(job);
        Assert.Equal(14 * 4 * Math.PI / 3 * 8, job.Cell.Volume, 1e-9);
        Assert.Equal((0.0, 0.0, 0), (EnergyConstants.Ewald(job), EnergyConstants.Core(job), job.NetCharge));

        // The Madelung constant of the simple cubic lattice is 2.837297.
        Assert.Equal(-14 * 2.837297 / 2 / job.Cell.Vectors[0].Length, EnergyConstants.Madelung(job), 1e-6);
    }

    [Theory]
    [InlineData("[cell]", "magnetisation = 1\n[cell]", "a.toml:1: the magnetisation of 16 electrons must be an even number")]
    [InlineData("[cell]", "magnetisation = 18\n[cell]", "from -16 to 16, not 18")]
    [InlineData("[cell]", "magnetization = 2\n[cell]", "did you mean 'magnetisation'?")]
    [InlineData("[cell]", "electrons = 2\ncharge = 2\n[cell]", "a.toml:2: give either electrons or a charge")]
    [InlineData("[cell]", "charge = 16\n[cell]", "the number of electrons must be from 1")]
    [InlineData(Bits, Bits + "\nshape = 'sphere'", "a sphere needs a cutoff")]
    [InlineData(Bits, Bits + "\nshape = 'ball'", "a.toml:6: the shape must be")]
    [InlineData(Bits, Bits + "\nshape = 'sphere'\ncutoff = '1 Ha'", "the sphere takes the bits 2, 2, 2")]
    [InlineData(Bits, Bits + "\ntwist = [0, 2, 0]", "a.toml:6: each part of the twist")]
    [InlineData(Bits, "shape = 'sphere'\ncutoff = '0.01 Ha'\ntwist = [0.5, 0, 0]", "no plane wave is within the cutoff")]
    [InlineData("O = [[0, 0, 0]]\nNi = [[0.5, 0.5, 0.5]]", "", "no atoms; for jellium, give the number of electrons")]
    public void AWrongOptionIsRefused(string old, string replacement, string cause) =>
        Assert.Contains(cause, Refusal("a.toml", CubicJob.Edit(old, replacement)));

    [Fact]
    public void AJobBuiltInCodeIsHeldToTheSameRules()
    {
        Job job = Load("a.toml", CubicJob);
        static string Refused(Job wrong) => Assert.Throws<InputException>(() => Limits.Check(wrong)).Message;

        Assert.Contains("do not hold the sphere, which needs 4, 4, 4", Refused(job with { SphereCutoff = 9 }));
        Assert.Contains("positive number", Refused(job with { SphereCutoff = double.NaN }));
        Assert.Contains("limit of 12 bits", Refused(job with { SphereCutoff = double.PositiveInfinity }));
        Assert.Contains("twist", Refused(job with { Twist = new(0, double.NaN, 0) }));
        Assert.Contains("magnetisation", Refused(job with { Magnetisation = int.MinValue }));
    }

    [Theory]
    [InlineData("sphere", "a sphere")]
    [InlineData("twist", "a twist")]
    [InlineData("jellium", "jellium")]
    public void ThePapersFormulasRefuseWhatTheyDoNotCover(string name, string option)
    {
        Job job = JobLoader.Load(Examples.JobPath("small-options/" + name));
        Assert.Matches($"do not cover {option}.*squares", Assert.Throws<InputException>(() => PaperEstimate.Of(job)).Message);
    }
}
