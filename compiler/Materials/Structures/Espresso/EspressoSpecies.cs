using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Espresso;

/// <summary>
/// A row of ATOMIC_SPECIES: a label, a mass and the file of a potential. Any of the three may tell the element.
/// </summary>
internal sealed class EspressoSpecies(Line row)
{
    public string Label => row.Words[0];

    public Place Place => row.Place;

    /// <summary>The potential's file, as it is written.</summary>
    public string Path => row.Words is [_, _, var path, ..] ? path.Trim('\'', '"') : "";

    /// <summary>The potential's file, without its folder.</summary>
    public string File => Path.Split('/', '\\')[^1];

    /// <summary>The words of the file's name after the element, in lower case.</summary>
    public string[] FileParts => File.ToLowerInvariant().Split('.', '-', '_', '+')[1..];

    /// <summary>Inputs that need no masses often give 1 for all.</summary>
    private double Mass => row.Words is [_, var text, ..] && Numbers.TryReal(text, out double mass) && mass != 1 ? mass : 0;

    /// <summary>The symbol that the file's name starts with, as in C.pbe.UPF or 14-Si.nlcc.UPF.</summary>
    private string? ByFile => Elements.Find(
        string.Concat(File.SkipWhile(c => char.IsAsciiDigit(c) || c is '-' or '_').TakeWhile(char.IsAsciiLetter)));

    /// <summary>Besides Fe1 and Fe_up, a label may add one letter to the symbol, as in NiB or Oh.</summary>
    public static string? InLabel(string label) => Elements.FindInLabel(label) ?? Elements.Find(label[..^1]);

    /// <summary>To pw.x a label is only a name, so CA may be carbon on the sublattice A.</summary>
    public string Element()
    {
        string[] candidates = Elements.Starting(Label);
        string? byMass = Array.Find(candidates, element => Elements.HasMass(element, Mass));
        return ByFile is { } filed && (Elements.HasMass(filed, Mass) || (byMass is null && candidates.Contains(filed)))
            ? filed
            : byMass ?? InLabel(Label) ?? ByFile ?? Elements.WithMass(Mass) ?? Elements.Parse(Label, Place);
    }

    public IEnumerable<InputWarning> Warnings()
    {
        string element = Element();
        bool isPlain = Elements.Number(Label) > 0;
        if (ByFile is { } filed && filed != element)
        {
            yield return Place.Warning($"{Wording.Quote(Label)} is read as {element}, but its potential {Wording.Quote(File)} is "
                + $"named for {filed}; correct the label or the file");
        }
        else if (isPlain && Label != element && !(ByFile == element && Elements.Starting(Label).Contains(element)))
        {
            yield return Place.Warning(
                $"the label {Wording.Quote(Label)} is read as {element}, by its mass or its potential; "
                + "correct the label or those");
        }

        string? fractional = FractionalHydrogen.ChargeIn(Label) is not null ? Label
            : FractionalHydrogen.ChargeIn(File) is { } charge && FractionalHydrogen.IsUsual(charge) ? File
            : FractionalHydrogen.IsInFileName(File) ? File
            : null;
        if (element == "H" && fractional is not null)
        {
            yield return FractionalHydrogen.Warning(new(fractional, Place));
        }
    }
}
