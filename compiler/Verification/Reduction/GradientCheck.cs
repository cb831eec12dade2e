using System.Numerics;
using Umklapp.Ir;

namespace Umklapp.Verification;

/// <summary>
/// The ends of a standalone circuit. The phase gradient Σ_g exp(-2πi g / 2^n) |g⟩ is a product state, so each of its qubits is
/// followed by itself: the first gates must take it from 0 to its factor, and the last ones back to 0 with no phase.
/// </summary>
internal static class GradientCheck
{
    // Some tens of roundings of a double. The least angle of the widest gradient is above 1e-13.
    private const double Tolerance = 1e-14;

    /// <returns>The circuit between the two ends.</returns>
    public static Circuit Strip(Circuit circuit, Action<CheckSummary> passed)
    {
        var gradient = circuit.Registers.FirstOrDefault(register => register.Role == RegisterRole.Gradient)
            ?? throw new VerificationFault("the circuit has no phase gradient to prepare");
        var gates = circuit.Gates.ToArray();
        Gate[] first = [.. gates.TakeWhile(TurnsGradient)];
        Gate[] last = [.. Enumerable.Reverse(gates[first.Length..]).TakeWhile(TurnsGradient).Reverse()];
        foreach (var (bit, qubit) in gradient.Qubits.Index())
        {
            var phase = Complex.FromPolarCoordinates(1, -Math.Tau * Math.ScaleB(1, bit - gradient.Width));
            Complex[] zero = [1, 0], factor = [Math.Sqrt(0.5), Math.Sqrt(0.5) * phase];
            string name = circuit.QubitName(qubit);
            VerificationFault.Unless(Takes(first, qubit, zero, factor), $"{name} is not prepared as the phase gradient has it");
            VerificationFault.Unless(Takes(last, qubit, factor, zero), $"{name} does not return to 0 from the phase gradient");
        }

        passed(CheckSummary.Of("gradient", $"each of {gradient.Width} qubits, prepared and undone", Tolerance, "amplitude"));
        return circuit.With(gates.AsMemory(first.Length..^last.Length));

        bool TurnsGradient(Gate gate) => SmallState.IsOneQubitUnitary(gate) && gradient.Qubits.Contains(gate.A);
    }

    private static bool Takes(Gate[] gates, int qubit, Complex[] from, Complex[] to)
    {
        var state = new SmallState([qubit], from);
        foreach (var gate in gates.Where(gate => gate.A == qubit))
        {
            state.Apply(gate);
        }

        return state.IsWithin(Tolerance, to);
    }
}
