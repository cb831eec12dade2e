using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// The reflection of a walk step. Its gates must be 2|0⟩⟨0| - 1 on the ancillas where the <see cref="StepControl"/> asks for
/// that, and nothing elsewhere.
/// </summary>
internal static class ReflectionCheck
{
    // A wrong reflection is likeliest to show near 0, so every value with up to two ones is tried, and then these.
    private const int RandomValues = 2048;

    /// <summary>Checks the gates after U's last h.</summary>
    /// <returns>U, which does not touch the control.</returns>
    public static Circuit Strip(Examination run, Circuit walk, StepControl control)
    {
        var gates = walk.Gates.ToArray();
        HashSet<int> selectors = [.. walk.QubitsWith(RegisterRole.Selector)], controls = [.. control.Qubits];
        int lastHadamard = Array.FindLastIndex(gates, gate => gate.Kind == GateKind.H && selectors.Contains(gate.A));
        int[] ancillas = [.. selectors.Order(), .. walk.QubitsWith(RegisterRole.Flag)];
        HashSet<int> reflected = [.. ancillas, .. controls];
        int start = Array.FindIndex(gates, lastHadamard + 1, gate => gate.Touches(reflected));
        VerificationFault.Unless(start >= 0, "the walk has no reflection after U");
        VerificationFault.Unless(
            !gates.Take(start).Any(gate => gate.Touches(controls)), "the walk's control acts before its reflection");

        var reflection = PathRunner.OnData(walk, gates.AsMemory(start), endsClean: true);
        Check(run, reflection, ancillas, control);
        return walk.With(gates.AsMemory(0, start));
    }

    public static void Check(Examination run, PathRunner reflection, int[] ancillas, StepControl control)
    {
        var random = run.Work.RandomFor(nameof(ReflectionCheck), 0);

        // Each value is the list of its qubits at 1.
        int[][] values =
        [
            .. ancillas.Select(one => new[] { one }),
            .. ancillas.SelectMany((one, index) => ancillas.Take(index).Select(other => new[] { one, other })),
            .. Enumerable.Range(0, RandomValues).Select(_ => RandomOnes(random.NextDouble())),
        ];
        long[] controls = control.Values(random);
        long[] onAndOff = [controls[0], controls.First(value => !control.At(value).Reflects)];
        Trial[] trials =
        [
            .. values.SelectMany(_ => onAndOff, (ones, value) => new Trial(ones, value)),
            .. controls.SelectMany(value => new Trial[] { new([], value), new(random.GetItems(values, 1)[0], value) }),
        ];

        // 0 is the one value that keeps its sign, so every batch has it, for other momenta and outcomes each time.
        Trial[][] batches = [.. trials.Chunk(PathState.Paths - 1)];
        run.Work.Each("checking the reflection", batches.Length, piece => Try(
            reflection, ancillas, control, [.. batches[piece], new([], controls[0])],
            run.Work.RandomFor(nameof(ReflectionCheck), piece + 1)));
        run.Add(CheckSummary.Exact("reflection", $"{values.Length + 1:N0} values of the ancillas, with {control.Tried}"));

        int[] RandomOnes(double density) => [.. ancillas.Where(_ => random.NextDouble() < density)];
    }

    private static void Try(PathRunner reflection, int[] ancillas, StepControl control, Trial[] batch, Random random)
    {
        PathState input = reflection.NewState(), output = reflection.NewState(), expected = reflection.NewState();
        foreach (var register in reflection.Circuit.Registers.Where(register => register.Role != RegisterRole.Work))
        {
            input.Randomize(register, random);
        }

        Array.ForEach(ancillas, qubit => input.Qubits[qubit] = default);
        for (int path = 0; path < PathState.Paths; path++)
        {
            var (ones, value) = batch[path % batch.Length];
            Array.ForEach(ones, qubit => input.Write(qubit, 1, path, 1));
            control.Write(input, path, value);
        }

        long seed = random.NextInt64();
        reflection.Run(input, output, seed);
        reflection.RequireSameForOtherOutcomes(input, output, expected, seed);
        expected.CopyFrom(input);
        for (int path = 0; path < PathState.Paths; path++)
        {
            control.Write(expected, path, control.At(batch[path % batch.Length].Control).Next);
        }

        var reflects = LaneMasks.Where(path => control.At(batch[path % batch.Length].Control).Reflects);
        expected.HalfTurn = reflects & input.AnySet(ancillas);
        reflection.RequireEqual(expected, output, "is not as the walk's reflection must leave it");
    }

    private readonly record struct Trial(int[] Ones, long Control);
}
