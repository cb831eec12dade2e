using System.Globalization;
using Umklapp.Encodings;
using Umklapp.Ir;

namespace Umklapp.Tests.Encodings;

/// <summary>The default construction's counted costs against the paper's published ones.</summary>
public sealed class CostTests
{
    public static TheoryData<string> Rows => [.. Examples.PaperJobs];

    [Theory]
    [MemberData(nameof(Rows))]
    public void EveryRowBeatsThePaper(string job)
    {
        Assert.True(3 * Counted.Of(job).Counts.Toffolis <= 2 * PublishedRow.ByJob[job].Toffolis);
        Assert.True(Gain(job) >= 4);
    }

    [Fact]
    public void TheMeanGainIsAtLeastSix() => Assert.True(Math.Exp(Examples.PaperJobs.Average(job => Math.Log(Gain(job)))) >= 6);

    /// <summary>Makes any change of cost show in review.</summary>
    [Fact]
    public Task CountsAreAsRecorded()
    {
        var lines = Examples.PaperJobs.Concat(Examples.SmallJobs).Select(job =>
        {
            var (counts, lambda, _, _) = Counted.Of(job);
            return string.Create(CultureInfo.InvariantCulture, $"{job,-28} {counts.Toffolis,8} {counts.Qubits,7} "
                + $"{counts.Cliffords,9} {counts.Measurements,12} {lambda,11:0.0000e0}");
        });
        string header = $"{"job",-28} {"toffolis",8} {"qubits",7} {"cliffords",9} {"measurements",12} {"lambda",11}";
        return Verify(string.Join('\n', lines.Prepend(header))).UseDirectory("Snapshots").DisableDiff();
    }

    [Fact]
    public void TheDocsHaveTodaysTable()
    {
        var rows = Examples.PaperJobs.Select(job =>
        {
            var (row, ours) = (PublishedRow.ByJob[job], Counted.Of(job));
            return string.Create(CultureInfo.InvariantCulture, $"| {job} | {Estimates.Job(job).Electrons} | {row.Toffolis:N0} "
                + $"| {Counted.Of(job, Construction.Paper).Counts.Toffolis:N0} | {ours.Counts.Toffolis:N0} "
                + $"| {row.LambdaWith(row.LambdaNonlocal):0.00e0} | {row.LambdaWith(row.LambdaNonlocalRecomputed):0.00e0} "
                + $"| {ours.Lambda:0.00e0} | {ours.Steps * ours.Counts.Toffolis:0.00e0} "
                + $"| {Gain(job, recomputed: false):F1} | {Gain(job, recomputed: true):F1} |");
        });
        string table = string.Join('\n', rows), page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "results.md"));
        Assert.True(page.Contains(table, StringComparison.Ordinal), $"docs/results.md needs these rows:\n{table}");
    }

    // The printed λ_nonloc of the Pt 4×4 rows counts a quarter of their atoms.
    private static double Gain(string job) => Gain(job, recomputed: job.StartsWith("pt-4x4", StringComparison.Ordinal));

    private static double Gain(string job, bool recomputed)
    {
        var row = PublishedRow.ByJob[job];
        double correction = recomputed ? row.LambdaWith(row.LambdaNonlocalRecomputed) / row.LambdaWith(row.LambdaNonlocal) : 1;
        return correction * row.QpeToffolis / (Counted.Of(job).Steps * Counted.Of(job).Counts.Toffolis);
    }
}
