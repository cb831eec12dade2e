using System.Text.Json;

namespace Umklapp.Tests.Cli;

/// <summary>The rules are those of QREF's schema_v1.py.</summary>
public sealed class QrefTests : ToolTests
{
    private static readonly string[] Additive = ["toffolis", "t_gates", "rotations", "cliffords", "measurements"];

    [Theory]
    [InlineData("")]
    [InlineData("--construction paper --circuit walk --standalone")]
    public void TheTreeFollowsTheSchemaAndItsLeavesAddUpToTheCount(string flags)
    {
        Tool.WriteJob("job.toml", "2×2 \"H₂\"");
        var count = Tool.Json($"count ~/job.toml {flags} --qref ~/steps.json");
        var file = JsonElement.Parse(Tool.Read("steps.json"));
        var root = file.GetProperty("program");

        Assert.Equal(("v1", "_2_2_H"), (file.Text("version"), root.Text("name")));
        Assert.All([.. Additive, "qubits"], key => Assert.Equal(count.Number(key), Resource(root, key)));
        Assert.Equal(
            count.Items("steps").Select(step => step.Text("name")),
            root.Items("children").Select(child => child.GetProperty("meta").Text("label")));
        Check(root);
    }

    [Fact]
    public void PhaseEstimationRepeatsOneStep()
    {
        var count = Tool.Json($"count {Hydrogen} --circuit qpe --qref ~/steps.json");
        var total = count.GetProperty("qpe").GetProperty("total");
        var root = JsonElement.Parse(Tool.Read("steps.json")).GetProperty("program");
        var loop = root.Items("children").Single(child => child.TryGetProperty("repetition", out _));

        Assert.All(Additive, key => Assert.Equal(total.Number(key), Resource(root, key)));
        Assert.Equal(count.Number("qpe_steps"), loop.GetProperty("repetition").Number("count"));
        Assert.Equal("constant", loop.GetProperty("repetition").GetProperty("sequence").Text("type"));
        Assert.Equal(count.Number("toffolis"), Resource(Assert.Single(loop.Items("children")), "toffolis"));
        Check(root);
    }

    [Theory]
    [InlineData($"{Hydrogen} @small/one-electron.toml --qref ~/steps.json", "one input")]
    [InlineData($"{Hydrogen} --qref ~/steps.yaml", "ends in .json")]
    [InlineData("~/none.toml --qref ~/steps.json", "no such file")]
    public void ARefusalWritesNothing(string arguments, string cause)
    {
        Tool.Run($"count {arguments}").AssertRefused(cause);
        Assert.Empty(Tool.Files);
    }

    private static void Check(JsonElement routine)
    {
        Assert.Matches("^[A-Za-z_][A-Za-z0-9_]*$", routine.Text("name"));
        Assert.NotEqual(routine.TryGetProperty("repetition", out _), routine.TryGetProperty("resources", out _));
        Assert.All(routine.TryGetProperty("resources", out _) ? routine.Items("resources") : [], resource =>
            Assert.Equal(resource.Text("name") == "qubits" ? "qubits" : "additive", resource.Text("type")));
        if (routine.TryGetProperty("repetition", out _))
        {
            Check(Assert.Single(routine.Items("children")));
        }
        else if (routine.TryGetProperty("children", out _))
        {
            var children = routine.Items("children");
            Assert.Distinct(children.Select(child => child.Text("name")));
            Assert.All(Additive, key => Assert.Equal(Resource(routine, key), children.Sum(child => Resource(child, key))));
            Array.ForEach(children, Check);
        }
    }

    private static double Resource(JsonElement routine, string name) => routine.TryGetProperty("repetition", out var loop)
        ? loop.Number("count") * Resource(routine.Items("children")[0], name)
        : routine.Items("resources").Single(resource => resource.Text("name") == name).Number("value");
}
