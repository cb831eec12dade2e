using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>A box of transfers ν in which PREPARE draws one summand of H, each ν with a counted chance.</summary>
/// <param name="Row">The row of the construction's table.</param>
/// <param name="Block">The index that alias sampling draws. Its rows share a probability.</param>
/// <param name="Summand">The summand.</param>
/// <param name="Box">The transfers.</param>
/// <param name="Chance">The chance of a fair draw of the row and any one ν in the box.</param>
/// <param name="Ways">
/// How many choices of row and direction apply each of its moves, as ν forwards or as -ν reversed. Each applies an equal share.
/// </param>
/// <param name="PlannedBound">Ψ as the construction has it. It is checked, and never used.</param>
internal sealed record DrawRegion(
    int Row, int Block, Summand Summand, TransferBox Box, double Chance, int Ways, double PlannedBound)
{
    /// <summary>Whether the chance and the bound are still to be divided by |k_ν|², as in the paper's 1/|k| state.</summary>
    public bool FallsAsCoulomb { get; init; }

    public bool MovesPair => Summand.Part.Kind == PartKind.Pair;
}

/// <summary>What a fair value of the selectors asks SELECT to do.</summary>
/// <param name="Region">The summand, and the box that holds ν.</param>
/// <param name="Nu">The transfer.</param>
/// <param name="Atom">The atom, within the summand's species; 0 if it has none.</param>
/// <param name="First">The electron that moves.</param>
/// <param name="Second">Another electron, which recoils in a pair term.</param>
internal readonly record struct Draw(DrawRegion Region, Int3 Nu, int Atom, int First, int Second)
{
    /// <summary>The direction bit: whether the first electron moves by -ν.</summary>
    public bool IsReversed { get; init; }

    /// <summary>The exchange bit: whether the two projectors change places.</summary>
    public bool IsExchanged { get; init; }

    /// <summary>What the first electron moves by.</summary>
    public Int3 Step => IsReversed ? default(Int3) - Nu : Nu;
}

/// <summary>
/// PREPARE in ordinary numbers: what each value of the selectors means, and how likely that is. From the construction it takes
/// only claims that the checks test: the tables' entries, and the labels of the terms. It serves many threads.
/// </summary>
internal abstract class PrepareModel
{
    /// <summary>All that can be drawn fairly.</summary>
    public abstract ImmutableArray<DrawRegion> Regions { get; }

    /// <summary>The draws that the chances rest on, each with the summand to draw it for; null for any.</summary>
    public abstract IEnumerable<(CountedDraw Draw, Summand? Context)> CountedDraws { get; }

    /// <summary>Takes uniform selectors on every path to PREPARE's distribution, if that is another.</summary>
    public virtual void Amplify(PathState state, Random random)
    {
    }

    /// <summary>A path's draw, apart from the direction and exchange bits; null if it is unfair.</summary>
    public abstract Draw? Read(PathState state, int path);

    /// <summary>The reverse of <see cref="Read"/>.</summary>
    public abstract void Write(PathState state, int path, in Draw draw);

    /// <summary>A selector by its name. A circuit leaves out one that has a single value.</summary>
    public static NamedRegister Selector(Circuit circuit, string name) =>
        circuit.Registers.FirstOrDefault(register => register.Name == name) ?? new(name, RegisterRole.Selector, 0, 0);
}
