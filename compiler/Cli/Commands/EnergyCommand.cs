using System.CommandLine;
using System.Globalization;
using Umklapp.Materials;
using Umklapp.Materials.Text;

namespace Umklapp.Cli;

/// <summary>Turns the outcomes of phase estimation into a total energy with its error.</summary>
internal sealed class EnergyCommand : Subcommand
{
    private const int MostOutcomes = 100_000;

    private readonly Argument<string[]> words = new("NAME.json OUTCOME")
    {
        Description =
            "The manifest of --circuit qpe, then each run's outcome: a whole number, or all its bits with the highest first.",
        Arity = new(1, MostOutcomes),
        CustomParser = Flag.WordsOf,
    };

    private readonly Flag file = new("--outcomes", "FILE", "Read more outcomes from a text, parted by spaces, commas or lines.");

    public EnergyCommand() : base("energy", "Turn the outcomes of phase estimation into a total energy.") => Takes(words, file);

    public override string[] Examples => ["qpe.json 1873419 1873533 1902211", "qpe.json --outcomes shots.txt --json"];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        string[] given = parsed.GetRequiredValue(words);
        bool namesCircuit = given[0].EndsWith(".qasm", StringComparison.OrdinalIgnoreCase);
        var manifest = ManifestFile.Read(namesCircuit ? ManifestFile.Beside(given[0]) : given[0]);
        int bits = manifest.PhaseBits is >= 1 and < 63 and var width
            ? (int)width
            : throw manifest.Error("this is not the manifest of a phase estimation; compile with --circuit qpe");
        var ofFile = (file.Text(parsed) is { } path ? SourceText.Read(path).DataLines() : []).SelectMany(line =>
            line.Words.SelectMany(word => word.Split(',', StringSplitOptions.RemoveEmptyEntries))
                .Select(word => Outcome(word, bits, line.Place)));
        long[] outcomes = [.. given.Skip(1).Select(word => Outcome(word, bits, Place.Nowhere)), .. ofFile];
        if (outcomes.Length == 0)
        {
            throw new InputException("energy needs the outcome of at least one run (see umklapp energy --help)");
        }

        var reading = new EnergyReading(manifest, bits, outcomes);
        terminal.Warnings.Add(0, [.. reading.Warnings()]);
        return Print(parsed, terminal, reading.Write, () => [reading.Summary()]);
    }

    /// <summary>In decimal, a number with a digit for each bit would be out of range, so such a word is the bits.</summary>
    private static long Outcome(string word, int bits, Place place)
    {
        bool isPrefixed = word.StartsWith("0b", StringComparison.Ordinal);
        bool isBits = isPrefixed || (word.Length == bits && word.All(digit => digit is '0' or '1'));
        var style = isBits ? NumberStyles.AllowBinarySpecifier : NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return ulong.TryParse(isPrefixed ? word[2..] : word, style, CultureInfo.InvariantCulture, out ulong value)
            && value >> bits == 0
            ? (long)value
            : throw place.Error(
                $"an outcome is a whole number below 2^{Figures.Whole(bits)}, or as many bits; not {Wording.Quote(word)}");
    }
}
