using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>
/// The gates that undo a scatter by measuring.
/// <code>
/// swap x, y if measured c   →   m = measure c; if (m) { swap x[0], y[0]; swap x[1], y[1]; … }
/// discard p                 →   measure and reset each qubit of p
/// </code>
/// </summary>
internal static class ScatterGates
{
    public static void Apply(GateWriter writer, MeasuredSwap swap)
    {
        if (writer.IsUnitary)
        {
            SwapGates.Swap(writer, swap.Control, swap.X, swap.Y);
            return;
        }

        writer.Measure(swap.Control.Qubit);
        for (int bit = 0; bit < swap.X.Width; bit++)
        {
            writer.EmitIfMeasured(GateKind.Swap, swap.X[bit].Qubit, swap.Y[bit].Qubit);
        }
    }

    public static void Apply(GateWriter writer, Discard discard)
    {
        if (writer.IsUnitary)
        {
            writer.EmitEach(GateKind.H, discard.Target);
            return;
        }

        foreach (int qubit in discard.Target.Qubits)
        {
            writer.Measure(qubit);
            writer.Emit(GateKind.Reset, qubit);
        }
    }
}
