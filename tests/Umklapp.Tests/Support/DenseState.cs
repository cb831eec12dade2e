using System.Numerics;
using Umklapp.Ir;
using static Umklapp.Ir.GateKind;

namespace Umklapp.Tests;

/// <summary>The textbook state vector, against which the fast simulators and the gate table are checked.</summary>
internal sealed class DenseState(int qubits, Random random, int start = 0)
{
    private readonly bool[] bits = new bool[Gate.MostOutcomes];

    public Complex[] Amplitudes { get; private set; } =
        [.. Enumerable.Range(0, 1 << qubits).Select(k => k == start ? Complex.One : 0)];

    public List<bool> Outcomes { get; } = [];

    public void Run(Circuit circuit)
    {
        foreach (var gate in circuit.Gates)
        {
            if (!gate.IsConditional || bits[gate.Outcome])
            {
                Apply(gate);
            }
        }
    }

    public void Apply(Gate gate)
    {
        double chance = Amplitudes.Where((_, k) => (k >> gate.A & 1) == 1)
            .Sum(amplitude => amplitude.Magnitude * amplitude.Magnitude);
        if (gate.Kind == Measure)
        {
            Outcomes.Add(chance > 1 - 1e-9 || (chance > 1e-9 && random.Next(2) == 1));
            bits[gate.Outcome] = Outcomes[^1];
        }

        var next = new Complex[Amplitudes.Length];
        for (int k = 0; k < next.Length; k++)
        {
            int a = k >> gate.A & 1, b = k >> gate.B & 1, c = k >> gate.C & 1;
            int image = gate.Kind switch
            {
                X or H => k ^ (1 << gate.A),
                Reset => k & ~(1 << gate.A),
                Cx => k ^ (a << gate.B),
                Swap => k ^ ((a ^ b) << gate.A) ^ ((a ^ b) << gate.B),
                Ccx or And or Unand => k ^ ((a & b) << gate.C),
                Cswap => k ^ ((a & (b ^ c)) << gate.B) ^ ((a & (b ^ c)) << gate.C),
                _ => k,
            };
            double halfTurns =
                a * gate.Kind switch
                {
                    Z => 1,
                    S => 0.5,
                    Sdg => -0.5,
                    T => 0.25,
                    Tdg => -0.25,
                    Phase => gate.C / Math.Pow(2, gate.B),
                    Cz => b,
                    _ => 0
                };
            double size = gate.Kind == H ? Math.Sqrt(0.5) : gate.Kind != Measure ? 1 : Outcomes[^1] != (a == 1)
                ? 0 : 1 / Math.Sqrt(a == 1 ? chance : 1 - chance);
            next[image] += Amplitudes[k] * Complex.FromPolarCoordinates(size, Math.PI * halfTurns);
            next[k] += gate.Kind == H ? Amplitudes[k] * size * (1 - 2 * a) : 0;
        }

        Amplitudes = next;
    }
}
