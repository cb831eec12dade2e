using QuikGraph;

namespace Umklapp.Ir;

/// <summary>The edges of a <see cref="CircuitDag"/>, sorted by source, found in time linear in the gates.</summary>
internal sealed class EdgeIndex
{
    // The edges of vertex v start at firstEdge[v].
    private readonly int[] firstEdge;

    public EdgeIndex(Circuit circuit)
    {
        var found = Dependencies(circuit);
        firstEdge = new int[circuit.Gates.Length + 1];
        found.ForEach(edge => firstEdge[edge.Source + 1]++);
        for (int vertex = 0; vertex < circuit.Gates.Length; vertex++)
        {
            firstEdge[vertex + 1] += firstEdge[vertex];
        }

        Edges = new SEdge<int>[found.Count];
        int[] next = [.. firstEdge];
        found.ForEach(edge => Edges[next[edge.Source]++] = edge);
    }

    public SEdge<int>[] Edges { get; }

    public ArraySegment<SEdge<int>> From(int vertex) => new(Edges, firstEdge[vertex], firstEdge[vertex + 1] - firstEdge[vertex]);

    private static List<SEdge<int>> Dependencies(Circuit circuit)
    {
        List<SEdge<int>> found = [];
        int[] last = new int[circuit.QubitCount];
        Array.Fill(last, -1);
        int[] measurement = new int[Gate.MostOutcomes];
        Array.Fill(measurement, -1);
        Span<int> sources = stackalloc int[4];
        for (int index = 0; index < circuit.Gates.Length; index++)
        {
            var gate = circuit.Gates[index];
            if (gate.IsBarrier)
            {
                found.AddRange(last.Where(source => source >= 0).Distinct().Select(source => new SEdge<int>(source, index)));
                Array.Fill(last, index);
                continue;
            }

            sources[0] = gate.IsConditional ? measurement[gate.Outcome] : -1;
            for (int k = 0; k < gate.Arity; k++)
            {
                (sources[k + 1], last[gate[k]]) = (last[gate[k]], index);
            }

            for (int k = 0; k <= gate.Arity; k++)
            {
                if (sources[k] >= 0 && !sources[..k].Contains(sources[k]))
                {
                    found.Add(new(sources[k], index));
                }
            }

            measurement[gate.Outcome] = gate.Kind == GateKind.Measure ? index : measurement[gate.Outcome];
        }

        return found;
    }
}
