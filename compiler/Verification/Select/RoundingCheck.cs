using System.Numerics;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// Measures the mean over PREPARE's draws of |realised amplitude - required amplitude|, with all electrons at one momentum.
/// Times λ, that bounds the sum of the errors in a column of H.
/// </summary>
internal static class RoundingCheck
{
    // For each momentum, with the default number of paths or fewer.
    private const int Batches = 6;

    /// <returns>The finding, and the mean error for the worst momentum.</returns>
    public static (Finding Finding, double MeanError) Run(SelectRunner runner, VerificationWork work, VerificationOptions options)
    {
        // More paths buy more momenta and more draws for each, in about equal measure.
        int pools = (int)Math.Round(Math.Sqrt(options.Effort));
        int rounds = (int)Math.Ceiling(options.Effort / pools);
        var momenta = Enumerable.Range(0, pools)
            .SelectMany(pool => TrialMomenta.Pool(runner.Job, work.RandomFor(nameof(TrialMomenta), pool)))
            .Distinct().ToArray();

        double[] errors = work.Map("measuring rounding", momenta.Length * Batches, MeanErrorOf);
        double worst = errors.Chunk(Batches).Max(ofMomentum => ofMomentum.Average());
        double allowed = runner.Claims.MeanErrorBound;
        long draws = (long)rounds * Batches * PathState.Paths;
        var finding = Finding.Of(
            CheckSummary.Of("rounding", $"{draws:N0} draws bisected at each of {momenta.Length:N0} momenta", allowed, "of λ"),
            worst <= allowed,
            $"the mean rounding error is {worst:G3}, above the {allowed:G3} that the precision allows");
        return (finding, worst);

        double MeanErrorOf(int piece)
        {
            var random = work.RandomFor(nameof(RoundingCheck), piece);
            PathState input = runner.NewState(), output = runner.NewState();
            runner.SetMomenta(input, [.. Enumerable.Repeat(momenta[piece / Batches], runner.Job.Electrons)]);
            return Enumerable.Range(0, rounds).Average(_ =>
            {
                runner.Sample(input, random);
                var realised = runner.RealisedAmplitudes(input, output);
                RequireOneEdge(runner, input, output, realised, random);
                return realised.Select((amplitude, path) => amplitude - runner.RequiredAmplitude(input, path))
                    .Average(error => error.Magnitude);
            });
        }
    }

    /// <summary>Bisection takes it that all thresholds below an edge are kept, with one phase. This tries a random one.</summary>
    private static void RequireOneEdge(SelectRunner runner, PathState input, PathState output, Complex[] realised, Random random)
    {
        // Within so many values of the edge, the test's own rounding decides.
        const int Margin = 16;
        const double SamePhase = 1e-14;
        var threshold = runner.Threshold;
        input.Randomize(threshold, random);
        runner.Run(input, output, random.NextInt64());
        var kept = runner.Kept(output);
        foreach (var (path, amplitude) in realised.Index())
        {
            double edge = Math.ScaleB(amplitude.Magnitude, threshold.Width);
            double pastEdge = input.Read(threshold.Start, threshold.Width, path) - edge;
            bool holds = Math.Abs(pastEdge) <= Margin || (kept.Has(path)
                ? pastEdge < 0 && (runner.Phase(input, output, path) - amplitude / amplitude.Magnitude).Magnitude < SamePhase
                : pastEdge > 0);
            VerificationFault.Unless(holds, "the inequality test does not treat all thresholds on one side of its edge alike");
        }
    }
}
