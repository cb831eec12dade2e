using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures;

/// <summary>Builds cells from input, and converts positions.</summary>
internal static class Lattice
{
    public static Cell Checked(Vec3 a, Vec3 b, Vec3 c, Place place)
    {
        Limits.CheckCell(a, b, c, place);
        return new Cell(a, b, c);
    }

    /// <summary>The usual setting: a along x, and b in the xy plane. The cosines are those of α, β and γ.</summary>
    public static Cell FromParameters(Vec3 lengths, Vec3 cosines, Place place)
    {
        double sinGamma = Math.Sqrt(1 - cosines.Z * cosines.Z);
        double y = (cosines.X - cosines.Y * cosines.Z) / sinGamma;
        double zSquared = 1 - cosines.Y * cosines.Y - y * y;
        if (!(zSquared > 0))
        {
            throw place.Error("the cell is singular: no cell has these three angles");
        }

        Vec3 alongB = new(cosines.Z, sinGamma, 0), alongC = new(cosines.Y, y, Math.Sqrt(zSquared));
        return Checked(new(lengths.X, 0, 0), lengths.Y * alongB, lengths.Z * alongC, place);
    }

    /// <summary>The same, from α, β and γ in degrees. CosPi gives exactly 0 for a right angle.</summary>
    public static Cell FromAngles(Vec3 lengths, Vec3 degrees, Place place) => FromParameters(
        lengths, new(double.CosPi(degrees.X / 180), double.CosPi(degrees.Y / 180), double.CosPi(degrees.Z / 180)), place);

    public static Vec3 Fractional(this Cell cell, Vec3 cartesian)
    {
        (Vec3 a, Vec3 b, Vec3 c) = (cell.Vectors[0], cell.Vectors[1], cell.Vectors[2]);
        double determinant = a.Dot(b.Cross(c));
        return new(
            cartesian.Dot(b.Cross(c)) / determinant,
            cartesian.Dot(c.Cross(a)) / determinant,
            cartesian.Dot(a.Cross(b)) / determinant);
    }

    public static Vec3 Cartesian(this Cell cell, Vec3 fractional) =>
        fractional.X * cell.Vectors[0] + fractional.Y * cell.Vectors[1] + fractional.Z * cell.Vectors[2];

    /// <summary>The image in [0, 1) on each axis.</summary>
    public static Vec3 Wrap(Vec3 fractional) => new(Wrap(fractional.X), Wrap(fractional.Y), Wrap(fractional.Z));

    /// <summary>A rounding error below 0 must not come out as 1.</summary>
    private static double Wrap(double x) => x - Math.Floor(x) is > 1e-12 and < 1 - 1e-12 and double rest ? rest : 0;
}
