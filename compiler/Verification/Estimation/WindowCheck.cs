using System.Numerics;
using Umklapp.Ir;
using Umklapp.Materials.Orbitals;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Checks what the walk's loop starts from besides the electrons: the phase gradient, zeros in every other ancilla, and the
/// window Σ a_k |k - 1⟩ in the counter. A window has too many values to follow, so paths through its gates are sampled. If each
/// ends with the right amplitude, the state's norm leaves no room for anything else.
/// </summary>
internal sealed class WindowCheck(Examination run, EstimationCircuit estimation, Superposition entry, Gate[] gates)
{
    private const int Passes = 4, Sampled = 256;
    private const double SameAmplitude = 1e-9;

    private readonly int[] counter = [.. estimation.Phase.Qubits, estimation.Sign];

    private long Steps => estimation.Rounds;

    /// <exception cref="VerificationFault">A check failed.</exception>
    public void Run()
    {
        var claims = run.Claims.Runs;
        var terms = run.Work.Map("window", Passes, pass => Terms(pass, claims?.StairBits)).SelectMany(pass => pass).ToList();
        run.Add(CheckSummary.Exact("gradient", $"each of its qubits' phases"));
        VerificationFault.Unless(
            terms.All(term => term.Turn >= 0 && term.Turn <= Steps), "the window has a value that is not a step of the walk");
        var phase = Complex.FromPolarCoordinates(1, terms.MaxBy(term => term.Amplitude.Magnitude).Amplitude.Phase);
        terms = terms.ConvertAll(term => term with { Amplitude = term.Amplitude / phase });
        run.Add(claims is null ? Sine(terms) : Staircase(terms, claims));
    }

    /// <summary>The extremes, where carries are longest, and others at random.</summary>
    private static int[] Sample(long[] values, Random random) => values.Length <= 2 * Sampled
        ? [.. Enumerable.Range(0, values.Length)]
        : [.. Enumerable.Range(0, values.Length).OrderBy(_ => random.Next()).Take(Sampled)
            .Union([Array.IndexOf(values, values.Min()), Array.IndexOf(values, values.Max())])];

    /// <summary>One branch of each stair: in the first passes its lowest and its highest.</summary>
    private static int[] OneAStair(long[] values, int stairBits, int pass, Random random) =>
    [
        .. Enumerable.Range(0, values.Length).GroupBy(branch => values[branch] >> stairBits)
            .Select(stair => stair.MinBy(branch => pass == 0 ? values[branch] : pass == 1 ? -values[branch] : random.Next())),
    ];

    private List<Term> Terms(int pass, int? stairBits)
    {
        var random = run.Work.RandomFor("window", pass);
        var state = entry.With([], [0], random);
        state.Run(gates, () =>
        {
            long[] values = state.Read(estimation.Phase.Qubits);
            state.Keep(stairBits is { } bits ? OneAStair(values, bits, pass, random) : Sample(values, random));
        });

        // Qubit k from the top of a gradient has the phase -π / 2^k.
        var circuit = estimation.Before;
        var expected = circuit.Registers.Where(register => register.Role == RegisterRole.Gradient).SelectMany(register =>
            register.Qubits.Reverse().Select((qubit, k) => KeyValuePair.Create(qubit, k > 63 ? 0 : 0 - (1UL << (63 - k)))));
        VerificationFault.Unless(
            state.Gradient.ToHashSet().SetEquals(expected), "the walk does not start with its own phase gradient, and no other");
        foreach (int qubit in state.Occupied.Except(counter).Except(circuit.QubitsWith(RegisterRole.System)))
        {
            throw new VerificationFault($"{state.Name(qubit)} is not 0 when the walk starts");
        }

        int unused = 64 - counter.Length;
        return [.. state.Read(counter)
            .Select((bits, branch) => new Term((bits << unused >> unused) + 1, state.Amplitude(branch)))];
    }

    /// <summary>a_k = √(2/L) sin(π (k + 1) / L), for the even L that is N + 1 or N + 2.</summary>
    private Finding Sine(List<Term> terms)
    {
        long period = (Steps + 2) / 2 * 2;

        // Errors of this size add less to the variance than the window's extra length takes from it.
        double bits = Math.Ceiling(Math.Log2(period)), allowed = Math.Max(1e-12, Math.PI * bits * Math.Pow(2, -1.5 * bits));
        double worst =
            terms.Max(term => (term.Amplitude * Math.Sqrt(period / 2.0) - double.SinPi((term.Turn + 1.0) / period)).Magnitude);
        return Finding.Of(
            CheckSummary.Of("window", $"{terms.DistinctBy(term => term.Turn).Count():N0} amplitudes of the sine", allowed,
                "of its peak"),
            worst <= allowed, $"the window is off its sine by {worst:G3} of its peak");
    }

    /// <summary>Any real staircase will do, if its tails are thin enough for the confidence.</summary>
    private Finding Staircase(List<Term> terms, RunClaims claims)
    {
        double width = Math.ScaleB(1, claims.StairBits);
        var stairs = terms.GroupBy(term => term.Turn >> claims.StairBits, term => term.Amplitude * Math.Sqrt(width)).ToList();
        VerificationFault.Unless(
            stairs.All(stair => stair.All(height => (height - stair.First().Real).Magnitude <= SameAmplitude))
            && Math.Abs(stairs.Sum(stair => stair.First().Weight()) - 1) <= SameAmplitude
            && (Steps + 1) % width == 0,
            "the window is not the staircase that is stated");

        double tail = TailOf([.. stairs.Select(stair => (stair.Key, stair.First().Real))], width, HalfWidth(claims.Epsilon));
        double hit = 1 - tail / 2;
        double failure = Math.Pow(1 - claims.Overlap * hit, claims.Runs) + 1 - Math.Pow(hit, claims.Runs);
        run.Omits("the state's overlap with the ground state, which is your estimate");
        string?[] faults =
        [
            tail <= claims.Tail * (1 + 1e-3) + 1e-12 ? null
                : Invariant($"a run is stated to miss with a chance of {claims.Tail:G4}, but its window gives {tail:G4}"),
            failure <= (1 - claims.Confidence) * (1 + 1e-3) ? null
                : Invariant($"{claims.Runs} runs of this window have a confidence of {1 - failure:G5}, not {claims.Confidence}"),
        ];
        return new(
            CheckSummary.Of("window", $"each of {stairs.Count:N0} stairs, their tails and the confidence", 1e-3,
                "of the chance to fail"),
            [.. faults.OfType<string>()]);
    }

    /// <summary>The change of 2θ that moves E = shift - λ cos θ by ε, where that is steepest up to the energy bound.</summary>
    private double HalfWidth(double epsilon)
    {
        const double Rounding = 1 + 1e-6;
        double lambda = run.Claims.Lambda;
        double theta = Math.Asin(Math.Min(1, (run.Claims.Spectrum?.EffectiveLambda ?? lambda) / lambda));
        double above = Math.Cos(theta) - epsilon / lambda;
        return Math.Min(Math.PI, 2 * Rounding * (above > 0 ? Math.Acos(above) - theta : epsilon / lambda));
    }

    /// <summary>
    /// The chance of the outcomes at or beyond ±x, for the greatest x within the half-width that has outcomes at both signs.
    /// A real window has even tails, so half of this bounds either side, wherever the energy falls between the outcomes.
    /// </summary>
    private double TailOf((long Stair, double Height)[] stairs, double width, double halfWidth)
    {
        double outcomes = Math.ScaleB(1, estimation.Phase.Width), edge = Math.Floor(halfWidth * outcomes / Math.PI) / 2;
        VerificationFault.Unless(edge <= 1 << 16, "the window is far longer than its error needs");
        double inside = 0;
        for (double offset = 1 - edge; offset < edge; offset++)
        {
            double halfTurns = offset / outcomes;
            double ofStair = offset == 0 ? width : double.SinPi(width * halfTurns) / double.SinPi(halfTurns);
            var sum = stairs.Aggregate(Complex.Zero, (total, each) =>
                total + Complex.FromPolarCoordinates(each.Height, Math.Tau * halfTurns * width * each.Stair));
            inside += sum.Weight() * ofStair * ofStair / (width * outcomes);
        }

        return Math.Max(0, 1 - inside);
    }

    /// <summary>The amplitude of turning back after so many steps.</summary>
    private readonly record struct Term(long Turn, Complex Amplitude);
}
