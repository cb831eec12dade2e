using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>Where one function's rows are, in qubits.</summary>
/// <param name="RowOffset">A segment's code plus this is its row.</param>
/// <param name="End">The first code past the function's end.</param>
internal sealed record FunctionRow(Register RowOffset, Register End);

/// <summary>An estimate of a radial function: Value / 2^Halvings, with the right mean over the random bits.</summary>
/// <param name="Value">The result of Horner's rule, exactly.</param>
/// <param name="Halvings">Those of its row.</param>
/// <param name="HasRow">0 past the function's end, where the other two mean nothing.</param>
/// <param name="Greatest">At least the magnitude of any value.</param>
internal sealed record RadialEstimate(Register Value, Register Halvings, Bit HasRow, double Greatest);

/// <summary>
/// Reads the <see cref="RadialTable"/>. The norm's leading bits are the code of its segment, and the next ones give the place x
/// in it. Horner's rule, c_0 + x (c_1 + x (c_2 + …)), rounds x afresh at each step, so its mean is the polynomial. Most steps
/// round x to ±1, and are then one addition.
/// </summary>
internal sealed class RadialLookup(RadialTable table)
{
    private readonly ImmutableArray<RadialRow> rows = [.. table.Functions.SelectMany(function => function.Rows)];

    private int LeastOctave => table.Functions.Min(function => function.FirstSegment) >> table.SegmentBits;

    /// <summary>A segment's number less its code, which has the complement of the norm's leading zeros for an octave.</summary>
    private int FirstCoded =>
        (table.NormBits - (1 << NumberFormat.Index(table.NormBits - LeastOctave).Width)) << table.SegmentBits;

    private NumberFormat Address => NumberFormat.Index(rows.Length);

    /// <inheritdoc cref="FunctionRow.RowOffset"/>
    public long RowOffset(int function)
    {
        int firstRow = table.Functions.Take(function).Sum(earlier => earlier.Rows.Length);
        return (firstRow + FirstCoded - table.Functions[function].FirstSegment) & ((1 << Address.Width) - 1);
    }

    /// <inheritdoc cref="FunctionRow.End"/>
    public long End(int function) => table.Functions[function].FirstSegment + table.Functions[function].Rows.Length - FirstCoded;

    public RadialEstimate Estimate(ProgramBuilder program, Register norm, FunctionRow function, ImmutableArray<Register> dithers)
    {
        int fractionBits = table.Steps.Max(step => step.KeptBits + step.Dither);
        var (mantissa, zeros) = program.Normalize(norm, Math.ScaleB(1, LeastOctave), table.SegmentBits + fractionBits);
        var code = new Register([.. mantissa.Slice(fractionBits, table.SegmentBits).Bits, .. zeros.Bits.Select(bit => !bit)]);

        var columns = Enumerable.Range(0, table.Steps.Length + 1)
            .Select(power => TableColumn.Integers(rows.Select(row => row.Coefficients[power])));
        var halvings = TableColumn.Integers(rows.Select(row => row.Halvings));
        var row = program.Scope("table", () =>
            program.Lookup(program.Evaluate(Polynomial.Of(code) + function.RowOffset, Address), [.. columns, halvings]));

        var value = row[table.Steps.Length];
        for (int step = table.Steps.Length - 1; step >= 0; step--)
        {
            var (kept, dither) = table.Steps[step];
            int valueFractionBits = value.Format.FractionBits + Math.Max(0, kept - 1);
            var format = NumberFormat.Covering(-Greatest(step), Greatest(step), valueFractionBits);
            var (high, low) = (mantissa.Slice(fractionBits - kept, kept), mantissa.Slice(fractionBits - kept - dither, dither));
            value = program.Scope("Horner's rule", () =>
                program.Evaluate(TimesPlace(program, value, high, low, dithers[step]) + row[step], format));
        }

        return new(value, row[^1], program.LessThan(code, function.End), Greatest(0));
    }

    /// <summary>
    /// value × x, for x = 2 (high + 1 if it is rounded up) / 2^width - 1. Each bit adds or subtracts the value once.
    /// </summary>
    private static Polynomial TimesPlace(ProgramBuilder program, Register value, Register high, Register low, Register random)
    {
        var roundsUp = program.RoundAtRandom(low.Scaled(-low.Width), random, new(1));
        return Math.ScaleB(1, 1 - high.Width) * (Polynomial.Product(high, value) + Polynomial.Product(roundsUp, value)) - value;
    }

    /// <summary>The greatest Σ |c_k| from one power up.</summary>
    private double Greatest(int power) => rows.Max(row => row.Coefficients.Skip(power).Sum(Math.Abs));
}
