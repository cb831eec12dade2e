namespace Umklapp.Materials;

/// <summary>The periodic cell, in bohr, and its reciprocal lattice.</summary>
public sealed class Cell
{
    /// <summary>The cell spanned by three lattice vectors.</summary>
    /// <exception cref="ArgumentException">The vectors span no volume.</exception>
    public Cell(Vec3 a, Vec3 b, Vec3 c)
    {
        double determinant = a.Dot(b.Cross(c));
        if (!double.IsNormal(determinant))
        {
            throw new ArgumentException("The lattice vectors span no volume.");
        }

        double scale = 2 * Math.PI / determinant;
        Vectors = [a, b, c];
        Reciprocal = [scale * b.Cross(c), scale * c.Cross(a), scale * a.Cross(b)];
        Volume = Math.Abs(determinant);
    }

    /// <summary>The lattice vectors a_i.</summary>
    public ImmutableArray<Vec3> Vectors { get; }

    /// <summary>The reciprocal vectors g_i, with g_i · a_j = 2π δ_ij.</summary>
    public ImmutableArray<Vec3> Reciprocal { get; }

    /// <summary>The volume Ω.</summary>
    public double Volume { get; }

    /// <summary>g_i · g_j.</summary>
    internal double Gramian(int i, int j) => Reciprocal[i].Dot(Reciprocal[j]);

    /// <summary>k_p = Σ p_i g_i.</summary>
    internal Vec3 Wavevector(Int3 p) => p.X * Reciprocal[0] + p.Y * Reciprocal[1] + p.Z * Reciprocal[2];

    /// <summary>k_p = Σ (p_i + twist_i) g_i.</summary>
    internal Vec3 Wavevector(Int3 p, Vec3 twist) =>
        (p.X + twist.X) * Reciprocal[0] + (p.Y + twist.Y) * Reciprocal[1] + (p.Z + twist.Z) * Reciprocal[2];
}
