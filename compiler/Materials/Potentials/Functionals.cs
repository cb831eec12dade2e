using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>The exchange-correlation functionals that potentials were fitted with, each as a word in capitals.</summary>
internal static class Functionals
{
    public const string Default = "LDA";

    /// <summary>Those that names of potentials carry, whether or not Umklapp bundles them.</summary>
    private static readonly string[] Known =
    [
        "LDA", "PBE", "PBESOL", "REVPBE", "RPBE", "PBE0", "PW91", "BLYP", "OLYP", "B3LYP", "BP", "HCTH120", "HCTH407", "TPSS",
        "SCAN", "HF", "HSE", "WC",
    ];

    /// <summary>The functional that a name such as GTH-BLYP-q4 has as one of its parts, or null.</summary>
    public static string? FamilyOf(string name) => name.Split('-')
        .Select(part => Spelt(part) switch
        {
            // CP2K's newer sets go by the kind of functional too.
            "GGA" => "PBE",
            "MGGA" => "SCAN",
            "HYB" => "PBE0",
            var word => word,
        })
        .FirstOrDefault(Known.Contains);

    /// <summary>The functional that Quantum ESPRESSO means by a short name, or by one in parts such as SLA PW PBX PBC.</summary>
    public static string OfEspresso(string dft)
    {
        string[] parts = dft.ToLowerInvariant().Split([' ', '+', '-'], StringSplitOptions.RemoveEmptyEntries);
        return parts switch
        {
            ["sla", "pz" or "pw" or "vwn"] or ["sla", "pz" or "pw" or "vwn", "nogx", "nogc", ..] => "LDA",
            ["sla", "pw", "pbx" or "pbe", "pbc" or "pbe", ..] => "PBE",
            ["sla", "pw", "psx", "psc", ..] => "PBESOL",
            ["sla", "pw", "ggx", "ggc", ..] => "PW91",
            ["sla", "pw", "tpss", ..] => "TPSS",
            ["sla", "lyp", "b88", "blyp", ..] => "BLYP",
            ["sla", "pz", "b88", "p86", ..] => "BP",
            _ => InEspressoName(string.Join(' ', parts)) ?? dft.Trim().ToUpperInvariant(),
        };
    }

    /// <summary>The functional that one word of a name such as Si.pz-vbc.UPF stands for, or null.</summary>
    public static string? InEspressoName(string word) =>
        word is "pz" or "pw" or "vwn" or "ca" ? "LDA" : word is "gga" or "mgga" or "hyb" ? null : FamilyOf(word);

    public static string Parse(string text, Place place) =>
        text.Trim() is { Length: > 0 } word && word.All(char.IsAsciiLetterOrDigit)
            ? Spelt(word)
            : throw place.Error($"the functional must be one word, such as LDA or PBE, not {Wording.Quote(text)}");

    /// <summary>Whether a name such as GTH-PBE-q4 has this functional as one of its parts.</summary>
    public static bool IsIn(string functional, string name) => name.Split('-').Any(part => Spelt(part) == functional);

    /// <summary>PADE is the Padé form of the LDA, after which the libraries name those entries.</summary>
    private static string Spelt(string word) => word.ToUpperInvariant() switch
    {
        "PADE" => "LDA",
        "BP86" => "BP",
        var other => other,
    };
}
