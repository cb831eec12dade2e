using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>What a square O is. docs/squares.md has their formulas.</summary>
internal enum SquareKind
{
    /// <summary>The draws that are left over. O is 0.</summary>
    None,
    Kinetic,
    Charge,
    Particle,
    Hole,
}

/// <summary>Squares that are equally likely, and that share their constants.</summary>
/// <param name="Kind">What they are.</param>
/// <param name="Count">How many values of the family register draw it.</param>
internal sealed record SquareFamily(SquareKind Kind, long Count)
{
    /// <summary>The spin of a kinetic square, a particle or a hole.</summary>
    public bool IsSpinDown { get; init; }

    /// <summary>A charge family's first tile, or the first site of a projector's atoms.</summary>
    public int FirstMember { get; init; }

    /// <summary>How many tiles or atoms it has.</summary>
    public int Members { get; init; } = 1;

    /// <summary>A particle's or a hole's row of <see cref="SquaresCertificate.Projectors"/>.</summary>
    public int Projector { get; init; }

    /// <summary>How a hole's mirror picks between leaving the front alone and exchanging it with the slot.</summary>
    public TwoWayDraw ExchangeDraw { get; init; }

    /// <summary>A charge square's amplitude is Scale × its radial function / 2^Halvings.</summary>
    public int Scale { get; init; }

    /// <inheritdoc cref="Scale"/>
    public int Halvings { get; init; }

    /// <summary>For each species, where its share of a charge square's mirror ends. The electrons have what is left.</summary>
    public ImmutableArray<int> ShareEnds { get; init; } = [];
}

/// <summary>An aligned box of transfers whose sides are 2^SideBits.</summary>
internal readonly record struct TransferTile(Int3 Low, Int3 SideBits);

/// <summary>
/// The transfers ν that have a square: those with |ν_a| ≤ Highest_a - Lowest_a and |k_ν|² &lt; Cutoff whose first component
/// that is not 0 is positive. ν is far on an axis if ν_a is not from Lowest_a to Highest_a.
/// </summary>
/// <param name="Axes">The order in which the axes count as first.</param>
/// <param name="Lowest">The least Miller index of the basis on each axis.</param>
/// <param name="Highest">The greatest.</param>
/// <param name="Cutoff">Set for a sphere. The electrons' radial function ends there.</param>
internal sealed record TransferSet(Int3 Axes, Int3 Lowest, Int3 Highest, double? Cutoff);
