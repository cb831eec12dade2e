using Umklapp.Ir;
using Umklapp.Passes;
using Names = Umklapp.Verification.SquaresRegisterNames;

namespace Umklapp.Verification;

/// <summary>
/// Collects inputs to V, and runs each 512 through V, the mirror and V†. Each must pass or fail as the certificate predicts. One
/// that passes must have the predicted qubits and phase, and V† must restore them all. It serves one thread.
/// </summary>
internal sealed class TrialBatch
{
    private readonly SquaresModel model;
    private readonly MirrorCircuit circuit;
    private readonly MomentumPacking packing;
    private readonly QuickRandom random;
    private readonly NamedRegister[] fields;
    private readonly NamedRegister slot, edge, edgePlace, holeResidue, particleResidue;
    private readonly int[] compared, ofSquare;
    private readonly Selection[] inputs;
    private readonly Prediction[] predictions = new Prediction[PathState.Paths];
    private readonly long[] column = new long[PathState.Paths];
    private readonly PathState start, middle, scratch;
    private int count;

    /// <exception cref="VerificationFault">The circuit's registers are not those of its certificate.</exception>
    public TrialBatch(SquaresModel model, MirrorCircuit circuit, MomentumPacking packing, QuickRandom random)
    {
        (this.model, this.circuit, this.packing, this.random) = (model, circuit, packing, random);
        var gates = circuit.Circuit;
        fields = Selection.FieldsOf(model, gates);
        int indexBits = model.IsWalk ? 0 : NumberFormat.Index(model.H.Spins.Max(spin => spin.Count)).Width;
        (slot, edge, edgePlace) = (Flag(Names.Slot, model.Job.Bits.Sum), Flag(Names.Edge, 2), Flag(Names.EdgePlace, indexBits));
        holeResidue = fields.Single(field => field.Name == Names.HoleResidue);
        particleResidue = fields.Single(field => field.Name == Names.ParticleResidue);
        ofSquare = [.. gates.Registers.Where(NamesSquare).SelectMany(register => register.Qubits)];
        compared = [.. Enumerable.Range(0, gates.QubitCount).Except(ofSquare).Except(packing.Gradient.Qubits)];
        inputs = [.. Enumerable.Range(0, PathState.Paths).Select(_ => new Selection(fields.Length))];
        (start, middle, scratch) = (circuit.NewState(), circuit.NewState(), circuit.NewState());

        NamedRegister Flag(string name, int width) => Selection.Split(gates, name, RegisterRole.Flag, width)[0];

        static bool NamesSquare(NamedRegister register) =>
            register.Role is RegisterRole.Work or RegisterRole.Selector && register.Name != Names.HoleResidue;
    }

    /// <summary>How many inputs have been asked for.</summary>
    public long Trials { get; private set; }

    /// <summary>A random input for the caller to change. It is run some time after the next is asked for.</summary>
    /// <exception cref="VerificationFault">The gates get an earlier one wrong.</exception>
    public Selection Next()
    {
        if (count == PathState.Paths)
        {
            Flush();
        }

        var input = inputs[count++];
        for (int field = 0; field < fields.Length; field++)
        {
            input.Values[field] = random.Bits(fields[field].Width);
        }

        Trials++;
        return input;
    }

    /// <summary>Runs the inputs that are still waiting.</summary>
    /// <exception cref="VerificationFault">The gates get one wrong.</exception>
    public void Flush()
    {
        if (count == 0)
        {
            return;
        }

        Load();
        circuit.Forward.Run(start, middle, random.Next());
        var passing = LaneMasks.Where(path => predictions[path].Passes);
        var found = circuit.Passing(middle, scratch, random.Next());
        RequireNone(passing & ~found, "is rejected, though the certificate accepts it");
        RequireNone(found & ~passing, "is accepted, though the certificate rejects it");
        if (circuit.IsWalk)
        {
            var skipping = circuit.Skipping(middle, scratch, random);
            RequireNone(skipping ^ (passing & LaneMasks.Where(path => predictions[path].SkipsP)), "does not apply P as it must");
        }

        RequireQubits(passing);
        RequirePhases(passing);
        RequireNoTrace();
        circuit.SetPlace(middle, _ => LaneMasks.Random(random));
        circuit.Backward.Run(middle, middle, random.Next());
        circuit.Backward.RequireEqual(start, middle, "is not restored: the circuit's last part does not undo its first");
        count = 0;
    }

    /// <summary>The paths past the last input repeat the first ones.</summary>
    private Selection Input(int path) => inputs[path < count ? path : path % count];

    private void Load()
    {
        start.Randomize(packing.System, random);
        for (int field = 0; field < fields.Length; field++)
        {
            for (int path = 0; path < PathState.Paths; path++)
            {
                column[path] = Input(path).Values[field];
            }

            start.WriteAll(fields[field], column);
        }

        for (int path = 0; path < PathState.Paths; path++)
        {
            predictions[path] = Prediction.Of(model, Input(path));
            if (predictions[path].Electron >= 0)
            {
                packing.SetMomentum(start, path, predictions[path].Electron, Input(path).Momentum);
            }
        }
    }

    private void RequireQubits(Lanes passing)
    {
        scratch.CopyFrom(start);
        Expect(slot, path => MomentumPacking.Pack(predictions[path].Slot, model.Job.Bits));
        Expect(edge, path => predictions[path].Edge);
        Expect(edgePlace, path => predictions[path].EdgePlace);
        Expect(holeResidue, path => predictions[path].HoleResidue);
        Expect(particleResidue, path => predictions[path].ParticleResidue);
        foreach (int path in passing.Members().Where(path => predictions[path].Electron >= 0))
        {
            packing.SetMomentum(scratch, path, predictions[path].Electron, predictions[path].Momentum);
        }

        RequireSame(compared, passing, "otherwise than the certificate says");
    }

    /// <summary>
    /// The outer draw may leave work qubits in use, and its selectors recoded. If they told anything of the mirror's selectors or
    /// of an electron, the terms of a square would not add up. So they must be the same for others of those.
    /// </summary>
    private void RequireNoTrace()
    {
        scratch.CopyFrom(start);
        circuit.Randomize(scratch, random, RegisterRole.Mirror, RegisterRole.System, RegisterRole.Gradient);
        scratch.Randomize(holeResidue, random);
        circuit.Forward.Run(scratch, scratch, random.Next());
        RequireSame(ofSquare, Lanes.All, "with a trace of the mirror's selectors or of an electron");
    }

    private void RequireSame(int[] qubits, Lanes paths, string fault)
    {
        Span<Lanes> expected = scratch.Qubits, found = middle.Qubits;
        foreach (int qubit in qubits)
        {
            if (((expected[qubit] ^ found[qubit]) & paths) is { Any: true } wrong)
            {
                RequireNone(wrong, $"leaves {circuit.Circuit.QubitName(qubit)} {fault}");
            }
        }
    }

    private void Expect(NamedRegister register, Func<int, long> value)
    {
        for (int path = 0; path < PathState.Paths; path++)
        {
            column[path] = value(path);
        }

        scratch.WriteAll(register, column);
    }

    /// <summary>In quarters of the gradient's last bit, so that the gates' own quarter turns are whole too.</summary>
    private void RequirePhases(Lanes passing)
    {
        var (first, bits) = (packing.Gradient.Start, packing.Gradient.Width);
        RequireNone(LaneMasks.Where(path => passing.Has(path) && IsWrong(path)), "has another phase than the certificate says");

        bool IsWrong(int path)
        {
            long added = middle.Read(first, bits, path) - Input(path).Gradient - predictions[path].Turns;
            long quarters = middle.QuarterTurns(path) + (predictions[path].IsNegative ? 2 : 0);
            return ((4 * added + (quarters << bits)) & ((4L << bits) - 1)) != 0;
        }
    }

    private void RequireNone(Lanes wrong, string fault)
    {
        if (wrong.Any)
        {
            int path = wrong.Members().First();
            string values = string.Join(", ", fields.Zip(Input(path).Values)
                .Where(field =>
                    field.First.Name is Names.Family or Names.Member or Names.Branch or Names.OuterPlace or Names.MirrorPlace)
                .Where(field => field.First.Width > 0)
                .Select(field => FormattableString.Invariant($"{field.First.Name} {field.Second}")));
            throw new VerificationFault($"{predictions[path].Name(model)} {fault} ({values})");
        }
    }
}
