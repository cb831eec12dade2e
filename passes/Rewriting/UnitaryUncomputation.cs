using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>
/// Erases every product by a second Toffoli, in place of <see cref="MeasuredUncomputation"/>.
/// <code>
/// and a, b, t     →   ccx a, b, t
/// unand a, b, t   →   ccx a, b, t
/// </code>
/// </summary>
internal sealed class UnitaryUncomputation : IPooledPass
{
    public string Name => "unitary-uncomputation";

    public PassStage? Stage => PassStage.Decomposed;

    public Circuit Run(Circuit circuit)
    {
        var gates = new GateList(circuit.Gates.Length);
        foreach (var gate in circuit.Gates)
        {
            gates.Add(gate.Kind is GateKind.And or GateKind.Unand ? gate with { Kind = GateKind.Ccx } : gate);
        }

        return circuit.With(gates.Memory);
    }
}
