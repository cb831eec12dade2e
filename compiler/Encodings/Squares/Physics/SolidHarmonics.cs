using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>sqrt(Weight) × Π_j (n_j·k): a real solid harmonic that is a product of planes through the origin.</summary>
internal sealed record PlanarHarmonic(double Weight, ImmutableArray<Vec3> Normals);

/// <summary>
/// Harmonics h with Σ_h h(a) h(b) = (2l+1)/(4π) (|a||b|)^l P_l(cos θ_ab), the addition theorem.
/// </summary>
/// <remarks>
/// They stand in for the usual 2l+1, some of which (3z² - r², for one) are no product of planes. So there are 6 for l = 2 and
/// 10 for l = 3, and those that overlap share their weight. The circuit then needs one product for each plane, and no more.
/// </remarks>
internal static class SolidHarmonics
{
    private static readonly Vec3 X = new(1, 0, 0), Y = new(0, 1, 0), Z = new(0, 0, 1);

    private static readonly (Vec3 U, Vec3 V, Vec3 W)[] Cycles = [(X, Y, Z), (Y, Z, X), (Z, X, Y)];

    /// <summary>Each weight is the square of the harmonic's usual normalisation, times its share.</summary>
    public static ImmutableArray<PlanarHarmonic> Of(int l) => l switch
    {
        0 => [new(1 / (4 * Math.PI), [])],
        1 => [.. Cycles.Select(axes => new PlanarHarmonic(3 / (4 * Math.PI), [axes.U]))],
        2 => [.. Cycles.SelectMany(axes => Quadratic(axes.U, axes.V))],
        _ => [new(105 / (4 * Math.PI), [X, Y, Z]), .. Cycles.SelectMany(axes => Cubic(axes.U, axes.V, axes.W))],
    };

    /// <summary>uv, and u² - v², of which the three span two dimensions.</summary>
    private static PlanarHarmonic[] Quadratic(Vec3 u, Vec3 v) =>
        [new(15 / (4 * Math.PI), [u, v]), new(2.0 / 3 * 15 / (16 * Math.PI), [u + v, u - v])];

    /// <summary>
    /// u(u² - 3v²) is 5/8 in u(5u² - 3r²) and 3/8 in u(v² - w²). Two of them at 4/5 complete the first and leave 2/5 of the
    /// second.
    /// </summary>
    private static PlanarHarmonic[] Cubic(Vec3 u, Vec3 v, Vec3 w) =>
        [Sectoral(u, v), Sectoral(u, w), new(2.0 / 5 * 105 / (16 * Math.PI), [u, v + w, v - w])];

    private static PlanarHarmonic Sectoral(Vec3 u, Vec3 v) =>
        new(4.0 / 5 * 35 / (32 * Math.PI), [u, u + Math.Sqrt(3) * v, u - Math.Sqrt(3) * v]);
}
