namespace Umklapp.Encodings;

/// <summary>What one check of a verification tried, and how finely it resolves.</summary>
public sealed record CheckSummary
{
    private CheckSummary(string name, FormattableString tried, double? resolution, string unit) =>
        (Name, Tried, Resolution, Unit) = (name, FormattableString.Invariant(tried), resolution, unit);

    /// <summary>The check.</summary>
    public string Name { get; }

    /// <summary>What it ran or compared, in a few words.</summary>
    public string Tried { get; }

    /// <summary>About the least error that fails it; null if any difference does.</summary>
    public double? Resolution { get; }

    /// <summary>What <see cref="Resolution"/> measures, such as "of λ"; empty if that is null.</summary>
    public string Unit { get; }

    internal static CheckSummary Exact(string name, FormattableString tried) => new(name, tried, null, "");

    internal static CheckSummary Of(string name, FormattableString tried, double resolution, string unit) =>
        new(name, tried, resolution, unit);
}
