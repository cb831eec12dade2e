using Umklapp.Ir;

namespace Umklapp.Encodings.Paper;

/// <summary>
/// The selectors of one state that is prepared by an <see cref="Amplification"/>: A (1 - 2|0⟩⟨0|) A† (1 - 2 Passes) A |0⟩, where
/// A spreads the selectors and turns the damper.
/// </summary>
internal abstract class AmplifiedDraw(ProgramBuilder program, string name, Register uniform, Register angle)
{
    public const string DamperSuffix = "_damper";

    private readonly Register damper =
        program.Declare(name + DamperSuffix, new(angle.Bits.All(bit => bit == Bit.Zero) ? 0 : 1), RegisterRole.Selector);

    /// <summary>Whether every value passes, so that Hadamards are enough.</summary>
    public bool IsCertain { get; init; }

    public Register Selectors => Register.Join(uniform, damper);

    /// <summary>In place: takes the selectors from 0 to a state in which the test nearly always passes.</summary>
    /// <remarks>The last rotation of a textbook round is left out, as nothing reads the damper.</remarks>
    public void Prepare(Register gradient)
    {
        if (!IsCertain)
        {
            program.Conjugate(
                () => Spread(gradient),
                () => program.Compute(Test, passes => program.FlipSign(passes, !damper.AtPower(0))));
            program.FlipSign(Selectors.Bits.Select(bit => !bit));
        }

        program.Hadamard(uniform);
    }

    protected abstract Bit Test();

    private void Spread(Register gradient)
    {
        program.Hadamard(uniform);
        if (damper.Width > 0)
        {
            program.Conjugate(
                () => program.Hadamard(damper),
                () => program.AddOrSubtract(gradient.As(false, gradient.Width), angle, damper[0]));
        }
    }
}

/// <summary>An <see cref="AmplifiedDraw"/> with what its selectors stand for.</summary>
/// <param name="program">Takes the operations.</param>
/// <param name="name">The start of the damper's name.</param>
/// <param name="uniform">The selectors that are spread and tested.</param>
/// <param name="angle">The damper's rotation, in turns.</param>
/// <param name="test">Makes the value that the selectors stand for, and the bit that tells whether it counts.</param>
internal sealed class AmplifiedDraw<T>(
    ProgramBuilder program, string name, Register uniform, Register angle, Func<(T Value, Bit Passes)> test)
    : AmplifiedDraw(program, name, uniform, angle)
{
    /// <summary>The value that was drawn, and whether it counts.</summary>
    public (T Value, Bit Passes) Read() => test();

    protected override Bit Test() => test().Passes;
}
