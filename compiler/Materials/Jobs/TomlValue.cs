using Umklapp.Materials.Text;

namespace Umklapp.Materials.Jobs;

/// <summary>A value of a TOML document, which knows its key and line and so can refuse to be what it is not.</summary>
internal abstract class TomlValue(string key, Place place)
{
    /// <summary>The key as the file spells it. The items of an array have the array's.</summary>
    public string Key => key;

    public Place Place => place;

    /// <summary>What this is, for a message.</summary>
    protected abstract string Description { get; }

    public string AsText() => this is TomlText text ? text.Value : throw Expected("text in quotes");

    public TomlTable AsTable() => this as TomlTable ?? throw Expected($"a table, written [{key}]");

    public List<TomlValue> AsArray(string shape) => this is TomlArray array ? array.Items : throw Expected(shape);

    public int AsInteger() => this switch
    {
        TomlNumber { Value: >= int.MinValue and <= int.MaxValue } number when double.IsInteger(number.Value) => (int)number.Value,
        TomlNumber number when double.IsInteger(number.Value) =>
            throw place.Error($"{Wording.Quote(key)} is out of range: {Description}"),
        _ => throw Expected("a whole number"),
    };

    public Int3 AsInt3()
    {
        List<TomlValue> items = AsTriple("three whole numbers, such as [2, 2, 2]");
        return new(items[0].AsInteger(), items[1].AsInteger(), items[2].AsInteger());
    }

    /// <summary>One row of an array of vectors.</summary>
    public Vec3 AsRow() => AsVec3("rows of three numbers, such as [[0.5, 0.5, 0.5]]");

    public Vec3 AsVec3(string shape)
    {
        List<TomlValue> items = AsTriple(shape);
        return new(items[0].AsReal(), items[1].AsReal(), items[2].AsReal());
    }

    public List<TomlValue> AsTriple(string shape) => AsArray(shape) is { Count: 3 } items ? items : throw Expected(shape);

    private double AsReal() =>
        this is TomlNumber number && double.IsFinite(number.Value) ? number.Value : throw Expected("finite numbers");

    private InputException Expected(string shape) => place.Error($"{Wording.Quote(key)} needs {shape}, not {Description}");
}

internal sealed class TomlText(string key, Place place, string value) : TomlValue(key, place)
{
    public string Value => value;

    protected override string Description => $"the text {Wording.Quote(value)}";
}

internal sealed class TomlNumber(string key, Place place, double value) : TomlValue(key, place)
{
    public double Value => value;

    protected override string Description => Wording.Show(value);
}

/// <summary>A boolean or a date, which no key of a job takes.</summary>
internal sealed class TomlOther(string key, Place place, string kind) : TomlValue(key, place)
{
    protected override string Description => kind;
}

internal sealed class TomlArray(string key, Place place) : TomlValue(key, place)
{
    public List<TomlValue> Items { get; } = [];

    protected override string Description => $"an array of {Items.Count}";
}

/// <summary>Keeps the order of the file, and finds keys in any letter case.</summary>
internal sealed class TomlTable(string key, Place place) : TomlValue(key, place)
{
    private readonly OrderedDictionary<string, TomlValue> entries = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<TomlValue> Values => entries.Values;

    protected override string Description => "a table";

    public TomlValue? this[string name] => entries.TryGetValue(name, out TomlValue? value) ? value : null;

    public void Add(TomlValue value)
    {
        if (!entries.TryAdd(value.Key, value))
        {
            throw value.Place.Error($"{Wording.Quote(value.Key)} is given twice, first on line {entries[value.Key].Place.Line}");
        }
    }

    public TomlValue Required(string name) => this[name] ?? throw Place.Error($"[{Key}] lacks the key '{name}'");
}
