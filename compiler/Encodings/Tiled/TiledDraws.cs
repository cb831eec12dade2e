using Umklapp.Encodings.Parts;
using Umklapp.Encodings.Terms;
using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Encodings.Tiled;

/// <summary>
/// The sizes of the uniform draws of two electrons and an atom, which reject a small remainder instead of amplifying.
/// </summary>
internal sealed class TiledDraws
{
    // A further selector bit costs about as much, relative to the whole circuit, as losing this share of λ.
    private const double AcceptableLoss = 1.0 / 1024;

    private readonly Job job;

    public TiledDraws(Job job)
    {
        this.job = job;
        FirstElectronBits = BitsFor([job.Electrons]);
        SecondElectronBits = BitsFor([OtherElectrons]);
        AtomBits = BitsFor([.. job.Species.Select(species => species.Sites.Length)]);
    }

    public int FirstElectronBits { get; }

    public int SecondElectronBits { get; }

    public int AtomBits { get; }

    private int OtherElectrons => Math.Max(1, job.Electrons - 1);

    /// <summary>
    /// A row's weight over its volume × Ψ: 2 × occurrences / the chance that all three draws are fair. The 2 is for -ν, which
    /// has no row of its own.
    /// </summary>
    public double Multiplicity(Term term)
    {
        double firstIsFair = Sampling.FairChance(job.Electrons, FirstElectronBits);
        double secondIsFair = Sampling.FairChance(OtherElectrons, SecondElectronBits);
        double atomIsFair = Sampling.FairChance(NuclearPhase.RangeOf(job, term.Species).Count, AtomBits);
        return 2 * term.Occurrences / firstIsFair / secondIsFair / atomIsFair;
    }

    private static int BitsFor(int[] counts) => UniformRegister.For(counts, AcceptableLoss).Bits;
}
