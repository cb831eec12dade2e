namespace Umklapp.Emitters;

/// <summary>Round numbers for an axis.</summary>
internal static class Ticks
{
    private const int MostIntervals = 5;

    /// <summary>1, 2 or 5 times a power of ten, which cuts a positive span into at most five intervals.</summary>
    public static double Step(double span)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(span / MostIntervals)));
        return ((int[])[1, 2, 5, 10]).Select(factor => factor * power).First(step => MostIntervals * step >= span);
    }

    /// <summary>Two or more multiples of a step, from at most the least value to at least the greatest.</summary>
    public static double[] Covering(double least, double greatest)
    {
        double step = Step(greatest > least ? greatest - least : Math.Max(1, greatest)), first = Math.Floor(least / step);
        int intervals = Math.Max(1, (int)(Math.Ceiling(greatest / step) - first));
        return [.. Enumerable.Range(0, intervals + 1).Select(k => (first + k) * step)];
    }
}
