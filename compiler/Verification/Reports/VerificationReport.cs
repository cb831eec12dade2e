namespace Umklapp.Encodings;

/// <summary>The magnitudes of one part's matrix elements, summed over the sampled columns of H, in hartree.</summary>
public sealed record PartComparison
{
    internal PartComparison(string name, double sampled, double exact, double standardError) =>
        (Name, Sampled, Exact, StandardError) = (name, sampled, exact, standardError);

    /// <summary>The part.</summary>
    public string Name { get; }

    /// <summary>The estimate from the gates, each element turned back by the phase that H gives it.</summary>
    public double Sampled { get; }

    /// <summary>The sum in H.</summary>
    public double Exact { get; }

    /// <summary>The estimate's error bar.</summary>
    public double StandardError { get; }

    /// <summary>
    /// The least relative error in the normalisation of any one of the part's summands that bisection on the gates would show.
    /// Null if it was not measured.
    /// </summary>
    public double? Resolution { get; internal init; }
}

/// <summary>One of the lowest eigenvalues, in hartree.</summary>
public sealed record EigenvalueComparison
{
    internal EigenvalueComparison(double circuit, double exact) =>
        (Circuit, Exact) = (circuit, exact);

    /// <summary>That of λ × the block + the shift.</summary>
    public double Circuit { get; }

    /// <summary>That of H.</summary>
    public double Exact { get; }
}

/// <summary>What a verification found. A check that an earlier fault prevented leaves its result null or empty.</summary>
public sealed record VerificationReport
{
    internal VerificationReport()
    {
    }

    /// <summary>Whether every check passed.</summary>
    public bool Ok => Faults.IsEmpty;

    /// <summary>A line for each check that failed.</summary>
    public ImmutableArray<string> Faults { get; internal init; } = [];

    /// <summary>The checks that ran to their end, each with how finely it resolves.</summary>
    public ImmutableArray<CheckSummary> Checks { get; internal init; } = [];

    /// <summary>
    /// True if only SELECT was checked, on draws with PREPARE's probabilities, because the circuit is outside the normal
    /// form.
    /// </summary>
    public bool CoversSelectOnly { get; internal init; }

    /// <summary>What the checks did not cover, or covered only in part, in a few words each.</summary>
    public ImmutableArray<string> Omissions { get; internal init; } = [];

    /// <summary>
    /// The mean absolute error of the realised amplitude, phase included, relative to λ, for the worst of the sampled
    /// momenta.
    /// </summary>
    public double? MeanError { get; internal init; }

    /// <summary>The most that <see cref="MeanError"/> may be.</summary>
    public double MeanErrorBound { get; internal init; }

    /// <summary>The greatest |term| / Ψ found in any tile or box. Above 1, H would be clipped.</summary>
    public double? GreatestAmplitude { get; internal init; }

    /// <summary>How many paths estimated the matrix elements.</summary>
    public long Paths { get; internal init; }

    /// <summary>Matrix elements, by part of H.</summary>
    public ImmutableArray<PartComparison> Parts { get; internal init; } = [];

    /// <summary>The squared overlap of the initial state that the gates make with the determinant that was asked for.</summary>
    public double? StateFidelity { get; internal init; }

    /// <summary>At most this much of that state lies outside the basis or the antisymmetric states, or in an ancilla.</summary>
    public double? StateLeak { get; internal init; }

    /// <summary>That state's weight on the exact ground state, or on all that share its energy, if the exact check ran.</summary>
    public double? GroundStateOverlap { get; internal init; }

    /// <summary>The lowest eigenvalues, if the exact check was asked for.</summary>
    public ImmutableArray<EigenvalueComparison> Eigenvalues { get; internal init; } = [];
}
