using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Passes;
using Umklapp.Tests.Cli;
using Umklapp.Verification;

namespace Umklapp.Tests.Encodings;

/// <summary>Controlled and unitary circuits verify, and faults in what they add do not.</summary>
public sealed class ControlledFaultTests : ToolTests
{
    private const string Job = "@small/one-electron.toml --electrons 3 --precision 16";
    private const string Unchanged = "although the control is 0";

    [Theory]
    [InlineData("--construction tiled --circuit controlled --format qasm2")]
    [InlineData("--construction tiled --circuit controlled --uncompute unitary --gates clifford+t")]
    [InlineData("--construction paper --circuit controlled --uncompute unitary")]
    [InlineData("--construction squares --circuit controlled --standalone")]
    [InlineData("--construction squares --circuit walk --uncompute unitary --gates clifford+t")]
    [InlineData("--construction squares --circuit walk --format qasm2")]
    public void AFileVerifies(string flags)
    {
        Tool.Run($"compile {Job} {flags} -o ~/u.qasm").Succeeded();
        bool resets = Tool.Read("u.qasm").Contains("reset ", StringComparison.Ordinal);
        Assert.NotEqual(flags.Contains("unitary", StringComparison.Ordinal), resets);
        Tool.Run("verify ~/u.qasm --job @small/one-electron.toml --paths 4096").Succeeded();
    }

    [Theory]
    [InlineData(Construction.Tiled)]
    [InlineData(Construction.Paper)]
    [InlineData(Construction.Squares)]
    public void EachGateThatIgnoresTheControlIsCaught(Construction construction)
    {
        var sound = Of(construction, Uncomputation.Unitary);
        var gates = sound.Circuit.Gates.ToArray();
        int control = sound.Circuit[BlockEncoding.ControlName].Start;
        Gate flip = new(GateKind.X, control);
        CheckAtZero(sound, gates);

        // A product with the control is made and later erased, so both gates of such a pair must ignore it to leave no trace.
        var uses = Enumerable.Range(0, gates.Length).Where(index => gates[index].Touches([control]));
        var pairs = uses.GroupBy(index => gates[index]).Select(group => group.ToHashSet()).ToList();
        Assert.NotEmpty(pairs);
        Assert.All(pairs.Where((_, index) => index % (pairs.Count / 12 + 1) == 0), pair =>
        {
            var faulty = gates.SelectMany((gate, index) => pair.Contains(index) ? new[] { flip, gate, flip } : [gate]);
            Assert.Contains(Unchanged, Assert.Throws<VerificationFault>(() => CheckAtZero(sound, faulty)).Message);
        });
    }

    [Theory]
    [InlineData(Construction.Tiled)]
    [InlineData(Construction.Squares)]
    public void APhaseBetweenTheTwoValuesOfTheControlIsCaught(Construction construction)
    {
        var sound = Of(construction, Uncomputation.Measure);
        int control = sound.Circuit[BlockEncoding.ControlName].Start;
        Gate flip = new(GateKind.X, control), sign = new(GateKind.Z, control);
        Assert.Contains(Unchanged, Assert.Single(Faults(sound, [flip, sign, flip, .. sound.Circuit.Gates])));
        Assert.NotEmpty(Faults(sound, [sign, .. sound.Circuit.Gates]));
    }

    [Fact]
    public void AHadamardThatIsNotUndoneIsCaught()
    {
        var sound = Of(Construction.Tiled, Uncomputation.Measure);
        Assert.Contains("do not mirror each other", Assert.Single(Faults(sound, sound.Circuit.Gates[1..].ToArray())));
    }

    [Fact]
    public void EachWrongGateOfAnErasureInTGatesIsCaught()
    {
        var sound = Of(Construction.Tiled, Uncomputation.Unitary, GateSet.CliffordT);
        ImmutableArray<Gate> gates = [.. sound.Circuit.Gates];
        int start = gates.Index().First(each => each.Item.Kind == GateKind.S).Index;
        Assert.All(Enumerable.Range(start, 10), index => Assert.NotEmpty(Faults(sound, gates.RemoveAt(index))));
        Gate flip = new(GateKind.X, gates[start].A);
        Assert.Contains("holds data", Assert.Single(Faults(sound, gates.Insert(start + 10, flip).Insert(start, flip))));
    }

    /// <summary>A sign that depends on the place is lost in a measurement, but here it would keep the place from 0.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(7)]
    public void APlaceThatAUnitaryWalkDoesNotReturnIsCaught(int ordinal)
    {
        var sound = Of(Construction.Squares, Uncomputation.Unitary, circuit: CircuitKind.Walk);
        ImmutableArray<Gate> gates = [.. sound.Circuit.Gates];
        int place = sound.Circuit.QubitsWith(RegisterRole.Place).First();
        int last = gates.Index().Where(each => each.Item.Kind == GateKind.H && each.Item.A == place).ElementAt(ordinal).Index;

        Assert.Empty(Faults(sound, gates));
        Assert.NotEmpty(Faults(sound, gates.RemoveAt(last)));
        Assert.NotEmpty(Faults(sound, gates.Insert(last, new(GateKind.Z, place))));
        Assert.NotEmpty(Faults(sound, gates.Insert(last + 1, new(GateKind.X, place))));
    }

    [Fact]
    public void AMeasurementInAFileThatIsSaidToBeUnitaryIsCaught()
    {
        Tool.Run($"compile {Job} -o ~/u.qasm").Succeeded();
        Tool.Write("u.json", Tool.Read("u.json").Replace("\"measure\"", "\"unitary\"", StringComparison.Ordinal));
        var outcome = Tool.Run("verify ~/u.qasm --job @small/one-electron.toml --paths 1 --json");
        Assert.Equal(1, outcome.Status);
        Assert.Contains("compiled as unitary", Assert.Single(outcome.Json.Items("faults")).GetString());
    }

    private static Compiled Of(
        Construction construction, Uncomputation way, GateSet gates = GateSet.CliffordToffoli,
        CircuitKind circuit = CircuitKind.Controlled) =>
        Compiled.Of(
            Estimates.Job("small/one-electron") with { Electrons = 3, Precision = new() { Bits = 16 } },
            new() { Construction = construction, Circuit = circuit, MostTableRows = 128 },
            new() { Uncomputation = way, Gates = gates });

    private static void CheckAtZero(Compiled sound, IEnumerable<Gate> gates) => ControlledCheck.Strip(
        new(sound.Encoding.ToClaims(), new() { Paths = 1 }, new(1, null, default)),
        sound.Circuit.WithGates(gates),
        sound.Circuit[BlockEncoding.ControlName].Start);

    private static ImmutableArray<string> Faults(Compiled sound, IEnumerable<Gate> gates) =>
        (sound with { Circuit = sound.Circuit.WithGates(gates) }).Verify(paths: 4096).Faults;
}
