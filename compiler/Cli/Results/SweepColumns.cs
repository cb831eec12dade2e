using System.Text.Json;
using Umklapp.Encodings;
using Umklapp.Materials;

namespace Umklapp.Cli;

/// <summary>What every table of jobs says of a row's basis and rounding.</summary>
/// <param name="encodingOf">A result's block encoding.</param>
/// <param name="epsilon">The target error of phase estimation.</param>
internal sealed class SweepColumns<T>(Func<T, BlockEncoding> encodingOf, double epsilon)
{
    private const double RydbergPerHartree = 2;

    /// <summary>A row's cutoff in rydberg; null if its job gives bits.</summary>
    public double? Rydberg(Row<T> row) => RydbergPerHartree * JobOf(row).Cutoff;

    /// <summary>A table's first columns: the job, its charge if any has one, and its basis.</summary>
    public Sheet<Row<T>> Start(IReadOnlyList<Row<T>> rows)
    {
        var sheet = new Sheet<Row<T>>().Text("job", "Job", row => row.Label).Text("name", null, row => JobOf(row).Name)
            .Whole("electrons", "Electrons", row => JobOf(row).Electrons);
        if (rows.Any(row => JobOf(row).NetCharge != 0))
        {
            sheet.Number(null, "Charge", row => JobOf(row).NetCharge, charge => Figures.Difference((long)charge));
        }

        return sheet.Text(null, "Cutoff", Cutoff, ColumnKind.Number).Whole(null, "Plane\nwaves", row => JobOf(row).PlaneWaves);
    }

    /// <summary>A table's rounding, and the columns that a CSV has after the costs.</summary>
    public Sheet<Row<T>> AddRounding(Sheet<Row<T>> sheet) => sheet
        .Number("cutoff", null, row => JobOf(row).Cutoff)
        .Whole("plane_waves", null, row => JobOf(row).PlaneWaves)
        .Number("rounding_energy", null, row => encodingOf(row.Result).RoundingEnergy)
        .Text("rounding_exceeds_epsilon", null, row => Exceeds(row) ? "true" : "false")
        .Text(null, "Rounding", Energy, ColumnKind.Number)
        .Whole("charge", null, row => JobOf(row).NetCharge)
        .Text("construction", null, row => ChoiceWords.Constructions[(int)encodingOf(row.Result).Options.Construction]);

    public string Note(IEnumerable<Row<T>> rows) => rows.Any(Exceeds) ? $"{Rounding.Note} {Rounding.ExcessNote}" : Rounding.Note;

    public void WriteBasis(T result, Utf8JsonWriter json)
    {
        json.WriteMeasured("cutoff", encodingOf(result).Job.Cutoff);
        json.WriteNumber("plane_waves", encodingOf(result).Job.PlaneWaves);
    }

    public bool Exceeds(Row<T> row) => Rounding.Exceeds(encodingOf(row.Result), epsilon);

    private Job JobOf(Row<T> row) => encodingOf(row.Result).Job;

    private string Cutoff(Row<T> row) => row.Cutoff ?? (Rydberg(row) is { } rydberg ? $"{Figures.Real(rydberg)}Ry" : "-");

    private string Energy(Row<T> row) => Figures.Real(encodingOf(row.Result).RoundingEnergy) + (Exceeds(row) ? " > ε" : "");
}
