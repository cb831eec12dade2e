using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// Numbers some plane waves by the few low bits of each axis that they need, interleaved. Waves with the same high bits are
/// then neighbours in space, so a table's blocks outside a sphere are empty, and the angles within a block are alike in size.
/// </summary>
internal sealed class WaveCode
{
    private readonly Int3 registerBits, widths;
    private readonly (int Axis, int Bit)[] order;

    public WaveCode(Job job, IReadOnlyCollection<Int3> waves)
    {
        registerBits = job.Bits;
        widths = Int3.From(axis => NumberFormat.Holding(Math.Min(-1, waves.Min(p => p[axis])), waves.Max(p => p[axis]), 0).Width);
        order = [.. from bit in Enumerable.Range(0, widths.Max)
                    from axis in Enumerable.Range(0, 3)
                    where bit < widths[axis]
                    select (axis, bit)];
    }

    public int Width => order.Length;

    public long Address(Int3 p) => order.Select((place, bit) => (long)(p[place.Axis] >> place.Bit & 1) << bit).Sum();

    /// <summary>The qubits of an electron that hold the address.</summary>
    public Register Address(Register electron)
    {
        var momentum = Momentum.Split(electron, registerBits);
        return new(order.Select(place => momentum[place.Axis][place.Bit]));
    }

    /// <summary>In place: clears the copies of each axis's sign above the address, or puts them back.</summary>
    public void ToggleSignCopies(ProgramBuilder program, Register electron)
    {
        var momentum = Momentum.Split(electron, registerBits);
        for (int axis = 0; axis < 3; axis++)
        {
            var copies = momentum[axis].Slice(widths[axis], registerBits[axis] - widths[axis]);
            program.Xor(copies, Register.Repeat(momentum[axis][widths[axis] - 1], copies.Width));
        }
    }
}
