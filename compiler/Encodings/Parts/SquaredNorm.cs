using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Encodings.Parts;

/// <summary>
/// N(p) = |k_p|² / Unit = Σ_ij p_i p_j (g_i·g_j) / Unit, for Miller indices p and the reciprocal vectors g_i. Every use of a
/// norm has a factor of its own, so the unit is free, and is chosen to make the Gramian g_i·g_j cheapest. This is the
/// paper's Eq. (5), and its Appendix C.
/// </summary>
/// <param name="Gramian">g_i·g_j / Unit.</param>
/// <param name="Unit">|k|² for a norm of 1.</param>
/// <param name="Tolerance">The relative error by which simplifying the Gramian may move a norm.</param>
internal sealed record SquaredNorm(Gramian Gramian, double Unit, double Tolerance)
{
    /// <summary>The norm of a job's lattice, in the unit that makes it cheapest.</summary>
    public static SquaredNorm For(Job job, Reciprocal lattice)
    {
        double unit = Simplify(job, lattice).Unit;
        return new(lattice.Gramian.Scaled(1 / unit), unit, ToleranceFor(job));
    }

    /// <summary>The cheapest sum of weighted squares for the norm of a momentum.</summary>
    public static NormPlan Simplify(Job job, Reciprocal lattice)
    {
        // A norm gets about the b - 4 fraction bits of the allowed error, which is near enough to compare prices.
        int fractionBits = job.Precision.Bits - 4;
        ImmutableArray<int> widths = [job.Bits.X, job.Bits.Y, job.Bits.Z];
        return NormPlan.Cheapest(lattice.Gramian, ToleranceFor(job), widths, fractionBits, chooseUnit: true);
    }

    /// <summary>The value N(p).</summary>
    public Register Of(ProgramBuilder program, Momentum p, int fractionBits) =>
        program.Norm(p.Components, Gramian, Tolerance, fractionBits);

    // Exponents of a few units multiply a relative error, so this uses about a quarter of the allowed error at worst.
    private static double ToleranceFor(Job job) => Math.ScaleB(1, -job.Precision.Bits);
}
