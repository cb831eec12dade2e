using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>
/// Turns primitives into gates on virtual qubits, and writes out each region's uncompute half.
/// <code>
/// compute { t = all a, b } apply { c ^= t }   →   allocate t; and a, b, t; cx t, c; unand a, b, t; release t
/// </code>
/// A value is uncomputed by the adjoint of its gates, in which every <c>and</c> has become an <c>unand</c>. Only lookups
/// have an erasure of their own.
/// </summary>
internal sealed class Lowering(CompilerOptions options)
{
    public const string Name = "lowering";

    public Circuit Run(QuantumProgram program)
    {
        var replay = options.Uncomputation == Uncomputation.Replay ? new ReplayGroups(program) : null;
        var walk = new Walk(new(program.QubitCount) { IsUnitary = options.Uncomputation == Uncomputation.Unitary }, replay);
        walk.Forward(options.QubitTarget is { } target ? new ReplayPlanner(program).Plan(target).Body : program.Body);
        return new(walk.Writer.Gates, walk.Writer.QubitCount, program.Registers, [.. walk.Scopes])
        {
            ReadOuts = [.. walk.ReadOuts],
        };
    }

    public static void Apply(GateWriter writer, InPlacePrimitive primitive, bool adjoint)
    {
        if (primitive is PairCopy copy)
        {
            PairGates.Copy(writer, copy with { Erase = copy.Erase != adjoint });
            return;
        }

        int start = writer.Position;
        PrimitiveGates.Apply(writer, primitive);
        if (adjoint)
        {
            writer.Invert(start);
        }
    }

    private sealed class Walk(GateWriter writer, ReplayGroups? replay)
    {
        private readonly Dictionary<ScopeNode, ushort> scopeIds = [];

        // How to erase each value that exists now, the latest on top.
        private readonly Stack<Action> erasures = [];

        // The same for values that a plan erases out of that order, by their first qubit.
        private readonly Dictionary<int, Action> plannedErasures = [];

        private bool isInGroup;

        public GateWriter Writer => writer;

        public List<ScopeNode> Scopes { get; } = [new("", -1)];

        public List<BitRegister> ReadOuts { get; } = [];

        public void Forward(ImmutableArray<Operation> body) => Visit(body, adjoint: false);

        private void Visit(ImmutableArray<Operation> body, bool adjoint)
        {
            for (int k = 0; k < body.Length; k++)
            {
                Visit(body[adjoint ? body.Length - 1 - k : k], adjoint);
            }
        }

        private void Visit(Operation operation, bool adjoint)
        {
            ushort outer = writer.Scope;
            writer.Scope = operation is Scope named ? ScopeId(new(named.Name, outer)) : outer;
            if (!isInGroup && replay?.Results(operation) is { } results)
            {
                Replay(operation is Scope group ? group.Body : [operation], results, adjoint);
            }
            else
            {
                Lower(operation, adjoint);
            }

            writer.Scope = outer;
        }

        private void Lower(Operation operation, bool adjoint)
        {
            switch (operation)
            {
                case Scope scope:
                    Visit(scope.Body, adjoint);
                    break;
                case Region region:
                    Around(region.Compute, region.Apply, adjoint);
                    break;
                case Conjugation conjugation:
                    Around(conjugation.Outer, conjugation.Inner, adjoint);
                    break;
                case Scratch scratch:
                    writer.EmitEach(GateKind.Allocate, scratch.Register);
                    Visit(scratch.Body, adjoint);
                    writer.EmitEach(GateKind.Release, scratch.Register);
                    break;
                case Repetition repetition:
                    writer.Repeat(repetition.Count, () => Visit(repetition.Body, adjoint));
                    break;
                case ReadOut readOut:
                    for (int bit = 0; bit < readOut.Source.Width; bit++)
                    {
                        writer.Emit(GateKind.ReadOut, readOut.Source[bit].Qubit, ReadOuts.Count, bit);
                    }

                    ReadOuts.Add(new(readOut.Name, readOut.Source.Width));
                    break;
                case PlannedValue planned when planned.Erases != adjoint:
                    plannedErasures[planned.Value.Result[0].Qubit]();
                    break;
                case PlannedValue planned:
                    plannedErasures[planned.Value.Result[0].Qubit] = ValueGates.Compute(writer, planned.Value, planned.Form);
                    break;
                case ValuePrimitive when adjoint:
                    erasures.Pop()();
                    break;
                case ValuePrimitive value:
                    erasures.Push(Compute(value));
                    break;
                case InPlacePrimitive primitive:
                    Apply(writer, primitive, adjoint);
                    break;
            }
        }

        private void Around(ImmutableArray<Operation> outer, ImmutableArray<Operation> inner, bool adjoint)
        {
            Visit(outer, adjoint: false);
            Visit(inner, adjoint);
            Visit(outer, adjoint: true);
        }

        private Action Compute(ValuePrimitive value)
        {
            bool dropsMarks = value is Lookup && replay is not null && !isInGroup;
            return ValueGates.Compute(writer, value, dropsMarks ? ValueForm.Cleaned : ValueForm.Kept);
        }

        /// <summary>
        /// Computes a group, xors its results into copies, and uncomputes it at once. Doing that again clears the copies.
        /// </summary>
        private void Replay(ImmutableArray<Operation> group, int[] results, bool adjoint)
        {
            int[] copies = Array.ConvertAll(results, _ => writer.Fresh());
            for (int k = 0; k < results.Length && adjoint; k++)
            {
                writer.Emit(GateKind.Swap, results[k], copies[k]);
                writer.Release(results[k]);
            }

            isInGroup = true;
            Visit(group, adjoint: false);
            for (int k = 0; k < results.Length; k++)
            {
                writer.Emit(GateKind.Cx, results[k], copies[k]);
            }

            Visit(group, adjoint: true);
            isInGroup = false;
            for (int k = 0; k < results.Length; k++)
            {
                // Later primitives know a result by its own qubit.
                if (!adjoint)
                {
                    writer.Emit(GateKind.Allocate, results[k]);
                    writer.Emit(GateKind.Swap, results[k], copies[k]);
                }

                writer.Release(copies[k]);
            }
        }

        private ushort ScopeId(ScopeNode node)
        {
            if (!scopeIds.TryGetValue(node, out ushort id))
            {
                scopeIds[node] = id = Scopes.Count <= ushort.MaxValue
                    ? (ushort)Scopes.Count
                    : throw new InvalidOperationException("A program may have 65,535 differently named scopes at most.");
                Scopes.Add(node);
            }

            return id;
        }
    }
}
