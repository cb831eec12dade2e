using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>A <see cref="Shear"/> on registers: t_Axis += floor(Sum(t) / 2^FractionBits), modulo 2^n.</summary>
/// <param name="Axis">The component that changes.</param>
/// <param name="FractionBits">Those of the slopes.</param>
/// <param name="Sum">Of the other components times their slopes. It may make values, and so stands in a compute half.</param>
internal sealed record ShearStep(int Axis, int FractionBits, Func<Momentum, Polynomial> Sum)
{
    public static ShearStep Of(Shear shear) => new(shear.Axis, shear.FractionBits, t => t.Dot(shear.Slopes) + shear.Offset);

    public void ApplyInPlace(ProgramBuilder program, Momentum t) =>
        program.Compute(() => program.Evaluate(Amount(t), t[Axis].Format), amount => program.Add(t[Axis], amount));

    /// <summary>The value that this step takes to t.</summary>
    public Momentum Undone(ProgramBuilder program, Momentum t)
    {
        // -floor(x) is floor(-x + 1 - the last bit of x).
        var before = Polynomial.Of(t[Axis]) - Amount(t) + (1 - Math.ScaleB(1, -FractionBits));
        return new(t.Components.SetItem(Axis, program.Evaluate(before, t[Axis].Format)));
    }

    private Polynomial Amount(Momentum t) => Math.ScaleB(1, -FractionBits) * Sum(t);
}
