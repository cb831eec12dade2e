using System.Numerics;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>Reads and writes momenta and phases on paths, by the layout that docs/output-format.md gives.</summary>
internal sealed class MomentumPacking(Job job, NamedRegister system, NamedRegister gradient)
{
    public TransferBox GridBox => TransferBox.Around(job.Reach);

    public NamedRegister System => system;

    public NamedRegister Gradient => gradient;

    /// <exception cref="VerificationFault">The circuit's registers do not suit the job.</exception>
    public static MomentumPacking Of(Job job, Circuit circuit)
    {
        var (momenta, gradient) = (Only(RegisterRole.System), Only(RegisterRole.Gradient));
        VerificationFault.Unless(
            momenta.Width == job.Electrons * job.Bits.Sum && gradient.Width <= CircuitRunner.MostBits,
            "the circuit's registers do not have the sizes that the job needs");
        return new(job, momenta, gradient);

        NamedRegister Only(RegisterRole role) => circuit.Registers.Where(register => register.Role == role).ToList() is [var one]
            ? one
            : throw new VerificationFault("a block encoding has one system register and one gradient");
    }

    /// <summary>Three fields end to end, each modulo its width.</summary>
    public static long Pack(Int3 fields, Int3 widths) =>
        Low(fields.X, widths.X) | Low(fields.Y, widths.Y) << widths.X | Low(fields.Z, widths.Z) << (widths.X + widths.Y);

    /// <summary>The fields again, unsigned.</summary>
    public static Int3 Unpack(long word, Int3 widths) =>
        new((int)Low(word, widths.X), (int)Low(word >> widths.X, widths.Y), (int)Low(word >> (widths.X + widths.Y), widths.Z));

    /// <summary>What a momentum register holds for a value: the signed number that is congruent to it.</summary>
    public static Int3 Wrapped(Int3 p, Int3 bits) => new(Signed(p.X, bits.X), Signed(p.Y, bits.Y), Signed(p.Z, bits.Z));

    /// <summary>The momentum in the qubits from <paramref name="firstQubit"/> on.</summary>
    public Int3 Read(PathState state, int firstQubit, int path) =>
        Wrapped(Unpack(state.Read(firstQubit, job.Bits.Sum, path), job.Bits), job.Bits);

    public Int3 Momentum(PathState state, int path, int electron) => Read(state, Start(electron), path);

    public void SetMomentum(PathState state, int path, int electron, Int3 p) =>
        state.Write(Start(electron), job.Bits.Sum, path, Pack(p, job.Bits));

    /// <summary>Gives an electron one momentum on every path.</summary>
    public void SetMomentum(PathState state, int electron, Int3 p)
    {
        long word = Pack(p, job.Bits);
        for (int bit = 0; bit < job.Bits.Sum; bit++)
        {
            state.Qubits[Start(electron) + bit] = (word >> bit & 1) == 1 ? Lanes.All : default;
        }
    }

    public void RandomizeOnGrid(PathState state, Random random)
    {
        for (int electron = 0; electron < job.Electrons; electron++)
        {
            SetMomentum(state, electron, GridBox.RandomPoint(random));
        }
    }

    /// <summary>The paths on which an electron differs between two states.</summary>
    public Lanes Moved(PathState before, PathState after, int electron) => Changed(before, after, Start(electron), job.Bits.Sum);

    /// <summary>The paths on which any of some qubits differs between two states.</summary>
    public static Lanes Changed(PathState before, PathState after, int start, int width)
    {
        Lanes changed = default;
        for (int qubit = start; qubit < start + width; qubit++)
        {
            changed |= before.Qubits[qubit] ^ after.Qubits[qubit];
        }

        return changed;
    }

    /// <summary>The phase that a path gained, from its gates and from the gradient, in turns from 0 to 1.</summary>
    public double Turns(PathState before, PathState after, int path)
    {
        long added = after.Read(gradient.Start, gradient.Width, path) - before.Read(gradient.Start, gradient.Width, path);
        double turns = Math.ScaleB(added, -gradient.Width) + after.QuarterTurns(path) / 4.0;
        return turns - Math.Floor(turns);
    }

    public static Complex Phase(double turns) => Complex.FromPolarCoordinates(1, Math.Tau * turns);

    private static long Low(long value, int width) => value & ((1L << width) - 1);

    private static int Signed(int value, int width) => value << (32 - width) >> (32 - width);

    private int Start(int electron) => system.Start + electron * job.Bits.Sum;
}
