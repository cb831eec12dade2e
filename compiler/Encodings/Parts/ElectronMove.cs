using Umklapp.Ir;

namespace Umklapp.Encodings.Parts;

/// <summary>Where a move ends.</summary>
/// <param name="To">The new momentum, modulo 2^n on each axis.</param>
/// <param name="StaysOnGrid">Bits that are all 1 exactly if the move does not wrap and both its ends are on the grid.</param>
internal sealed record MoveEnd(Momentum To, ImmutableArray<Bit> StaysOnGrid);

/// <summary>
/// |q⟩ → |q + ν⟩ for one electron, or |q - ν⟩ if it is reversed. The sum is modulo 2^n on each axis, so the move is a
/// permutation whatever the registers hold; the caller rejects the moves that leave the grid G of the paper's Eq. (6).
/// </summary>
/// <param name="From">q, the electron's own qubits.</param>
/// <param name="By">ν, with at most one bit an axis more than q.</param>
/// <param name="IsReversed">Whether to subtract ν.</param>
internal sealed record ElectronMove(Momentum From, Momentum By, Bit IsReversed)
{
    /// <summary>The value of the move's end. It stands in a compute half, and leaves the electron as it is.</summary>
    public MoveEnd End(ProgramBuilder program)
    {
        List<Bit> staysOnGrid = [];
        var to = Momentum.From(axis =>
        {
            var start = From[axis];

            // -ν is ν with its bits flipped, plus 1. Two more bits hold any sum.
            var step = program.Flipped(By[axis], IsReversed);
            var exact = program.Evaluate(Polynomial.Of(start) + step + (Register)IsReversed, new(start.Width + 2, true));
            var end = exact.In(start.Format);

            // The sum did not wrap if both further bits repeat its sign.
            staysOnGrid.AddRange(program.Flipped(exact.Slice(start.Width, 2), !end.Sign).Bits);
            staysOnGrid.Add(!IsOffGrid(program, start));
            staysOnGrid.Add(!IsOffGrid(program, end));
            return end;
        });
        return new(to, [.. staysOnGrid]);
    }

    /// <summary>In place: moves the electron.</summary>
    public void Apply(ProgramBuilder program)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            program.AddOrSubtract(From[axis], By[axis], IsReversed);
        }
    }

    /// <summary>Whether a component is -2^(n-1), the one value of its n bits that is not on the grid.</summary>
    public static Bit IsOffGrid(ProgramBuilder program, Register component) =>
        program.All([component.Sign, .. component.Bits[..^1].Select(bit => !bit)]);
}
