using System.Numerics;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// Follows paths through a block encoding of any construction, and reads them by the roles of its registers. A path is one
/// value of all the selectors; it takes momenta to momenta with a phase, and is kept unless it sets a flag.
/// </summary>
internal class CircuitRunner : PathRunner
{
    /// <summary>The widest register that is read as one number.</summary>
    public const int MostBits = 62;

    private readonly NamedRegister momenta;
    private readonly NamedRegister gradient;
    private readonly MomentumPacking packing;
    private readonly NamedRegister[] selectors;
    private readonly int[] flags;

    /// <exception cref="VerificationFault">The circuit is outside the normal form, or does not suit the job.</exception>
    public CircuitRunner(Job job, Circuit circuit) : base(circuit)
    {
        Job = job;
        packing = MomentumPacking.Of(job, circuit);
        (momenta, gradient) = (packing.System, packing.Gradient);
        selectors = [.. circuit.Registers.Where(register => register.Has(RegisterRole.Selector))];
        flags = [.. circuit.QubitsWith(RegisterRole.Flag)];
    }

    public Job Job { get; }

    private int ElectronWidth => Job.Bits.Sum;

    /// <summary>Gives every path the same momenta.</summary>
    public void SetMomenta(PathState state, IReadOnlyList<Int3> electrons)
    {
        for (int electron = 0; electron < electrons.Count; electron++)
        {
            packing.SetMomentum(state, electron, electrons[electron]);
        }
    }

    public void SetMomentum(PathState state, int path, int electron, Int3 p) => packing.SetMomentum(state, path, electron, p);

    /// <summary>On each path, gives every electron the momentum of the first.</summary>
    public void CopyFirstElectron(PathState state)
    {
        for (int electron = 1; electron < Job.Electrons; electron++)
        {
            QubitsOf(state, 0).CopyTo(QubitsOf(state, electron));
        }
    }

    public Int3 Momentum(PathState state, int path, int electron) => packing.Momentum(state, path, electron);

    /// <summary>Draws every selector uniformly, and a value of the gradient, on which nothing may depend.</summary>
    public void RandomizeSelectors(PathState state, Random random)
    {
        Array.ForEach(selectors, selector => state.Randomize(selector, random));
        state.Randomize(gradient, random);
    }

    /// <summary>The paths that no flag rejects.</summary>
    public Lanes Kept(PathState output) => ~flags.Aggregate(default(Lanes), (rejected, flag) => rejected | output.Qubits[flag]);

    /// <summary>The paths on which an electron differs between two states.</summary>
    public Lanes Moved(PathState input, PathState output, int electron) => packing.Moved(input, output, electron);

    /// <summary>The phase that a path gained, from its gates and from what was added to the gradient.</summary>
    public Complex Phase(PathState input, PathState output, int path) =>
        MomentumPacking.Phase(packing.Turns(input, output, path));

    /// <summary>
    /// For each path, the share of a threshold register's values with which it is kept, times its phase: its amplitude. An
    /// inequality test keeps the values below some edge, so bisection finds that.
    /// </summary>
    /// <param name="input">The paths. Their thresholds are overwritten.</param>
    /// <param name="output">Takes the runs.</param>
    /// <param name="threshold">The register, of at most <see cref="MostBits"/>.</param>
    public Complex[] Bisect(PathState input, PathState output, NamedRegister threshold)
    {
        // Rounding may make the test waver for a value or two around its edge, so these are all tried.
        const int Wavering = 3;

        // Bit by bit from the top, this finds the last value that is kept, or 0 if none is.
        var bits = input.Qubits.Slice(threshold.Start, threshold.Width);
        bits.Clear();
        for (int bit = bits.Length - 1; bit >= 0; bit--)
        {
            bits[bit] = Lanes.All;
            Run(input, output, seed: bit);
            bits[bit] = Kept(output);
        }

        // The values below a window around it are then all kept, and those in the window are counted.
        int window = (int)Math.Min(2 * Wavering - 1, 1L << threshold.Width);
        long[] kept = new long[PathState.Paths];
        for (int path = 0; path < PathState.Paths; path++)
        {
            long last = input.Read(threshold.Start, threshold.Width, path);
            kept[path] = Math.Clamp(last + 1 - Wavering, 0, (1L << threshold.Width) - window);
            input.Write(threshold.Start, threshold.Width, path, kept[path]);
        }

        var phases = new Complex[PathState.Paths];
        for (int step = 0; step < window; step++, Increment(bits))
        {
            Run(input, output, seed: -step);
            foreach (int path in Kept(output).Members())
            {
                kept[path]++;
                phases[path] = phases[path] == 0 ? Phase(input, output, path) : phases[path];
            }
        }

        return [.. kept.Select((count, path) => Math.ScaleB(count, -threshold.Width) * phases[path])];
    }

    /// <summary>Runs with a threshold of 0, which keeps every path that any threshold keeps.</summary>
    public void RunAtLeastThreshold(NamedRegister threshold, PathState input, PathState output)
    {
        input.Qubits.Slice(threshold.Start, threshold.Width).Clear();
        Run(input, output, seed: 0);
    }

    private static void Increment(Span<Lanes> bits)
    {
        var carry = Lanes.All;
        foreach (ref var bit in bits)
        {
            (bit, carry) = (bit ^ carry, bit & carry);
        }
    }

    private Span<Lanes> QubitsOf(PathState state, int electron) =>
        state.Qubits.Slice(momenta.Start + electron * ElectronWidth, ElectronWidth);
}
