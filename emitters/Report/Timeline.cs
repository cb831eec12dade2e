using static System.FormattableString;

namespace Umklapp.Emitters;

/// <summary>A quantity along a circuit, as an area that is coloured by outermost scope.</summary>
/// <param name="samples">The scope and the value at each step of the horizontal axis.</param>
/// <param name="palette">The scopes' colours.</param>
/// <param name="axis">What the steps are.</param>
internal sealed class Timeline(IReadOnlyList<(string Scope, int Value)> samples, Palette palette, string axis) : IChart
{
    // More columns than a screen has would only make the page larger.
    private const int MostColumns = 600;

    public void Write(Html html)
    {
        int columns = Math.Min(MostColumns, samples.Count);
        var peaks = Enumerable.Range(0, columns).Select(column =>
            Enumerable.Range(Start(column), Start(column + 1) - Start(column))
                .Select(k => samples[k]).MaxBy(sample => sample.Value)).ToList();
        int greatest = peaks.Select(peak => peak.Value).DefaultIfEmpty(1).Max();
        int tick = (int)Math.Max(1, Ticks.Step(greatest)), top = (greatest + tick - 1) / tick * tick;

        html.Add($"""<div class="timeline">""");
        for (int level = 0; level <= top; level += tick)
        {
            html.Add($"""<div class="level" style="bottom:{100.0 * level / top:0.##}%"><span>{level:N0}</span></div>""");
        }

        html.Add($"""
            <svg viewBox="0 0 {columns} {top}" preserveAspectRatio="none" role="img" aria-label="It peaks at {greatest:N0}.">
            """);
        for (int start = 0, end; start < columns; start = end)
        {
            string scope = peaks[start].Scope;
            end = peaks.FindIndex(start, peak => peak.Scope != scope) is >= 0 and var next ? next : columns;
            var run = peaks[start..end];
            string outline = string.Concat(run.Select(peak => Invariant($"V{top - peak.Value}h1")));
            html.Add($"""<path class="{palette.Of(scope)}" d="M{start} {top}{outline}V{top}z">""");
            html.Add($"<title>{scope}: up to {run.Max(peak => peak.Value):N0}</title></path>");
        }

        html.Add($"""</svg></div><div class="axis"><span>0</span><span>{axis}</span><span>{samples.Count:N0}</span></div>""");
        html.Add($"""<ul class="legend">""");
        foreach (string scope in palette.Named.Append("other steps"))
        {
            html.Add($"""<li class="{palette.Of(scope)}">{scope}</li>""");
        }

        html.Add($"</ul>");

        int Start(int column) => (int)((long)column * samples.Count / columns);
    }
}
