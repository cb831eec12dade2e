using Umklapp.Materials;

namespace Umklapp.Encodings.Terms;

/// <summary>
/// One summand of a species' potential, for one atom and one electron, without the nuclear phase: of the paper's Eq. (39) for
/// the local part, and of its Eq. (31), less the factor (-1)^l, for the nonlocal part.
/// </summary>
/// <param name="Kind">The paper's ς: a screened charge, a local Gaussian or a projector.</param>
/// <param name="L">The angular momentum; 0 in a local term.</param>
/// <param name="I">The first projector, from 0; 0 in a local term.</param>
/// <param name="J">The second projector, at least I; or j of C_(j+1).</param>
/// <param name="Radius">r_loc or r_l.</param>
/// <param name="Coefficient">
/// The signed factor, in hartree. With x = r|k| it multiplies exp(-x²/2)/|k_ν|², or R_0j(x), or
/// (x_p x_q)^l P_l(cos θ) R_li(x_p) R_lj(x_q).
/// </param>
internal sealed record PotentialTerm(TermKind Kind, int L, int I, int J, double Radius, double Coefficient)
{
    /// <summary>The orders of its projectors: 2 if it also stands for (l, j, i), else 1.</summary>
    public int Orderings => Kind == TermKind.Projector && I != J ? 2 : 1;

    /// <summary>The terms of a potential that are not zero, local ones first.</summary>
    public static ImmutableArray<PotentialTerm> Of(Potential potential, Cell cell)
    {
        double localRadius = potential.LocalRadius;
        double charge = -4 * Math.PI * potential.Charge / cell.Volume;
        List<PotentialTerm> terms = [new(TermKind.ScreenedCharge, 0, 0, 0, localRadius, charge)];
        for (int j = 0; j < potential.LocalCoefficients.Length; j++)
        {
            double factor = Math.Pow(2 * Math.PI, 1.5) * Math.Pow(localRadius, 3) / cell.Volume;
            terms.Add(new(TermKind.LocalGaussian, 0, 0, j, localRadius, factor * potential.LocalCoefficients[j]));
        }

        for (int l = 0; l < potential.Channels.Length; l++)
        {
            ProjectorChannel channel = potential.Channels[l];
            double factor = (2 * l + 1) * Math.Pow(channel.Radius, 3) / (4 * Math.PI * cell.Volume);
            for (int i = 0; i < channel.Coupling.Length; i++)
            {
                for (int j = i; j < channel.Coupling.Length; j++)
                {
                    double norms = RadialProfile.Of(l, i).Normalisation * RadialProfile.Of(l, j).Normalisation;
                    terms.Add(new(TermKind.Projector, l, i, j, channel.Radius, factor * norms * channel.Coupling[i][j]));
                }
            }
        }

        terms.RemoveAll(term => term.Coefficient == 0);
        return [.. terms];
    }
}
