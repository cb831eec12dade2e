using Umklapp.Ir;

namespace Umklapp.Emitters;

/// <summary>
/// Text does not tell a read-out from any other measurement. It is one if its register is not an outcome's, it stands outside
/// every loop, and nothing later uses its qubit or its result.
/// </summary>
internal sealed class ReadOutFinder
{
    private readonly List<(int Gate, NamedRegister Register, int Index)> results = [];

    /// <summary>Notes a measurement that stands outside every loop.</summary>
    public void Add(int gate, NamedRegister register, int index)
    {
        if (!OutcomeRegisters.IsOwn(register.Name))
        {
            results.Add((gate, register, index));
        }
    }

    /// <summary>Turns the measurements that are final into read-outs, and gives their registers.</summary>
    public ImmutableArray<BitRegister> Mark(GateList gates, int qubitCount)
    {
        List<BitRegister> readOuts = [];
        int[] last = new int[results.Count == 0 ? 0 : qubitCount];
        HashSet<int> conditions = [];
        int[] measurement = new int[Gate.MostOutcomes];
        for (int index = 0; index < gates.Count && results.Count > 0; index++)
        {
            var gate = gates.Span[index];
            measurement[gate.Outcome] = gate.Kind == GateKind.Measure ? index : measurement[gate.Outcome];
            conditions.Add(gate.IsConditional ? measurement[gate.Outcome] : -1);
            for (int k = 0; k < gate.Arity; k++)
            {
                last[gate[k]] = index;
            }
        }

        foreach (var register in results.GroupBy(result => result.Register))
        {
            if (register.All(result => last[gates.Span[result.Gate].A] == result.Gate && !conditions.Contains(result.Gate)))
            {
                foreach (var (gate, _, bit) in register)
                {
                    gates.Span[gate] = new(GateKind.ReadOut, gates.Span[gate].A, readOuts.Count, bit);
                }

                readOuts.Add(new(register.Key.Name, register.Key.Width));
            }
        }

        return [.. readOuts];
    }
}
