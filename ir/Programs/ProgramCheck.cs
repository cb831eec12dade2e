namespace Umklapp.Ir;

/// <summary>
/// The invariants of a program: only live qubits are used; a value stands in a compute half; a target is made of distinct
/// plain qubits that the primitive does not also read; nothing changes a qubit that an open compute half depends on; a
/// compute half puts no qubit in superposition once it has used it; and a read-out is final.
/// </summary>
internal sealed class ProgramCheck
{
    private readonly int owner;
    private readonly bool[] live;

    // How many open regions will need each qubit, as it is now, to uncompute.
    private readonly int[] pinned;

    // The qubits used so far by each compute half that is being visited.
    private readonly Stack<List<int>> computing = [];
    private readonly List<string> path = [];
    private readonly HashSet<int> measured = [];
    private readonly HashSet<string> names = [];

    // How many blocks other than scopes are open.
    private int blocks;

    // How many outer halves of conjugations are open.
    private int conjugating;

    private ProgramCheck(QuantumProgram program)
    {
        owner = program.Owner;
        live = new bool[program.QubitCount];
        pinned = new int[program.QubitCount];
        foreach (var register in program.Registers)
        {
            live.AsSpan(register.Start, register.Width).Fill(true);
            names.Add(register.Name);
        }
    }

    public static void Run(QuantumProgram program) => new ProgramCheck(program).Visit(program.Body, null, null);

    /// <param name="body">The operations to check.</param>
    /// <param name="used">Collects the qubits that they touch, when an enclosing compute half must know.</param>
    /// <param name="created">Collects their values; null outside a compute half.</param>
    private void Visit(ImmutableArray<Operation> body, List<int>? used, List<int>? created)
    {
        foreach (var operation in body)
        {
            int opened = operation is Scope or Primitive ? 0 : 1;
            blocks += opened;
            switch (operation)
            {
                case Repetition repetition:
                    // In a compute half, the second round meets what the first has used.
                    for (int round = 0; round < Math.Min(repetition.Count, computing.Count > 0 ? 2 : 1); round++)
                    {
                        Visit(repetition.Body, used, null);
                    }

                    break;
                case Scope scope:
                    path.Add(scope.Name);
                    Visit(scope.Body, used, created);
                    path.RemoveAt(path.Count - 1);
                    break;
                case Conjugation conjugation:
                    conjugating++;
                    Visit(conjugation.Outer, used, null);
                    conjugating--;
                    Visit(conjugation.Inner, used, null);
                    break;
                case Scratch scratch:
                    SetLive(scratch.Register.Qubits, true);
                    Visit(scratch.Body, used, null);
                    SetLive(scratch.Register.Qubits, false);
                    break;
                case Region region:
                    Visit(region, used);
                    break;
                case Primitive primitive:
                    Visit(primitive, used, created);
                    break;
            }

            blocks -= opened;
        }
    }

    private void Visit(Region region, List<int>? outerUsed)
    {
        List<int> used = [], created = [];
        computing.Push(used);
        Visit(region.Compute, used, created);
        computing.Pop();
        used.ForEach(qubit => pinned[qubit]++);
        Visit(region.Apply, outerUsed, null);
        used.ForEach(qubit => pinned[qubit]--);
        SetLive(created, false);
        outerUsed?.AddRange(used);
    }

    private void Visit(Primitive primitive, List<int>? used, List<int>? created)
    {
        Register[] targets = primitive is InPlacePrimitive inPlace ? [.. inPlace.Changes] : [];
        var operands = primitive.Reads.Concat(targets).SelectMany(register => register.Bits);
        Require(operands.All(bit => bit.IsConstant || bit.Owner == owner), primitive, "uses a register of another program");

        int[] reads = [.. Register.QubitsOf(primitive.Reads)], changes = [.. Register.QubitsOf(targets)];
        Require(reads.Concat(changes).All(qubit => live[qubit]), primitive, "uses a value that has been uncomputed");

        Require(measured.Count == 0 || !measured.Overlaps([.. reads, .. changes]), primitive, "uses a qubit that was read out");
        if (primitive is ReadOut readOut)
        {
            Require(names.Add(readOut.Name), primitive, "has a name that is taken");
            Require(blocks == 0, primitive, "stands in a region, a conjugation or a repeat");
            measured.UnionWith(changes);
        }

        bool willBeUndone = conjugating > 0 || computing.Count > 0;
        Require(!willBeUndone || primitive is not (MeasuredSwap or Discard), primitive, "measures, and so cannot be undone");

        // Between an h and its adjoint, even reading the qubit changes it, and earlier values could no longer be erased.
        if (primitive is HadamardLayer or GradientPreparation)
        {
            Require(!computing.Any(earlier => earlier.Intersect(changes).Any()), primitive,
                "makes a superposition of a qubit that its compute half has already used");
        }

        used?.AddRange([.. reads, .. changes]);

        if (primitive is ValuePrimitive value)
        {
            Require(created is not null, primitive, "makes a value outside the compute half of a region");
            int[] result = [.. value.Result.Qubits];
            SetLive(result, true);
            created!.AddRange(result);
            used!.AddRange(result);
        }
        else
        {
            var distinct = changes.ToHashSet();
            Require(targets.All(target => target.Bits.All(bit => !bit.IsConstant && !bit.IsNegated)), primitive,
                "writes to a constant or a negated bit");
            Require(distinct.Count == changes.Length && !reads.Any(distinct.Contains), primitive,
                "has operands that overlap its target");
            Require(changes.All(qubit => pinned[qubit] == 0), primitive, "changes what the compute half of its region read");
        }
    }

    private void SetLive(IEnumerable<int> qubits, bool value)
    {
        foreach (int qubit in qubits)
        {
            live[qubit] = value;
        }
    }

    private void Require(bool condition, Primitive primitive, string fault)
    {
        if (!condition)
        {
            string place = path.Count == 0 ? "" : $" in '{string.Join('/', path)}'";
            throw new InvalidOperationException($"{primitive.GetType().Name}{place} {fault}.");
        }
    }
}
