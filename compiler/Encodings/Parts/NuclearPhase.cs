using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Encodings.Parts;

/// <summary>
/// The phase exp(∓2πi ν·f) of an atom at the fractional position f. The position is looked up, ν·f is summed modulo 1, and
/// that many turns are added to the phase gradient. This is the paper's Section VII B, with k_ν·R = 2π ν·f in its Eq. (51).
/// </summary>
/// <param name="Sites">The positions, by the index that the circuit draws.</param>
/// <param name="PositionBits">The fraction bits of f on each axis. An error in f_i is multiplied by 2π ν_i.</param>
/// <param name="TurnBits">The fraction bits of ν·f, and so the width that the gradient needs.</param>
internal sealed record NuclearPhase(ImmutableArray<Vec3> Sites, Int3 PositionBits, int TurnBits)
{
    /// <summary>The origin, which gives a term without an atom no phase, and then every atom, species by species.</summary>
    public static ImmutableArray<Vec3> SitesOf(Job job) => [default, .. job.Species.SelectMany(species => species.Sites)];

    /// <summary>Where a species' atoms are among <see cref="SitesOf"/>. The species -1 stands for the origin.</summary>
    public static (int First, int Count) RangeOf(Job job, int species) => species < 0
        ? (0, 1)
        : (1 + job.Species.Take(species).Sum(earlier => earlier.Sites.Length), job.Species[species].Sites.Length);

    /// <summary>The value f of a site, in [-1/2, 1/2), as signed factors are the cheapest to multiply by.</summary>
    public ImmutableArray<Register> Position(ProgramBuilder program, Register site) =>
        program.Lookup(site, [Coordinates(0), Coordinates(1), Coordinates(2)]);

    /// <summary>The value ν·f modulo 1.</summary>
    public Register Turns(ProgramBuilder program, Momentum nu, ImmutableArray<Register> position)
    {
        var products = Enumerable.Range(0, 3).Select(axis => Polynomial.Product(nu[axis], position[axis]));
        return program.Round(Polynomial.Sum(products), NumberFormat.Unsigned(0, TurnBits));
    }

    /// <summary>In place: the phase exp(-2πi turns), as H has it for a move by +ν, or its conjugate for the adjoint.</summary>
    public static void Apply(ProgramBuilder program, Register gradient, Register turns, Bit isAdjoint) =>
        program.AddPhase(gradient, turns, conjugate: !isAdjoint);

    private TableColumn Coordinates(int axis)
    {
        int bits = PositionBits[axis];
        var centred = Sites.Select(site => site[axis] - Math.Round(site[axis]));
        return TableColumn.Reals(centred, bits) with { Format = new(bits, true, bits) };
    }
}
