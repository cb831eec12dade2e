using Umklapp.Ir;

namespace Umklapp.Verification;

/// <summary>
/// A unitary step of the walk of a sum of squares returns its place to 0 with h, where the walk form measures and resets it. The
/// form's checks require every value of the place to leave the same state, with the same phase. Each of its qubits is then
/// in |+⟩, so the two do the same.
/// <code>
/// the fourth and the eighth h p   →   measure p; reset p
/// </code>
/// </summary>
internal static class UnitaryWalk
{
    // One h spreads the place, two stand around a reflection, and one returns it to 0. A step does that twice.
    private const int HadamardsOfReflection = 4;

    /// <summary>The step in the walk form. One that measures anything is left as it is.</summary>
    public static Circuit AsMeasured(Circuit step, NamedRegister place)
    {
        var gates = step.Gates.ToArray();
        if (Array.Exists(gates, gate => gate.Kind == GateKind.Measure))
        {
            return step;
        }

        var hadamards = place.Qubits.ToDictionary(qubit => qubit, _ => 0);
        List<Gate> measured = [];
        foreach (var gate in gates)
        {
            bool returns = gate.Kind == GateKind.H && hadamards.ContainsKey(gate.A)
                && ++hadamards[gate.A] % HadamardsOfReflection == 0;
            measured.AddRange(returns ? [gate with { Kind = GateKind.Measure }, gate with { Kind = GateKind.Reset }] : [gate]);
        }

        return step.With(measured.ToArray());
    }
}
