using Umklapp.Ir;

namespace Umklapp.Verification;

/// <summary>Checks all of phase estimation but its loop: the gradient, the initial state, the window and the read-out.</summary>
internal static class AroundTheWalk
{
    /// <exception cref="VerificationFault">A check failed.</exception>
    public static void Check(Examination run, EstimationCircuit estimation)
    {
        var before = estimation.Before;
        var electrons = new ElectronRegisters(run.Job, before);
        var (state, end) = StateCheck.Run(run, before, electrons, limit: FirstOn(estimation.Phase, before.Gates));
        new WindowCheck(run, estimation, state, [.. StateCheck.Rest(before, end, electrons)]).Run();
        ReadOutCheck.Run(run, estimation);
    }

    /// <summary>The place of the first gate on a register, or the end.</summary>
    private static int FirstOn(NamedRegister register, ReadOnlySpan<Gate> gates)
    {
        int index = 0;
        while (index < gates.Length && (gates[index].IsBarrier || !Touches(gates[index])))
        {
            index++;
        }

        return index;

        bool Touches(Gate gate) => gate.Qubits is var (a, b, c) && (Holds(a) || Holds(b) || Holds(c));

        bool Holds(int qubit) => (uint)(qubit - register.Start) < register.Width;
    }
}
