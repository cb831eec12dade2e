namespace Umklapp.Encodings.Squares;

/// <summary>One projector χ(p) = sqrt(Weight) × its planes × the radial function of a mode.</summary>
/// <param name="Mode">The mode.</param>
/// <param name="Function">Its place in the radial table.</param>
/// <param name="Weight">See <see cref="PlanarHarmonic"/>.</param>
/// <param name="Planes">The first is the simplest, as it will take any anchor.</param>
/// <param name="DiagonalAxes">The axes x and y, if it has the factor x - y; otherwise none.</param>
internal sealed record Harmonic(
    ModeOnBasis Mode, int Function, double Weight, ImmutableArray<IndexPlane> Planes, ImmutableArray<int> DiagonalAxes)
{
    public static ImmutableArray<Harmonic> AllOf(SumOfSquares squares, RadialCurves curves, ShearedFrame frame) =>
    [
        .. from mode in squares.Modes.Index()
           from harmonic in SolidHarmonics.Of(mode.Item.Mode.L)
           let planes = harmonic.Normals.Select(normal => new IndexPlane(squares.Job, frame, normal))
               .OrderBy(plane => plane.Terms)
           select new Harmonic(mode.Item, curves.OfMode(mode.Index), harmonic.Weight, [.. planes], DiagonalAxesOf(harmonic)),
    ];

    /// <summary>
    /// The most by which it is off at a |k|, without its radial function, if each held plane is off by so much.
    /// </summary>
    public double Error(double wavenumber, double planeError)
    {
        double exact = 1, withErrors = 1;
        foreach (var plane in Planes)
        {
            double greatest = plane.Greatest(plane.LeastAnchor, wavenumber), scale = plane.Scale(plane.LeastAnchor);
            (exact, withErrors) = (exact * greatest / scale, withErrors * (greatest + planeError) / scale);
        }

        return Math.Sqrt(Weight) * (withErrors - exact);
    }

    private static ImmutableArray<int> DiagonalAxesOf(PlanarHarmonic harmonic) =>
    [
        .. from normal in harmonic.Normals
           where normal.Dot(normal) == 2 && normal.X + normal.Y + normal.Z == 0
           from axis in Enumerable.Range(0, 3)
           where normal[axis] != 0
           select axis,
    ];
}
