using System.Numerics;
using Umklapp.Encodings;
using Umklapp.Encodings.Algorithm;
using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Verification;
using static Umklapp.Tests.Algorithm.SampleOrbitals;

namespace Umklapp.Tests.Algorithm;

/// <summary>Determinants of orbitals: their state vectors term by term, and their energies by the Slater-Condon rules.</summary>
public sealed class OrbitalPreparationTests
{
    private static readonly Job Small = JobLoader.Load(Examples.JobPath("small/h2-cubic")) with { Bits = new(2, 3, 2) };

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(6, 0)]
    [InlineData(6, 3)]
    [InlineData(6, 6)]
    public void ASparseTableXorsItsRowsAndNothingElse(int width, int markBits)
    {
        var random = new Random(width + markBits);
        long[] values =
            [.. Enumerable.Range(0, 1 << width).Select(row => row is >= 16 and < 32 || row % 5 == 1 ? 0L : random.Next(8))];
        ImmutableArray<SparseRow> rows =
            [.. values.Select((value, row) => new SparseRow(row, value)).Where(row => row.Value != 0)];
        var program = Bench.Program(p =>
            p.Add(new SparseRowXor(p.Unsigned("a", 6).Slice(0, width), rows, markBits, p.Unsigned("target", 3))));
        var circuit = Bench.Compiler.Compile(program);
        var simulator = new PathSimulator(circuit);
        var state = simulator.NewState();
        for (int path = 0; path < 512; path++)
        {
            (state[circuit["a"], path], state[circuit["target"], path]) = (path % 64, path / 64);
        }

        simulator.Run(state, seed: 3);
        Assert.All(Enumerable.Range(0, 512), path => Assert.Equal(
            (path % 64, path / 64 ^ values[path % (1 << width)], 0),
            ((int)state[circuit["a"], path], (long)state[circuit["target"], path], state.QuarterTurns(path))));
        Assert.InRange(circuit.Count().Toffolis, 0, program.FormulaToffolis);
    }

    [Theory]
    [InlineData(1, 0, 40, 0.999999, false, null)]
    [InlineData(0, 2, 9, 0.9999, false, 0)]
    [InlineData(2, 1, 5, 0.99, false, null)]
    [InlineData(3, 0, 4, 0.5, false, null)]
    [InlineData(2, 2, 3, 0.999, true, null)]
    public void EveryAmplitudeIsTheDeterminants(int up, int down, int waves, double fidelity, bool isRestricted, int? workQubits)
    {
        var job = Small with { Electrons = up + down, Magnetisation = up - down };
        var orbitals = SampleOrbitals.Random(job, waves, seed: waves, isRestricted);
        var initial = InitialState.Orbitals(orbitals, fidelity);
        var (labels, preparation) = (initial.For(job)!, initial.OrbitalsFor(job)!);
        var state = States.Prepared("momenta", p =>
        {
            var (electrons, gradient) = (Electrons.Declare(p, job), p.Gradient(24));
            labels.Prepare(p, electrons, Rotations.Coarse(gradient, labels.GradientBits));
            preparation.Prepare(p, electrons, Rotations.Coarse(gradient, preparation.AngleBits), workQubits);
        });

        var terms = state.Select(term => (Waves: WavesOf(term.Key), Made: term.Value)).ToList();
        var overlap = terms.Aggregate(Complex.Zero, (sum, term) => sum + Complex.Conjugate(Wanted(term.Waves)) * term.Made);
        double distance = Math.Sqrt(2 - 2 * Math.Sqrt(fidelity));
        Assert.InRange(preparation.Fidelity, fidelity, 1);
        Assert.Equal(preparation.Fidelity, Math.Pow(overlap.Magnitude, 2), 1e-8);
        Assert.All(terms, term =>
            Assert.InRange((term.Made - overlap / overlap.Magnitude * Wanted(term.Waves)).Magnitude, 0, distance));

        // However coarse it is, it stays within the basis, and each exchange within a spin gives a sign.
        Assert.All(terms.Where(term => term.Made.Magnitude > 1e-10), term =>
            Assert.All(term.Waves, p => Assert.True(job.Holds(p))));
        foreach (int first in Enumerable.Range(0, up + down - 1).Where(first => first != up - 1))
        {
            Assert.InRange(state.Sum(term =>
                Math.Pow((term.Value + state.GetValueOrDefault(Exchanged(term.Key, first))).Magnitude, 2)), 0, 1e-8);
        }

        Int3[] WavesOf(BigInteger bits) => [.. Enumerable.Range(0, up + down).Select(k => (int)(bits >> 7 * k & 127))
            .Select(own => new Int3(own << 30 >> 30, own << 27 >> 29, own << 25 >> 30))];

        Complex Wanted(Int3[] p) => OfSpin(orbitals.Up, p[..up]) * OfSpin(orbitals.Down, p[up..]);

        Complex OfSpin(Complex[][] spin, Int3[] p) => Determinant(spin.Length, (i, j) => orbitals.At(spin[j], p[i]))
            / Math.Sqrt(MathNet.Numerics.SpecialFunctions.Factorial(spin.Length));

        static BigInteger Exchanged(BigInteger bits, int first)
        {
            var change = (bits >> 7 * first ^ bits >> 7 * (first + 1)) & 127;
            return bits ^ (change * 129 << 7 * first);
        }
    }

    [Theory]
    [InlineData("small/bece-monoclinic", 5, 1, false)]
    [InlineData("small/pto-triclinic", 4, 0, true)]
    [InlineData("small-options/numerical", 3, -3, false)]
    [InlineData("small-options/all-options", 4, 2, false)]
    [InlineData("small-options/jellium", 4, 0, false)]
    public void TheEnergyIsThatOfTheMatrixElements(string name, int electrons, int magnetisation, bool isRestricted)
    {
        var job = JobLoader.Load(Examples.JobPath(name)) with { Electrons = electrons, Magnetisation = magnetisation };
        var (h, orbitals) = (new ReferenceHamiltonian(job), SampleOrbitals.Random(job, waves: 14, seed: 1, isRestricted));
        var pairs = (from p in orbitals.Waves from q in orbitals.Waves select (P: p, Q: q)).ToList();
        Complex[][] all = [.. orbitals.Up, .. orbitals.Down];
        double oneBody =
            all.Sum(orbital => pairs.Sum(pair => (Product(orbital, orbital, pair) * h.OneBody(pair.P, pair.Q)).Real));
        double hartree = Coulomb(pair => all.Aggregate(Complex.Zero, (sum, orbital) => sum + Product(orbital, orbital, pair)));
        double exchange =
            -new[] { orbitals.Up, orbitals.Down }.Sum(spin => spin.Sum(a => spin.Sum(b => Coulomb(pair => Product(a, b, pair)))));

        var energy = DeterminantEnergy.Of(job, orbitals);
        Assert.Equal(oneBody, energy.Kinetic + energy.Local + energy.Nonlocal, 1e-8);
        Assert.Equal(hartree, energy.Hartree, 1e-12);
        Assert.Equal(exchange, energy.Exchange, 1e-12);

        var hurried = new DeterminantEnergy(job, orbitals, progress: null, mostWork: 0);
        Assert.Equal((true, false), (energy.IsExchangeWhole, hurried.IsExchangeWhole));
        Assert.Equal(-all.Sum(orbital => Coulomb(pair => Product(orbital, orbital, pair))), hurried.Exchange, 1e-12);
        Assert.True(hurried.Total > energy.Total);

        Complex Product(Complex[] a, Complex[] b, (Int3 P, Int3 Q) pair) =>
            Complex.Conjugate(orbitals.At(a, pair.P)) * orbitals.At(b, pair.Q);

        double Coulomb(Func<(Int3 P, Int3 Q), Complex> density) => pairs.GroupBy(pair => pair.P - pair.Q, density)
            .Sum(transfer => h.Coulomb(transfer.Key) * Math.Pow(transfer.Aggregate(Complex.Add).Magnitude, 2)) / 2;
    }

    [Fact]
    public void TheTransformHandlesEachRadixOnEachAxis()
    {
        var grid = new FourierGrid(new(17, 5, 65));
        double[] real = new double[grid.Points], imaginary = new double[grid.Points];
        imaginary[grid.Input(new(5, -3, 29))] = 1;
        grid.Transform(real, imaginary);

        Assert.Equal(new(24, 8, 72), grid.Size);
        Assert.All(Enumerable.Range(-40, 80).Select(k => new Int3(k, k / 3, 7 * k)), f => Circuits.Near(
            Complex.FromPolarCoordinates(1, Math.Tau * (0.25 + 5 * f.X / 24.0 - 3 * f.Y / 8.0 + 29 * f.Z / 72.0)),
            new(real[grid.Output(f)], imaginary[grid.Output(f)])));
    }

    [Fact]
    public void FewerWorkQubitsAreKeptToAndTheFormulaIsNearTheCount()
    {
        var job = Small with { Bits = new(5, 5, 5), SphereCutoff = 60, Electrons = 4, Magnetisation = 4 };
        var orbitals = SampleOrbitals.Random(job, waves: int.MaxValue, seed: 2);
        var state = InitialState.Orbitals(orbitals);
        var (wide, narrow) = (Compiled(state), Compiled(state.Within(60)));

        Assert.InRange(narrow.QubitCount - 60, 40, 60);
        Assert.InRange(wide.Count().Toffolis / OrbitalPreparation.EstimatedToffolis(orbitals), 0.5, 2);
        Assert.True(narrow.Count().Toffolis > wide.Count().Toffolis);
        Assert.Equal(state.OrbitalsFor(job)!.Fidelity, state.VerifyState(job, narrow).StateFidelity!.Value, 1e-9);

        Circuit Compiled(InitialState each) => new CircuitCompiler().Compile(each.Program(job));
    }
}
