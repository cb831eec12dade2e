using Umklapp.Encodings;
using Umklapp.Encodings.Tiled;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Tests;

/// <summary>A block encoding and its gates.</summary>
internal sealed record Compiled(BlockEncoding Encoding, Circuit Circuit)
{
    public TiledPlan Plan => ((TiledConstruction)Encoding.Construction).Plan;

    public static Compiled Of(string example, EncodingOptions? options = null, CompilerOptions? compiler = null) =>
        Of(Estimates.Job(example), options, compiler);

    public static Compiled Of(Job job, EncodingOptions? options = null, CompilerOptions? compiler = null) =>
        Of(BlockEncoding.Of(job, options), compiler);

    public static Compiled Of(BlockEncoding encoding, CompilerOptions? compiler = null) =>
        new(encoding, new CircuitCompiler((compiler ?? new()) with { CheckEachPass = true }).Compile(encoding.Program));

    /// <summary>The same job with a table that a test made.</summary>
    public Compiled WithTable(TileTable table, EncodingOptions? options = null) =>
        Of(new BlockEncoding(new TiledConstruction(Plan.With(table)), options ?? new()));

    public VerificationReport Verify(long paths = 1 << 16, bool exact = false) =>
        Encoding.Verify(Circuit, new() { Paths = paths, Exact = exact });

    public VerificationReport AssertVerifies(long paths = 1 << 16, bool exact = false)
    {
        var report = Verify(paths, exact);
        Assert.Empty(report.Faults);
        Assert.InRange(report.MeanError!.Value, 0, Math.ScaleB(1, 4 - Encoding.Job.Precision.Bits));
        return report;
    }
}
