using BenchmarkDotNet.Attributes;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Benchmarks;

/// <summary>
/// Goal: all passes, and counting, at 10 million gates a second or more. The baseline only appends the finished gates to a
/// list.
/// </summary>
public class ThroughputBenchmarks
{
    private const string Adder = "2048-bit adder", Qrom = "1024 x 20 QROM", Swap = "92 x 15 swap", Material = "lno-c2m-555";

    private readonly CircuitCompiler compiler = new();
    private QuantumProgram program = null!;
    private Circuit circuit = null!;
    private PathSimulator simulator = null!;
    private PathState state = null!;

    [Params(Adder, Qrom, Swap, Material)]
    public string Workload { get; set; } = "";

    [GlobalSetup]
    public void Build()
    {
        program = Workload switch
        {
            Adder => PrimitiveCatalog.Build("add", bits: 2048),
            Qrom => PrimitiveCatalog.Build("qrom", bits: 20, count: 1024),
            Swap => PrimitiveCatalog.Build("multiplexed-swap", bits: 15, count: 92),
            _ => BlockEncoding.Of(Examples.Load(Material)).Program,
        };
        circuit = compiler.Compile(program);
        simulator = new(circuit);
        state = simulator.NewState();
        GateColumn.Gates[Workload] = circuit.Gates.Length;
    }

    [Benchmark(Baseline = true)]
    public int Append()
    {
        List<Gate> copy = [];
        foreach (var gate in circuit.Gates)
        {
            copy.Add(gate);
        }

        return copy.Count;
    }

    [Benchmark]
    public long LowerAndCount() => compiler.Compile(program).Count().Toffolis;

    [Benchmark]
    public void Emit() => circuit.WriteQasm(Stream.Null);

    /// <summary>Each gate acts on 512 paths.</summary>
    [Benchmark]
    public void Simulate() => simulator.Run(state);
}
