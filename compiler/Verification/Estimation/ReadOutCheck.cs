using System.Numerics;
using Umklapp.Ir;

namespace Umklapp.Verification;

/// <summary>
/// Checks the gates after the walk: they clear the counter's sign, take |k⟩ to Σ exp(-2πi mk / 2^n) |m⟩ / √2^n, and measure m.
/// Sampled paths give single amplitudes of the transform exactly.
/// </summary>
internal static class ReadOutCheck
{
    private const int RandomInputs = 16, Sampled = 32;
    private const double SameAmplitude = 1e-12;

    /// <exception cref="VerificationFault">A check failed.</exception>
    public static void Run(Examination run, EstimationCircuit estimation)
    {
        var (circuit, phase) = (estimation.After, estimation.Phase);
        int bits = phase.Width, end = circuit.Gates.Length - bits;
        VerificationFault.Unless(
            end >= 0 && circuit.ReadOuts is [var only] && only.Width == bits
            && circuit.Gates[end..].ToArray().OrderBy(gate => gate.C).Select(gate => (gate.Kind, gate.A, gate.C))
                .SequenceEqual(phase.Qubits.Select((qubit, bit) => (GateKind.ReadOut, qubit, bit))),
            "the circuit does not end by measuring the phase register, lowest bit first");
        VerificationFault.Unless(
            !OrbitalLoop.Touched(circuit.Gates, circuit.QubitCount).Except(phase.Qubits)
                .Except(circuit.QubitsWith(RegisterRole.Work)).Any(),
            "a gate after the walk acts on more than the phase register and work qubits");

        var picks = run.Work.RandomFor("transform inputs", 0);
        long[] inputs = [.. Enumerable.Range(0, bits).Select(bit => 1L << bit)
            .Concat(Enumerable.Range(0, RandomInputs).Select(_ => picks.NextInt64(1L << bits))).Union([0, (1L << bits) - 1])];
        Complex[] ratios =
            [.. run.Work.Map("Fourier transform", inputs.Length, piece => Ratios(inputs[piece], piece)).SelectMany(each => each)];
        double worst = ratios.Max(ratio => (ratio - ratios[0] / ratios[0].Magnitude).Magnitude);
        run.Add(Finding.Of(
            CheckSummary.Of("Fourier transform", $"{ratios.Length:N0} amplitudes, and the measurement", SameAmplitude, "of each"),
            worst <= SameAmplitude, $"an amplitude of the inverse Fourier transform is off by {worst:G3} of itself"));

        // Each amplitude over what it should be.
        Complex[] Ratios(long input, int piece)
        {
            var random = run.Work.RandomFor("Fourier transform", piece);
            var state = new Superposition(circuit, random).With([.. phase.Qubits, estimation.Sign], [input | 1L << bits], random);
            state.Run(circuit.Gates[..end], () =>
                state.Keep([.. Enumerable.Range(0, state.Count).OrderBy(_ => random.Next()).Take(Sampled)]));
            VerificationFault.Unless(
                state.Gradient.Count == 0 && !state.Occupied.Except(phase.Qubits).Any(), "a work qubit does not end at 0");
            return [.. state.Read(phase.Qubits).Select((outcome, branch) => state.Amplitude(branch) / Element(outcome, input))];
        }

        Complex Element(long outcome, long input)
        {
            double turns = Math.ScaleB(outcome * input & ((1L << bits) - 1), -bits);
            return Complex.FromPolarCoordinates(Math.Pow(2, -bits / 2.0), -Math.Tau * turns);
        }
    }
}
