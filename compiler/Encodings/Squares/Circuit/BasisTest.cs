using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>Whether a momentum is in the basis: within a range on each axis and, for a sphere, inside that too.</summary>
internal sealed class BasisTest(Job job, TransferSet transfers)
{
    private readonly SphereTest? sphere = job.SphereCutoff is { } cutoff ? new(job, cutoff) : null;

    /// <summary>The value 1 if a whole number is from low to high.</summary>
    public static Bit IsBetween(ProgramBuilder program, Polynomial x, int low, int high)
    {
        var offset = program.Evaluate(x - low);
        var lowBits = offset.In(NumberFormat.Index(high - low + 1));
        var highAreZero = offset.Bits.Skip(lowBits.Width).Append(offset.Sign).Select(bit => !bit);
        return program.All([program.LessThan(lowBits, Register.Constant(high - low + 1)), .. highAreZero]);
    }

    /// <summary>The value 1 if a momentum, in the bits of an electron, is in the basis.</summary>
    public Bit Holds(ProgramBuilder program, Momentum p) => sphere?.Holds(program, p)
        ?? program.All([.. p.Components.Select(component => !ElectronMove.IsOffGrid(program, component))]);

    /// <summary>For the end of a move: whether each component is within the basis's box, and whether it is in the basis.</summary>
    public (ImmutableArray<Bit> IsInBox, Bit IsInBasis) HoldsSum(ProgramBuilder program, Momentum start, Momentum nu)
    {
        var end = Momentum.From(axis => program.Sum(start[axis], nu[axis]));
        ImmutableArray<Bit> isInBox =
            [.. end.Components.Select((x, axis) => IsBetween(program, x, transfers.Lowest[axis], transfers.Highest[axis]))];
        var isInSphere = sphere?.Holds(program, Momentum.From(axis => end[axis].In(start[axis].Format))) ?? Bit.One;
        return (isInBox, program.All([isInSphere, .. isInBox]));
    }
}
