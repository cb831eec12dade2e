using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// A register that holds a point of one of the paper's nested boxes: on each axis a magnitude, and then a sign. A box uses only
/// the low bits of each magnitude, and no sign on an axis where it has none.
/// </summary>
/// <param name="Register">The register.</param>
/// <param name="Widths">The bits of each magnitude in the register.</param>
/// <param name="Boxes">The bits that each box uses, from the innermost.</param>
internal sealed record BoxPatterns(NamedRegister Register, Int3 Widths, ImmutableArray<Int3> Boxes)
{
    public IEnumerable<int> Indices => Enumerable.Range(0, Boxes.Length);

    /// <summary>The number of values of the bits that a box uses.</summary>
    public double Patterns(int box) =>
        Math.ScaleB(1, Enumerable.Range(0, 3).Sum(axis => Boxes[box][axis] + Math.Sign(Boxes[box][axis])));

    /// <summary>A box's shell, the points that no smaller box holds.</summary>
    public IEnumerable<TransferBox> Slabs(int box) => box == 0 ? [Whole(0)] : Whole(box).Without(Whole(box - 1));

    public double ShellPoints(int box) => Slabs(box).Sum(slab => slab.Volume);

    /// <summary>A path's point in a box, and the shell that holds it; null if it has a negative zero.</summary>
    public (Int3 Nu, int? Shell) Read(PathState state, int path, int box)
    {
        Span<int> nu = stackalloc int[3];
        bool hasNegativeZero = false;
        int shell = 0;
        for (int axis = 0, start = Register.Start; axis < 3; start += Widths[axis++] + 1)
        {
            int magnitude = (int)state.Read(start, Boxes[box][axis], path);
            bool isNegative = Boxes[box][axis] > 0 && state.Read(start + Widths[axis], 1, path) == 1;
            nu[axis] = isNegative ? -magnitude : magnitude;
            hasNegativeZero |= isNegative && magnitude == 0;
            while (magnitude >> Boxes[shell][axis] != 0)
            {
                shell++;
            }
        }

        return (new(nu[0], nu[1], nu[2]), hasNegativeZero ? null : shell);
    }

    public void Write(PathState state, int path, Int3 nu)
    {
        for (int axis = 0, start = Register.Start; axis < 3; start += Widths[axis++] + 1)
        {
            state.Write(start, Widths[axis], path, Math.Abs(nu[axis]));
            state.Write(start + Widths[axis], 1, path, nu[axis] < 0 ? 1 : 0);
        }
    }

    private TransferBox Whole(int box) => TransferBox.Around(Int3.From(axis => (1 << Boxes[box][axis]) - 1));
}
