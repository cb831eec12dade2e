using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Umklapp.Cli;
using Umklapp.Materials;
using Umklapp.Tests.Cli;
using static System.FormattableString;
using static Umklapp.Tests.Algorithm.SampleOrbitals;

namespace Umklapp.Tests.Algorithm;

/// <summary>From orbitals to a planned experiment and back to an energy, on the command line.</summary>
public sealed class ExperimentCommandTests : ToolTests
{
    private static readonly string Lih = PathOf("lih.toml"), Wfk = PathOf("gamma_WFK");

    // A box, which every construction takes.
    private static readonly string Box = $"{Lih} --shape box --bits 2 3 2 --precision 10";

    [Fact]
    public void AnExperimentIsWrittenVerifiedPricedAndRead()
    {
        string flags = $"{Box} --construction squares --state {Wfk} --overlap 0.5";
        var manifest = Tool.Json($"compile {flags} --circuit qpe -o ~/q.qasm --report ~/q.html");
        var qpe = manifest.GetProperty("qpe");
        Assert.Equal(manifest.Number("state_energy"), manifest.Number("energy_bound"));
        Assert.Equal((5, "prolate"), (manifest.Number("runs"), qpe.Text("window")));
        Assert.Equal(5 * qpe.GetProperty("total").Number("toffolis"), manifest.Number("total_toffolis"));
        Assert.Contains(Invariant($"[1:{manifest.Number("qpe_steps")}] {{"), Tool.Read("q.qasm"));
        Assert.Contains("in 5 runs of", Tool.Read("q.html"));

        var verdict = Tool.Json($"verify ~/q.qasm --job {Lih} --state {Wfk} --paths 2e3");
        Assert.Equal(manifest.Number("state_fidelity"), verdict.Number("state_fidelity"), 1e-9);
        Assert.InRange(verdict.Number("state_leak"), 0, 1e-9);

        var priced = Tool.Json($"physical {flags} --max-qubits 100000");
        Assert.Equal(manifest.Number("total_toffolis"), priced.Number("toffolis"));
        Assert.Equal(manifest.Number("qubits"), priced.Number("logical_qubits"));

        // The outcome that the energy 0.1 would give, its mirror image in bits, and three higher ones.
        int bits = (int)qpe.Number("phase_bits");
        long outcome = (long)Math.Round(
            Math.ScaleB(Math.Acos((manifest.Number("shift") - 0.1) / manifest.Number("lambda")) / Math.PI, bits));
        Tool.Write("shots.txt", Invariant($"{outcome + 900}, {outcome + 700} # two runs\n{outcome + 800}\n"));
        var read = Tool.Json(
            Invariant($"energy ~/q.json {outcome} {((1L << bits) - outcome).ToString($"b{bits}", null)} --outcomes ~/shots.txt"));
        Assert.Equal(0.1 + manifest.Number("ewald_energy") + manifest.Number("core_energy"), read.Number("total_energy"), 1e-4);
        Assert.Equal(read.Items("total_energies")[0].GetDouble(), read.Items("total_energies")[1].GetDouble(), 1e-12);
        Assert.InRange(read.Number("confidence"), 0.95, 0.96);
        Assert.Contains("5 runs were planned, and with 1 the confidence is 49.",
            Tool.Run(Invariant($"energy ~/q.json {outcome}")).Error);
        Assert.Contains("above the energy bound", Tool.Run(Invariant($"energy ~/q.json {1L << (bits - 1)}")).Error);
        Tool.Run(Invariant($"energy ~/q.json {1L << bits}"))
            .AssertRefused(Invariant($"an outcome is a whole number below 2^{bits}"));
        Tool.Run("energy ~/q.json").AssertRefused("at least one run");

        Edit("q.json", root => (root["runs"], root["total_toffolis"]) = (4, 0.8 * manifest.Number("total_toffolis")));
        Assert.Contains("4 runs of this window", Tool.Run($"verify ~/q.qasm --job {Lih} --state {Wfk} --paths 2e3").Output);
    }

    [Fact]
    public void TheStateAloneIsWrittenAndVerified()
    {
        string save = PathOf("hdf5.save/");
        var manifest = Tool.Json($"compile {Lih} {TwistFlags} --circuit state --state {save} --fidelity 0.9999 -o ~/s.qasm");
        var verdict = Tool.Json($"verify ~/s.qasm --job {Lih} --state {save}");

        Assert.Equal("hdf5.save", manifest.GetProperty("options").Text("state"));
        Assert.InRange(verdict.Number("state_fidelity"), 0.9999, 1);
        Assert.InRange(Overlap(Wfk), Overlap("fermi-sea"), 1);
        Tool.Run($"verify ~/s.qasm --job {Lih}").AssertRefused("give that file with --state");
        Tool.Run("energy ~/s.json 3").AssertRefused("not the manifest of a phase estimation");

        Edit("s.json", root => root["state_energy"] = 1.0);
        Assert.Contains("the manifest's state_energy is 1,", Tool.Run($"verify ~/s.qasm --job {Lih} --state {save}").Output);

        double Overlap(string state) => Tool.Json($"verify {Lih} --state {state} --exact").Number("ground_state_overlap");
    }

    [Fact]
    public void UnderABudgetTheOrbitalsTakeNoMoreQubitsThanTheWalk()
    {
        string flags = $"{Box} --circuit qpe --epsilon 1";
        string refusal = Tool.Run($"count {flags} --state none --max-qubits 1").Error;
        int least = int.Parse(refusal.Split(' ')[^1], System.Globalization.CultureInfo.InvariantCulture);

        Assert.Equal(least,
            Tool.Json(Invariant($"count {flags} --state {Wfk} --fidelity 0.999999 --max-qubits {least}")).Number("qubits"));
        Tool.Run($"count {flags} --state {Wfk} --max-gates 100").AssertRefused("the orbitals alone take");
    }

    [Fact]
    public void PhaseEstimationKeepsItsRoundingWithinAQuarterOfEpsilon()
    {
        const string Job = "@small/h2-cubic.toml";
        var chosen = Tool.Json($"count {Job} --circuit qpe --epsilon 1e-3");
        Assert.InRange(chosen.Number("rounding_energy"), 1e-3 / 10, 1e-3 / 4);
        Assert.Equal(2.5e-4, chosen.GetProperty("options").Number("accuracy"));
        Assert.Equal(40, Tool.Json($"count {Job} --circuit qpe --epsilon 1e-9").GetProperty("options").Number("precision"));
        Assert.Contains("That is one run", Tool.Run($"count {Job} --circuit qpe").Output);

        // A stored manifest that names no precision was compiled with 20 bits.
        Tool.Json($"compile {Job} --circuit qpe --epsilon 0.5 --precision 20 -o ~/old.qasm");
        Edit("old.json", root => root["options"]!.AsObject().Remove("precision"));
        Assert.Equal(20, Tool.Json($"verify ~/old.qasm --job {Job} --paths 2e3").GetProperty("precision").Number("bits"));
    }

    [Theory]
    [InlineData("--energy-bound 0.2", null)]
    [InlineData("--energy-bound -0.1", null)]
    [InlineData("--energy-bound -0.75", "below the best state known here, the Fermi sea")]
    [InlineData("--energy-bound 0.15 --circuit qpe --state WFK", null)]
    [InlineData("--energy-bound -0.1 --circuit qpe --state WFK", "the orbitals' determinant at 0.2146")]
    public void ABoundFarBelowTheBestStateIsDoubted(string flags, string? doubt)
    {
        var outcome = Tool.Run($"count {Box} --construction squares {flags.Replace("WFK", Wfk)}");
        Assert.Equal((0, doubt is null), (outcome.Status, outcome.Error.Length == 0));
        Assert.Contains(doubt ?? "", outcome.Error);
    }

    [Theory]
    [InlineData("--overlap 0.5", "--overlap needs --circuit qpe")]
    [InlineData("--circuit state --overlap 0.5", "--overlap needs --circuit qpe")]
    [InlineData("--circuit qpe --confidence 0.9", "--confidence needs --overlap")]
    [InlineData("--circuit qpe --overlap 50", "the overlap must be from 0.0001 to 1")]
    [InlineData("--circuit qpe --fidelity 0.9", "--fidelity needs a --state of orbitals")]
    [InlineData("--circuit state --state WFK --fidelity 1", "the fidelity must be from 0.5 to 0.999999")]
    [InlineData("--circuit state --state none", "nothing to prepare")]
    [InlineData("--circuit state --state WFK --format qasm2", "OpenQASM 2 has no loop")]
    [InlineData("--circuit state --report ~/s.html", "--circuit state has no walk")]
    [InlineData("--circuit state --state ~/", "it has no data-file-schema.xml")]
    [InlineData("--circuit state --state WFK --electrons 1", "the job has 1 electrons, but the file has 2")]
    public void WhatDoesNotGoTogetherIsRefused(string flags, string cause)
    {
        Tool.Run($"compile {Box} {flags.Replace("WFK", Wfk)} -o ~/s.qasm").AssertRefused(cause);
        Assert.Empty(Tool.Files);
    }

    /// <summary>900 orbitals of 1,331 plane waves are past the limit, and so is their exchange sum.</summary>
    [Fact]
    public void OrbitalsThatAreTooLargeGetAnEstimateAndNoGates()
    {
        var job = Gamma with { SphereCutoff = null, Bits = new(4, 4, 4), Electrons = 900, Magnetisation = 900 };
        var axis = Enumerable.Range(-5, 11);
        ImmutableArray<Int3> waves = [.. from x in axis from y in axis from z in axis select new Int3(x, y, z)];
        Complex[][] up =
            [.. Enumerable.Range(0, 900).Select(j => waves.Select((_, row) => row == j ? Complex.One : 0).ToArray())];
        using var activity = new Activity(new(Stream.Null, Stream.Null));
        var start = new StartingState(job, new OrbitalSet(waves, up, []), fidelity: 0.999999, "", activity);

        string refusal = Assert.Throws<InputException>(start.RequireGates).Message;
        Assert.Contains("1,197,900 coefficients, and at this fidelity gates are made for 1,070,000 at most", refusal);
        Assert.Contains($"at most {Figures.Fixed(start.Energy!.Total, 6)} hartree", refusal);
        Assert.Contains("by a formula and not a count", refusal);
        Assert.Null(start.Fidelity);
    }

    private void Edit(string name, Action<JsonNode> change)
    {
        var root = JsonNode.Parse(Tool.Read(name))!;
        change(root);
        Tool.Write(name, root.ToJsonString(JsonSerializerOptions.Default));
    }
}
