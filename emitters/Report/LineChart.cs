using System.Globalization;
using static System.FormattableString;

namespace Umklapp.Emitters;

/// <summary>A point, and the text of its tooltip.</summary>
internal sealed record ChartPoint(double X, double Y, string Text);

internal sealed record ChartLine(string Name, IReadOnlyList<ChartPoint> Points);

/// <summary>Lines through points with positive coordinates. The vertical axis starts at 0, so that heights compare.</summary>
internal sealed record LineChart(string Axis, IReadOnlyList<ChartLine> Lines) : IChart
{
    // The drawing, and the edges of the plot within it.
    private const int Width = 520, Height = 250, Left = 64, Right = 500, Top = 10, Bottom = 208;

    public void Write(Html html)
    {
        var points = Lines.SelectMany(line => line.Points).ToList();
        double[] across = Ticks.Covering(points.Min(point => point.X), points.Max(point => point.X));
        double[] up = Ticks.Covering(0, points.Max(point => point.Y));
        html.Add($"""<svg class="lines" viewBox="0 0 {Width} {Height}" role="img" aria-label="Against the {Axis}.">""");
        foreach (double level in up)
        {
            html.Add($"""<path class="rule" d="M{Left} {Y(level):0.#}H{Right}"/>""");
            html.Add($"""<text x="{Left - 8}" y="{Y(level) + 4:0.#}" text-anchor="end">{Label(level)}</text>""");
        }

        foreach (double mark in across)
        {
            html.Add($"""<text x="{X(mark):0.#}" y="{Bottom + 18}" text-anchor="middle">{Label(mark)}</text>""");
        }

        html.Add($"""<text x="{(Left + Right) / 2}" y="{Height - 6}" text-anchor="middle">{Axis}</text>""");
        var palette = new Palette(Lines.Select(line => line.Name));
        foreach (var (name, line) in Lines)
        {
            var corners = line.OrderBy(point => point.X).Select(point => Invariant($"{X(point.X):0.#},{Y(point.Y):0.#}"));
            html.Add($"""<g class="{palette.Of(name)}"><polyline points="{string.Join(' ', corners)}"/>""");
            foreach (var (x, y, text) in line)
            {
                html.Add($"""<circle cx="{X(x):0.#}" cy="{Y(y):0.#}" r="4"><title>{name}, {text}</title></circle>""");
            }

            html.Add($"</g>");
        }

        html.Add($"""</svg><ul class="legend">""");
        foreach (var line in Lines)
        {
            html.Add($"""<li class="{palette.Of(line.Name)}">{line.Name}</li>""");
        }

        html.Add($"</ul>");

        double X(double x) => Left + (Right - Left) * (x - across[0]) / (across[^1] - across[0]);

        double Y(double y) => Bottom - (Bottom - Top) * y / up[^1];
    }

    private static string Label(double value) =>
        value.ToString(value is 0 or (>= 0.01 and < 1e6) ? "#,0.###" : "0.##e0", CultureInfo.InvariantCulture);
}
