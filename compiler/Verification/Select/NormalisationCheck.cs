using System.Numerics;
using Umklapp.Materials;
using Umklapp.Passes;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Bisects a <see cref="Probe"/> in every region, however rare, and compares λ × its counted probability × its realised
/// amplitude with H's element. The circuit's Ψ is a factor of the summand times a factor of the block, so each summand and each
/// block gets a <see cref="ScaleFit"/>. The errors are also added up, phases included, with the regions' probabilities.
/// </summary>
internal sealed class NormalisationCheck(SelectRunner runner, VerificationWork work)
{
    // Further probes of each summand go to its likeliest regions, where its amplitudes are large and its rounding fine.
    private const int ProbesOfSummand = 128;

    // With fewer paths than this for each region, only every so many regions of a block are probed.
    private const int PathsForAProbe = 16;

    // Every probe's result is kept, so more paths repeat them only so often.
    private const int MostRepeats = 16;

    // Each probe has the momenta that suit it, and no one state does that for all draws. So their errors may add up to this
    // multiple of the allowed mean. It is fitted: sound circuits stay below 1.
    private const double TotalErrorLimit = 4;

    private readonly double allowed = runner.Claims.MeanErrorBound;

    /// <returns>The findings, and for each part of H the coarsest resolution of its summands' normalisations.</returns>
    public (ImmutableArray<Finding> Findings, Dictionary<ReferencePart, double> Resolutions) Run(VerificationOptions options)
    {
        Target[][] batches = [.. Targets(options).Chunk(PathState.Paths)];
        var byBatch = work.Map("bisecting each row", batches.Length, index => Bisect(batches[index], index));
        List<Result> results = [.. byBatch.SelectMany(batch => batch)];

        double total = results.Sum(result => result.Probability * (result.Realised - result.Probe.Required).Magnitude);
        double limit = TotalErrorLimit * allowed;
        int rows = results.DistinctBy(result => result.Region.Row).Count();
        var ofRows = Finding.Of(
            CheckSummary.Of("elements by row", $"{results.Count:N0} draws bisected in {rows:N0} rows", limit, "of λ"),
            total <= limit,
            $"the rows' errors add up to {total:G3} of λ, above the {limit:G3} that the precision allows");

        results.RemoveAll(result => result.Probe.Required == 0 || IsInTail(result.Probe));
        var summands = Fits(results, region => region.Summand);
        var blocks = Fits(results, region => region.Block);
        ImmutableArray<Finding> findings =
        [
            ofRows,
            Judge("summands", summands, runner.H.Name),
            Judge("blocks", blocks, block => Invariant($"block {block} of the table")),
        ];
        var resolutions = summands.GroupBy(summand => summand.Key.Part)
            .ToDictionary(part => part.Key, part => part.Max(summand => summand.Fit.Resolution));
        return (findings, resolutions);
    }

    private static Finding Judge<T>(string groups, List<(T Key, ScaleFit Fit)> fits, Func<T, string> name)
    {
        double median = fits.Select(group => group.Fit.Resolution).Order().ElementAtOrDefault(fits.Count / 2);
        var summary = CheckSummary.Of($"scale of {groups}", $"a fit to each of {fits.Count:N0}", median, "of each (median)");
        var wrong = fits.Where(group => !group.Fit.Holds).ToList();
        if (wrong.Count == 0)
        {
            return new(summary, []);
        }

        var (key, fit) = wrong.MaxBy(group => Math.Abs(group.Fit.Excess) / group.Fit.Resolution);
        string others = wrong.Count == 1 ? "" : Invariant($"; {wrong.Count} of the {fits.Count} {groups} are off");
        return Finding.Of(
            summary, holds: false,
            $"the normalisation of {name(key)} is off by {fit.Excess:G3}, and rounding explains {fit.Resolution:G2}{others}");
    }

    private List<Target> Targets(VerificationOptions options)
    {
        var regions = runner.Prepare.Regions;
        int stride = (int)Math.Ceiling((double)PathsForAProbe * regions.Length / options.Paths);
        List<Target> targets = [];
        foreach (var block in regions.GroupBy(region => region.Block))
        {
            // A probe stands for the regions that are skipped after it.
            targets.AddRange(block.Chunk(stride).Select(skipped => new Target(skipped[0], skipped.Length)));
        }

        foreach (var summand in regions.GroupBy(region => region.Summand))
        {
            var likeliest = runner.Likeliest(summand, ProbesOfSummand);
            targets.AddRange(Enumerable.Range(0, ProbesOfSummand).Select(k => new Target(likeliest[k % likeliest.Count], 0)));
        }

        int repeats = (int)Math.Min(Math.Ceiling(options.Effort), MostRepeats);
        var shared = targets.Select(target => target with { StandsFor = target.StandsFor / repeats });
        return [.. shared.SelectMany(target => Enumerable.Repeat(target, repeats))];
    }

    private Result[] Bisect(Target[] batch, int index)
    {
        var random = work.RandomFor(nameof(NormalisationCheck), index);
        PathState input = runner.NewState(), output = runner.NewState();
        runner.Sample(input, random);
        Probe[] probes = [.. batch.Select(target => Probe.In(target.Region, runner, random))];
        foreach (var (path, probe) in probes.Index())
        {
            probe.Write(runner, input, path);
        }

        runner.RunAtLeastThreshold(runner.Threshold, input, output);
        runner.RequireDrawnMoves(input, output);
        var realised = runner.RealisedAmplitudes(input, output);
        return [.. probes.Select((probe, path) => new Result(probe, realised[path], Probability(batch[path], probe.Draw.Nu)))];

        double Probability(Target target, Int3 nu) =>
            target.StandsFor * runner.Chance(target.Region, nu) * target.Region.Box.Volume;
    }

    /// <summary>Where a Gaussian has fallen below the allowed error, SELECT may reject a move outright.</summary>
    private bool IsInTail(Probe probe)
    {
        var (part, step) = (probe.Draw.Region.Summand.Part, probe.Draw.Step);
        Int3[] arguments = part.Kind == PartKind.Projector ? [probe.From, probe.From + step] : [step];
        double x = runner.H.Radius(part) * arguments.Max(p => runner.Job.Cell.Wavevector(p).Length);
        return Math.Exp(-x * x / 2) < allowed;
    }

    private List<(T Key, ScaleFit Fit)> Fits<T>(List<Result> results, Func<DrawRegion, T> key) =>
    [
        .. from result in results
           group SampleOf(result) by key(result.Region) into samples
           select (samples.Key, ScaleFit.Of([.. samples], allowed)),
    ];

    private ScaleFit.Sample SampleOf(Result result)
    {
        double required = result.Probe.Required.Magnitude;
        double bound = runner.Bound(result.Region, runner.Chance(result.Region, result.Probe.Draw.Nu));
        return new(required * bound, required, result.Realised.Magnitude);
    }

    /// <summary>A region to probe, and for how many regions the probe counts in the total error.</summary>
    private readonly record struct Target(DrawRegion Region, double StandsFor);

    private readonly record struct Result(Probe Probe, Complex Realised, double Probability)
    {
        public DrawRegion Region => Probe.Draw.Region;
    }
}
