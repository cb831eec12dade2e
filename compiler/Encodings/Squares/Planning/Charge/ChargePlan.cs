using Umklapp.Encodings.Tiled;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Chooses the tiles and the families of the charge squares. Each must save the Λ that its Toffolis are worth.
/// </summary>
internal sealed class ChargePlan
{
    // What each adds, in Toffolis. A lookup's own Toffolis grow only as the root of its rows, so much of a row's price is for its
    // Cliffords, which keeps a file small enough for other tools.
    private const double ToffolisPerTile = 0.17, ToffolisPerFamily = 2;

    // About by how much tiles raise the charge's Λ. It only sets the price.
    private const double TileWaste = 1.3;

    // How much dearer a row is made, each time that there are too many.
    private const double PriceStep = 1.25;

    // One tile for each quadrant of the half space.
    private const int FewestTiles = 4;

    /// <param name="squares">What to encode.</param>
    /// <param name="gathering">Knows what each transfer needs.</param>
    /// <param name="otherWeight">The share of Λ that the other squares need.</param>
    /// <param name="mostTiles">If set, a limit on the tiles.</param>
    public ChargePlan(SumOfSquares squares, ChargeFamilies gathering, double otherWeight, int? mostTiles)
    {
        double price = BitPrices.WeightOfToffoli(squares.Job, otherWeight + RoughWeight(squares, gathering));
        Tiles = new ChargeTiling(squares, gathering.WeightFrom, ToffolisPerTile * price).Tiles;
        while (Tiles.Length > Math.Max(FewestTiles, mostTiles ?? int.MaxValue))
        {
            price *= PriceStep;
            Tiles = new ChargeTiling(squares, gathering.WeightFrom, ToffolisPerTile * price).Tiles;
        }

        Families = gathering.Gather(Tiles, ToffolisPerFamily * price);
    }

    public ImmutableArray<Tile> Tiles { get; }

    public ImmutableArray<ChargeFamily> Families { get; }

    /// <summary>The sum over the transfers as an integral: a half ball of radius k holds a Σ v of about k/π.</summary>
    public static double RoughWeight(SumOfSquares squares, ChargeFamilies gathering)
    {
        const int Shells = 256;
        double step = Math.PI * squares.SelfEnergy.Total / Shells;
        var norms = Enumerable.Range(0, Shells).Select(shell => Math.Pow((shell + 0.5) * step, 2));
        return TileWaste * norms.Sum(SquaredCharge) * step / Math.PI;

        double SquaredCharge(double norm)
        {
            norm = Math.Max(norm, squares.Transfers.LeastNorm);
            return gathering.WeightFrom(norm) * squares.Job.Cell.Volume * norm / (4 * Math.PI);
        }
    }
}
