using System.Diagnostics;
using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>Sends each primitive to the gates of its family.</summary>
internal static class PrimitiveGates
{
    /// <summary>Fills a value's result, which is at 0. Scratch that it takes stays taken until the gates are inverted.</summary>
    public static void Compute(GateWriter writer, ValuePrimitive value)
    {
        switch (value)
        {
            case Evaluation evaluation: SummationGates.Compute(writer, evaluation.Summation, value.Result); break;
            case BitwiseXor xor: LogicGates.Compute(writer, xor); break;
            case Conjunction conjunction: LogicGates.Compute(writer, conjunction); break;
            case Selection selection: LogicGates.Compute(writer, selection); break;
            case MarkedRow row: DecoderGates.Compute(writer, row); break;
            case OneHotMarks marks: DecoderGates.Mark(writer, marks.Address, [.. value.Result.Qubits]); break;
            default: throw new UnreachableException($"{value.GetType().Name} has no gates: an earlier pass must replace it.");
        }
    }

    public static void Apply(GateWriter writer, InPlacePrimitive primitive)
    {
        switch (primitive)
        {
            case Addition addition: AdderGates.Apply(writer, addition); break;
            case XorInto xor: LogicGates.Xor(writer, xor.Source, xor.Target); break;
            case HadamardLayer layer: writer.EmitEach(GateKind.H, layer.Target); break;
            case SignFlip flip: writer.Product(GateKind.Cz, flip.A, flip.B); break;
            case GradientPreparation preparation: GradientGates.Prepare(writer, preparation.Target); break;
            case ControlledSwap swap: SwapGates.Swap(writer, swap.Control, swap.X, swap.Y); break;
            case MultiplexedSwap swap: SwapGates.Apply(writer, swap); break;
            case MeasuredSwap swap: ScatterGates.Apply(writer, swap); break;
            case Discard discard: ScatterGates.Apply(writer, discard); break;
            case PairWrite write: PairGates.Write(writer, write); break;
            case Qrom qrom: DecoderGates.Apply(writer, qrom); break;
            case SparseRowXor table: SparseRowGates.Apply(writer, table); break;
            case UnaryIteration iteration: DecoderGates.Apply(writer, iteration); break;
            default: throw new UnreachableException($"{primitive.GetType().Name} has no gates.");
        }
    }
}
