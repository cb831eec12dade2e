using System.CommandLine;
using System.CommandLine.Parsing;
using Umklapp.Materials;
using Umklapp.Materials.Text;

namespace Umklapp.Cli;

/// <summary>The flags that override an input file: one for each member of <see cref="JobOptions"/>.</summary>
internal sealed class InputFlags
{
    public const string OneInput = "A job file, a structure (CIF, POSCAR, XYZ, XSF), or an input of pw.x, ABINIT or CP2K.";

    /// <summary>In the order of <see cref="Projectors"/>.</summary>
    public static readonly string[] ProjectorWords = ["all", "first"];

    /// <summary>In the order of <see cref="BasisShape"/>.</summary>
    public static readonly string[] ShapeWords = ["box", "sphere"];

    private const string CutoffName = "--cutoff", JelliumName = "--jellium";

    private readonly Flag cutoff = new(CutoffName, "ENERGY", "The plane-wave cutoff, in Ry, Ha or eV: 80Ry.");
    private readonly Flag bits = new("--bits", "X Y Z", "Qubits for each momentum component, in place of a cutoff.", words: 3);
    private readonly Choice shape =
        new("--shape", "The plane waves: the box that the bits hold, or the cutoff's sphere, as in a DFT code.", ShapeWords);
    private readonly Flag twist = new("--twist", "A B C", "A k-point, in fractions of the reciprocal vectors.", words: 3);
    private readonly Flag supercell = new("--supercell", "A B C", "Repeat the cell along its vectors.", words: 3);
    private readonly Flag vacuum =
        new("--vacuum", "LENGTH", "The gap between the images of a molecule or slab in XYZ, in A, bohr or nm: 10A.");
    private readonly Flag functional =
        new("--functional", "NAME", "The family of potentials: LDA, which is the default, PBE, BLYP, BP, SCAN, PBE0, ...");
    private readonly Flag potential = new(
        "--potential", "ELEMENT=NAME",
        "One element's potential: Ni=GTH-PBE-q18, Fe=Fe.psp8 or Li=all-electron. Repeat it for others.", ArgumentArity.OneOrMore);
    private readonly Switch ownPotentials = new("--own-potentials", "Use the UPF files that a pw.x input names.");
    private readonly Choice projectors =
        new("--projectors", "Keep every projector, or the first of each channel, which is an approximation.", ProjectorWords);
    private readonly Flag electrons = new("--electrons", "N", "Electrons in the whole supercell; the default is a neutral cell.");
    private readonly Flag charge = new("--charge", "Q", "The net charge of the supercell: 1 takes an electron away.");
    private readonly Flag magnetisation =
        new("--magnetisation", "M", "Electrons with spin up, less those with spin down.", alias: "--magnetization");
    private readonly Flag jellium =
        new(JelliumName, "RS", "In place of an input: a cube of electron gas with this r_s, in bohr. It needs --electrons.");
    private readonly Flag order = new("--order", "1|2", "Linear or quadratic interpolation of the exponential.");
    private readonly Flag points = new("--points", "N", "Rows of the interpolation table, a power of two.");

    public Flag PotentialsFile { get; } =
        new("--potentials", "FILE", "A file of potentials (CP2K, ABINIT, psp8, UPF), or the folder of those the input names.");

    public Flag Precision { get; } = new("--precision", "B", "Bits of arithmetic, from 8 to 40; the default is 20.");

    public Flag[] All =>
    [
        cutoff, bits, shape, twist, supercell, vacuum, functional, potential, PotentialsFile, ownPotentials, projectors,
        electrons, charge, magnetisation, jellium, Precision, order, points,
    ];

    /// <summary>Whether a command with these flags reads an input.</summary>
    public static bool AreAmong(Flag[] flags) => Array.Exists(flags, flag => flag.Name == CutoffName);

    public static Argument<string[]> Inputs(string description, int most = 1) => new("INPUT")
    {
        Description = description,
        Arity = new(0, most),
        CustomParser = Flag.WordsOf,
        DefaultValueFactory = WithoutInput,
    };

    /// <summary>Reads an input, or makes the jellium that stands in its place.</summary>
    public static Job Load(string input, JobOptions options) =>
        input == JobLoader.JelliumName && options.Jellium is not null
            ? JobLoader.Jellium(options)
            : JobLoader.Load(input, options);

    public JobOptions Read(ParseResult parsed)
    {
        cutoff.Excludes(parsed, bits);
        electrons.Excludes(parsed, charge);
        return new()
        {
            Cutoff = cutoff.Text(parsed),
            Bits = bits.Triple(parsed),
            Shape = shape.IsGiven(parsed) ? (BasisShape)shape.Index(parsed) : null,
            Twist = twist.Words(parsed) is [var a, var b, var c] ? new(Fraction(a), Fraction(b), Fraction(c)) : null,
            Supercell = supercell.Triple(parsed),
            Vacuum = vacuum.Text(parsed),
            Functional = functional.Text(parsed),
            Potentials = potential.IsGiven(parsed) ? ByElement(potential.Words(parsed)) : null,
            PotentialsFile = PotentialsFile.Text(parsed),
            OwnPotentials = ownPotentials.IsGiven(parsed),
            Projectors = projectors.IsGiven(parsed) ? (Projectors)projectors.Index(parsed) : null,
            Electrons = electrons.Integer(parsed),
            Charge = charge.Integer(parsed),
            Magnetisation = magnetisation.Integer(parsed),
            Jellium = jellium.Positive(parsed),
            PrecisionBits = Precision.Integer(parsed),
            InterpolationOrder = order.Integer(parsed),
            InterpolationPoints = points.Integer(parsed),
        };
    }

    /// <summary>Only jellium needs no input.</summary>
    private static string[] WithoutInput(ArgumentResult result)
    {
        if (result.Parent is not CommandResult command
            || !command.Children.OfType<OptionResult>().Any(given => given.Option.Name == JelliumName))
        {
            result.AddError("no input is given");
        }

        return [JobLoader.JelliumName];
    }

    private static double Fraction(string word) =>
        Numbers.Fraction(word) ?? Numbers.Real(word, "each of the three values of --twist", Place.Nowhere);

    private static SortedDictionary<string, string> ByElement(string[] pairs)
    {
        var names = new SortedDictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } element, { Length: > 0 } name])
            {
                throw new InputException($"--potential takes ELEMENT=NAME, such as Ni=GTH-PBE-q18, not {Wording.Quote(pair)}");
            }

            if (!names.TryAdd(element, name))
            {
                throw new InputException($"--potential names {Wording.Quote(element)} twice");
            }
        }

        return names;
    }
}
