using System.Text;
using CsCheck;
using Umklapp.Materials;
using Umklapp.Materials.Potentials;
using Umklapp.Materials.Text;

namespace Umklapp.Tests.Materials;

/// <summary>Whatever a file holds, the result is a job within the limits or one line that names the file.</summary>
public class DamagedInputTests
{
    private const int Cases = 1500;

    private static readonly string[] Insertions =
    [
        "", " ", "\n", "\n;", "'", "\"", "\"\"\"", "\\", "\\u", "\\U00110000", "(", ")", "[", "]", "{", "}", "=", ",", ".", "/",
        "&", "#", "!",
        "-", "+", "^", ":", "?", "_", "0", "-1", "1e308", "1e-320", "nan", "inf", "2147483647", "99999999999999999999", "0x",
        "1979-05-27T",
        "\nloop_\n", "\ndata_x\n", "x", "H", "\u001B", "é", "😀", "\uFFFF", "\\uD800", "\\U0000", "\\x",
    ];

    private static readonly Gen<Damage[]> Damages = Gen
        .Select(Gen.Int[0, 9999], OneOf(0, 0, 1, 1, 2, 5, 30, 100_000), OneOf(Insertions))
        .Select((where, length, text) => new Damage(where, length, text)).Array[1, 3];

    [Theory]
    [MemberData(nameof(TextTests.Samples), MemberType = typeof(TextTests))]
    public void DamagedTextGivesAJobOrOneClearError(string name)
    {
        // Most of the silicon file is operations; the first 24 are a group by themselves.
        string clean = string.Join('\n', TextTests.Sample(name).Split('\n').Take(47));
        Assert.NotEmpty(Inputs.Load(name, clean).Species);
        ForEach(Damages, damages => Loads(name, Encoding.UTF8.GetBytes(Apply(clean, damages))));
    }

    [Theory]
    [InlineData("label-element.cif")]
    [InlineData("symbol-only.cif")]
    [InlineData("pw-ignored.pwi")]
    [InlineData("pw-card-option.pwi")]
    [InlineData("vasp4.vasp")]
    [InlineData("xyz-charge.xyz")]
    [InlineData("xyz-units.xyz")]
    [InlineData("hall-quote.cif")]
    [InlineData("silicon.abi")]
    [InlineData("silicon.inp")]
    [InlineData("silicon.xsf")]
    public void ADamagedFixtureGivesAJobOrOneClearError(string name)
    {
        string clean = Inputs.Fixture(name);
        ForEach(Damages, damages => Loads(name, Encoding.UTF8.GetBytes(Apply(clean, damages))), Cases / 5);
    }

    [Theory]
    [MemberData(nameof(TextTests.Samples), MemberType = typeof(TextTests))]
    public void RandomBytesGiveOneClearError(string name) =>
        ForEach(Gen.Byte.Array[0, 60], bytes => Assert.False(Loads(name, bytes)));

    [Fact]
    public void DamagedPotentialsGiveAnEntryOrOneClearError()
    {
        string file = File.ReadAllText(Path.Combine(Examples.Folder, "gth.txt"));
        string clean = file[file.IndexOf("Ce GTH", StringComparison.Ordinal)..];
        ForEach(Damages, damages => Succeeds("gth.txt", () => new Cp2kLibrary(new SourceText("gth.txt", Apply(clean, damages)))
            .EntriesOf("Ce").ForEach(entry => entry.Checked())));
    }

    [Theory]
    [InlineData("invented.psp8")]
    [InlineData("invented-1.upf")]
    [InlineData("invented-2.upf")]
    public void DamagedTablesGiveAnEntryOrOneClearError(string name)
    {
        string clean = NumericalPotentialTests.Text(name);

        // Half of the cases are in the head, where the counts are.
        string Damaged(Damage[] damages) =>
            damages[0].Where % 2 == 0 ? Apply(clean, damages) : Apply(clean[..700], damages) + clean[700..];

        ForEach(Damages, damages => Succeeds("a", () => new PotentialFile(new SourceText("a", Damaged(damages)))
            .EntriesOf("Si").ForEach(entry => entry.Checked())), Cases / 5);
    }

    /// <summary>Sample would seed only its first case, so every case is drawn from one fixed stream.</summary>
    private static void ForEach<T>(Gen<T> generator, Action<T> check, int cases = Cases)
    {
        var stream = new PCG(1, 2023);
        Assert.All(Enumerable.Range(0, cases).Select(index => generator.Generate(stream, null, out _)), check);
    }

    private static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static string Apply(string text, Damage[] damages) => damages.Aggregate(text, (current, damage) =>
    {
        int start = current.Length * damage.Where / 10_000;
        return current[..start] + damage.Text + current[Math.Min(current.Length, start + damage.Length)..];
    });

    private static bool Loads(string name, byte[] bytes) => Succeeds(name, () => Limits.Check(Inputs.Load(name, bytes)));

    private static bool Succeeds(string name, Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (InputException error)
        {
            // Only a cutoff that the damaged cell makes too large is the option's fault.
            Assert.Matches($"^({name}:|the cutoff)", error.Message);
            Assert.InRange(error.Message.Length, 10, 400);
            Assert.DoesNotContain(error.Message, char.IsControl);
            return false;
        }
    }

    /// <summary>Replaces some characters, starting at a share of the text in ten-thousandths.</summary>
    private sealed record Damage(int Where, int Length, string Text);
}
