namespace Umklapp.Encodings;
internal static class Tune
{
    public static double Of(string name, double value) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
    public static int Of(string name, int value) => (int)Of(name, (double)value);
    public static void Say(string line) { if (Of("SAY", 0) > 0) { Console.Error.WriteLine(line); } }
}
