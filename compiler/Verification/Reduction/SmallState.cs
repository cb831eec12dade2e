using System.Numerics;
using Umklapp.Ir;

namespace Umklapp.Verification;

/// <summary>The state vector of a few of a circuit's qubits, under one-qubit gates and cx.</summary>
/// <param name="qubits">The qubits, from the lowest bit of an amplitude's index.</param>
/// <param name="initial">The amplitudes.</param>
internal sealed class SmallState(int[] qubits, Complex[] initial)
{
    private readonly Complex[] amplitudes = [.. initial];

    public static bool IsOneQubitUnitary(Gate gate) => !gate.IsConditional && gate.Kind is GateKind.X or GateKind.Z
        or GateKind.S or GateKind.Sdg or GateKind.T or GateKind.Tdg or GateKind.H or GateKind.Phase;

    public static bool CanApply(Gate gate) => IsOneQubitUnitary(gate) || gate is { Kind: GateKind.Cx, IsConditional: false };

    public void Apply(Gate gate)
    {
        int control = gate.Kind == GateKind.Cx ? Mask(gate.A) : 0;
        int target = Mask(gate.Kind == GateKind.Cx ? gate.B : gate.A);
        for (int index = 0; index < amplitudes.Length; index++)
        {
            if ((index & target) == 0 && (index & control) == control)
            {
                Complex zero = amplitudes[index], one = amplitudes[index | target];
                (amplitudes[index], amplitudes[index | target]) = gate.Kind switch
                {
                    GateKind.X or GateKind.Cx => (one, zero),
                    GateKind.H => ((zero + one) * Math.Sqrt(0.5), (zero - one) * Math.Sqrt(0.5)),
                    _ => (zero, one * Complex.FromPolarCoordinates(1, Math.PI * HalfTurns(gate))),
                };
            }
        }
    }

    public bool IsWithin(double tolerance, Complex[] expected) =>
        amplitudes.Zip(expected).All(pair => (pair.First - pair.Second).Magnitude <= tolerance);

    private static double HalfTurns(Gate gate) => gate.Kind switch
    {
        GateKind.Z => 1,
        GateKind.S => 0.5,
        GateKind.Sdg => -0.5,
        GateKind.T => 0.25,
        GateKind.Tdg => -0.25,
        _ => Math.ScaleB(gate.C, -gate.B),
    };

    private int Mask(int qubit) => 1 << Array.IndexOf(qubits, qubit);
}
