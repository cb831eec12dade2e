using Umklapp.Ir;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// The state √(2/L) Σ sin(πj/L) |j⟩ over 0 &lt; j &lt; L, which gives phase estimation its least variance (Babbush et al.,
/// arXiv:1805.03662). L is any even number, and the preparation cannot fail.
/// </summary>
/// <remarks>
/// The window's second half is a cosine: sin(π(r + L/2)/L) = cos(πr/L). So draw r below L/2 uniformly, rotate a qubit by
/// πr/L, and let that qubit choose between j = r and j = r + L/2. A comparison with L/2 then clears it.
/// </remarks>
/// <param name="Period">L.</param>
internal readonly record struct SineWindow(long Period) : IWindow
{
    /// <summary>The width of the phase register.</summary>
    public int Bits => NumberFormat.Index(Period).Width;

    /// <summary>
    /// Angles rounded to g bits raise the variance by at most (L / 2^g)² of itself. That is then below 1/16L, and the
    /// window is longer than the walk by a share of 1/L or more, which pays for it.
    /// </summary>
    public int GradientBits => Bits + (Bits + 1) / 2 + 2;

    /// <summary>The longest window for a walk: its L - 1 values stand for turning back after 0 to L - 2 steps.</summary>
    public static SineWindow For(long steps) => new((steps + 2) / 2 * 2);

    /// <summary>In place: takes a register of <see cref="Bits"/> qubits from 0 to the window.</summary>
    public void Prepare(ProgramBuilder program, Register phase, Register gradient)
    {
        var half = Register.Constant(Period / 2);
        var remainder = phase.Slice(0, NumberFormat.Index(Period / 2).Width);

        // The slope keeps enough bits to be right to half of the gradient's lowest at the greatest r. The product is exact
        // before it is rounded down, so that r = 0 has the angle 0 and j = 0 no amplitude at all.
        int slopeBits = gradient.Width + remainder.Width;
        double turnsPerUnit = Math.ScaleB(Math.Round(Math.ScaleB(0.5 / Period, slopeBits)), -slopeBits);
        var belowQuarterTurn = NumberFormat.Unsigned(-2, gradient.Width);

        program.SpreadUniformly(remainder, Period / 2, gradient);
        program.Scratch(new(1), isFirstHalf =>
        {
            program.Compute(
                () => program.Evaluate(turnsPerUnit * Polynomial.Of(remainder), belowQuarterTurn),
                turns => program.RotateFromZero(isFirstHalf[0], turns, gradient));
            program.Add(phase, half, control: !isFirstHalf[0]);
            program.Compute(() => program.LessThan(phase, half), isBelow => program.Xor(isFirstHalf, isBelow));
        });
    }
}
