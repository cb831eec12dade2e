using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>The potential that the input of a DFT code names for an element.</summary>
/// <param name="Element">The element.</param>
/// <param name="Name">The name of its file or, for CP2K, of its entry in a library.</param>
/// <param name="Place">Where it is named.</param>
internal sealed record StatedPotential(string Element, string Name, Place Place)
{
    private static readonly int[] NobleGases = [0, 2, 10, 18, 36, 54, 86];

    /// <summary>The name of the library's file, if <see cref="Name"/> is that of an entry.</summary>
    public string? Library { get; init; }

    /// <summary>Where the code would look for the file.</summary>
    public ImmutableArray<string> Folders { get; init; } = [];

    /// <summary>The potential itself, if the input spells it out.</summary>
    public PotentialEntry? Inline { get; init; }

    /// <summary>Whether it is used only on request, as pw.x's are.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether the name says that it is a GTH potential, so that a bundled entry is the same one.</summary>
    public bool IsGth => Words.Any(word => word is "hgh" or "gth" or "khgh");

    /// <summary>The valence that the name of a GTH potential gives: Si-q4, 14si.4.hgh, or Tl.pbe-d-hgh.UPF.</summary>
    public int? ValenceInName
    {
        get
        {
            string[] words = Words;
            string? digits = Array.Find(words, word => word is ['q', >= '1' and <= '9', ..])?[1..]
                ?? (words is [_, var middle, .., "hgh" or "khgh"] ? middle : null);
            return digits is not null && Numbers.TryInteger(digits, out int valence) ? valence
                : IsGth ? words.Skip(1).Select(WithSemicore).FirstOrDefault(count => count is not null)
                : null;
        }
    }

    private string[] Words => Path.GetFileName(Name).ToLowerInvariant().Split('.', '-', '_');

    /// <summary>The path of its file, if that is in the given folder or one of its own.</summary>
    public string? Find(string? folder) => (folder is null ? Folders : [folder, .. Folders])
        .SelectMany(each => new[] { Library ?? Name, Path.GetFileName(Library ?? Name) }.Select(name => Path.Combine(each, name)))
        .FirstOrDefault(File.Exists);

    /// <summary>The valence with the filled shells that Quantum ESPRESSO's names list, such as the sp of Fe.pbe-sp-hgh.</summary>
    private int? WithSemicore(string shells)
    {
        int number = Elements.Number(Element);
        int pastNobleGas = number - NobleGases.Last(gas => gas < number);

        // From hafnium on, the fourteen f electrons are in the core.
        int outer = number is >= 72 and <= 86 ? pastNobleGas - 14 : pastNobleGas;
        return shells switch
        {
            "d" => outer,
            "s" when number <= 10 => number,
            "sp" or "spd" or "spf" or "spdf" => outer + 8,
            _ => null,
        };
    }
}
