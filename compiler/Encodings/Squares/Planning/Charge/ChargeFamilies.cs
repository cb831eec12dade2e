using Umklapp.Encodings.Tiled;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The charge squares of some tiles of one volume and nearly one distance from 0. An electron's move has the mean amplitude
/// Gain / |k_ν| in V, and a nucleus -g times as much.
/// </summary>
/// <param name="Family">Its constants, with no count yet. Its halvings count the product's fraction bits too.</param>
/// <param name="Weight">The share of Λ that each of its tiles needs: the volume × 4π / (Ω Gain²).</param>
/// <param name="ElectronShare">The electrons' share of the mirror's threshold.</param>
/// <param name="LeastAmplitude">Gain / |k_ν| at the farthest transfer.</param>
internal sealed record ChargeFamily(SquareFamily Family, double Weight, double ElectronShare, double LeastAmplitude);

/// <summary>
/// Gathers tiles into families. All tiles of a family get the scale of its nearest, so a family is closed once that has wasted
/// the price of another.
/// </summary>
internal sealed class ChargeFamilies(SumOfSquares squares, RadialPlan radial, ProductPlan product, UniformDraws draws)
{
    // Rounding a species' share up then takes at most 2^-8 of the electrons' amplitude.
    private const int SpareShareBits = 8;

    /// <summary>The shares of the nuclei are multiples of 2^-ShareBits.</summary>
    public int ShareBits => squares.Ions.IsEmpty
        ? 0
        : SpareShareBits + (int)Math.Ceiling(Math.Log2(OfAll(0) / radial.Greatest.From(RadialCurves.Electrons, 0)));

    /// <summary>The share of Λ that a transfer needs, about v (η + Σ_atoms |g|)², if its |k|² is at least a norm.</summary>
    public double WeightFrom(double norm) => WeightWith(radial.Gain(RadialCurves.Electrons) / OfAll(Rounded(norm)));

    /// <param name="tiles">The cover of the half space, by volume and then by distance.</param>
    /// <param name="familyPrice">The Λ that a further family must save, in hartree.</param>
    public ImmutableArray<ChargeFamily> Gather(ImmutableArray<Tile> tiles, double familyPrice)
    {
        List<ChargeFamily> families = [];
        for (int start = 0, end; start < tiles.Length; start = end)
        {
            end = EndOfFamily(tiles, start, familyPrice);
            var family = new SquareFamily(SquareKind.Charge, Count: 0) { FirstMember = start, Members = end - start };
            families.Add(Scaled(family, tiles[start..end]));
        }

        return [.. families];
    }

    private static int EndOfFamily(ImmutableArray<Tile> tiles, int start, double familyPrice)
    {
        var first = tiles[start];
        int end = start + 1;
        while (end < tiles.Length && tiles[end].Volume == first.Volume && WasteUpTo(end) <= familyPrice)
        {
            end++;
        }

        return end;

        // A family of n tiles wastes about half of n times its last tile's shortfall.
        double WasteUpTo(int last) => (last - start) * (first.Weight - tiles[last].Weight) / 2;
    }

    /// <summary>No transfer of this norm or more has a lower norm in the circuit.</summary>
    private long Rounded(double norm) => (long)((norm * (1 - 1e-12) - radial.Norm.TransferError(norm)) / radial.Norm.Unit);

    private double OfSpecies(int species, long norm) => radial.Greatest.From(RadialCurves.OfSpecies(species), norm);

    private double OfAll(long norm)
    {
        double sum = radial.Greatest.From(RadialCurves.Electrons, norm);
        for (int species = 0; species < squares.Ions.Length; species++)
        {
            sum += OfSpecies(species, norm);
        }

        return sum;
    }

    private double WeightWith(double gain) => 4 * Math.PI / squares.Job.Cell.Volume / Math.Pow(gain * draws.ChanceOfElectron, 2);

    /// <summary>The greatest scale at which the electrons and each species fit their shares of the mirror's threshold.</summary>
    private ChargeFamily Scaled(SquareFamily family, ImmutableArray<Tile> tiles)
    {
        var (nearest, cell) = (tiles[0], squares.Job.Cell);
        double farthest = tiles.SelectMany(tile => new TransferBox(tile.Low, tile.High).Corners)
            .Max(nu => cell.Wavevector(nu).Length);
        long norm = Rounded(nearest.LeastNorm);
        int whole = 1 << ShareBits;
        int[] shares =
            [.. squares.Ions.Select((_, species) => (int)Math.Ceiling(whole * OfSpecies(species, norm) / OfAll(norm)))];
        double electronShare = 1 - (double)shares.Sum() / whole;

        double wanted = electronShare / radial.Greatest.From(RadialCurves.Electrons, norm) / product.Gain(1);
        int halvings = Math.ILogB(product.GreatestScale / wanted), scale = (int)Math.Ceiling(Math.ScaleB(wanted, halvings)) - 1;
        double gain = Math.ScaleB(radial.Gain(RadialCurves.Electrons) * scale * product.Gain(1), -halvings);
        var scaled = family with
        {
            Scale = scale,
            Halvings = halvings,
            ShareEnds = [.. shares.Select((_, species) => shares.Take(species + 1).Sum())],
        };
        double leastAmplitude = gain / Math.Min(farthest, Math.Sqrt(squares.Transfers.GreatestNorm));
        return new(scaled, nearest.Volume * WeightWith(gain), electronShare, leastAmplitude);
    }
}
