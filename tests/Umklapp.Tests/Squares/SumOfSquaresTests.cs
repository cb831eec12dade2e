using Umklapp.Encodings.Squares;
using Umklapp.Materials;

namespace Umklapp.Tests.Squares;

/// <summary>The classical side of the squares, against plain sums and known identities.</summary>
public sealed class SumOfSquaresTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheHarmonicsObeyTheAdditionTheorem(int l)
    {
        var random = new Random(l);
        for (int trial = 0; trial < 20; trial++)
        {
            Vec3 a = Direction(), b = Direction();
            double x = a.Dot(b);
            double[] legendre = [1, x, (3 * x * x - 1) / 2, (5 * x * x * x - 3 * x) / 2];
            double sum = SolidHarmonics.Of(l)
                .Sum(h => h.Normals.Aggregate(h.Weight, (product, n) => product * n.Dot(a) * n.Dot(b)));
            Assert.Equal((2 * l + 1) / (4 * Math.PI) * legendre[l], sum, 1e-14);
        }

        Vec3 Direction()
        {
            var v = new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
            return 1 / v.Length * v;
        }
    }

    /// <summary>A hole costs the floor |e| ‖χ‖², so modes that were not orthonormal would lower it unseen.</summary>
    [Fact]
    public void OnAFineGridAChannelHasTheNormOfItsHarmonics()
    {
        var squares = new SumOfSquares(Estimates.Job("lno-c2m-666"));
        Assert.All(squares.Modes, mode => Assert.Equal(2 * mode.Mode.L + 1, mode.SquaredNorm, 1e-5));
    }

    [Fact]
    public void TheFermiSeaOfLiNiO2HasItsKnownEnergy() =>
        Assert.Equal(65.95, new SumOfSquares(Estimates.Job("lno-c2m-555")).FermiSeaEnergy, 0.005);

    /// <summary>The long axis has stretches of Chebyshev nodes.</summary>
    [Fact]
    public void TheQuadratureIsThePlainSum()
    {
        var job = Estimates.Job("small/pto-triclinic") with { Bits = new(3, 9, 4) };
        var displacement = new Vec3(0.31, -0.07, 0.5);
        var layer = new TransferBox(new(5, -300, -3), new(5, 510, 9));
        double whole = TransferBox.Around(job.Reach + job.Reach).Points.Where(nu => nu != default)
            .Sum(nu => Math.Cos(Math.Tau * displacement.Dot(new(nu.X, nu.Y, nu.Z))) * InverseNorm(nu));

        var quadrature = new TransferQuadrature(job);
        Assert.Equal(whole / 2, quadrature.Sum(displacement), 1e-9);
        Assert.Equal(layer.Points.Sum(InverseNorm), quadrature.SumOver(layer), 1e-9);

        double InverseNorm(Int3 nu) => Math.Pow(job.Cell.Wavevector(nu).Length, -2);
    }

    [Fact]
    public void BareNucleiSumAlikeByPairsAndByPoints()
    {
        var job = Estimates.Job("small/lini-hexagonal").WithBareNucleus(0) with { Bits = new(4, 7, 4) };
        var squares = new SumOfSquares(job);
        Assert.Equal(
            new IonSums(job.Cell, squares.Ions, squares.Transfers, sumsBareByPairs: false).Energy,
            new IonSums(job.Cell, squares.Ions, squares.Transfers, sumsBareByPairs: true).Energy,
            1e-8);
    }

    [Fact]
    public void TheOffsetIsTheLeastThatKeepsTheKineticSquareFromBeingNegative()
    {
        var job = Estimates.Job("pt-2x2-557") with { Bits = new(4, 4, 5) };
        var self = new SumOfSquares(job).SelfEnergy;
        double least = TransferBox.Around(job.Reach).Points.Min(q =>
            Math.Pow(job.Cell.Wavevector(q).Length, 2) / 2 - self.Far(0, q.X) - self.Far(1, q.Y) - self.Far(2, q.Z));
        Assert.Equal(-least, self.Offset, 1e-12);
        Assert.InRange(self.Offset, 1e-3, self.Total - self.Near);
    }
}
