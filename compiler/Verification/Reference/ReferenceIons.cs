using System.Numerics;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// n_ν = Σ_atoms g(ν) exp(2πi ν·f) from H itself: the element of the local potential for a move by ν is -v(ν) conj(n_ν).
/// </summary>
internal sealed class ReferenceIons
{
    // Past x² = r_loc²|k|² of this size, a local potential is below 1e-11 of its peak.
    private const double FarthestSquaredX = 72;

    private readonly Job job;
    private readonly ReferenceHamiltonian h;
    private readonly ReferencePart[][] localParts;

    // exp(2πi ν_i f_i) for each species, axis, ν_i + 2 × reach, and atom.
    private readonly Complex[][][][] waves;

    public ReferenceIons(ReferenceHamiltonian h)
    {
        (job, this.h) = (h.Job, h);
        localParts = [.. Enumerable.Range(0, job.Species.Length).Select(LocalParts)];
        waves = [.. job.Species.Select(species => Enumerable.Range(0, 3).Select(axis => Waves(species, axis)).ToArray())];
    }

    /// <summary>g(ν) of one atom, for ν ≠ 0.</summary>
    public double Charge(int species, Int3 nu)
    {
        var k = job.Species[species].Potential.LocalRadius * job.Cell.Wavevector(nu);
        double element = 0;
        foreach (var part in k.Dot(k) <= FarthestSquaredX ? localParts[species] : [])
        {
            element += h.Local(part, nu);
        }

        return -element / h.Coulomb(nu);
    }

    /// <summary>Σ_atoms exp(2πi ν·f).</summary>
    public Complex StructureFactor(int species, Int3 nu)
    {
        var place = nu + job.Reach + job.Reach;
        var x = waves[species][0][place.X];
        var y = waves[species][1][place.Y];
        var z = waves[species][2][place.Z];
        Complex sum = 0;
        for (int atom = 0; atom < x.Length; atom++)
        {
            sum += x[atom] * y[atom] * z[atom];
        }

        return sum;
    }

    private ReferencePart[] LocalParts(int species) =>
        [.. h.Parts.Where(part => part.Species == species && part.Kind != PartKind.Projector)];

    private Complex[][] Waves(Species species, int axis) =>
    [
        .. from nu in Enumerable.Range(-2 * job.Reach[axis], 4 * job.Reach[axis] + 1)
           select species.Sites.Select(site => MomentumPacking.Phase(nu * site[axis])).ToArray(),
    ];
}
