using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Umklapp.Benchmarks;

// In process, so that the gate counts taken during set-up reach the summary's columns.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(7);
var config = DefaultConfig.Instance.AddJob(job).AddColumn(GateColumn.Count, GateColumn.Rate);
var switcher = BenchmarkSwitcher.FromAssembly(typeof(GateColumn).Assembly);
var summaries = switcher.Run(args.Length == 0 ? ["--filter", "*"] : args, config);
return summaries.SelectMany(summary => summary.Reports).All(report => report.Success) ? 0 : 1;
