using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>One entry of a library of potentials, under its name and its aliases.</summary>
internal sealed record PotentialEntry(string Element, ImmutableArray<string> Names, Potential Potential, Place Place)
{
    /// <summary>What the entry has that the circuits do not encode. Then its terms are not read.</summary>
    public string? Unsupported { get; init; }

    /// <summary>
    /// Why the entry does not parse, kept until it is chosen: real libraries have such entries among good ones.
    /// Its charge is then 0, so the choice of the fewest electrons cannot pass over it in silence.
    /// </summary>
    public InputException? Damage { get; init; }

    /// <summary>What is doubtful in it, to be said if it is chosen.</summary>
    public ImmutableArray<InputWarning> Warnings { get; init; } = [];

    public static PotentialEntry BareNucleus(string element) =>
        new(element, [], new Potential(NamedPotential.AllElectron, Elements.Number(element), 0, [], []), Place.Nowhere);

    /// <summary>The potential, if it can be compiled.</summary>
    public Potential Checked()
    {
        if (Unsupported is { } feature)
        {
            throw Place.Error(
                $"{Element} {Wording.Quote(Potential.Name)} has {feature}, which Umklapp does not encode{BundledInstead()}");
        }

        Limits.CheckPotential(Element, Damage is null ? Potential : throw Damage, Place);
        return Potential;
    }

    /// <summary>The end of a refusal, which names the bundled entry that is most like this one.</summary>
    public string BundledInstead() =>
        BundledPotentials.Nearest(Element, Functionals.FamilyOf(Potential.Name), Potential.Charge) is { } nearest
            ? $"; the nearest bundled potential is {nearest.Potential.Name}"
            : "";

    public bool IsNamed(string name) => Names.Any(own => own.Equals(name, StringComparison.OrdinalIgnoreCase));

    public bool IsFor(string functional) => Names.Any(name => Functionals.IsIn(functional, name));

    /// <summary>The whole symmetric matrix of a channel, from its upper triangle row by row.</summary>
    public static ProjectorChannel Channel(double radius, int size, double[] triangle)
    {
        var rows = new ImmutableArray<double>[size];
        for (int i = 0; i < size; i++)
        {
            double[] row = new double[size];
            for (int j = 0; j < size; j++)
            {
                (int low, int high) = (Math.Min(i, j), Math.Max(i, j));
                row[j] = triangle[low * size - low * (low + 1) / 2 + high];
            }

            rows[i] = ImmutableArray.Create(row);
        }

        return new ProjectorChannel(radius, ImmutableArray.Create(rows));
    }
}
