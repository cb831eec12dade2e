using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// The plan of a sum-of-squares circuit, in whole numbers. It fixes what V does for every value of every register, and so the
/// block. The construction builds its gates from it. The verifier tests that the gates obey it, and that it adds up to H.
/// docs/squares.md follows one projector through it.
/// </summary>
internal sealed record SquaresCertificate : Certificate
{
    /// <summary>The widths of the uniform registers.</summary>
    public required DrawWidths Draws { get; init; }

    /// <summary>Alias sampling draws one of these. Their counts add up to 2^<see cref="DrawWidths.Family"/>.</summary>
    public required ImmutableArray<SquareFamily> Families { get; init; }

    /// <summary>Which transfers have a square, and which of their moves are lost.</summary>
    public required TransferSet Transfers { get; init; }

    /// <summary>The members of the charge families.</summary>
    public required ImmutableArray<TransferTile> Tiles { get; init; }

    /// <summary>How a charge square's mirror picks a spin.</summary>
    public required TwoWayDraw SpinDraw { get; init; }

    /// <summary>The row of <see cref="RadialTable.Functions"/> that is the electrons' amplitude in a charge square.</summary>
    public required int ElectronFunction { get; init; }

    /// <summary>The same for the nuclei of each species.</summary>
    public required ImmutableArray<int> IonFunctions { get; init; }

    /// <summary>The projectors' harmonics, one record for all atoms and both spins.</summary>
    public required ImmutableArray<ProjectorPlan> Projectors { get; init; }

    /// <summary>In this order they take a momentum p to the t that the folds read.</summary>
    public required ImmutableArray<Shear> Shears { get; init; }

    /// <summary>These add up to |k|² / <see cref="NormUnit"/>, for a transfer or a projector's momentum.</summary>
    public required ImmutableArray<LatticeTable> Norm { get; init; }

    /// <summary>What a twist adds to the norm of a projector's momentum, but for a constant.</summary>
    public required ImmutableArray<LatticeTable> TwistNorm { get; init; }

    /// <summary>|k|² for a norm of 1.</summary>
    public required double NormUnit { get; init; }

    public required RadialTable Radial { get; init; }

    public required ProductFormat Product { get; init; }

    public required SiteTable Sites { get; init; }

    /// <summary>A kinetic square passes if the outer threshold is below the sum of these, at its electron's momentum.</summary>
    public required ImmutableArray<LatticeTable> Kinetic { get; init; }

    /// <summary>For spin up and down: in a walk, a move over the edge passes if the outer threshold is below this.</summary>
    public required ImmutableArray<long> EdgeThresholds { get; init; }
}

/// <summary>The bits of each uniform register.</summary>
/// <param name="Family">Outer: for alias sampling.</param>
/// <param name="Member">Outer: for the uniform draw of a family's atom or tile.</param>
/// <param name="Threshold">Outer: for the kinetic square's test, and for a move over the edge.</param>
/// <param name="Branch">Mirror: for a <see cref="TwoWayDraw"/>.</param>
/// <param name="Atom">The lowest so many of those draw a nucleus of a species.</param>
/// <param name="Amplitude">Mirror: the threshold of the amplitude test.</param>
/// <param name="Images">Its highest bits draw a projector's image: so many for x, then for y, then for z.</param>
/// <param name="Share">Its highest bits also pick a species or the electrons, in a charge square.</param>
/// <param name="Place">For the place of a walk.</param>
/// <param name="BlockPlace">For the outer and the mirror's place of a block encoding.</param>
internal sealed record DrawWidths(
    int Family, int Member, int Threshold, int Branch, int Atom, int Amplitude, Int3 Images, int Share, int Place,
    int BlockPlace);

/// <summary>
/// A uniform u picks the first way if u &lt; Split, the second if Split ≤ u &lt; End, and is rejected otherwise.
/// </summary>
internal readonly record struct TwoWayDraw(long Split, long End);

/// <summary>A function of a lattice point p, by a table at x = Direction · p.</summary>
/// <param name="Direction">Each component is -1, 0 or 1.</param>
/// <param name="IsEven">If so, x has the row |x|. If not, the table has 2^n rows, and x has the row x modulo 2^n.</param>
/// <param name="Values">The rows.</param>
internal sealed record LatticeTable(Int3 Direction, bool IsEven, ImmutableArray<long> Values);
