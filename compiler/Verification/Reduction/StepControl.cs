using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>The qubits that say whether a step of the walk reflects. Nothing but the reflection may touch them.</summary>
internal abstract class StepControl(ImmutableArray<int> qubits)
{
    public ImmutableArray<int> Qubits => qubits;

    /// <summary>Values to try, the first of which reflects. Bit i of a value is qubit i.</summary>
    public abstract long[] Values(Random random);

    /// <summary>How those values are described in the report.</summary>
    public abstract string Tried { get; }

    /// <summary>Whether a step reflects at a value, and the value that it leaves.</summary>
    public abstract (bool Reflects, long Next) At(long value);

    public void Write(PathState state, int path, long value)
    {
        for (int bit = 0; bit < qubits.Length; bit++)
        {
            state.Write(qubits[bit], 1, path, value >> bit);
        }
    }
}

/// <summary>The control of a walk step, which reflects if it is 1.</summary>
internal sealed class ControlQubit(int qubit) : StepControl([qubit])
{
    public override string Tried => "the control at 0 and at 1";

    public override long[] Values(Random random) => [1, 0];

    public override (bool Reflects, long Next) At(long value) => (value == 1, value);
}

/// <summary>
/// The counter of phase estimation, with its sign as the highest bit. Each step takes 1 from it, and reflects unless the sign
/// changes.
/// </summary>
internal sealed class StepCounter(ImmutableArray<int> qubits) : StepControl(qubits)
{
    private const int RandomValues = 4096;

    private long Range => 1L << Qubits.Length;

    public override string Tried => Range <= RandomValues
        ? "every value of the counter"
        : FormattableString.Invariant($"the counter at every length of borrow and at {RandomValues:N0} random values");

    public override long[] Values(Random random)
    {
        if (Range <= RandomValues)
        {
            return [1, .. Enumerable.Range(0, (int)Range)];
        }

        // A borrow runs through the low bits that are 0, so each number of those is tried, with few and with many ones above.
        var borrows = Enumerable.Range(0, Qubits.Length)
            .SelectMany(zeros => new[] { 1, -1, random.NextInt64() | 1 }, (zeros, above) => (above << zeros) & (Range - 1));
        return [1, 0, .. borrows, .. Enumerable.Range(0, RandomValues).Select(_ => random.NextInt64(Range))];
    }

    public override (bool Reflects, long Next) At(long value) => (value % (Range / 2) != 0, (value - 1) & (Range - 1));
}
