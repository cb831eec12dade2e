using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Tests;

/// <summary>
/// Runs any finished circuit on a <see cref="SparseState"/>, with exact phases, for one sequence of measurement outcomes.
/// </summary>
/// <remarks>
/// An h and a measurement act on a term as a sign, and overwrite the qubit. If all terms still differ after a run of
/// these and of classical gates, every outcome had the chance 1/2. If not, the run is repeated a measurement at a time.
/// </remarks>
internal sealed class SparseSimulator(Circuit circuit)
{
    /// <summary>Draws the outcomes, each with its true probability.</summary>
    public int Seed { get; init; }

    /// <summary>Chooses the outcome of each measurement, by its number, in place of the seed.</summary>
    public Func<int, bool>? Outcomes { get; init; }

    /// <summary>
    /// Whether the gradient is ordinary qubits. If not, it is taken to be in the phase-gradient state, reads 0 in every
    /// term, and may only be added to, with no h half-way through an addition other than those that precede measurements.
    /// </summary>
    public bool HoldsGradient { get; init; }

    /// <summary>
    /// Whether each selector and flag is projected on 0 after its last gate, without renormalising. The result is the
    /// block applied to the input, and the last layer of h never multiplies the terms.
    /// </summary>
    public bool KeepsBlockOnly { get; init; }

    /// <exception cref="NotSupportedException">
    /// The circuit is unfinished, misuses the gradient, or has too many terms.
    /// </exception>
    /// <exception cref="InvalidOperationException">A chosen outcome is impossible.</exception>
    public SparseState Run(SparseState input) => new Walk(circuit.Unrolled(), this, input).Finish();

    private sealed class Walk
    {
        // A probability below this is rounding noise.
        private const double Impossible = 1e-20;

        private readonly Circuit circuit;
        private readonly NamedRegister? gradient;

        // For each gate that measures, a number whose being below the chance of 1 makes the outcome 1.
        private readonly double[] draws;

        // For each qubit that is projected on 0, the position of its last gate, or -1.
        private readonly Dictionary<int, int> ends;
        private SparseState state;
        private int position;
        private bool[] outcomes = new bool[Gate.MostOutcomes];

        public Walk(Circuit circuit, SparseSimulator options, SparseState input)
        {
            (this.circuit, state) = (circuit, input);
            gradient = options.HoldsGradient
                ? null
                : circuit.Registers.SingleOrDefault(register => register.Role == RegisterRole.Gradient);
            if (gradient is not null && gradient.Qubits.Any(qubit => input.WeightOfOne(qubit) > 0))
            {
                throw new ArgumentException("The gradient takes no value unless the simulator holds it.", nameof(input));
            }

            ends = circuit.QubitsWith(RegisterRole.Selector).Concat(circuit.QubitsWith(RegisterRole.Flag))
                .Where(_ => options.KeepsBlockOnly).ToDictionary(qubit => qubit, _ => -1);
            draws = new double[Gates.Length];
            var random = new Random(options.Seed);
            for (int index = 0, measurements = 0; index < Gates.Length; index++)
            {
                var gate = Gates[index];
                draws[index] = gate.Kind == GateKind.Measure && options.Outcomes is { } choose
                    ? (choose(measurements++) ? -1 : 2)
                    : random.NextDouble();
                for (int k = 0; k < gate.Arity; k++)
                {
                    if (ends.ContainsKey(gate[k]))
                    {
                        ends[gate[k]] = index;
                    }
                }
            }
        }

        private ReadOnlySpan<Gate> Gates => circuit.Gates;

        public SparseState Finish()
        {
            while (position < Gates.Length && state.Count > 0)
            {
                if (!TryRun(Gates.Length, out int end))
                {
                    RunCarefully(end);
                }
                else if (position < Gates.Length)
                {
                    Step();
                    Project();
                }
            }

            Project();
            return state;
        }

        private void Project() => state = state.WhereZero(ends.Where(end => end.Value < position).Select(end => end.Key));

        /// <summary>
        /// Takes the classical gates and X measurements from here, up to a limit, if the short cuts hold for them.
        /// </summary>
        private bool TryRun(int limit, out int end)
        {
            List<Gate> run = [];
            bool[] latest = [.. outcomes];
            bool measures = false;
            int justMeasured = -1;
            for (end = position; end < limit; end++)
            {
                var gate = Gates[end];
                if (IsXMeasurement(end))
                {
                    int bit = Gates[++end].Outcome;
                    (latest[bit], measures, justMeasured) = (draws[end] < 0.5, true, gate.A);
                    Gate clear = new(GateKind.Reset, gate.A);
                    run.AddRange(latest[bit] ? [new(GateKind.Z, gate.A), clear, new(GateKind.X, gate.A)] : [clear]);
                }
                else if (!IsClassical(gate) && (gate.Kind != GateKind.Reset || gate.A != justMeasured))
                {
                    break;
                }
                else if (latest[gate.Outcome] || !gate.IsConditional)
                {
                    run.Add(gate);
                    justMeasured = Touches(gate, justMeasured) ? -1 : justMeasured;
                }
            }

            var result = run.Count == 0 ? state : new ClassicalRun([.. run], circuit.QubitCount, gradient).Apply(state);
            if (result is null || (measures && !Interference.AreDistinct(result)))
            {
                return false;
            }

            (state, position, outcomes) = (result, end, latest);
            return true;
        }

        /// <summary>
        /// Goes on to the first X measurement that is not half-way through an addition to the gradient, and takes it in full.
        /// </summary>
        private void RunCarefully(int end)
        {
            for (int cut = position; cut < end; cut++)
            {
                if (IsXMeasurement(cut) && TryRun(cut, out _))
                {
                    Step();
                    Step();
                    return;
                }
            }

            throw new NotSupportedException(
                $"The circuit does more to '{gradient?.Name}' than add to it between two h gates; hold it explicitly.");
        }

        /// <summary>Takes one gate that is not classical, or a layer of h.</summary>
        private void Step()
        {
            var gate = Gates[position++];
            RequireOrdinary(gate.A);
            switch (gate.Kind)
            {
                case GateKind.H:
                    Hadamards(gate.A);
                    break;
                case GateKind.T or GateKind.Tdg or GateKind.Phase:
                    double halfTurns = gate.Kind == GateKind.Phase ? Math.ScaleB(gate.C, -gate.B)
                        : gate.Kind == GateKind.T ? 0.25 : -0.25;
                    state = state.Scaled(gate.A, 1, new(double.CosPi(halfTurns), double.SinPi(halfTurns)));
                    break;
                case GateKind.Measure:
                    outcomes[gate.Outcome] = Measure(gate.A);
                    break;
                case GateKind.Reset:
                    Measure(gate.A);
                    state = new ClassicalRun([gate], circuit.QubitCount, null).Apply(state)!;
                    break;
                default:
                    throw new NotSupportedException(
                        $"'{gate.Facts.Name}' exists only between passes: compile the circuit to the end first.");
            }
        }

        private void Hadamards(int first)
        {
            List<int> layer = [first];
            while (Gates[position..] is [{ Kind: GateKind.H } h, ..] && !IsXMeasurement(position) && !layer.Contains(h.A))
            {
                RequireOrdinary(h.A);
                layer.Add(h.A);
                position++;
            }

            int[] closing = [.. layer.Where(qubit => ends.GetValueOrDefault(qubit, position) < position)];
            state = Interference.Hadamard(Interference.HadamardToZero(state, closing), layer.Except(closing));
        }

        private bool Measure(int qubit)
        {
            double total = state.SquaredNorm, ones = state.WeightOfOne(qubit);
            bool result = draws[position - 1] < ones / total;
            double chance = (result ? ones : state.Scaled(qubit, 1, 0).SquaredNorm) / total, scale = 1 / Math.Sqrt(chance);
            state = chance < Impossible
                ? throw new InvalidOperationException(
                    $"{circuit.QubitName(qubit)} cannot give the chosen outcome {(result ? 1 : 0)}.")
                : state.Scaled(qubit, result ? 0 : scale, result ? scale : 0);
            return result;
        }

        private void RequireOrdinary(int qubit)
        {
            if (gradient is not null && (uint)(qubit - gradient.Start) < gradient.Width)
            {
                throw new NotSupportedException(
                    $"The circuit does more to '{gradient.Name}' than add to it; hold it explicitly.");
            }
        }

        private bool IsXMeasurement(int index) =>
            Gates[index..] is [{ Kind: GateKind.H } h, { Kind: GateKind.Measure } measure, ..] && h.A == measure.A;

        private static bool Touches(Gate gate, int qubit) =>
            gate.A == qubit || (gate.Arity > 1 && gate.B == qubit) || (gate.Arity > 2 && gate.C == qubit);

        private static bool IsClassical(Gate gate) =>
            gate.Facts is { IsQasm: true, Class: GateClass.Clifford or GateClass.Toffoli } && gate.Kind != GateKind.H;
    }
}
