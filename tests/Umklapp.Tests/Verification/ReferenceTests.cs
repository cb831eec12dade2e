using System.Numerics;
using System.Reflection;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Umklapp.Encodings;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Tests.Verification;

/// <summary>The verifier's own Hamiltonian, against closed forms and plain diagonalisation.</summary>
public sealed class ReferenceTests
{
    private static readonly Job Small = Estimates.Job("small/pto-triclinic", bits: 2);

    [Fact]
    public void TheVerifierCannotReferToAConstructionAndItsTypesKeepTheirOldAddress()
    {
        Assembly verifier = typeof(Claims).Assembly, encodings = typeof(BlockEncoding).Assembly;
        Assert.DoesNotContain(encodings.GetName().Name, verifier.GetReferencedAssemblies().Select(name => name.Name));
        Assert.Subset(verifier.GetExportedTypes().ToHashSet(), encodings.GetForwardedTypes().ToHashSet());
        Assert.Equal(typeof(VerificationReport), Type.GetType("Umklapp.Encodings.VerificationReport, Umklapp.Encodings"));
    }

    /// <summary>A GTH potential in real space (Hartwigsen, Goedecker and Hutter 1998, Eqs. 1 and 3), as numbers.</summary>
    [Fact]
    public void APotentialThatIsGivenAsNumbersHasTheElementsOfItsClosedForm()
    {
        const double Step = 0.004, SimpsonError = 1e-9, Local = 0.5, Radius = 0.6, C1 = -3, Z = 4;
        ImmutableArray<double> radii = [.. Enumerable.Range(0, 1601).Select(i => i * Step)];
        ImmutableArray<double> simpson = [.. radii.Select((_, i) => Step / 3 * (i is 0 or 1600 ? 1 : i % 2 == 1 ? 4 : 2))];
        var shortRange = radii.Select(r => Z * SpecialFunctions.Erfc(r / Local / Math.Sqrt(2)) + r * C1 * Gaussian(r / Local));
        var projectors = Enumerable.Range(0, 4).Select(l => new NumericalProjector(l, l - 1.5, [.. radii.Select(r =>
            Math.Sqrt(2 / (Radius * SpecialFunctions.Gamma(l + 1.5))) * Math.Pow(r / Radius, l + 1) * Gaussian(r / Radius))]));
        Potential closed =
            new("closed", (int)Z, Local, [C1], [.. projectors.Select(p => new ProjectorChannel(Radius, [[p.Energy]]))]);
        Potential numbers =
            new("numbers", (int)Z, 0, [], []) { Numerical = new(radii, simpson, [.. shortRange], [.. projectors]) };

        var (expected, actual, random) = (With(closed), With(numbers), new Random(1));
        for (int trial = 0; trial < 200; trial++)
        {
            Int3 p = expected.Grid.RandomPoint(random), q = trial % 8 == 0 ? p : expected.Grid.RandomPoint(random);
            Assert.InRange((expected.OneBody(p, q) - actual.OneBody(p, q)).Magnitude, 0, SimpsonError);
        }

        static double Gaussian(double x) => Math.Exp(-x * x / 2);

        static ReferenceHamiltonian With(Potential potential) => new(Small with
        {
            Species = [Small.Species[0] with { Potential = potential }],
            Bits = new(3, 3, 3),
            Twist = new(0.2, 0, -0.4),
        });
    }

    /// <summary>A twist by a whole reciprocal vector only renames the plane waves of a sphere.</summary>
    [Fact]
    public void OneElectronInASphereHasTheLevelsOfItsDenseMatrixAtAnyEquivalentTwist()
    {
        var job = Small with { Electrons = 1, Bits = new(4, 4, 4), SphereCutoff = 7, Twist = new(0.25, -0.1, 0.4) };
        var h = new ReferenceHamiltonian(job);
        Int3[] basis = [.. h.Basis];
        var dense = Matrix<Complex>.Build.Dense(basis.Length, basis.Length, (p, q) => h.OneBody(basis[p], basis[q]));
        var levels = dense.Evd(Symmetricity.Hermitian).EigenValues.Select(value => value.Real).Order();
        var found = ExactSpectrum.Of(new ReferenceHamiltonian(job with { Twist = job.Twist + new Vec3(-1, 0, 1) }), 6);

        Assert.InRange(basis.Length, 80, 200);
        Assert.All(levels.Zip(found), pair => Assert.Equal(pair.First, pair.Second.Energy, 1e-9));
    }

    /// <summary>A triplet has a state with both spins up and one with a spin each way.</summary>
    [Fact]
    public void TheLevelsOfAMagnetAreAmongThoseOfEqualSpins()
    {
        var job = Small with { Electrons = 2 };
        var all = ExactSpectrum.Of(new ReferenceHamiltonian(job), 8);
        var triplet = ExactSpectrum.Of(new ReferenceHamiltonian(job with { Magnetisation = 2 }), 1)[0];
        Assert.Contains(all, state => Math.Abs(state.Energy - triplet.Energy) < 1e-9);
        Assert.True(triplet.Energy > all[0].Energy + 1e-3, "two electrons have a singlet for their ground state");
    }

    /// <summary>
    /// In a cube, the six waves after the first are a degenerate level, and two electrons of one spin exchange.
    /// </summary>
    [Fact]
    public void JelliumHasItsFreeLevelsAndItsExchange()
    {
        var job = new Job("gas", new(new(5, 0, 0), new(0, 5, 0), new(0, 0, 5)), [], 1, new(3, 3, 3));
        double g2 = Math.Pow(Math.Tau / 5, 2);
        var levels = ExactSpectrum.Of(new ReferenceHamiltonian(job), 8).Select(state => Math.Round(2 * state.Energy / g2, 8));
        Assert.Equal([0, 1, 1, 1, 1, 1, 1, 2], levels);
        Assert.Equal(
            g2 / 2 - 4 * Math.PI / (125 * g2), ReferenceSea.Energy(new(job with { Electrons = 2, Magnetisation = 2 })), 1e-12);
    }

    [Fact]
    public void TheFermiSeaOfLiNiO2HasItsKnownEnergy() =>
        Assert.Equal(65.95, ReferenceSea.Energy(new(Estimates.Job("lno-c2m-555"))), 0.005);
}
