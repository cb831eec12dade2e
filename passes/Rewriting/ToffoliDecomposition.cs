using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>
/// Leaves four T gates for each Toffoli (Jones, arXiv:1212.5069). Only a product into a fresh qubit is that cheap, so the
/// others go through one.
/// <code>
/// and a, b, t   →   h t; t t; cx b, t; tdg t; cx a, t; t t; cx b, t; tdg t; h t; sdg t
/// ccx a, b, c   →   allocate t; and a, b, t; cx t, c; unand a, b, t; release t
/// </code>
/// In a unitary circuit, an <c>unand</c> becomes the adjoint of those ten gates, and so takes four T gates as well.
/// </summary>
internal sealed class ToffoliDecomposition(CompilerOptions? options = null) : IPooledPass
{
    public string Name => "toffoli-decomposition";

    public PassStage? Stage => PassStage.Decomposed;

    public Circuit Run(Circuit circuit)
    {
        var writer = new GateWriter(circuit.QubitCount) { IsUnitary = options?.Uncomputation == Uncomputation.Unitary };
        foreach (var gate in circuit.Gates)
        {
            writer.Scope = gate.Scope;
            switch (gate.Kind)
            {
                case GateKind.And:
                    And(writer, gate.A, gate.B, gate.C);
                    break;
                case GateKind.Ccx:
                    Toffoli(writer, gate.A, gate.B, gate.C);
                    break;
                case GateKind.Cswap:
                    writer.Emit(GateKind.Cx, gate.C, gate.B);
                    Toffoli(writer, gate.A, gate.B, gate.C);
                    writer.Emit(GateKind.Cx, gate.C, gate.B);
                    break;
                case GateKind.Unand:
                    Unand(writer, gate.A, gate.B, gate.C);
                    break;
                default:
                    writer.Copy(gate);
                    break;
            }
        }

        return circuit.With(writer.Gates, writer.QubitCount);
    }

    private static void Toffoli(GateWriter writer, int a, int b, int target)
    {
        int product = writer.Fresh();
        And(writer, a, b, product);
        writer.Emit(GateKind.Cx, product, target);
        Unand(writer, a, b, product);
        writer.Release(product);
    }

    private static void Unand(GateWriter writer, int a, int b, int target)
    {
        if (!writer.IsUnitary)
        {
            writer.Emit(GateKind.Unand, a, b, target);
            return;
        }

        int start = writer.Position;
        And(writer, a, b, target);
        writer.Invert(start);
    }

    private static void And(GateWriter writer, int a, int b, int target)
    {
        writer.Emit(GateKind.H, target);
        writer.Emit(GateKind.T, target);
        writer.Emit(GateKind.Cx, b, target);
        writer.Emit(GateKind.Tdg, target);
        writer.Emit(GateKind.Cx, a, target);
        writer.Emit(GateKind.T, target);
        writer.Emit(GateKind.Cx, b, target);
        writer.Emit(GateKind.Tdg, target);
        writer.Emit(GateKind.H, target);
        writer.Emit(GateKind.Sdg, target);
    }
}
