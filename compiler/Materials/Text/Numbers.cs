using System.Globalization;

namespace Umklapp.Materials.Text;

/// <summary>Numbers as scientific codes write them, Fortran's 1.5d-3 included. Only finite ones pass.</summary>
internal static class Numbers
{
    private const int LongestGrouped = 30;

    public static bool TryReal(string text, out double value) => TryAny(text, out value) && double.IsFinite(value);

    public static bool TryInteger(string text, out int value) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);

    /// <summary>Whether the text is meant as a number, NaN and infinity included.</summary>
    public static bool IsNumeric(string text) => TryAny(text, out _);

    /// <summary>A number, or one over another, such as 1/3.</summary>
    public static double? Fraction(string text) => text.Split('/') switch
    {
        [var whole] when TryReal(whole, out double number) => number,
        [var top, var bottom] when TryReal(top, out double over) && TryReal(bottom, out double under)
            && double.IsFinite(over / under) => over / under,
        _ => null,
    };

    public static double Real(string text, string what, Place place)
    {
        if (TryReal(text, out double value))
        {
            return value;
        }

        throw place.Error($"{what} must be a finite number, not {Wording.Quote(text)}{CommaHint(text)}");
    }

    public static int Integer(string text, string what, Place place) => TryInteger(text, out int value)
        ? value
        : throw place.Error(text.Length > 0 && text.All(char.IsAsciiDigit)
            ? $"{what} is too large: {Wording.Quote(text)}"
            : $"{what} must be a whole number, not {Wording.Quote(text)}{(HasThousands(text) ? CommaHint(text) : "")}");

    /// <summary>A whole number, which may be written as a real one, as numpy writes 3 as 3.000000e+00.</summary>
    public static int Whole(string text, string what, Place place) =>
        TryReal(text, out double value) && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : Integer(text, what, place);

    private static string CommaHint(string text) =>
        HasThousands(text) ? $"; write it with no comma, as {text.Replace(",", "", StringComparison.Ordinal)}"
        : TryReal(text.Replace(',', '.'), out _) ? "; write a decimal point, not a comma"
        : "";

    /// <summary>Whether commas part groups of three digits, as in 3,000.</summary>
    private static bool HasThousands(string text) =>
        text.Length <= LongestGrouped && text.TrimStart('-', '+').Split(',') is [[not '0', ..] and { Length: <= 3 }, _, ..] groups
        && groups.All(group => group.All(char.IsAsciiDigit)) && groups.Skip(1).All(group => group.Length == 3);

    private static bool TryAny(string text, out double value) =>
        double.TryParse(text.Replace('d', 'e').Replace('D', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
}
