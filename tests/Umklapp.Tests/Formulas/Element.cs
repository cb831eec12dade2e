using System.Runtime.CompilerServices;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Tests.Formulas;

/// <summary>A term's matrix element, written out apart from the library's polynomials.</summary>
internal static class Element
{
    public static double Of(PotentialTerm term, Vec3 p, Vec3 q)
    {
        double r = term.Radius, k = (p - q).Length;
        return term.Coefficient * term.Kind switch
        {
            TermKind.Projector =>
                Solid(term.L, r * p, r * q) * Radial(term.L, term.I, r * p.Length) * Radial(term.L, term.J, r * q.Length),
            _ when k == 0 => 0,
            TermKind.LocalGaussian => Radial(0, term.J, r * k),
            _ => Radial(0, 0, r * k) / (k * k),
        };
    }

    /// <summary>R_li(x), by the three-term recurrence of Laguerre polynomials.</summary>
    public static double Radial(int l, int i, double x)
    {
        double before = 0, here = 1;
        for (int n = 0; n < i; n++)
        {
            (before, here) = (here, (4 * n + 2 * l + 3 - x * x) * here - 2 * n * (2 * n + 2 * l + 1) * before);
        }

        return here * Math.Exp(-x * x / 2);
    }

    /// <summary>(|p||q|)^l P_l(cos θ).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Solid(int l, Vec3 p, Vec3 q)
    {
        double dot = p.Dot(q);
        return l switch
        {
            0 => 1,
            1 => dot,
            2 => (3 * dot * dot - p.Dot(p) * q.Dot(q)) / 2,
            _ => dot * (5 * dot * dot - 3 * p.Dot(p) * q.Dot(q)) / 2,
        };
    }
}
