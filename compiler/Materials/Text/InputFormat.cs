namespace Umklapp.Materials.Text;

internal enum InputFormat
{
    Job,
    Cif,
    Poscar,
    Xyz,
    Espresso,
    Xsf,
    Abinit,
    Cp2k,
}

/// <summary>Tells the format of an input file.</summary>
internal static class InputFormats
{
    public const string Structures = "a CIF, a POSCAR, an XYZ or XSF file, or an input of pw.x, ABINIT or CP2K";

    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>By the extension, then the content, and last by VASP's names, which people also put on converted files.</summary>
    public static InputFormat Detect(SourceText source) => Path.GetExtension(source.Path).ToLowerInvariant() switch
    {
        ".toml" => InputFormat.Job,
        ".cif" => InputFormat.Cif,
        ".vasp" or ".poscar" or ".contcar" => InputFormat.Poscar,
        ".xyz" or ".extxyz" => InputFormat.Xyz,
        ".pwi" => InputFormat.Espresso,
        ".xsf" or ".axsf" => InputFormat.Xsf,
        ".abi" => InputFormat.Abinit,
        _ => ByContent(source) ?? ByName(source),
    };

    private static InputFormat? ByContent(SourceText source)
    {
        bool Starts(string prefix) => source.Lines().Any(line => line.Text.AsSpan().TrimStart().StartsWith(prefix, AnyCase));

        Line[] head = [.. source.Lines().Where(line => !line.IsBlank).Take(5)];
        if (Starts("&force_eval"))
        {
            return InputFormat.Cp2k;
        }

        if (Starts("&system"))
        {
            return InputFormat.Espresso;
        }

        if (Starts("_cell_length") || Starts("_cell.length"))
        {
            return InputFormat.Cif;
        }

        // Before the formats that have no keywords, since the numbers of any other could pass for them.
        ForeignFormats.RefuseByMark(source);
        string[] words = [.. source.DataLines().Skip(1).Select(line => line.Words[0].ToUpperInvariant())];
        if (words.Contains("PRIMVEC") || words.Contains("PRIMCOORD")
            || head is [{ Words: ["ATOMS"] }, { Words.Length: 4 or 7 }, ..])
        {
            return InputFormat.Xsf;
        }

        if (source.DataLines().Any(line => line.Words.Any(word => word.StartsWith("znucl", AnyCase))))
        {
            return InputFormat.Abinit;
        }

        // With or without a title, these two lines are lattice vectors.
        if (head.Length == 5 && head[2..4].All(line => line.Words.Length >= 3 && line.Words.Take(3).All(Numbers.IsNumeric))
            && !head[1].Text.Contains('=', StringComparison.Ordinal))
        {
            return InputFormat.Poscar;
        }

        if (head is [{ Words: [var count] }, _, ..] && Numbers.TryInteger(count, out _))
        {
            return InputFormat.Xyz;
        }

        return Starts("[cell]") || Starts("[basis]") || Starts("[atoms]") || Starts("structure") ? InputFormat.Job : null;
    }

    private static InputFormat ByName(SourceText source) =>
        Path.GetFileName(source.Path) is var name && (name.Contains("POSCAR", AnyCase) || name.Contains("CONTCAR", AnyCase))
            ? InputFormat.Poscar
            : throw ForeignFormats.Refusal(source);
}
