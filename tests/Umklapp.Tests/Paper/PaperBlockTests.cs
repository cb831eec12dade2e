using Umklapp.Encodings;
using Umklapp.Encodings.Paper;
using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Verification;

namespace Umklapp.Tests.Paper;

/// <summary>The paper's whole block against H.</summary>
public sealed class PaperBlockTests
{
    private static readonly EncodingOptions Paper = new() { Construction = Construction.Paper };

    public static TheoryData<string> SmallJobs => [.. Examples.SmallJobs];

    [Theory]
    [MemberData(nameof(SmallJobs))]
    public void SelectOnThePreparedDistributionsGivesH(string name) => AssertVerifies(Estimates.Job(name), paths: 1 << 18);

    [Theory]
    [InlineData("small/pto-triclinic", 8, 0, 0, 0)]
    [InlineData("small/pto-triclinic", 40, 0, 1, 2)]
    [InlineData("small/h2-cubic", 20, 8, 0, 3)]
    [InlineData("small/one-electron", 12, 0, 8, 8)]
    public void AnyPrecisionAndShiftsGiveH(string name, int precision, int x, int y, int z) =>
        AssertVerifies(Estimates.Job(name) with { Precision = new() { Bits = precision }, BoxShifts = new(x, y, z) });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(9)]
    public void BareNucleiGiveH(int electrons) =>
        AssertVerifies(Bare(Estimates.Job("small/lini-hexagonal")) with { Electrons = electrons });

    [Fact]
    public void ReplayGivesH() => AssertVerifies(Estimates.Job("small/mnf-nearly-tetragonal"), Uncomputation.Replay);

    /// <summary>Nothing is modelled here: every gate of U runs on a state vector, which only the least job allows.</summary>
    [Fact]
    public void AllTheGatesTogetherGiveAColumnOfH()
    {
        var job = Bare(Estimates.Job("small/one-electron")) with { Bits = new(2, 2, 2), Precision = new() { Bits = 8 } };
        var construction = new PaperConstruction(new PaperPlan(job, keepBits: 2));
        var program = new ProgramBuilder();
        construction.Build(program, Electrons.Declare(program, job));
        var circuit = new CircuitCompiler().Compile(program.Build());

        Int3 q = new(1, 0, -1);
        var input = SparseState.Basis((circuit[Electrons.Name], Pack(q)));
        var column = new SparseSimulator(circuit) { KeepsBlockOnly = true }.Run(input);
        var h = new ReferenceHamiltonian(job);
        double error = 0, size = 0;
        foreach (var p in Grid.Points(new(-1, -1, -1), new(1, 1, 1)))
        {
            var exact = h.OneAtomElement(p, q) - (p == q ? construction.EnergyShift : 0);
            error += (construction.Lambda * column.AmplitudeOf((circuit[Electrons.Name], Pack(p))) - exact).Magnitude;
            size += exact.Magnitude;
        }

        // The threshold has only a few bits here, and its steps are the error.
        Assert.InRange(error, 0, Math.ScaleB(size, 1 - construction.Plan.Select.Formats.ThresholdBits));
        Assert.InRange(column.Count, 1, 27);

        static long Pack(Int3 p) => PreparedState.Pack(p, new(1, 1, 1));
    }

    [Theory]
    [InlineData(CircuitKind.Walk, false, GateSet.CliffordToffoli)]
    [InlineData(CircuitKind.Walk, true, GateSet.CliffordToffoli)]
    [InlineData(CircuitKind.Block, true, GateSet.CliffordToffoli)]
    [InlineData(CircuitKind.Walk, false, GateSet.CliffordT)]
    public void OtherCircuitsKeepTheBlocksRegistersAndLambda(CircuitKind kind, bool standalone, GateSet gates)
    {
        var job = Estimates.Job("small/lini-hexagonal");
        var block = BlockEncoding.Of(job, Paper);
        var other = BlockEncoding.Of(job, Paper with { Circuit = kind, Standalone = standalone });
        var counts = new CircuitCompiler(new() { Gates = gates, CheckEachPass = true }).Compile(other.Program).Count();
        Assert.Equal(block.Lambda, other.Lambda);
        Assert.Equal(block.Program.Registers, other.Program.Registers.Where(register => register.Role != RegisterRole.Control));
        Assert.Equal(standalone, counts.Rotations > 0);
        Assert.Equal(gates == GateSet.CliffordT, counts.TGates > 0);
    }

    private static Job Bare(Job job) => job with { Species = [.. job.Species.Select(Bare)] };

    private static Species Bare(Species species) =>
        species with { Potential = species.Potential with { LocalRadius = 0, LocalCoefficients = [], Channels = [] } };

    private static void AssertVerifies(Job job, Uncomputation uncomputation = Uncomputation.Measure, long paths = 1 << 16)
    {
        var report = Compiled.Of(job, Paper, new() { Uncomputation = uncomputation }).Verify(paths);
        Assert.Empty(report.Faults);
        Assert.True(report.CoversSelectOnly);
        Assert.Equal(new ReferenceHamiltonian(job).Parts.Length, report.Parts.Length);
    }
}
