namespace Umklapp.Materials.Potentials;

/// <summary>The radii of a file's tables, and the quadrature over them that defines H (docs/potentials.md).</summary>
/// <param name="Radii">r_i, which increase.</param>
/// <param name="Slopes">dr/di at each.</param>
internal sealed record RadialGrid(double[] Radii, double[] Slopes)
{
    /// <summary>
    /// Simpson's rule in the index i. An even number of points ends with its three-eighths rule. Before the first point the
    /// integrand is a straight line to 0.
    /// </summary>
    public ImmutableArray<double> Weights()
    {
        double[] weights = new double[Radii.Length];
        int simpsonEnd = weights.Length % 2 == 1 ? weights.Length - 1 : weights.Length - 4;
        for (int start = 0; start < simpsonEnd; start += 2)
        {
            Add(start, [1.0 / 3, 4.0 / 3, 1.0 / 3]);
        }

        if (weights.Length % 2 == 0)
        {
            Add(simpsonEnd, [3.0 / 8, 9.0 / 8, 9.0 / 8, 3.0 / 8]);
        }

        weights[0] += Radii[0] / 2;
        return [.. weights];

        void Add(int start, ReadOnlySpan<double> rule)
        {
            for (int offset = 0; offset < rule.Length; offset++)
            {
                weights[start + offset] += rule[offset] * Slopes[start + offset];
            }
        }
    }
}
