using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Verification;
using Names = Umklapp.Verification.SquaresRegisterNames;

namespace Umklapp.Tests.Verification;

/// <summary>A sum of squares to plant faults in: its claims and its gates.</summary>
internal sealed record SquaresSubject(Claims Claims, Circuit Circuit)
{
    /// <summary>Pt and O with particles, holes, and three electrons up and two down, so that no draw is a power of two.</summary>
    public static Job Crystal { get; } = Estimates.Job("small/pto-triclinic") with { Bits = new(3, 3, 2), Electrons = 5 };

    public static SquaresSubject Walk { get; } = Of(Crystal, CircuitKind.Walk);

    public static SquaresSubject Block { get; } = Of(Crystal, CircuitKind.Block);

    public SquaresCertificate Plan => (SquaresCertificate)Claims.Certificate!;

    public SquaresModel Model => new(Plan, new(Claims.Job), Claims.Shape == CircuitShape.Walk);

    public Gate[] Gates => Circuit.Gates.ToArray();

    /// <summary>
    /// The runs of h on selectors and on the place, in order. Part n of a walk lies between those at n - 1 and n.
    /// </summary>
    public List<(int Start, int End)> Layers
    {
        get
        {
            HashSet<int> spread = [.. Circuit.QubitsWith(RegisterRole.Selector), .. Circuit.QubitsWith(RegisterRole.Place)];
            List<(int Start, int End)> layers = [];
            foreach (var (index, _) in Gates.Index().Where(gate => gate.Item.Kind == GateKind.H && spread.Contains(gate.Item.A)))
            {
                layers = layers is [.. var earlier, var last] && last.End == index
                    ? [.. earlier, (last.Start, index + 1)]
                    : [.. layers, (index, index + 1)];
            }

            return layers;
        }
    }

    public static SquaresSubject Of(Job job, CircuitKind kind, CompilerOptions? options = null)
    {
        var encoding = BlockEncoding.Of(job, new() { Construction = Construction.Squares, Circuit = kind });
        return new(encoding.ToClaims() with { Program = null }, new CircuitCompiler(options ?? new()).Compile(encoding.Program));
    }

    public VerificationReport Verify() => Umklapp.Verification.Verifier.Verify(Claims, Circuit, new() { Paths = 1 << 12 });

    public void AssertCaught(params string[] causes)
    {
        string faults = string.Join('\n', Verify().Faults);
        Assert.All(causes, cause => Assert.Contains(cause, faults, StringComparison.Ordinal));
    }

    public SquaresSubject With(SquaresCertificate plan) => this with { Claims = Claims with { Certificate = plan } };

    public SquaresSubject With(IEnumerable<Gate> gates) => this with { Circuit = Circuit.WithGates(gates) };

    public SquaresSubject Without(int gate) => With(Gates.Where((_, index) => index != gate));

    /// <summary>The circuit with the same further gates at some places.</summary>
    public SquaresSubject Inserting(IEnumerable<Gate> gates, params int[] places) =>
        With(Gates.SelectMany((gate, index) => places.Contains(index) ? gates.Append(gate) : [gate]));

    /// <summary>The gates between the layers part - 1 and part find some qubits at 0.</summary>
    public SquaresSubject PuttingAside(int part, params int[] qubits) => Widened(qubits.Length).Inserting(
        [.. qubits.Select((qubit, index) => new Gate(GateKind.Swap, qubit, Circuit.QubitCount + index))],
        Layers[part - 1].End, Layers[part].Start);

    /// <summary>V rejects the inputs that meet a condition, and V† undoes that, so the circuit keeps its form.</summary>
    public SquaresSubject Rejecting(Func<Condition, IEnumerable<Bit>> condition, bool afterV = false) =>
        Planting(condition, (it, hit) => it.Program.Xor(it[Names.Rejected].Slice(1, 1), hit), PlacesInV(afterV));

    /// <summary>The start of V and the end of V†, or the end of V and the start of V†.</summary>
    public int[] PlacesInV(bool afterV) => (Claims.Shape == CircuitShape.Walk, afterV, Layers) switch
    {
        (true, false, var layers) => [layers[0].End, layers[4].Start],
        (true, true, var layers) => [layers[1].Start, layers[3].End],
        (false, false, var layers) => [layers[0].End, layers[3].Start],
        (false, true, var layers) => [layers[1].Start, layers[2].End],
    };

    /// <summary>Compiles a fault by itself, on the same registers and with work qubits of its own, and inserts it.</summary>
    public SquaresSubject Planting(Func<Condition, IEnumerable<Bit>> condition, Action<Condition, Bit> fault, params int[] places)
    {
        var it = new Condition(this);
        it.Program.Compute(() => it.Program.All([.. condition(it)]), hit => fault(it, hit));
        var planted = new CircuitCompiler().Compile(it.Program.Build());
        var widened = Widened(planted["work"].Width);
        var work = widened.Circuit.Registers[^1];
        int[] qubits =
            [.. planted.Registers.SelectMany(own => (own.Role == RegisterRole.Work ? work : Circuit[own.Name]).Qubits)];
        var gates = planted.Gates.ToArray().Select(gate => gate with
        {
            A = qubits[gate.A],
            B = gate.Arity > 1 ? qubits[gate.B] : gate.B,
            C = gate.Arity > 2 ? qubits[gate.C] : gate.C,
            Scope = 0,
        });
        return widened.Inserting([.. gates], places);
    }

    private SquaresSubject Widened(int qubits)
    {
        var registers = Circuit.Registers.Add(new("planted", RegisterRole.Work, Circuit.QubitCount, qubits));
        return this with { Circuit = new(Gates, Circuit.QubitCount + qubits, registers, Circuit.Scopes) };
    }

    /// <summary>Writes conditions on a subject's registers.</summary>
    internal sealed class Condition
    {
        private readonly SquaresSubject subject;
        private readonly Dictionary<string, Register> registers;

        public Condition(SquaresSubject subject)
        {
            this.subject = subject;
            registers = subject.Circuit.Registers.Where(register => register.Role != RegisterRole.Work).ToDictionary(
                register => register.Name, register => Program.Declare(register.Name, new(register.Width), RegisterRole.System));
        }

        public ProgramBuilder Program { get; } = new();

        public Register this[string name] => registers[name];

        public static IEnumerable<Bit> Holds(Register register, long value) =>
            register.Bits.Select((bit, index) => (value >> index & 1) == 1 ? bit : !bit);

        /// <summary>For a momentum register, or the first electron of the system.</summary>
        public IEnumerable<Bit> Holds(string name, Int3 p) =>
            Holds(this[name].Slice(0, subject.Claims.Job.Bits.Sum), MomentumPacking.Pack(p, subject.Claims.Job.Bits));

        public IEnumerable<Bit> Draws(int family) =>
            Holds(Program.AliasSample(this[Names.Family], [.. subject.Plan.Families.Select(each => each.Count)]), family);

        /// <summary>Every value of the outer selectors that draws one transfer.</summary>
        public IEnumerable<Bit> Draws(Int3 nu)
        {
            var (tile, bits) = (subject.Model.Tiles.Single(each => each.Box.Contains(nu)), subject.Claims.Job.Bits);
            var member = Program.UniformDraw(this[Names.Member], subject.Plan.Families[tile.Family].Members).Index;
            long read = MomentumPacking.Pack(tile.Box.High - tile.Box.Low, bits);
            var offset = Holds(this[Names.TileOffset], MomentumPacking.Pack(nu - tile.Box.Low, bits));
            return [.. Draws(tile.Family), .. Holds(member, tile.Member), .. offset.Where((_, bit) => (read >> bit & 1) == 1)];
        }
    }
}
