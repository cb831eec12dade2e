using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Encodings.Parts;

/// <summary>Classical bounds on the norm |k_p|² = Σ_ij p_i p_j g_i·g_j, the paper's Eq. (5), over boxes of p.</summary>
internal sealed class Reciprocal
{
    private readonly Face[] faces;

    public Reciprocal(Job job)
    {
        var cell = job.Cell;
        Gramian = new(
            cell.Gramian(0, 0), cell.Gramian(1, 1), cell.Gramian(2, 2),
            cell.Gramian(0, 1), cell.Gramian(0, 2), cell.Gramian(1, 2));
        KineticCentre = Gramian.GreatestNorm(job.Reach.X, job.Reach.Y, job.Reach.Z) / 2;
        faces = [new(Gramian, 0, 1, 2), new(Gramian, 1, 2, 0), new(Gramian, 2, 0, 1)];
    }

    public Gramian Gramian { get; }

    /// <summary>Half the greatest norm on the grid. Subtracting it halves the kinetic term's λ.</summary>
    public double KineticCentre { get; }

    /// <summary>A lower bound on the norms in a box, corners included: the least over its real points.</summary>
    public double LeastNorm(Int3 low, Int3 high)
    {
        // A point that can slide towards the origin is not the least, so the least lies on a face that looks at it.
        double onX = faces[0].Least(low.X, high.X, low.Y, high.Y, low.Z, high.Z);
        double onY = faces[1].Least(low.Y, high.Y, low.Z, high.Z, low.X, high.X);
        double onZ = faces[2].Least(low.Z, high.Z, low.X, high.X, low.Y, high.Y);
        double least = Math.Min(onX, Math.Min(onY, onZ));
        return double.IsFinite(least) ? least : 0;
    }

    /// <summary>
    /// The same without the origin, for a box whose lowest corner is the origin. Infinite if nothing else is in it.
    /// </summary>
    public double LeastNormBesideOrigin(Int3 high)
    {
        // Every other point has x ≥ 1; or x = 0 and y ≥ 1; or x = y = 0 and z ≥ 1.
        double withX = high.X > 0 ? LeastNorm(new(1, 0, 0), high) : double.PositiveInfinity;
        double withY = high.Y > 0 ? LeastNorm(new(0, 1, 0), high with { X = 0 }) : double.PositiveInfinity;
        double withZ = high.Z > 0 ? LeastNorm(new(0, 0, 1), new(0, 0, high.Z)) : double.PositiveInfinity;
        return Math.Min(withX, Math.Min(withY, withZ));
    }

    /// <summary>The norm on the planes where component a is fixed, as a function of the other two, u and v.</summary>
    private sealed class Face(Gramian g, int a, int u, int v)
    {
        // The Gramian in the order a, u, v.
        private readonly Gramian form = new(g[a, a], g[u, u], g[v, v], g[a, u], g[a, v], g[u, v]);

        // Where the norm is least on the plane a = 1, by Cramer's rule.
        private readonly double bestU = (g[u, v] * g[a, v] - g[v, v] * g[a, u]) / (g[u, u] * g[v, v] - g[u, v] * g[u, v]);
        private readonly double bestV = (g[u, v] * g[a, u] - g[u, u] * g[a, v]) / (g[u, u] * g[v, v] - g[u, v] * g[u, v]);

        /// <summary>The least norm on the face of a box that looks at the origin along a; infinite if none does.</summary>
        public double Least(int lowA, int highA, double lowU, double highU, double lowV, double highV)
        {
            if (lowA <= 0 && highA >= 0)
            {
                return double.PositiveInfinity;
            }

            // If the plane's own least point is outside the rectangle, the least is on an edge that it lies beyond.
            double plane = lowA > 0 ? lowA : highA;
            double edgeU = Clamp(plane * bestU, lowU, highU);
            double alongV = Clamp(-(form.XZ * plane + form.YZ * edgeU) / form.ZZ, lowV, highV);
            double edgeV = Clamp(plane * bestV, lowV, highV);
            double alongU = Clamp(-(form.XY * plane + form.YZ * edgeV) / form.YY, lowU, highU);
            return Math.Min(form.NormOf(plane, edgeU, alongV), form.NormOf(plane, alongU, edgeV));
        }

        private static double Clamp(double value, double low, double high) => value < low ? low : value > high ? high : value;
    }
}
