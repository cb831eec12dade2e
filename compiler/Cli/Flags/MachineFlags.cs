using System.CommandLine;
using Umklapp.Encodings.Physical;
using Umklapp.Materials;
using Umklapp.Materials.Text;

namespace Umklapp.Cli;

/// <summary>The flags that describe a surface-code machine.</summary>
internal sealed class MachineFlags
{
    public const string MaxTimeName = "--max-time";

    private const double MostPhysicalQubits = 1e15;

    private readonly Flag errorRate = new("--error-rate", "P", "The error rate of a physical gate; the default is 1e-3.");
    private readonly Flag factories =
        new("--factories", "N", "CCZ factories that work side by side; the default is 4, or what suits a cap.");
    private readonly Flag budget = new("--budget", "P", "The greatest chance that the run fails; the default is 0.01.");
    private readonly Flag round = new("--round-time", "MICROSECONDS", "A round of error correction; the default is 1.");
    private readonly Flag maxQubits = new("--max-physical-qubits", "N", "Choose the fastest machine of at most so many qubits.");
    private readonly Flag maxTime =
        new(MaxTimeName, "TIME", "Choose the smallest machine that takes at most so long, in s, min, h, d or y: 400d.");

    public Flag[] All => [errorRate, factories, budget, round, maxQubits, maxTime];

    public static bool IsTimeUnit(string word) => SecondsPer(word) is not null;

    public SurfaceCode Read(ParseResult parsed)
    {
        var usual = new SurfaceCode();
        var machine = new SurfaceCode
        {
            ErrorRate = errorRate.Positive(parsed) ?? usual.ErrorRate,
            FailureBudget = budget.Positive(parsed) ?? usual.FailureBudget,
            RoundMicroseconds = round.Positive(parsed) ?? usual.RoundMicroseconds,
            MaxPhysicalQubits = (long?)maxQubits.Count(parsed, MostPhysicalQubits),
            MaxSeconds = maxTime.Text(parsed) is { } time ? Seconds(time) : null,
        };
        machine = factories.Integer(parsed) is { } count ? machine with { Factories = count } : machine;
        machine.Check();
        return machine;
    }

    private static double Seconds(string time)
    {
        string unit = string.Concat(time.Reverse().TakeWhile(char.IsAsciiLetter).Reverse());
        double seconds = Numbers.TryReal(time[..^unit.Length], out double number) ? number * SecondsPer(unit) ?? 0 : 0;
        return seconds > 0 && double.IsFinite(seconds) ? seconds : throw new InputException(
            $"{MaxTimeName} must be a positive number with a unit (s, min, h, d or y), such as 400d, not {Wording.Quote(time)}");
    }

    private static double? SecondsPer(string unit) => unit.ToUpperInvariant() switch
    {
        "S" or "SEC" or "SECOND" or "SECONDS" => 1,
        "MIN" or "MINUTE" or "MINUTES" => TimeSpan.SecondsPerMinute,
        "H" or "HOUR" or "HOURS" => TimeSpan.SecondsPerHour,
        "D" or "DAY" or "DAYS" => TimeSpan.SecondsPerDay,
        "Y" or "YEAR" or "YEARS" => 365.25 * TimeSpan.SecondsPerDay,
        _ => null,
    };
}
