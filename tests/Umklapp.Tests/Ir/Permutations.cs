namespace Umklapp.Tests.Ir;

/// <summary>Permutations and their signs, by counting inversions.</summary>
internal static class Permutations
{
    /// <summary>The sign of the permutation that sorts distinct values.</summary>
    public static int Sign(int[] values) =>
        int.IsOddInteger(values.Select((value, k) => values.Take(k).Count(earlier => earlier > value)).Sum()) ? -1 : 1;

    public static IEnumerable<int[]> Of(int[] values) => values.Length <= 1
        ? [values]
        : values.SelectMany((first, k) => Of([.. values[..k], .. values[(k + 1)..]]).Select(rest => (int[])[first, .. rest]));

    /// <summary>Items of one width as one number, the first lowest.</summary>
    public static long Pack(IEnumerable<int> items, int width) => items.Select((item, k) => (long)item << (k * width)).Sum();
}
