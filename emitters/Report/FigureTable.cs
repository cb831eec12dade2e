namespace Umklapp.Emitters;

/// <summary>Rows of text under headings.</summary>
internal sealed record FigureTable(IReadOnlyList<string> Headings, IReadOnlyList<string[]> Rows) : IChart
{
    public void Write(Html html)
    {
        html.Add($"""<div class="figures"><table><tr>""");
        foreach (string heading in Headings)
        {
            html.Add($"""<th scope="col">{heading}</th>""");
        }

        foreach (string[] row in Rows)
        {
            html.Add($"</tr><tr>");
            Array.ForEach(row, cell => html.Add($"<td>{cell}</td>"));
        }

        html.Add($"</tr></table></div>");
    }
}
