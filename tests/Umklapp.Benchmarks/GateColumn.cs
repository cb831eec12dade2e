using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Umklapp.Benchmarks;

/// <summary>Shows the gates of a workload's finished circuit, or how many of them a benchmark handles in a second.</summary>
internal sealed class GateColumn(string name, Func<long, double, string> text) : IColumn
{
    public static GateColumn Count { get; } = new("Gates", (gates, _) => gates.ToString("N0", CultureInfo.InvariantCulture));

    public static GateColumn Rate { get; } =
        new("M gates/s", (gates, nanoseconds) => (1e3 * gates / nanoseconds).ToString("F1", CultureInfo.InvariantCulture));

    /// <summary>The gates of each workload, recorded when it is set up.</summary>
    public static Dictionary<string, long> Gates { get; } = [];

    public string Id => name;

    public string ColumnName => name;

    public string Legend => "Counted on the finished circuit";

    public bool AlwaysShow => true;

    public ColumnCategory Category => ColumnCategory.Custom;

    public int PriorityInCategory => 0;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public bool IsAvailable(Summary summary) => true;

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase)
    {
        string workload = benchmarkCase.Parameters.Count > 0
            ? benchmarkCase.Parameters[0].ToString()
            : benchmarkCase.Descriptor.WorkloadMethod.Name;
        return summary[benchmarkCase]?.ResultStatistics is { } time && Gates.TryGetValue(workload, out long gates)
            ? text(gates, time.Mean)
            : "-";
    }
}
