using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Encodings.Parts;

/// <summary>Three signed Miller indices in qubits.</summary>
internal sealed record Momentum(ImmutableArray<Register> Components)
{
    /// <summary>The three end to end, as an electron is stored.</summary>
    public Register Bits => Register.Join(Components);

    public Register this[int axis] => Components[axis];

    public static Momentum From(Func<int, Register> component) => new([component(0), component(1), component(2)]);

    public static Momentum Split(Register bits, Int3 widths) =>
        new([.. bits.Split([widths.X, widths.Y, widths.Z]).Select(field => field.As(true))]);

    public static Momentum Select(ProgramBuilder program, Bit condition, Momentum ifOne, Momentum ifZero) =>
        From(axis => program.Select(condition, ifOne[axis], ifZero[axis]));

    /// <summary>The dot product with three whole numbers.</summary>
    public Polynomial Dot(Int3 factors) => Polynomial.Sum(
        Enumerable.Range(0, 3).Where(axis => factors[axis] != 0).Select(axis => factors[axis] * Polynomial.Of(this[axis])));

    public Momentum Masked(ProgramBuilder program, Bit condition) => From(axis => program.Mask(condition, this[axis]));
}
