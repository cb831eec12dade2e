using Umklapp.Materials;
using Umklapp.Passes;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Confirms on the gates the counts behind every probability. Each value of a <see cref="CountedDraw"/> must give exactly the
/// same output as the one representative of its index, which the other checks compare with H; an unfair value must be rejected.
/// </summary>
internal static class CountingCheck
{
    // One run can miss a wrong index, as two atoms may have the same phase for some ν. So each edge is run this often.
    private const int RunsOfAnEdge = 4;

    // All the values of a register are run if they are at most this share of the paths, or this few.
    private const int PathsForAValue = 8, FewValues = 4096;

    private const int Contexts = 16, BatchesInPiece = 16;

    public static Finding Run(SelectRunner runner, VerificationWork work, long paths)
    {
        var draws = runner.Prepare.CountedDraws.Where(counted => counted.Draw.Register.Width > 0).ToList();
        var uses = draws.CountBy(counted => counted.Draw.Register).ToDictionary();
        List<Piece> pieces = [];
        List<string> onlyEdges = [];
        foreach (var (draw, context) in draws)
        {
            long values = 1L << draw.Register.Width;
            long[] edges = [.. Enumerable.Repeat(draw.Edges, RunsOfAnEdge).SelectMany(once => once)];
            bool takesAll = values * uses[draw.Register] <= Math.Clamp(paths / PathsForAValue, FewValues, 1 << 30);
            long count = edges.Length + (takesAll ? values : 0);
            onlyEdges.AddRange(takesAll ? [] : [draw.Register.Name]);
            for (long start = 0; start < count; start += BatchesInPiece * PathState.Paths)
            {
                int length = (int)Math.Min(BatchesInPiece * PathState.Paths, count - start);
                pieces.Add(new(draw, context, start, length, EdgesAndThenAll));
            }

            long EdgesAndThenAll(long index) => index < edges.Length ? edges[index] : index - edges.Length;
        }

        var regions = runner.Prepare.Regions.ToLookup(region => region.Summand);
        work.Map("counting draws", pieces.Count, index =>
        {
            var (piece, random) = (pieces[index], work.RandomFor(nameof(CountingCheck), index));
            Confirm(runner, piece, piece.Context is { } summand ? Telling(runner, regions[summand], random) : [], random);
            return true;
        });
        string extent = onlyEdges.Count == 0
            ? "every value of each draw"
            : $"every value of each draw, but for {string.Join(", ", onlyEdges.Distinct())} those where the index changes";
        return new(CheckSummary.Exact("counting", $"{extent}"), []);
    }

    /// <summary>Probes of a summand's likeliest regions that are kept if all electrons have the same momentum.</summary>
    private static Probe[] Telling(SelectRunner runner, IEnumerable<DrawRegion> regions, Random random)
    {
        var likeliest = runner.Likeliest(regions, Contexts);
        return
        [
            .. Enumerable.Range(0, likeliest.Count == 0 ? 0 : 4 * Contexts)
                .Select(index => Probe.In(likeliest[index % likeliest.Count], runner, random))
                .Select(probe => probe.Draw.Region.MovesPair ? probe with { From = default(Int3) } : probe)
                .OrderByDescending(probe => runner.RequiredAmplitude(probe.Draw, probe.From, probe.From).Magnitude)
                .Take(Contexts),
        ];
    }

    private static void Confirm(SelectRunner runner, Piece piece, Probe[] contexts, Random random)
    {
        var (draw, register) = (piece.Draw, piece.Draw.Register);
        PathState input = runner.NewState(), output = runner.NewState(), expected = runner.NewState();
        runner.RandomizeSelectors(input, random);
        for (int path = 0; path < PathState.Paths && contexts.Length > 0; path++)
        {
            var context = contexts[random.Next(contexts.Length)];
            runner.Write(input, path, context.Draw);
            runner.SetMomentum(input, path, 0, context.From);
        }

        runner.CopyFirstElectron(input);
        foreach (long[] values in piece.Values.Chunk(PathState.Paths))
        {
            if (contexts.Length == 0)
            {
                runner.RandomizeSelectors(input, random);
            }

            Run(value => draw.IndexOf(value) is { } index ? draw.Representative(index) : value, expected);
            Run(value => value, output);

            var kept = runner.Kept(output);
            if (values.Where((value, path) => kept.Has(path) && draw.IndexOf(value) is null).ToList() is [var unfair, ..])
            {
                throw new VerificationFault(
                    Invariant($"the value {unfair} of '{register.Name}' is unfair, but its path is kept"));
            }

            output.Qubits.Slice(register.Start, register.Width).CopyTo(expected.Qubits[register.Start..]);
            runner.RequireEqual(expected, output, $"differs between values of '{register.Name}' that are counted as one draw");

            void Run(Func<long, long> written, PathState result)
            {
                for (int path = 0; path < values.Length; path++)
                {
                    input.Write(register.Start, register.Width, path, written(values[path]));
                }

                // Its representative is then kept, so a fair value that is rejected shows.
                runner.RunAtLeastThreshold(runner.Threshold, input, result);
            }
        }
    }

    private sealed record Piece(CountedDraw Draw, Summand? Context, long Start, int Length, Func<long, long> ValueAt)
    {
        public IEnumerable<long> Values => Enumerable.Range(0, Length).Select(index => ValueAt(Start + index));
    }
}
