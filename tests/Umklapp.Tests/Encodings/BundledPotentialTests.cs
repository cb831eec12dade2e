using Umklapp.Materials;
using Umklapp.Materials.Potentials;

namespace Umklapp.Tests.Encodings;

/// <summary>
/// Bundled potentials compile and verify in a small cell: all for LDA and PBE, and of the other functionals, which only refit
/// the same numbers, one with each set of terms.
/// </summary>
public sealed class BundledPotentialTests
{
    public static TheoryData<string, string> Entries
    {
        get
        {
            TheoryData<string, string> entries = [];
            var isUsual = BundledPotentials.All.ToLookup(entry => entry.IsFor("LDA") || entry.IsFor("PBE"));
            foreach (var entry in isUsual[true].Concat(isUsual[false].DistinctBy(entry => TermsOf(entry.Potential))))
            {
                entries.Add(entry.Element, entry.Potential.Name);
            }

            return entries;
        }
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void GivesH(string element, string name)
    {
        var potential = BundledPotentials.All.Single(entry => entry.Element == element && entry.Potential.Name == name).Potential;
        var cell = new Cell(new(3.2, 0, 0), new(0, 3.2, 0), new(0, 0, 4.1));
        var job = new Job(name, cell, [new(element, potential, [new(0.1, 0.27, 0.73)])], 1, new(2, 2, 2));
        Compiled.Of(job).AssertVerifies(1 << 14);
    }

    private static (int, string) TermsOf(Potential potential) =>
        (potential.LocalCoefficients.Length, string.Join(' ', potential.Channels.Select(channel => channel.Coupling.Length)));
}
