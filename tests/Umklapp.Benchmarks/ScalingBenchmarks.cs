using BenchmarkDotNet.Attributes;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Encodings.Parts;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Benchmarks;

/// <summary>
/// Goal: from job to OpenQASM, time and memory grow no faster than the gates. The baseline is the largest example.
/// </summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class ScalingBenchmarks
{
    private readonly Job largest = Examples.Load("pt-4x4-co-667");

    [Benchmark(Baseline = true)]
    public void Largest() => Compile(nameof(Largest), largest);

    [Benchmark]
    public void TenTimesTheElectrons() =>
        Compile(nameof(TenTimesTheElectrons), largest with { Electrons = 10 * largest.Electrons });

    [Benchmark]
    public void TenBitsAnAxis() => Compile(nameof(TenBitsAnAxis), largest with { Bits = new(10, 10, 10) });

    private static void Compile(string name, Job job)
    {
        var circuit = new CircuitCompiler().Compile(BlockEncoding.Of(job).Program);
        circuit.Count();
        circuit.WriteQasm(Stream.Null);
        GateColumn.Gates[name] = circuit.Gates.Length;
    }
}
