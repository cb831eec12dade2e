using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>PREPARE's draws of two electrons and an atom. The second electron is drawn by its rank among the others.</summary>
internal sealed class ParticleDraws
{
    private readonly Summand? pair;
    private readonly Dictionary<Summand, CountedDraw> atoms;

    /// <param name="job">The job.</param>
    /// <param name="h">H, which says how many atoms a summand has.</param>
    /// <param name="summands">The summands that can be drawn.</param>
    /// <param name="registers">The three selectors.</param>
    /// <param name="drawAmong">How the construction turns a selector into one of so many indices.</param>
    public ParticleDraws(
        Job job,
        ReferenceHamiltonian h,
        IEnumerable<Summand> summands,
        (NamedRegister First, NamedRegister Second, NamedRegister Atom) registers,
        Func<NamedRegister, int, CountedDraw> drawAmong)
    {
        pair = job.Electrons > 1 ? new Summand(new(PartKind.Pair)) : null;
        First = drawAmong(registers.First, job.Electrons);
        Second = drawAmong(registers.Second, Math.Max(1, job.Electrons - 1));
        atoms = summands.Distinct().ToDictionary(summand => summand, summand => drawAmong(registers.Atom, h.Atoms(summand.Part)));
    }

    public CountedDraw First { get; }

    public CountedDraw Second { get; }

    /// <summary>Each with the summand to draw it for. Only a pair term shows both electrons, by moving them.</summary>
    public IEnumerable<(CountedDraw Draw, Summand? Context)> OfElectrons => [(First, pair), (Second, pair)];

    /// <summary>The draw of each summand's atom.</summary>
    public IEnumerable<(CountedDraw Draw, Summand? Context)> OfAtoms => atoms.Select(atom => (atom.Value, (Summand?)atom.Key));

    public CountedDraw Atom(Summand summand) => atoms[summand];

    /// <summary>A path's draw, given its region and ν; null if one of the three is unfair.</summary>
    public Draw? Read(PathState state, int path, DrawRegion region, Int3 nu) =>
        (Atom(region.Summand).Read(state, path), First.Read(state, path), Second.Read(state, path))
            is ({ } atom, { } first, { } rank)
            ? new(region, nu, atom, first, Second: rank < first ? rank : rank + 1)
            : null;

    /// <summary>The reverse of <see cref="Read"/>.</summary>
    public void Write(PathState state, int path, in Draw draw)
    {
        Atom(draw.Region.Summand).Write(state, path, draw.Atom);
        First.Write(state, path, draw.First);
        Second.Write(state, path, draw.Second < draw.First ? draw.Second : draw.Second - 1);
    }
}
