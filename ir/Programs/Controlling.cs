namespace Umklapp.Ir;

/// <summary>
/// Puts operations under a control at little cost. What is computed and uncomputed needs no control, since with nothing in
/// between it cancels:
/// <code>
/// controlled (A† B A) = A† (controlled B) A
/// </code>
/// </summary>
internal static class Controlling
{
    /// <summary>Adds operations that act as the body does if the control is 1, and as the identity if it is 0.</summary>
    /// <exception cref="NotSupportedException">A primitive that needs the control, such as a Hadamard, takes none.</exception>
    public static void Controlled(this ProgramBuilder program, Bit control, ImmutableArray<Operation> body)
    {
        foreach (var operation in body)
        {
            switch (operation)
            {
                case Region region: program.Add(region with { Apply = Inner(region.Apply) }); break;
                case Conjugation conjugation: program.Add(conjugation with { Inner = Inner(conjugation.Inner) }); break;
                case Primitive primitive: program.Controlled(control, primitive); break;
                default: program.Add(operation.WithBlocks(Inner)); break;
            }
        }

        ImmutableArray<Operation> Inner(ImmutableArray<Operation> block) =>
            program.Record(() => program.Controlled(control, block));
    }

    private static void Controlled(this ProgramBuilder program, Bit control, Primitive primitive)
    {
        switch (primitive)
        {
            case SignFlip flip: program.FlipSign(new[] { control, flip.A, flip.B }.Where(bit => bit != Bit.One)); break;
            case XorInto xor: Masked(xor.Source, source => xor with { Source = source }); break;
            case Addition addition: Both(addition.Control, both => addition with { Control = both }); break;
            case ControlledSwap swap: Both(swap.Control, both => swap with { Control = both }); break;
            case Qrom qrom: Both(qrom.Control, both => qrom with { Control = both }); break;
            case UnaryIteration iteration: Both(iteration.Control, both => iteration with { Control = both }); break;
            case MultiplexedSwap swap:
                program.Scratch(swap.Target.Format, item => program.Conjugate(
                    () => program.Add(swap with { Target = item }), () => program.Swap(item, swap.Target, control)));
                break;
            case PairWrite write:
                Masked(Register.Join(write.FirstChange, write.SecondChange), changes => write with
                {
                    FirstChange = changes.Slice(0, write.FirstChange.Width),
                    SecondChange = changes.Slice(write.FirstChange.Width, write.SecondChange.Width),
                });
                break;

            // Without the control neither the copies nor the items change, so the erasure still undoes the read.
            case PairCopy: program.Add(primitive); break;
            default: throw new NotSupportedException($"{primitive.GetType().Name} has no controlled form.");
        }

        void Both(Bit own, Func<Bit, Operation> remake) =>
            program.Compute(() => program.All(control, own), both => program.Add(remake(both)));

        void Masked(Register source, Func<Register, Operation> remake) =>
            program.Compute(() => program.Mask(control, source), masked => program.Add(remake(masked)));
    }
}
