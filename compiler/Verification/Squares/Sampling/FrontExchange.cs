using System.Runtime.InteropServices;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// On each path, exchanges each spin's front with a random electron of that spin, at the sign -1 if that is another.
/// </summary>
internal sealed class FrontExchange
{
    private readonly ReferenceHamiltonian h;
    private readonly MomentumPacking packing;

    // For each electron, the paths on which it is the one.
    private readonly Lanes[] chosen;

    /// <param name="h">Has the spins.</param>
    /// <param name="packing">Has the electrons' qubits.</param>
    /// <param name="paths">The paths to act on.</param>
    /// <param name="random">Draws one share for both spins, as the walk's one place does.</param>
    public FrontExchange(ReferenceHamiltonian h, MomentumPacking packing, Lanes paths, Random random)
    {
        (this.h, this.packing, chosen) = (h, packing, new Lanes[h.Job.Electrons]);
        var words = MemoryMarshal.Cast<Lanes, ulong>(chosen.AsSpan());
        foreach (int path in paths.Members())
        {
            double share = random.NextDouble();
            foreach (var spin in h.Spins)
            {
                words[(spin.First + (int)(share * spin.Count)) * Lanes.Words + (path >> 6)] |= 1UL << path;
            }
        }
    }

    public void Apply(PathState state)
    {
        int width = h.Job.Bits.Sum;
        var qubits = state.Qubits[packing.System.Start..];
        foreach (var spin in h.Spins)
        {
            for (int electron = spin.First + 1; electron < spin.First + spin.Count; electron++)
            {
                state.HalfTurn ^= chosen[electron];
                for (int bit = 0; bit < width; bit++)
                {
                    var differs = chosen[electron] & (qubits[spin.First * width + bit] ^ qubits[electron * width + bit]);
                    qubits[spin.First * width + bit] ^= differs;
                    qubits[electron * width + bit] ^= differs;
                }
            }
        }
    }
}
