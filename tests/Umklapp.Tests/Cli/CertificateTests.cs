using System.Text.Json.Nodes;

namespace Umklapp.Tests.Cli;

/// <summary>A file of a sum of squares is checked against the certificate in its manifest, and its job is not planned.</summary>
public sealed class CertificateTests : ToolTests
{
    private const string Verify = "verify ~/a.qasm ~/a.toml --paths 4096 --json";

    /// <summary>In a cubic cell the planner's choices are ties, which the last bit would break in another way.</summary>
    [Fact]
    public void ACellThatDiffersInItsLastBitStillVerifies()
    {
        Compile();
        WriteJob(side: Math.BitIncrement(4.0));
        var json = Tool.Run(Verify).Succeeded().Json;
        Assert.Contains("transfers", json.Items("checks").Select(check => check.Text("name")));

        WriteJob(side: 4.001);
        Assert.Contains("can move an energy", Tool.Run(Verify).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("certificate", "needs its certificate")]
    [InlineData("certificate/version", "certificates of version 1")]
    [InlineData("certificate/plan/radial", "not as compile writes it")]
    [InlineData("certificate/plan/draws/family", "not as compile writes it, at plan.draws")]
    [InlineData("floor", "a number for floor")]
    public void AMissingEntryIsBadInput(string path, string cause)
    {
        var manifest = Compile();
        string[] keys = path.Split('/');
        keys[..^1].Aggregate(manifest, (owner, key) => owner[key]!).AsObject().Remove(keys[^1]);
        Tool.Write("a.json", manifest.ToJsonString());
        Tool.Run(Verify).AssertRefused(cause);
    }

    /// <summary>Some numbers are never read, so a change may pass. None may crash the verifier.</summary>
    [Fact]
    public void ADamagedCertificateGivesAVerdictOrARefusal()
    {
        var (sound, random) = (Compile(), new Random(1));
        JsonNode?[] damage = [-1, 0, 63, int.MaxValue, int.MinValue, long.MaxValue, null, "text", new JsonArray()];
        int caught = 0;
        for (int trial = 0; trial < 24; trial++)
        {
            var manifest = sound.DeepClone();
            var node = manifest["certificate"]!["plan"]!;
            while (Children(node) is [_, ..] children)
            {
                node = random.GetItems(children, 1)[0];
            }

            node.ReplaceWith(random.GetItems(damage, 1)[0]?.DeepClone());
            Tool.Write("a.json", manifest.ToJsonString());
            var run = Tool.Run(Verify);
            Assert.True(run.Status == 2 ? run.Error.Contains("a.json", StringComparison.Ordinal) : run.Error == "", run.Error);
            caught += run.Status == 0 ? 0 : 1;
        }

        Assert.InRange(caught, 15, 24);

        static JsonNode[] Children(JsonNode node) => node switch
        {
            JsonObject members => [.. members.Select(member => member.Value).OfType<JsonNode>()],
            JsonArray items => [.. items.OfType<JsonNode>()],
            _ => [],
        };
    }

    private JsonNode Compile()
    {
        WriteJob(side: 4);
        Tool.Run("compile ~/a.toml --construction squares --circuit walk -o ~/a.qasm").Succeeded();
        return JsonNode.Parse(Tool.Read("a.json"))!;
    }

    private void WriteJob(double side) => Tool.Write("a.toml", FormattableString.Invariant($$"""
        cell = { unit = "bohr", vectors = [[4, 0, 0], [0, {{side:R}}, 0], [0, 0, 4]] }
        basis.bits = [2, 2, 2]
        atoms.C = [[0, 0, 0]]
        """));
}
