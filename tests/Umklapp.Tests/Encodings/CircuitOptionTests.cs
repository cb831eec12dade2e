using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Select;
using Umklapp.Encodings.Tiled;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Verification;

namespace Umklapp.Tests.Encodings;

/// <summary>The walk, the standalone circuit and Clifford+T, each against the plain block encoding.</summary>
public sealed class CircuitOptionTests
{
    private const string Example = "small/h2-cubic";
    private static readonly EncodingOptions Walk = new() { Circuit = CircuitKind.Walk };

    [Theory]
    [InlineData(Construction.Tiled)]
    [InlineData(Construction.Paper)]
    public void TheWalkIsUAndThenTheControlledReflection(Construction construction)
    {
        Circuit block = Compiled.Of(Example, new() { Construction = construction }).Circuit,
            walk = Compiled.Of(Example, Walk with { Construction = construction }).Circuit;
        Assert.Equal(Lines(block, ..), Lines(walk, ..block.Gates.Length));

        var reflection = new SparseSimulator(walk.WithGates(walk.Gates[block.Gates.Length..].ToArray()));
        var watched = walk.Registers.Where(register => register.Role is RegisterRole.Selector or RegisterRole.Flag).ToList();
        var oneBitSet = watched.SelectMany(register =>
            Enumerable.Range(0, register.Width).Select(bit => (Register: register, Value: BigInteger.One << bit)));
        foreach (int control in (int[])[0, 1])
        {
            foreach (var (register, value) in oneBitSet.Append((watched[0], 0)))
            {
                (NamedRegister, BigInteger)[] input =
                    [(walk[BlockEncoding.ControlName], control), (walk[Electrons.Name], 37), (register, value)];
                var amplitude = reflection.Run(SparseState.Basis(input)).AmplitudeOf(input);
                Assert.Equal(control == 1 && value != 0 ? -1 : 1, amplitude.Real, 1e-12);
            }
        }
    }

    /// <summary>
    /// For an eigenvector ψ of H with cos θ = (E - shift) / λ, the walk W has (W - exp(iθ))(W - exp(-iθ)) ψ = 0. The norm
    /// of the left side follows from ⟨ψ|W|ψ⟩ and ⟨ψ|W²|ψ⟩.
    /// </summary>
    [Fact]
    public void TheWalksEigenphasesAreTheArccosOfTheEnergy()
    {
        var walk = SmallestEncoding(Walk);
        var (job, circuit) = (walk.Encoding.Job, walk.Circuit);
        var h = new ReferenceHamiltonian(job);
        Int3[] grid = [.. Grid.Points(default(Int3) - job.Reach, job.Reach)];
        var matrix = Matrix<Complex>.Build.Dense(grid.Length, grid.Length, (p, q) => h.OneAtomElement(grid[p], grid[q]));
        var spectrum = matrix.Evd(Symmetricity.Hermitian);
        var terms = grid.Select((p, k) => (Amplitude: spectrum.EigenVectors[k, 0], Values: new (NamedRegister, BigInteger)[]
        {
            (circuit[BlockEncoding.ControlName], 1), (circuit[Electrons.Name], (p.X & 3) | (p.Y & 3) << 2 | (p.Z & 3) << 4),
        })).ToList();

        var once = new SparseSimulator(circuit).Run(SparseState.Of(terms));
        var twice = new SparseSimulator(circuit) { Seed = 1 }.Run(once);
        double cosine = (spectrum.EigenValues[0].Real - walk.Encoding.Shift) / walk.Encoding.Lambda;
        Assert.InRange(cosine, -0.9, -0.1);
        Assert.Equal(cosine, Overlap(once), 0.01);
        Assert.InRange(Math.Sqrt(2 + 4 * cosine * cosine - 8 * cosine * Overlap(once) + 2 * Overlap(twice)), 0, 0.03);

        double Overlap(SparseState state) =>
            terms.Sum(term => (Complex.Conjugate(term.Amplitude) * state.AmplitudeOf(term.Values)).Real);
    }

    [Fact]
    public void AStandaloneCircuitPreparesTheGradientAroundU()
    {
        Circuit block = Compiled.Of(Example).Circuit, standalone = Compiled.Of(Example, new() { Standalone = true }).Circuit;
        var gradient = standalone[SelectRegisters.GradientName];
        int extra = 2 * gradient.Width;
        Assert.Equal(Lines(block, ..), Lines(standalone, extra..^extra));

        var preparation = standalone.WithGates(standalone.Gates[..extra].ToArray());
        var prepared = new SparseSimulator(preparation) { HoldsGradient = true }.Run(SparseState.Basis());
        foreach (int g in (int[])[0, 1, 12345, (1 << gradient.Width) - 1])
        {
            var expected = Complex.FromPolarCoordinates(1, -Math.Tau * Math.ScaleB(g, -gradient.Width));
            Assert.InRange((prepared.AmplitudeOf((gradient, g)) * Math.Sqrt(1 << gradient.Width) - expected).Magnitude, 0, 1e-9);
        }

        Assert.Equal(preparation.Gates.ToArray().Reverse().Select(gate => gate.Inverse()), standalone.Gates[^extra..].ToArray());
    }

    [Theory]
    [InlineData(Construction.Tiled)]
    [InlineData(Construction.Paper)]
    public void CliffordTHasFourTGatesForEachToffoliAndNothingElse(Construction construction)
    {
        var plain = Compiled.Of(Example, new() { Construction = construction });
        var counts = Compiled.Of(plain.Encoding, new() { Gates = GateSet.CliffordT }).Circuit.Count();
        Assert.Equal((0, 0, 4 * plain.Circuit.Count().Toffolis), (counts.Toffolis, counts.Rotations, counts.TGates));
    }

    [Theory]
    [InlineData(Construction.Tiled)]
    [InlineData(Construction.Paper)]
    public void RegistersKeepTheirNamesAndRoles(Construction construction)
    {
        var plain = new EncodingOptions { Construction = construction };
        Compiled[] variants =
        [
            Compiled.Of(Example, plain with { Circuit = CircuitKind.Walk, Standalone = true }),
            Compiled.Of(Example, plain, new() { Gates = GateSet.CliffordT, Uncomputation = Uncomputation.Replay }),
            Compiled.Of(Example, plain with { Accuracy = 1e-6 }),
            Compiled.Of(Estimates.Job(Example) with { Precision = new() { Bits = 10 } }, plain),
        ];
        Assert.All(variants, variant => Assert.Equal(Roles(Compiled.Of(Example, plain)), Roles(variant)));

        static IEnumerable<(string, RegisterRole)> Roles(Compiled compiled) => compiled.Circuit.Registers
            .Where(register => register.Role != RegisterRole.Control).Select(register => (register.Name, register.Role));
    }

    [Fact]
    public void AnUnknownOptionIsRefused()
    {
        Assert.Throws<ArgumentException>(() => Compiled.Of(Example, new() { Circuit = (CircuitKind)99 }));
        Assert.Throws<ArgumentException>(() => Compiled.Of(Example, new() { Construction = (Construction)99 }));
    }

    [Fact]
    public Task TheProgramOfTheSmallestJobIsAsRecorded() =>
        Verify(BlockEncoding.Of(Estimates.Job(Example)).Program.ToText()).UseDirectory("Snapshots").DisableDiff();

    /// <summary>
    /// One electron and a bare nucleus at the least precision, with a row for each quadrant: 16 selector qubits.
    /// </summary>
    private static Compiled SmallestEncoding(EncodingOptions options)
    {
        var cell = new Cell(new(1, 0, 0), new(0, 1.1, 0), new(0, 0, 1.2));
        var nucleus = new Species("H", new("all-electron", 1, 0, [], []), [new(0.1, 0.3, 0.8)]);
        var job = new Job("", cell, [nucleus], 1, new(2, 2, 2)) { Precision = new() { Bits = 8 } };
        var usual = Compiled.Of(job);
        var terms = usual.Plan.Profile.Terms;
        var tiles = new Tiler(job, new(job), terms, [.. terms.Select(usual.Plan.Draws.Multiplicity)]).Tiles;
        var merged = tiles.CountBy(tile => tile).Select(same => same.Key with { Weight = same.Value * same.Key.Weight });
        return usual.WithTable(new(merged, blockBits: 0, keepBits: 1), options);
    }

    private static IEnumerable<string> Lines(Circuit circuit, Range range) =>
        circuit.Gates[range].ToArray().Select(gate => TextEmitter.Describe(circuit, gate));
}
