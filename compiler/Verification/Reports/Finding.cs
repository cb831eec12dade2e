namespace Umklapp.Verification;

/// <summary>The result of one check: what it tried, and a line for each fault.</summary>
internal sealed record Finding(CheckSummary Summary, ImmutableArray<string> Faults)
{
    /// <summary>A finding with one fault, unless the check holds.</summary>
    public static Finding Of(CheckSummary summary, bool holds, FormattableString fault) =>
        new(summary, holds ? [] : [FormattableString.Invariant(fault)]);
}
