using System.Collections.Concurrent;
using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;
using Umklapp.Tests.Formulas;

namespace Umklapp.Tests;

/// <summary>The example jobs and their estimates, each computed once for all the tests.</summary>
internal static class Estimates
{
    private static readonly ConcurrentDictionary<string, Job> Jobs = new();
    private static readonly ConcurrentDictionary<(string, Int3), PaperEstimate> Known = new();

    public static Job Job(string name) => Jobs.GetOrAdd(name, _ => JobLoader.Load(Examples.JobPath(name)));

    public static Job Job(string name, int bits) => Job(name) with { Bits = new Int3(bits, bits, bits) };

    public static PaperEstimate Of(string name) => Of(name, Job(name).Bits);

    public static PaperEstimate Of(string name, int bits) => Of(name, new Int3(bits, bits, bits));

    public static PaperEstimate Of(string name, Int3 bits) =>
        Known.GetOrAdd((name, bits), _ => PaperEstimate.Of(Job(name) with { Bits = bits }));

    public static int IndexOf(Job job, string element) =>
        job.Species.Select(species => species.Element).ToList().IndexOf(element);

    public static PotentialTerm[] Projectors(Job job, string element) =>
        [.. PotentialTerm.Of(job.Species[IndexOf(job, element)].Potential, job.Cell)
            .Where(term => term.Kind == TermKind.Projector)];

    public static AtomLambda Atom(AtomRow row, int bits) => Of(row.Job, bits).PerAtom[IndexOf(Job(row.Job), row.Element)];

    public static void AssertClose(double expected, double actual, double relative) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * relative);

    /// <summary>The value rounds to a figure that was printed with so many significant digits.</summary>
    public static void AssertDigits(double printed, double actual, int digits) =>
        Assert.Equal(printed, actual, 0.5001 * Math.Pow(10, Math.Floor(Math.Log10(printed)) + 1 - digits));
}
