namespace Umklapp.Verification;

/// <summary>Runs a check's pieces on all cores, with results that do not depend on how many there are.</summary>
internal sealed class VerificationWork(int seed, IProgress<VerificationProgress>? progress, CancellationToken cancellation)
{
    /// <summary>A generator that depends only on the seed, the stage and the piece.</summary>
    public Random RandomFor(string stage, int piece)
    {
        const ulong FnvPrime = 1099511628211, Golden = 0x9E3779B97F4A7C15;
        ulong ofStage = stage.Aggregate((ulong)seed, (hash, c) => hash * FnvPrime + c);
        return new((int)((ofStage + (ulong)piece) * Golden >> 33));
    }

    /// <exception cref="VerificationFault">The fault of the first piece that has one.</exception>
    public void Each(string stage, int pieces, Action<int> run) => Map(stage, pieces, piece =>
    {
        run(piece);
        return true;
    });

    /// <summary>The pieces' results in order.</summary>
    /// <exception cref="VerificationFault">The fault of the first piece that has one.</exception>
    public T[] Map<T>(string stage, int pieces, Func<int, T> run)
    {
        var results = new T[pieces];
        var faults = new VerificationFault?[pieces];
        int done = 0;
        progress?.Report(new(stage, 0));
        ParallelOptions options = new() { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, pieces, options, (piece, loop) =>
        {
            try
            {
                results[piece] = run(piece);
            }
            catch (VerificationFault fault)
            {
                // Break still finishes all earlier pieces, so the first fault is always the same one.
                faults[piece] = fault;
                loop.Break();
            }

            progress?.Report(new(stage, (double)Interlocked.Increment(ref done) / pieces));
        });
        return faults.OfType<VerificationFault>().FirstOrDefault() is { } first ? throw first : results;
    }
}
