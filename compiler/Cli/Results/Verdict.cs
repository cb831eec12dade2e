using System.Globalization;
using System.Text.Json;
using Umklapp.Encodings;
using Umklapp.Verification;

namespace Umklapp.Cli;

/// <summary>A verification's findings, as JSON and for people.</summary>
internal sealed record Verdict(Recipe Recipe, Claims Claims, VerificationOptions Options, VerificationReport Report)
{
    public void Write(Utf8JsonWriter json)
    {
        json.WriteBoolean("ok", Report.Ok);
        json.WriteStrings("faults", Report.Faults);
        json.WriteJob(Claims.Job);
        json.WriteString("construction", ChoiceWords.Constructions[(int)Recipe.Encoding.Construction]);
        json.WriteString("covers", Claims.Shape == CircuitShape.State ? "state" : Report.CoversSelectOnly ? "select" : "block");
        json.WriteStrings("omissions", Report.Omissions);
        json.WriteIfSet("state_fidelity", Report.StateFidelity);
        json.WriteIfSet("state_leak", Report.StateLeak);
        json.WriteIfSet("ground_state_overlap", Report.GroundStateOverlap);
        json.WriteMeasured("lambda", Claims.Shape == CircuitShape.State ? null : Claims.Lambda);
        json.WritePrecision(Claims.Job.Precision);
        json.WriteMeasured("mean_error", Report.MeanError);
        json.WriteNumber("mean_error_bound", Report.MeanErrorBound);
        json.WriteMeasured("mean_error_energy", Report.MeanError * Claims.Lambda);
        json.WriteMeasured("greatest_amplitude", Report.GreatestAmplitude);
        json.WriteNumber("paths", Report.Paths);
        json.WriteNumber("seed", Options.Seed);
        json.WriteObjects("parts", Report.Parts, part =>
        {
            json.WriteString("name", part.Name);
            json.WriteMeasured("sampled", part.Sampled);
            json.WriteMeasured("exact", part.Exact);
            json.WriteMeasured("standard_error", part.StandardError);
            json.WriteMeasured("resolution", part.Resolution);
        });
        json.WriteObjects("checks", Report.Checks, check =>
        {
            json.WriteString("name", check.Name);
            json.WriteString("tried", check.Tried);
            json.WriteMeasured("resolution", check.Resolution);
            json.WriteString("unit", check.Unit);
        });
        json.WriteObjects("eigenvalues", Report.Eigenvalues, pair =>
        {
            json.WriteMeasured("circuit", pair.Circuit);
            json.WriteMeasured("exact", pair.Exact);
        });
    }

    public IEnumerable<IBlock> Blocks()
    {
        yield return Summary();
        if (!Report.Checks.IsEmpty)
        {
            yield return new Sheet<CheckSummary>()
                .Text("name", "Check", check => check.Name)
                .Text("resolution", "Resolves", Resolves)
                .Text("tried", "Tried", check => check.Tried, ColumnKind.Prose)
                .Table(Report.Checks);
        }

        if (!Report.Parts.IsEmpty)
        {
            yield return MatrixElements();
        }

        if (!Report.Eigenvalues.IsEmpty)
        {
            var table = new TextTable(
                new("Eigenvalue (hartree)", ColumnKind.Label), new("Circuit"), new("Exact"), new("Difference"));
            foreach (var (index, (circuit, exact)) in Report.Eigenvalues.Select(pair => (pair.Circuit, pair.Exact)).Index())
            {
                table.Add(
                    Figures.Whole(index), Figures.Fixed(circuit, 8), Figures.Fixed(exact, 8), Figures.Real(circuit - exact));
            }

            yield return table;
        }
    }

    private static string Resolves(CheckSummary check) =>
        check.Resolution is { } resolution ? $"{Rough(resolution)} {check.Unit}" : "any difference";

    private static string Rough(double value) =>
        value.ToString(value is >= 0.01 and < 99.5 ? "G2" : "0.0e0", CultureInfo.InvariantCulture);

    private TextTable MatrixElements()
    {
        bool scaled = Report.Parts.Any(part => part.Resolution is not null);
        string note = "Magnitudes in hartree, summed over the sampled columns of H."
            + (scaled ? " The last column is the relative error in a part's normalisation that bisection would show." : "");
        return new Sheet<PartComparison>()
            .Text("name", "Matrix elements", part => part.Name)
            .Number("sampled", "Sampled", part => part.Sampled)
            .Number("standard_error", "±", part => part.StandardError)
            .Number("exact", "Exact", part => part.Exact)
            .Number("resolution", scaled ? "Scale to" : null, part => part.Resolution, Rough)
            .Table(Report.Parts, note);
    }

    private Facts Summary()
    {
        var facts = new Facts(Claims.Job.Name, $"{Recipe.Kind}, {Figures.Size(Claims.Job)}");
        facts.Add("Result", Report.Ok ? "every check passed" : "FAILED");
        Report.Faults.ToList().ForEach(fault => facts.Add("Fault", fault));
        facts.Add("Covers", Report.CoversSelectOnly ? "SELECT and PREPARE's tables"
            : Report.Omissions.IsEmpty ? "the whole circuit"
            : "the whole circuit, but for what follows");
        Report.Omissions.ToList().ForEach(omission => facts.Add("Not covered", omission));
        if (Report is { StateFidelity: { } fidelity, StateLeak: { } leak })
        {
            facts.Add("Initial state", $"a fidelity of {Figures.Fixed(fidelity, 7)}; {Rough(leak)} of it lies outside the basis "
                + "or the antisymmetric states, or in an ancilla");
        }

        if (Report.GroundStateOverlap is { } overlap)
        {
            facts.Add("Its overlap", $"{Figures.Fixed(overlap, 6)}, squared, with the exact ground state");
        }

        if (Report.Paths > 0)
        {
            facts.Add("Paths", Figures.Whole(Report.Paths));
        }

        if (Report.GreatestAmplitude is { } amplitude)
        {
            facts.Add("Bounds", $"the greatest term is {Figures.Real(amplitude)} of its bound");
        }

        if (Report.MeanError is { } error)
        {
            string energy = Figures.Real(error * Claims.Lambda), bound = Figures.Real(Report.MeanErrorBound);
            facts.Add("Mean error", $"{Figures.Real(error)} of λ, or {energy} hartree; {bound} of λ is allowed");
        }

        return facts;
    }
}
