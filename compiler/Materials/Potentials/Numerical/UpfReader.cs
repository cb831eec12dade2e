using MathNet.Numerics.LinearAlgebra;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>
/// Reads Quantum ESPRESSO's Unified Pseudopotential Format, versions 1 and 2. Its nonlocal part is Σ D_ij |β_i⟩⟨β_j|, its tables
/// hold r β, and V_loc and D are in rydberg. Version 1 has lines where version 2 has attributes.
/// </summary>
internal sealed class UpfReader
{
    /// <summary>In bohr. As in pw.x, V_loc is -Z/r past this, where the tables hold little but noise.</summary>
    private const double LocalReach = 10;

    private readonly SourceText source;
    private readonly List<UpfSection> sections;
    private readonly UpfSection header;
    private readonly bool hasAttributes;

    public UpfReader(SourceText source)
    {
        this.source = source;
        sections = UpfSection.All(source);
        header = Section("PP_HEADER");
        hasAttributes = header.Tag.Contains('=', StringComparison.Ordinal);
    }

    private string Kind => Field("pseudo_type", 2).ToUpperInvariant();

    public static bool IsUpf(SourceText source) => source.Text.Contains("<PP_HEADER", StringComparison.OrdinalIgnoreCase);

    public PotentialEntry Read()
    {
        // In version 1 the functional has the line's first twenty columns.
        _ = hasAttributes ? null : header.Words(4);
        string dft = hasAttributes ? header.Attribute("functional") ?? "" : string.Concat(header.Lines[4].Text.Trim().Take(20));
        PotentialEntry head = NumericalEntry.Head(
            Elements.ParseLabel(Field("element", 1), header.Place),
            Functionals.OfEspresso(dft.Split(["Exch", "exch"], StringSplitOptions.None)[0]),
            Numbers.Real(Field("z_valence", 5), "z_valence", header.Place),
            header.Place);
        if ((Unsupported() ?? head.Unsupported) is { } feature)
        {
            return head with { Unsupported = feature };
        }

        try
        {
            return Kind == "1/R" || IsSet("is_coulomb") ? head : Complete(head);
        }
        catch (InputException damage)
        {
            return head with { Damage = new InputException(damage.Message + head.BundledInstead()) };
        }
    }

    private static bool IsTrue(string? word) => word?.TrimStart('.') is ['T' or 't', ..];

    private bool IsSet(string attribute) => IsTrue(header.Attribute(attribute));

    private UpfSection Section(string name) =>
        sections.Find(section => section.Name == name) ?? throw source.Whole.Error($"the UPF file lacks {name}");

    private string Field(string attribute, int line, int word = 0) =>
        hasAttributes ? header.Required(attribute) : header.Words(line, word + 1)[word];

    private static int Count(string word, string what, int least, int most, Place place) =>
        NumericalEntry.Count(Numbers.Integer(word, what, place), what, least, most, place);

    private string? Unsupported()
    {
        // Version 1 gives the j of each orbital in PP_ADDINFO, where a file without spin-orbit coupling has zeros.
        bool hasJ = !hasAttributes && sections.Find(section => section.Name == "PP_ADDINFO") is { } more
            && more.Lines.Any(line => line.Words is [_, _, _, var j, _] && Numbers.TryReal(j, out double value) && value > 0);
        return Kind == "PAW" || IsSet("is_paw") ? NumericalEntry.Paw
            : Kind is "US" or "USPP" || IsSet("is_ultrasoft") ? NumericalEntry.Ultrasoft
            : IsSet("has_so") || hasJ ? NumericalEntry.SpinOrbit
            : Kind is "NC" or "SL" or "1/R" ? null
            : $"the type {Wording.Quote(Kind)}";
    }

    private PotentialEntry Complete(PotentialEntry head)
    {
        UpfSection mesh = Section("PP_R");
        int points = Count(Field("mesh_size", 9), "mesh_size", Limits.MinGridPoints, Limits.MaxGridPoints, header.Place);
        int count = Count(Field("number_of_proj", 10, 1), "number_of_proj", 0, Limits.MaxNumericalProjectors, header.Place);
        List<UpfSection> tables = sections.FindAll(section => section.Name.StartsWith("PP_BETA", StringComparison.Ordinal));
        if (tables.Count < count)
        {
            throw header.Place.Error($"the UPF file announces {count} projectors, but has {tables.Count}");
        }

        Beta[] betas = [.. tables.Take(count).Select(table => ReadBeta(table, points))];
        if (betas.Any(beta => beta.AngularMomentum >= Limits.MaxChannels))
        {
            return head with { Unsupported = "a channel above l = 3" };
        }

        // As pw.x does: up to the first radius past the reach, or the one before, for an odd number of points.
        double[] radii = mesh.Numbers(points);
        int reached = Array.FindIndex(radii, r => r > LocalReach) is >= 0 and int index ? index + 1 : points;
        int localPoints = Math.Max(Limits.MinGridPoints, reached - 1 + reached % 2);
        int betaPoints = betas.Select(beta => beta.Reach).DefaultIfEmpty().Max(), used = Math.Max(localPoints, betaPoints);
        return NumericalEntry.Complete(
            head,
            source,
            new RadialGrid(radii[..used], Section("PP_RAB").Numbers(points)[..used]),
            [.. Section("PP_LOCAL").Numbers(points)[..localPoints].Select(value => value * Units.HartreePerRydberg)],
            count == 0 ? [] : Diagonalised(betas, Couplings(count), betaPoints),
            hasAttributes ? IsSet("core_correction") : IsTrue(Field("core_correction", 3)));
    }

    private Beta ReadBeta(UpfSection table, int points)
    {
        string l = hasAttributes ? table.Required("angular_momentum") : table.Words(0, 2)[1];
        string? end = hasAttributes ? table.Attribute("cutoff_radius_index") : table.Words(1)[0];
        int reach = end is null ? points : Count(end, "a projector's number of points", 0, Limits.MaxGridPoints, table.Place);
        reach = reach == 0 ? points : Math.Min(reach, points);
        double[] values = hasAttributes
            ? table.Numbers(Math.Clamp(table.Lines.Sum(line => line.Words.Length), reach, points))
            : table.Numbers(reach, firstLine: 2);
        return new(Count(l, "a projector's angular momentum", 0, 9, table.Place), reach, values);
    }

    /// <summary>D, in hartree. Version 1 lists only the entries that are not 0, of one triangle.</summary>
    private Matrix<double> Couplings(int count)
    {
        UpfSection table = Section("PP_DIJ");
        int size = count * count;
        Matrix<double> matrix = Matrix<double>.Build.Dense(count, count, hasAttributes ? table.Numbers(size) : new double[size]);
        int listed = hasAttributes ? 0 : Count(table.Words(0)[0], "the number of entries of PP_DIJ", 0, size, table.Place);
        for (int line = 1; line <= listed; line++)
        {
            string[] words = table.Words(line, 3);
            Place place = table.Lines[line].Place;
            int Index(int word) => Count(words[word], "an index of PP_DIJ", 1, count, place) - 1;

            matrix[Index(0), Index(1)] = matrix[Index(1), Index(0)] = NumericalEntry.Number(words[2], table.Name, place);
        }

        double largest = matrix.InfinityNorm();
        return largest <= Limits.MaxTableValue && (matrix - matrix.Transpose()).InfinityNorm() <= 1e-6 * largest
            ? Units.HartreePerRydberg * (matrix + matrix.Transpose()) / 2
            : throw table.Place.Error("PP_DIJ must be a symmetric matrix of moderate numbers");
    }

    /// <summary>For each l, the combinations of its β that make D diagonal.</summary>
    private static List<NumericalProjector> Diagonalised(Beta[] betas, Matrix<double> couplings, int points)
    {
        List<NumericalProjector> projectors = [];
        foreach (var channel in Enumerable.Range(0, betas.Length).GroupBy(index => betas[index].AngularMomentum))
        {
            int[] own = [.. channel];
            projectors.AddRange(NumericalEntry.Diagonalised(
                channel.Key,
                Matrix<double>.Build.Dense(own.Length, own.Length, (i, j) => couplings[own[i], own[j]]),
                Matrix<double>.Build.Dense(points, own.Length, (i, j) => betas[own[j]].Values.ElementAtOrDefault(i))));
        }

        return projectors;
    }

    /// <summary>A projector as the file has it. Its first <paramref name="Reach"/> values count.</summary>
    private sealed record Beta(int AngularMomentum, int Reach, double[] Values);
}
