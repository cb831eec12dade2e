using Umklapp.Ir;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// Applies W^(N-2k) in N steps, where k is in qubits. W = R U is the walk of a self-inverse block encoding U, and
/// R = 2|0⟩⟨0| - 1 acts on the selectors and flags.
/// </summary>
/// <remarks>
/// Leave out the reflection of step k. Since R W R = W†, and R does nothing to the initial |0⟩,
/// <code>
/// W^(N-k) U W^(k-1) |0⟩ = W^(N-k) R W^k |0⟩ = W^(N-2k) |0⟩
/// </code>
/// So a unit of k is worth two steps, and U needs no control. The phase register counts down to find step k. That shifts it
/// by a constant, which a measurement in the Fourier basis cannot see.
/// </remarks>
internal static class TurningWalk
{
    /// <param name="program">Takes the operations.</param>
    /// <param name="phase">Holds k + 1, for k from 0 to N. Its range must exceed N.</param>
    /// <param name="steps">N.</param>
    /// <param name="step">W, but for R.</param>
    public static void Walk(this ProgramBuilder program, Register phase, long steps, WalkStep step)
    {
        program.Scratch(new(1), sign =>
        {
            // After t steps the counter is k - 1 - t: its sign comes on at step k, and stays on.
            var counter = Register.Join(phase, sign);
            program.Scope(AlgorithmSteps.Window, () => program.Subtract(counter, Register.Constant(2)));
            program.Repeat(steps, () => step.Add(program, ancillas => program.Compute(() => program.IsZero(ancillas), areZero =>
            {
                // Exactly one of the two reflections acts, except where the sign comes on between them.
                Reflect(areZero, sign[0]);
                program.Scope("count down", () => program.Subtract(counter, Register.Constant(1)));
                Reflect(areZero, !sign[0]);
            })));
            program.Scope(AlgorithmSteps.Fourier, () => program.Xor(sign, Bit.One));
        });

        void Reflect(Bit areZero, Bit control) => program.FlipSign(control, !areZero);
    }
}
