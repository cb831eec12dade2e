using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>Weight × (Direction · p)².</summary>
internal readonly record struct NormTerm(Int3 Direction, double Weight);

/// <summary>
/// |k_p|² as six squares of small integers, each of which a short table can weigh. With G_ab = g_a·g_b,
/// <code>
/// |k_p|² = Σ_a (G_aa - Σ_(b≠a) |G_ab|) p_a² + Σ_(a&lt;b) |G_ab| (p_a ± p_b)²,     ± being the sign of G_ab
/// </code>
/// </summary>
internal sealed class NormForm
{
    // A cell is usually given to eight or nine digits, so weights that agree this well come from its symmetry.
    private const double SameWeight = 1e-7;

    // A weight that is a whole number of these parts of the unit needs no low bits in its table.
    private const int Parts = 8;

    public NormForm(Cell cell)
    {
        (int A, int B)[] pairs = [(0, 1), (0, 2), (1, 2)];
        Terms =
        [
            .. Enumerable.Range(0, 3).Select(a => new NormTerm(Along(a, 1), 2 * cell.Gramian(a, a) - RowSum(a))),
            .. pairs.Select(pair => Cross(pair.A, pair.B, cell.Gramian(pair.A, pair.B))),
        ];

        double least = SameWeight * Terms.Max(term => term.Weight);
        Unit = Terms.Where(term => term.Weight > least).Select(term => term.Weight)
            .MaxBy(unit => Terms.Count(term => Math.Abs(term.Weight - Snapped(term.Weight, unit)) <= least));

        double RowSum(int a) => Enumerable.Range(0, 3).Sum(b => Math.Abs(cell.Gramian(a, b)));
    }

    /// <summary>The three axes' terms, then those of xy, xz and yz.</summary>
    public ImmutableArray<NormTerm> Terms { get; }

    /// <summary>The weight of which most others are simple multiples.</summary>
    public double Unit { get; }

    /// <summary>The simple multiple of the unit that is nearest to a weight.</summary>
    public double Snapped(double weight) => Snapped(weight, Unit);

    private static double Snapped(double weight, double unit) => Math.Round(Parts * weight / unit) * unit / Parts;

    private static NormTerm Cross(int a, int b, double product) =>
        new(Along(a, 1) + Along(b, product < 0 ? -1 : 1), Math.Abs(product));

    private static Int3 Along(int axis, int length) => Int3.From(each => each == axis ? length : 0);
}
