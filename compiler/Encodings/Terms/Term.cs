using Umklapp.Materials;

namespace Umklapp.Encodings.Terms;

/// <summary>The shape of a term, for an electron that moves from q to p = q + ν. Each x is Radius × |k|.</summary>
internal enum TermKind
{
    /// <summary>|k_q|² less half its greatest value, at ν = 0 only.</summary>
    Kinetic,

    /// <summary>1/|k_ν|², with a second electron moving by -ν.</summary>
    Pair,

    /// <summary>1, with a second electron moving by -ν: the pair term when its 1/|k_ν|² is in the prepared state.</summary>
    PreparedPair,

    /// <summary>exp(-x_ν²/2) / |k_ν|².</summary>
    ScreenedCharge,

    /// <summary>R_0J(x_ν).</summary>
    LocalGaussian,

    /// <summary>(x_q x_p)^L P_L(cos θ) R_LJ(x_q) R_LI(x_p), or the same with I and J exchanged.</summary>
    Projector,
}

/// <summary>
/// One summand of the Hamiltonian: Coefficient × the kind's shape × the nuclear phase, for one electron or pair and one atom.
/// Over all terms and their occurrences these add up to the paper's Eqs. (17) to (20).
/// </summary>
/// <param name="Kind">Its shape.</param>
/// <param name="Coefficient">The signed factor, in hartree.</param>
/// <param name="Occurrences">How many there are: over electrons or pairs, over atoms, and over the two orders of I ≠ J.</param>
internal sealed record Term(TermKind Kind, double Coefficient, double Occurrences)
{
    /// <summary>Its index in the job's species; -1 for the kinetic and pair terms.</summary>
    public int Species { get; init; } = -1;

    /// <summary>r_loc or r_l; 0 if it has no Gaussian.</summary>
    public double Radius { get; init; }

    /// <summary>A projector's angular momentum.</summary>
    public int L { get; init; }

    /// <summary>The first projector, counted from 0 where the paper counts from 1.</summary>
    public int I { get; init; }

    /// <summary>The second projector, at least I; or j of the local coefficient C_(j+1).</summary>
    public int J { get; init; }

    public bool MovesPair => Kind is TermKind.Pair or TermKind.PreparedPair;

    /// <summary>Whether it depends on ν alone, and so is 0 at ν = 0.</summary>
    public bool IsLocal => Kind is not (TermKind.Kinetic or TermKind.Projector);

    public bool DividesByNorm => Kind is TermKind.Pair or TermKind.ScreenedCharge;

    public HamiltonianPart Part => Kind switch
    {
        TermKind.Kinetic => HamiltonianPart.Kinetic,
        TermKind.Projector => HamiltonianPart.Nonlocal,
        _ => MovesPair ? HamiltonianPart.Coulomb : HamiltonianPart.Local,
    };

    /// <summary>The kinetic term, the pair term if there is a pair, and each species' terms that are not zero.</summary>
    public static ImmutableArray<Term> Of(Job job)
    {
        double electrons = job.Electrons;
        List<Term> terms = [new(TermKind.Kinetic, 0.5, electrons)];
        if (electrons > 1)
        {
            terms.Add(new(TermKind.Pair, 4 * Math.PI / job.Cell.Volume, electrons * (electrons - 1) / 2));
        }

        foreach (var (index, species) in job.Species.Index())
        {
            terms.AddRange(PotentialTerm.Of(species.Potential, job.Cell).Select(term =>
                new Term(term.Kind, term.Coefficient, electrons * species.Sites.Length * term.Orderings)
                {
                    Species = index,
                    Radius = term.Radius,
                    L = term.L,
                    I = term.I,
                    J = term.J,
                }));
        }

        return [.. terms];
    }
}
