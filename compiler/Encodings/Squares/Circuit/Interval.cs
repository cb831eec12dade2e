using Umklapp.Ir;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The interval [T_j, T_j+1) that holds a uniform number u, for rising bounds in qubits. It draws j with a probability in
/// proportion to the interval's length, and leaves u - T_j uniform below that length.
/// </summary>
internal sealed class Interval
{
    private readonly ProgramBuilder program;
    private readonly Register uniform;
    private readonly ImmutableArray<Register> bounds;
    private readonly ImmutableArray<Bit> isPassed;

    // The n-th is 1 if the n highest bits of u are 0.
    private readonly List<Bit> leadingZeros = [Bit.One];

    /// <param name="program">Takes the comparisons.</param>
    /// <param name="uniform">u, an unsigned integer.</param>
    /// <param name="innerBounds">T_1 to T_J-1. T_0 is 0, and T_J the number of values of u.</param>
    public Interval(ProgramBuilder program, Register uniform, IEnumerable<Register> innerBounds)
    {
        (this.program, this.uniform, bounds) = (program, uniform, [.. innerBounds]);
        isPassed = [.. bounds.Select(bound => !IsBelow(bound))];
        Start = Pick([Register.Empty, .. bounds]);
    }

    /// <summary>j.</summary>
    public Polynomial Index => Polynomial.Sum(isPassed.Select(bit => Polynomial.Of(bit)));

    /// <summary>T_j.</summary>
    public Register Start { get; }

    /// <summary>The value T_j+1 - T_j.</summary>
    public Register Length()
    {
        var end = Pick([.. bounds, Register.Constant(1L << uniform.Width)]);
        return program.Evaluate(Polynomial.Of(end) - Start, new(uniform.Width + 1));
    }

    /// <summary>The value of the j-th of J registers.</summary>
    public Register Pick(ImmutableArray<Register> choices) =>
        isPassed.Index().Aggregate(choices[0], (chosen, next) => program.Select(next.Item, choices[next.Index + 1], chosen));

    /// <summary>Short bounds share the test that the high bits of u are 0.</summary>
    private Bit IsBelow(Register bound)
    {
        int high = Math.Max(0, uniform.Width - bound.Width);
        while (bound.Width > 0 && leadingZeros.Count <= high)
        {
            leadingZeros.Add(program.All(leadingZeros[^1], !uniform[uniform.Width - leadingZeros.Count]));
        }

        return bound.Width == 0
            ? Bit.Zero
            : program.All(leadingZeros[high], program.LessThan(uniform.Slice(0, uniform.Width - high), bound));
    }
}
