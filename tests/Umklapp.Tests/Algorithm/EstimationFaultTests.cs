using Umklapp.Encodings;
using Umklapp.Encodings.Algorithm;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Verification;
using static Umklapp.Tests.Algorithm.SampleOrbitals;

namespace Umklapp.Tests.Algorithm;

/// <summary>Faults that are planted around the walk, in the gates and in the claims. The checks must find them.</summary>
public sealed class EstimationFaultTests
{
    private static readonly Job Job =
        JobLoader.Load(Examples.JobPath("small/h2-cubic")) with { Electrons = 5, Precision = new() { Bits = 8 } };
    private static readonly BlockEncoding Encoding = BlockEncoding.Of(Job);
    private static readonly OrbitalSet Orbitals = SampleOrbitals.Random(Job, waves: 8, seed: 1);
    private static readonly Run Planned =
        new(EnergyEstimation.Planned(Encoding, 0.5, epsilon: 0.5, state: InitialState.Orbitals(Orbitals)));
    private static readonly Run Single = new(EnergyEstimation.Of(Encoding, epsilon: 0.1));

    [Fact]
    public void RightCircuitsPass()
    {
        Assert.Empty(Planned.Faults());
        Assert.Empty(Single.Faults());
        Assert.Empty(new Run(EnergyEstimation.Of(Encoding, epsilon: 1e-4, InitialState.None)).Faults());
        Assert.Empty(new Run(EnergyEstimation.Of(Encoding, epsilon: 1e3)).Faults());
        Assert.Empty(new Run(EnergyEstimation.Planned(Encoding, overlap: 1, epsilon: 1e3)).Faults());
    }

    /// <summary>
    /// Each of these gates is needed wherever it stands, unlike a cx whose control may be 0 in the one state that comes.
    /// </summary>
    [Theory]
    [InlineData(true, "prepare gradient", GateKind.Phase)]
    [InlineData(true, "prepare state", GateKind.H)]
    [InlineData(true, "prepare state", GateKind.Phase)]
    [InlineData(true, "prepare state/orbitals/next electron", GateKind.Swap)]
    [InlineData(false, "prepare state/erase the place", GateKind.Cx)]
    [InlineData(false, "prepare window", GateKind.H)]
    [InlineData(true, "prepare window", GateKind.H)]
    [InlineData(false, "inverse Fourier transform", GateKind.Ccx)]
    [InlineData(false, "inverse Fourier transform", GateKind.Cz)]
    [InlineData(false, "inverse Fourier transform", GateKind.Swap)]
    [InlineData(false, "measure", GateKind.ReadOut)]
    public void AMissingGateIsFound(bool isPlanned, string scope, GateKind kind)
    {
        var run = isPlanned ? Planned : Single;
        int[] places = run.Places(scope, gate => gate.Kind == kind);
        Assert.All([places[0], places[places.Length / 2], places[^1]], place => Assert.NotEmpty(run.Without(place).Faults()));
    }

    [Fact]
    public void AWrongBitOfOneTableIsFound()
    {
        // Xors of a mark into the sum, in the middle of the orbitals' tables, and in the window's.
        foreach (string scope in (string[])["prepare state/orbitals/reflect", "prepare window"])
        {
            int[] places = Planned.Places(scope, gate => gate.Kind == GateKind.Cx);
            int found =
                Enumerable.Range(1, 8).Count(ninth => !Planned.Without(places[ninth * places.Length / 9]).Faults().IsEmpty);
            Assert.InRange(found, 6, 8);
        }
    }

    [Fact]
    public void AWrongNumberOfRoundsIsFound()
    {
        int loop = Planned.Places("prepare state", gate => gate.Kind == GateKind.Repeat)[0];
        Assert.Contains("each of its electrons once", Planned.With(loop, Gate.Repeat(2)).Faults()[0]);
    }

    [Fact]
    public void WeightOutsideTheBasisIsFound()
    {
        var sphere = Job with { SphereCutoff = 2.5 };
        var circuit = new CircuitCompiler().Compile(InitialState.Orbitals(Orbitals).Program(Job));
        var report = Umklapp.Verification.Verifier.Verify(
            EstimationVerifier.StateAlone(sphere, Planned.Claims.State), circuit, new VerificationOptions());
        Assert.Contains("outside the basis", report.Faults[^1]);
    }

    [Fact]
    public void WrongClaimsAreFound()
    {
        var (state, runs) = (Planned.Claims.State!, Planned.Claims.Runs!);
        Assert.Contains("below the 0.9999", Fault(Planned, state with { LeastFidelity = 0.9999 }, runs));
        Assert.Contains("fidelity is stated as", Fault(Planned, state with { Fidelity = state.Fidelity + 1e-6 }, runs));
        Assert.Contains("below the 0.99", Fault(Planned, state with { Orbitals = SampleOrbitals.Random(Job, 8, seed: 2) }, runs));
        Assert.Contains("has a loop, but no orbitals", Fault(Planned, state with { Orbitals = null }, runs));
        Assert.Contains("have a confidence of", Fault(Planned, state, runs with { Runs = runs.Runs - 1 }));
        Assert.Contains("stated to miss", Fault(Planned, state, runs with { Tail = 0.99 * runs.Tail }));
        Assert.Contains("stated to miss", Fault(Planned, state, runs with { Epsilon = 0.97 * runs.Epsilon }));
        Assert.Contains("not the staircase", Fault(Planned, state, runs with { StairBits = runs.StairBits + 1 }));
        Assert.Contains("off its sine", Fault(Planned, state, null));

        var sea = Single.Claims.State!;
        Assert.Contains("other plane waves", Fault(Single, sea with { Momenta = sea.Momenta.SetItem(4, new(1, 1, 1)) }, null));
        Assert.Contains("acts on an electron", Fault(Single, null, null));
        Assert.Contains("need one loop", Fault(Single, state, null));

        static string Fault(Run run, StateClaims? state, RunClaims? runs) =>
            (run with { Claims = run.Claims with { State = state, Runs = runs } }).Faults()[0];
    }

    /// <summary>Too many terms to follow whole, so this is the check of each round's choices.</summary>
    [Fact]
    public void AMissingSignInAnyRoundOfALargeDeterminantIsFound()
    {
        var job = Job with { Electrons = 14, Magnetisation = 14 };
        var circuit = new CircuitCompiler().Compile(InitialState.FermiSea.Program(job));
        Gate[] gates = circuit.Gates.ToArray();
        int[] signs =
            [.. Enumerable.Range(0, gates.Length).Where(index => gates[index] is { Kind: GateKind.Z, IsConditional: false }
            && circuit.ScopePath(gates[index].Scope).EndsWith("erase the place", StringComparison.Ordinal))];

        Assert.True(InitialState.FermiSea.VerifyState(job, circuit).Ok);
        Assert.All(signs.TakeLast(9), sign => Assert.False(
            InitialState.FermiSea.VerifyState(job, circuit.With(
                gates.Select((gate, index) => index == sign ? gate with { Kind = GateKind.S } : gate).ToArray())).Ok));
    }

    /// <summary>
    /// A state that is made of the exact ground state's own orbital has the overlap 1; for one electron there is one.
    /// </summary>
    [Fact]
    public void TheOverlapIsWithTheExactGroundState()
    {
        var job = Twisted with { Electrons = 1 };
        var ground = ExactSpectrum.Of(new ReferenceHamiltonian(job), 1)[0].Terms;
        var column = new System.Numerics.Complex[ground.Length, 1];
        foreach (var (row, term) in ground.Index())
        {
            column[row, 0] = term.Amplitude;
        }

        var own = InitialState.Orbitals(new(ground.Select(term => term.Momenta[0]), column, new System.Numerics.Complex[0, 0]));
        var slowest = ground.Single(term => term.Momenta[0] == FermiSea.Slowest(job, 1)[0]);
        Assert.Equal(own.OrbitalsFor(job)!.Fidelity, Overlap(own), 1e-7);
        Assert.Equal(Math.Pow(slowest.Amplitude.Magnitude, 2), Overlap(InitialState.FermiSea), 1e-7);

        double Overlap(InitialState state) =>
            state.VerifyState(
                job, new CircuitCompiler().Compile(state.Program(job)), new() { Exact = true }).GroundStateOverlap!.Value;
    }

    private sealed record Run(Claims Claims, Circuit Circuit)
    {
        public Run(EnergyEstimation estimation) : this(estimation.ToClaims(), new CircuitCompiler().Compile(estimation.Program))
        {
        }

        public int[] Places(string scope, Func<Gate, bool> isWanted) => [.. Circuit.Gates.ToArray().Index()
            .Where(gate => isWanted(gate.Item) && Circuit.ScopePath(gate.Item.Scope).StartsWith(scope, StringComparison.Ordinal))
            .Select(gate => gate.Index)];

        public Run Without(int place) => With(place);

        public Run With(int place, params Gate[] gates) =>
            this with { Circuit = Circuit.With((Gate[])[.. Circuit.Gates[..place], .. gates, .. Circuit.Gates[(place + 1)..]]) };

        /// <summary>Of the checks around the walk alone.</summary>
        public ImmutableArray<string> Faults()
        {
            var run = new Examination(Claims, new(), new(seed: 1, progress: null, CancellationToken.None));
            try
            {
                AroundTheWalk.Check(run, new(Circuit));
                return run.Report.Faults;
            }
            catch (VerificationFault fault)
            {
                return [.. run.Report.Faults, fault.Message];
            }
        }
    }
}
