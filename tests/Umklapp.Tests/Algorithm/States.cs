using System.Numerics;
using Umklapp.Ir;

namespace Umklapp.Tests.Algorithm;

/// <summary>Runs a program from 0, and reads a register of the state vector.</summary>
internal static class States
{
    /// <summary>The amplitude of each value of a register. Every other qubit must end at 0.</summary>
    public static Dictionary<BigInteger, Complex> Prepared(string name, Action<ProgramBuilder> build)
    {
        var circuit = Bench.Compile(build);
        var state = new SparseSimulator(circuit) { Seed = circuit.Gates.Length }.Run(SparseState.Basis());
        Assert.All(state.Qubits.Except(circuit[name].Qubits), qubit => Assert.Equal(0, state.WeightOfOne(qubit)));
        return Enumerable.Range(0, state.Count).ToDictionary(k => state.Value(k, circuit[name]), k => state.Amplitudes[k]);
    }

    public static Register Gradient(this ProgramBuilder program, int bits) =>
        program.Declare("gradient", new(bits), RegisterRole.Gradient);

    /// <summary>Every order of some values, with its sign, by the expansion along the first row.</summary>
    public static IEnumerable<(T[] Order, int Sign)> Permutations<T>(T[] values) => values.Length == 0
        ? [([], 1)]
        : values.SelectMany((first, index) => Permutations<T>([.. values[..index], .. values[(index + 1)..]])
            .Select(rest => ((T[])[first, .. rest.Order], index % 2 == 0 ? rest.Sign : -rest.Sign)));
}
