using Umklapp.Passes;

namespace Umklapp.Encodings;

/// <summary>How thoroughly to verify.</summary>
public sealed record VerificationOptions
{
    private const long DefaultPaths = 1 << 21;

    /// <summary>
    /// About how many paths estimate the matrix elements, from 1 to 10^12. Error bars shrink with its square root. More than the
    /// default also buys more bisected draws, and more momenta for them.
    /// </summary>
    public long Paths { get; init; } = DefaultPaths;

    /// <summary>Picks the momenta and the paths. The same seed gives the same report.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Whether to assemble the whole block and compare eigenvalues, which only tiny jobs allow.</summary>
    public bool Exact { get; init; }

    /// <summary>
    /// What the circuit was compiled with. Only the paper's construction under a budget needs it, since that
    /// construction is checked by compiling it again.
    /// </summary>
    public CompilerOptions? Compiler { get; init; }

    /// <summary>How many times their default work the checks that bisect should do. It is at least 1.</summary>
    internal double Effort => Math.Max(1, (double)Paths / DefaultPaths);
}

/// <summary>How far a verification has come. It is reported from many threads.</summary>
/// <param name="Stage">What is being done.</param>
/// <param name="Fraction">How much of that stage is done, from 0 to 1.</param>
public readonly record struct VerificationProgress(string Stage, double Fraction);
