namespace Umklapp.Ir;

/// <summary>One gate, in 16 bytes. <see cref="GateKind"/> says what the operands mean.</summary>
/// <param name="Kind">Which gate it is.</param>
/// <param name="A">The first qubit.</param>
/// <param name="B">The second qubit, if it has one.</param>
/// <param name="C">The third qubit, if it has one.</param>
public readonly record struct Gate(GateKind Kind, int A, int B = 0, int C = 0)
{
    /// <summary>How many outcomes a circuit can hold at once.</summary>
    internal const int MostOutcomes = 128;

    private const int KindMask = 0xFF, ConditionalBit = 0x100, OutcomeShift = 9, ScopeShift = 16;
    private const int OutcomeMask = (MostOutcomes - 1) << OutcomeShift;

    // Kind, condition, outcome and scope share a word: four whole words stay in registers while a pass rewrites them.
    private readonly int tag = (int)Kind;

    /// <summary>Which gate it is.</summary>
    public GateKind Kind { get => (GateKind)(tag & KindMask); init => tag = (tag & ~KindMask) | (int)value; }

    /// <summary>The step that it belongs to; see <see cref="Circuit.ScopePath"/>.</summary>
    public ushort Scope { get => (ushort)(tag >>> ScopeShift); init => tag = (ushort)tag | (value << ScopeShift); }

    /// <summary>Whether it runs only if the latest measurement with the same <see cref="Outcome"/> gave 1.</summary>
    public bool IsConditional
    {
        get => (tag & ConditionalBit) != 0;
        init => tag = value ? tag | ConditionalBit : tag & ~ConditionalBit;
    }

    /// <summary>
    /// The classical bit that a measurement fills, or that a conditional gate reads. It is 0 unless a result must outlive
    /// later measurements.
    /// </summary>
    public int Outcome
    {
        get => (tag & OutcomeMask) >> OutcomeShift;
        internal init => tag = (uint)value < MostOutcomes
            ? (tag & ~OutcomeMask) | (value << OutcomeShift)
            : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>How many of A, B and C are qubits.</summary>
    public int Arity => Facts.Arity;

    /// <summary>How often the body of a <see cref="GateKind.Repeat"/> runs: C and B are its high and low words.</summary>
    internal long Repetitions => ((long)C << 32) | (uint)B;

    /// <summary>Whether it opens or closes a repeat.</summary>
    internal bool IsBarrier => Kind is GateKind.Repeat or GateKind.EndRepeat;

    internal ref readonly GateFacts Facts => ref GateFacts.Of(Kind);

    /// <summary>Its qubits, with A in place of any that it lacks, so that a pass can treat all gates alike.</summary>
    internal (int A, int B, int C) Qubits => (A, Arity > 1 ? B : A, Arity > 2 ? C : A);

    /// <summary>A, B or C, by index.</summary>
    public int this[int index] => index == 0 ? A : index == 1 ? B : C;

    internal static Gate Repeat(long count) => new(GateKind.Repeat, 0, (int)count, (int)(count >> 32));

    internal Gate Inverse() => this with
    {
        Kind = Facts.Inverse ?? throw new InvalidOperationException($"'{Facts.Name}' has no inverse."),
        C = Kind == GateKind.Phase ? -C : C,
    };

    /// <summary>Another gate in the same scope, for a pass that rewrites this one.</summary>
    internal Gate Sibling(GateKind kind, int a, int b = 0, int c = 0) => this with { Kind = kind, A = a, B = b, C = c };
}
