using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures.Xyz;

/// <summary>The second line of an XYZ file: a comment or, in extended XYZ, key=value pairs.</summary>
internal sealed class XyzHeader(Line line)
{
    private static readonly char[] Separators = [' ', '\t', ',', '[', ']', '{', '}', ':'];
    private static readonly string[] ChargeKeys = ["charge", "total_charge", "tot_charge", "net_charge", "totalcharge", "chrg"];

    public Place Place => line.Place;

    /// <summary>
    /// Whether it gives bohr for the unit of length: by that word, as i-PI's positions{atomic_unit}, or as units=au. An energy in
    /// atomic units does not count.
    /// </summary>
    public bool SaysBohr
    {
        get
        {
            string text = line.Text.ToLowerInvariant().Replace("a.u.", "au", StringComparison.Ordinal);
            string[] words = text.Replace("atomic unit", "atomic_unit", StringComparison.Ordinal)
                .Split([.. Separators, '=', ';', '"', '\'', '(', ')', '.'], StringSplitOptions.RemoveEmptyEntries);
            static bool IsAtomic(string word) => word is "au" or "atomic_unit" or "atomic_units" or "atomic";
            static bool IsLength(string word) =>
                word is "unit" or "units" or "positions" or "x_centroid" or "coordinates" or "geometry";

            string[] terse = Array.FindAll(words, word => word is not ("in" or "are"));
            return terse.Zip(terse.Skip(1)).Any(pair => IsLength(pair.First) && IsAtomic(pair.Second))
                || line.Text.Trim() is "a.u." or "(a.u.)" || terse is ["atomic_unit" or "atomic_units"]
                || (words.Any(word => word is "bohr" or "bohrs")
                    && !words.Any(word => word.StartsWith("angs", StringComparison.Ordinal)));
        }
    }

    /// <summary>The cell of i-PI's "CELL(abcABC): a b c α β γ", in bohr unless it says cell{angstrom}; or null.</summary>
    public Vec3?[]? ReadIpiCell()
    {
        int at = Array.IndexOf(line.Words, "CELL(abcABC):");
        if (at < 0)
        {
            return null;
        }

        bool isAngstrom = line.Text.Contains("cell{angstrom}", StringComparison.OrdinalIgnoreCase);
        Vec3 lengths = (isAngstrom ? Units.BohrPerAngstrom : 1) * line.Vector(at + 1, "the cell's lengths");
        return [.. Lattice.FromAngles(lengths, line.Vector(at + 4, "the cell's angles"), line.Place).Vectors.Cast<Vec3?>()];
    }

    /// <summary>The lattice vectors in bohr, with null for one of length 0. Null, for plain XYZ.</summary>
    public Vec3?[]? ReadVectors()
    {
        if (Find("Lattice") is not { } lattice)
        {
            return null;
        }

        var numbers = new Line(string.Join(' ', lattice.Split(Separators)), line.Place);
        Vec3? Vector(int first) =>
            numbers.Vector(first, "a lattice vector") is var vector && vector != default ? Units.BohrPerAngstrom * vector : null;

        return numbers.Words.Length == 9
            ? [Vector(0), Vector(3), Vector(6)]
            : throw line.Place.Error($"Lattice needs nine numbers in quotes, but has {numbers.Words.Length}");
    }

    /// <summary>The axes that pbc says are not periodic.</summary>
    public bool[] ReadOpenAxes() => All("pbc").FirstOrDefault()?.Split(Separators, StringSplitOptions.RemoveEmptyEntries) switch
    {
        [var all] => [IsFalse(all), IsFalse(all), IsFalse(all)],
        [var a, var b, var c] => [IsFalse(a), IsFalse(b), IsFalse(c)],
        _ => [false, false, false],
    };

    /// <summary>
    /// From a key, from words such as "charge: -1", or from a comment that is only a charge and a multiplicity.
    /// </summary>
    public double? ReadCharge()
    {
        if (line.Words is [var first, var second] && Numbers.TryInteger(first, out int bare) && Math.Abs(bare) < 10
            && Numbers.TryInteger(second, out int multiplicity) && multiplicity is > 0 and < 10)
        {
            return bare;
        }

        string[] words = line.Text.Split([.. Separators, '=', ';', '"', '\''], StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i + 1 < words.Length; i++)
        {
            if (ChargeKeys.Contains(words[i], StringComparer.OrdinalIgnoreCase)
                && Numbers.TryReal(words[i + 1], out double charge))
            {
                return charge;
            }
        }

        return null;
    }

    public Columns ReadColumns()
    {
        if (Find("Properties") is not { } properties)
        {
            return new Columns(0, 1, null);
        }

        string[] parts = properties.ToLowerInvariant().Split(':');
        List<Property> known = [];
        int total = 0;
        for (int i = 0; i < parts.Length; i += 3)
        {
            if (i + 2 >= parts.Length || !Numbers.TryInteger(parts[i + 2], out int width) || width < 1
                || width > Limits.MaxFileBytes - total)
            {
                throw line.Place.Error($"Properties must be a list of name:type:columns, not {Wording.Quote(properties)}");
            }

            known.Add(new(parts[i], parts[i + 1] == "i", total, width));
            total += width;
        }

        List<Property> Named(int width, params string[] names) =>
            known.FindAll(each => each.Width == width && names.Contains(each.Name));

        // Symbols tell the most, then atomic numbers, and last a column of species that holds integers.
        List<Property> names = Named(1, "species", "symbols", "element");
        Property? numbers = Named(1, "z", "numbers").FirstOrDefault();
        Property species = names.Find(each => !each.IsInteger) ?? numbers ?? names.FirstOrDefault()
            ?? throw line.Place.Error("Properties lacks species:S:1");
        Property position = Named(3, "pos", "positions").FirstOrDefault() ?? throw line.Place.Error("Properties lacks pos:R:3");
        return new Columns(species.Column, position.Column, total)
        {
            HoldsAtomicNumbers = species == numbers,
            HoldsIntegers = species.IsInteger,
            Mass = Named(1, "mass", "masses").FirstOrDefault()?.Column,
            Charge = Named(1, "initial_charges", "charges", "charge").FirstOrDefault()?.Column,
        };
    }

    /// <summary>ASE converts a disordered CIF by keeping one element a site and noting the shares under this key.</summary>
    public void RefusePartialOccupancy()
    {
        string[] words = Find("occupancy")?.Split(Separators) ?? [];
        if (words.Any(word => Numbers.TryReal(word, out double share) && !Occupancy.IsFull(share)))
        {
            throw Occupancy.Partial("a site has partial occupancy", line.Place);
        }
    }

    private static bool IsFalse(string word) => word.ToUpperInvariant() is "F" or "FALSE" or "0";

    private string? Find(string key) => All(key) switch
    {
        [] => null,
        [var only] => only,
        _ => throw line.Place.Error($"{key} is given twice"),
    };

    private List<string> All(string key)
    {
        List<string> found = [];
        for (int at = 0; at < line.Text.Length;)
        {
            string name = Token(ref at);
            if (at < line.Text.Length && line.Text[at] == '=')
            {
                at++;
                string value = Token(ref at);
                if (name.Equals(key, StringComparison.OrdinalIgnoreCase))
                {
                    found.Add(value);
                }
            }
        }

        return found;
    }

    /// <summary>A bare word, or what quotes or brackets enclose. Skips the space on both sides.</summary>
    private string Token(ref int at)
    {
        string text = line.Text;
        SkipSpace(ref at);
        int start = at, depth = 0;
        char quote = at < text.Length && text[at] is '"' or '\'' ? text[at++] : default;
        bool Ends(char c) => quote != default ? c == quote : depth <= 0 && (char.IsWhiteSpace(c) || c == '=');

        for (; at < text.Length && !Ends(text[at]); at++)
        {
            depth += text[at] switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
            at += text[at] == '\\' && at + 1 < text.Length ? 1 : 0;
        }

        string token = quote == default ? text[start..at] : text[(start + 1)..at++];
        SkipSpace(ref at);
        return token;
    }

    private void SkipSpace(ref int at)
    {
        while (at < line.Text.Length && char.IsWhiteSpace(line.Text[at]))
        {
            at++;
        }
    }

    /// <summary>Where an atom's element and position stand, and how many columns it has if the file says so.</summary>
    internal sealed record Columns(int Species, int Position, int? Total)
    {
        public bool HoldsAtomicNumbers { get; init; }

        public bool HoldsIntegers { get; init; }

        public int? Mass { get; init; }

        public int? Charge { get; init; }
    }

    private sealed record Property(string Name, bool IsInteger, int Column, int Width);
}
