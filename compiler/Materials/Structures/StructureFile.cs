using Umklapp.Materials.Structures.Abinit;
using Umklapp.Materials.Structures.Cif;
using Umklapp.Materials.Structures.Cp2k;
using Umklapp.Materials.Structures.Espresso;
using Umklapp.Materials.Structures.Vasp;
using Umklapp.Materials.Structures.Xyz;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures;

/// <summary>Hands a structure file to the reader of its format.</summary>
internal static class StructureFile
{
    /// <param name="source">The file.</param>
    /// <param name="format">Its format.</param>
    /// <param name="vacuum">The gap in bohr to leave where the file has no periodic cell.</param>
    public static Structure Read(SourceText source, InputFormat format, double? vacuum)
    {
        Structure structure = Parse(source, format, vacuum);

        // First, so that the search for contacts meets only positions in range and apart.
        Limits.CheckSites(structure.Cell, structure.Atoms);
        if (Contacts.Impossible(structure.Cell, structure.Atoms) is not { } contact
            || structure.Warnings.Any(warning => warning.Message.Contains(contact.ToString(), StringComparison.Ordinal)))
        {
            return structure;
        }

        string doubt = $"{contact}, less than any bond; check the coordinates, their unit and their origin";
        return structure with { Warnings = [.. structure.Warnings, contact.First.Place.Warning(doubt)] };
    }

    private static Structure Parse(SourceText source, InputFormat format, double? vacuum) => format switch
    {
        InputFormat.Cif => CifReader.Read(source),
        InputFormat.Poscar => PoscarReader.Read(source),
        InputFormat.Xyz => XyzReader.Read(source, vacuum),
        InputFormat.Espresso => EspressoReader.Read(source),
        InputFormat.Xsf => XsfReader.Read(source, vacuum),
        InputFormat.Abinit => new AbinitReader(source).Read(),
        InputFormat.Cp2k => new Cp2kReader(source).Read(),
        _ => throw source.Whole.Error($"this is a job file, but 'structure' needs {InputFormats.Structures}"),
    };
}
