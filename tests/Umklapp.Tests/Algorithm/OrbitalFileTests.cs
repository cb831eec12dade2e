using System.Numerics;
using Umklapp.Encodings;
using Umklapp.Materials;
using Umklapp.Tests.Materials;
using static Umklapp.Tests.Algorithm.SampleOrbitals;

namespace Umklapp.Tests.Algorithm;

/// <summary>The files of ABINIT and pw.x, against the energies that ABINIT printed and against each other.</summary>
public sealed class OrbitalFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("gamma_WFK", 0.224234951936243, 0.0610992048067744, -0.153931933557184, 0.113753617730985)]
    [InlineData("twist_WFK", 1.30040188462183, 0.144345981387042, -0.322069725851855, 0.0111408730158466)]
    public void TheEnergyHasAbinitsParts(string name, double kinetic, double hartree, double local, double nonlocal)
    {
        var orbitals = OrbitalSet.Read(PathOf(name), JobOf(name));
        var energy = DeterminantEnergy.Of(JobOf(name), orbitals);

        Assert.Equal(
            ((int)JobOf(name).PlaneWaves, 0.0, 0), (orbitals.Waves.Length, orbitals.LostWeight, orbitals.Warnings.Length));
        Assert.Equal(kinetic, energy.Kinetic, 1e-9);
        Assert.Equal(hartree, energy.Hartree, 1e-9);
        Assert.Equal(local, energy.Local, 1e-9);
        Assert.Equal(nonlocal, energy.Nonlocal, 1e-9);
    }

    [Theory]
    [InlineData("gamma_WFK", "gamma.save")]
    [InlineData("gamma_WFK", "gamma.save/wfc1.dat")]
    [InlineData("twist_WFK", "twist.save")]
    [InlineData("twist_WFK", "hdf5.save/data-file-schema.xml")]
    public void BothCodesGiveOneDeterminant(string abinit, string espresso) => Assert.Equal(
        1, Overlap(OrbitalSet.Read(PathOf(abinit), JobOf(abinit)), OrbitalSet.Read(PathOf(espresso), JobOf(abinit))), 1e-5);

    [Fact]
    public void TheSameCrystalInOtherWordsHasTheSameEnergy()
    {
        var (job, a) = (Twisted with { Bits = new(4, 4, 4) }, Twisted.Cell.Vectors);
        Job[] others =
        [
            Moved(new(a[0] + a[1], a[1], a[2]), f => new(f.X, f.Y - f.X, f.Z), new(0.15, -0.1, 0.4)),
            Moved(new(-1 * a[0], -1 * a[1], -1 * a[2]), f => -1 * f, -1 * job.Twist),
            Moved(new(Turned(a[0]), Turned(a[1]), Turned(a[2])), f => f + new Vec3(1, 0, -2), job.Twist),
            job with { Twist = new(-0.75, 0.9, 0.4) },
            job with { Twist = -1 * job.Twist },
        ];
        Assert.All(others, other => Assert.Equal(Energy(job), Energy(other), 1e-10));

        Job Moved(Cell cell, Func<Vec3, Vec3> site, Vec3 twist) => job with
        {
            Cell = cell,
            Twist = twist,
            Species = [.. job.Species.Select(species => species with { Sites = [.. species.Sites.Select(site)] })],
        };

        static Vec3 Turned(Vec3 v) => new(0.6 * v.X - 0.8 * v.Y, 0.8 * v.X + 0.6 * v.Y, v.Z);

        static double Energy(Job each) => DeterminantEnergy.Of(each, OrbitalSet.Read(PathOf("twist_WFK"), each)).Total;
    }

    [Fact]
    public void OrbitalsOfAHigherCutoffAreCutAndThoseOfALowerOneFit()
    {
        var whole = OrbitalSet.Read(PathOf("twist_WFK"), Twisted);
        var cut = OrbitalSet.Read(PathOf("twist_WFK"), Twisted with { SphereCutoff = 1.2 });
        var roomy = OrbitalSet.Read(PathOf("twist_WFK"), Twisted with { SphereCutoff = null, Bits = new(5, 5, 5) });

        Assert.Equal((Twisted with { SphereCutoff = 1.2 }).PlaneWaves, cut.Waves.Length);
        Assert.InRange(cut.LostWeight, 1e-3, 0.5);
        Assert.Equal(1, Overlap(cut, cut), 1e-12);
        Assert.Equal(1 - cut.LostWeight, Overlap(cut, whole), 1e-12);
        Assert.Equal((whole.Waves.Length, 0.0), (roomy.Waves.Length, roomy.LostWeight));
    }

    [Fact]
    public void EachMismatchIsNamed()
    {
        var (job, a) = (Twisted, Twisted.Cell.Vectors);
        (Job Job, string Cause)[] cases =
        [
            (job with { Cell = new(1.01 * a[0], a[1], a[2]) }, "its cell is not the job's: it has edges of 5.1245"),
            (job with { Cell = new(2 * a[0], a[1], a[2]) }, "its cell is not the job's"),
            (job with { Species = [job.Species[0]] }, "the job has 1 atoms, but the file has 2"),
            (With(job.Species[1] with { Sites = [new(0.25, 0.57, 0.15)] }),
                "nearest atom to H at (0.25 0.57 0.15) is 0.0512 bohr"),
            (With(job.Species[1] with { Element = "He" }), "it has H in place of He"),
            (job with { Twist = default }, "the job's k-point is (0 0 0), but the file has (0.25 -0.1 0.4)"),
            (job with { Electrons = 4 }, "the job has 4 electrons, but the file has 3"),
            (job with { Magnetisation = -1 }, "the job's magnetisation is -1, but the file's is 1; give --magnetisation 1"),
        ];
        foreach (string name in (string[])["twist_WFK", "twist.save"])
        {
            Assert.All(cases, each => Assert.Contains(each.Cause, Refusal(PathOf(name), each.Job)));
        }

        Job With(Species second) => job with { Species = [job.Species[0], second] };
    }

    [Fact]
    public void PartlyFilledLevelsGetAWarning()
    {
        string copy = Copy("gamma.save");
        Edit(copy, text => text.Replace("1.000000000000000e0 0.000000000000000e0\n          </occ", "0.4 0.6</occ"));
        var orbitals = OrbitalSet.Read(copy, Gamma);

        Assert.Contains("2 of its levels are partly filled", Assert.Single(orbitals.Warnings).Message);
        Assert.Equal(0, Overlap(orbitals, OrbitalSet.Read(PathOf("gamma.save"), Gamma)), 1e-12);
        Assert.Single(OrbitalSet.Read(PathOf("gamma_WFK"), Gamma with { Magnetisation = 2 }).Warnings);
    }

    [Theory]
    [InlineData("<paw>false", "<paw>true", "these are PAW orbitals")]
    [InlineData("<uspp>false", "<uspp>true", "these are ultrasoft orbitals")]
    [InlineData("<noncolin>false", "<noncolin>true", "spinors")]
    [InlineData("<lsda>false", "<lsda>true", "it has no wfcup1.dat or .hdf5")]
    [InlineData("<a2>", "<a2>1 ", "<a2> needs 3 numbers, but has 4")]
    [InlineData("</output>", "", "the XML is cut short or damaged")]
    public void AFolderThatCannotServeIsRefused(string from, string to, string cause)
    {
        string copy = Copy("gamma.save");
        Edit(copy, text => text.Replace(from, to));
        Assert.Contains(cause, Refusal(copy, Gamma));
    }

    [Theory]
    [InlineData(12, 57, "the form 57")]
    [InlineData(16, 52, "holds no orbitals")]
    [InlineData(28 + 17 * 4, 1, "these are PAW orbitals")]
    [InlineData(28 + 10 * 4, 2, "spinors")]
    [InlineData(27, 127, "the file ends within its header")]
    [InlineData(0, 9, "neither ABINIT's _WFK")]
    public void AFileThatCannotServeIsRefused(int offset, byte value, string cause)
    {
        string copy = Copy("gamma_WFK");
        byte[] bytes = File.ReadAllBytes(copy);
        bytes[offset] = value;
        File.WriteAllBytes(copy, bytes);
        Assert.Contains(cause, Refusal(copy, Gamma));
    }

    /// <summary>
    /// A file that is cut short is always refused. One with a wrong byte may be read, but nothing else may happen.
    /// </summary>
    [Theory]
    [InlineData("twist_WFK", "")]
    [InlineData("twist.save", "wfcdw1.dat")]
    [InlineData("twist.save", "data-file-schema.xml")]
    [InlineData("hdf5.save", "wfcup1.hdf5")]
    public void DamageGivesARefusal(string name, string part)
    {
        string copy = Copy(name), file = Path.Combine(copy, part);
        byte[] whole = File.ReadAllBytes(file);
        var random = new Random(7);
        for (int trial = 0; trial < 60; trial++)
        {
            File.WriteAllBytes(file, whole[..random.Next(whole.Length - 1)]);
            Assert.Contains(name, Refusal(copy, Twisted));

            byte[] damaged = [.. whole];
            damaged[random.Next(whole.Length)] = (byte)(trial % 2 == 0 ? 127 : random.Next(256));
            File.WriteAllBytes(file, damaged);
            Assert.True(Record.Exception(() => OrbitalSet.Read(copy, Twisted)) is null or InputException);
        }
    }

    [Fact]
    public void MatricesThatMakeNoDeterminantAreRefused()
    {
        Int3[] waves = [default, new(1, 0, 0)];
        var none = new Complex[0, 0];
        Assert.Contains("independent", Message(() => new(waves, new Complex[,] { { 1, 2 }, { 2, 4 } }, none)));
        Assert.Contains("finite", Message(() => new(waves, new Complex[,] { { 1 }, { double.NaN } }, none)));
        Assert.Contains("has 1 rows", Message(() => new(waves, new Complex[,] { { 1 } }, none)));
        Assert.Contains("twice", Message(() => new([default, default], new Complex[,] { { 1 }, { 1 } }, none)));
        Assert.Contains("there are 1 and 0 orbitals",
            Message(() => new OrbitalSet(waves, new Complex[,] { { 1 }, { 1 } }, none).Within(Gamma)));

        static string Message(Func<OrbitalSet> make) => Assert.Throws<InputException>(make).Message;
    }

    private static Job JobOf(string name) => name.StartsWith("gamma", StringComparison.Ordinal) ? Gamma : Twisted;

    private static string Refusal(string path, Job job) =>
        Assert.Throws<InputException>(() => OrbitalSet.Read(path, job)).Message;

    private static void Edit(string save, Func<string, string> change)
    {
        string path = Path.Combine(save, "data-file-schema.xml");
        File.WriteAllText(path, change(File.ReadAllText(path)));
    }

    private string Copy(string name)
    {
        string copy = Path.Combine(folder.Root, name);
        if (File.Exists(PathOf(name)))
        {
            File.Copy(PathOf(name), copy);
            return copy;
        }

        Directory.CreateDirectory(copy);
        Array.ForEach(Directory.GetFiles(PathOf(name)), file => File.Copy(file, Path.Combine(copy, Path.GetFileName(file))));
        return copy;
    }
}
