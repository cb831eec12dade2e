using Umklapp.Ir;
using static System.FormattableString;

namespace Umklapp.Emitters;

/// <summary>Scopes as bars whose widths are their costs, each under the scope that holds it, costliest first.</summary>
internal sealed class FlameGraph(GateCounts whole, Func<GateCounts, long> cost, string unit) : IChart
{
    public Palette Palette { get; } = new(Costly(whole, cost).Select(scope => scope.Name));

    public void Write(Html html)
    {
        html.Add($"""<div class="flame">""");
        Write(html, whole, "whole circuit", Math.Max(1, cost(whole)), null);
        html.Add($"""</div><p class="readout" aria-live="polite">Choose a bar to zoom in, and the top one to go back.</p>""");
        WriteKey(html);
    }

    private static IEnumerable<GateCounts> Costly(GateCounts parent, Func<GateCounts, long> cost) =>
        parent.Scopes.Where(scope => cost(scope) > 0).OrderByDescending(cost);

    /// <summary>Names every bar of the first two rows, as the narrowest have no room for theirs.</summary>
    private void WriteKey(Html html)
    {
        html.Add($"""<ul class="legend key">""");
        foreach (var step in Costly(whole, cost))
        {
            string parts = string.Join(", ", Costly(step, cost).Select(part => Invariant($"{part.Name} {cost(part):N0}")));
            html.Add($"""<li class="{Palette.Of(step.Name)}"><b>{step.Name} {cost(step):N0}</b> {parts}</li>""");
        }

        html.Add($"</ul>");
    }

    private void Write(Html html, GateCounts scope, string name, long ofParent, string? colour)
    {
        double share = 100.0 * cost(scope) / Math.Max(1, cost(whole));
        html.Add($"""<div class="frame {colour ?? "root"}" style="width:{100.0 * cost(scope) / ofParent:0.####}%">""");
        html.Add($"""<button title="{name}: {cost(scope):N0} {unit}, {share:0.0}%">""");
        html.Add($"<span>{name}</span> <small>{cost(scope):N0}</small></button><div>");
        foreach (var inner in Costly(scope, cost))
        {
            Write(html, inner, inner.Name, cost(scope), colour ?? Palette.Of(inner.Name));
        }

        html.Add($"</div></div>");
    }
}
