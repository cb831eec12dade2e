using Umklapp.Ir;

namespace Umklapp.Encodings.Paper;

/// <summary>
/// Σ_{i &lt; count} |i⟩ for one of some counts: the electrons, or the atoms of the drawn species. The latter is step 4 of the
/// paper's Section V.
/// </summary>
internal sealed class EqualSuperposition(params ImmutableArray<int> counts)
{
    public int Bits { get; } = NumberFormat.Index(counts.Max()).Width;

    /// <summary>The chance of each single index.</summary>
    public double ChanceOfEach(int which = 0) => Round(counts[which]).Success / counts[which];

    /// <summary>Declares the selectors, and looks up the count that <paramref name="which"/> names.</summary>
    public AmplifiedDraw<Register> Declare(ProgramBuilder program, string name, Register which)
    {
        var uniform = program.Declare(name, new(Bits), RegisterRole.Selector);
        var row = program.Lookup(which,
        [
            TableColumn.Integers(counts.Select(count => count - 1)),
            TableColumn.Integers(counts.Select(count => PowerOfTwoFrom(count) - 1)),
            Amplification.Angles(counts.Select(Round)),
        ]);
        var (last, mask, angle) = (row[0], row[1], row[2]);
        bool isCertain = counts.All(int.IsPow2);
        return new(program, name, uniform, angle, () =>
        {
            var index = program.MaskedCopy(uniform, mask);
            return (index, isCertain ? Bit.One : !program.LessThan(last, index));
        })
        { IsCertain = isCertain };
    }

    private static int PowerOfTwoFrom(int count) => 1 << NumberFormat.Index(count).Width;

    private static Amplification Round(int count) => new((double)count / PowerOfTwoFrom(count));
}
