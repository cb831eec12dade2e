using System.Text.Json;
using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using Umklapp.Verification;

namespace Umklapp.Cli;

/// <summary>What a finished block encoding costs. It keeps no gates, so that a table of many jobs needs little memory.</summary>
internal sealed class Compilation
{
    private readonly ImmutableArray<NamedRegister> registers;
    private readonly StateCircuit? stateAlone;

    public Compilation(Plan plan, CircuitDag gates)
    {
        (Recipe, Encoding, Epsilon) = (plan.Recipe, plan.Encoding, plan.Epsilon);
        registers = gates.Circuit.Registers;
        Qpe = Recipe.Qpe is { IsStateAlone: false } ? new(plan, gates.Circuit) : null;
        Counts = Qpe?.Step ?? gates.Count();
        Step = Recipe.Qpe is null && Encoding.SeparateStep is { } walk
            ? new CircuitCompiler(plan.Compiler).Compile(walk.Program).Count()
            : Counts;
        stateAlone = Recipe.Qpe is { IsStateAlone: true } ? new(plan, registers, Counts) : null;
        QpeSteps = plan.Experiment?.Steps ?? Encoding.PhaseEstimationSteps(Epsilon);
        if (!double.IsFinite(QpeCost))
        {
            throw new InputException($"the cost of phase estimation overflows at --epsilon {Figures.Real(Epsilon)}");
        }
    }

    public Recipe Recipe { get; }

    public BlockEncoding Encoding { get; }

    /// <summary>Set if the circuit is all of phase estimation. <see cref="Counts"/> are then those of one step.</summary>
    public QpeRun? Qpe { get; }

    public GateCounts Counts { get; }

    /// <summary>What phase estimation repeats. For a sum of squares that is its walk, whichever circuit this is.</summary>
    public GateCounts Step { get; }

    public double Epsilon { get; }

    public double QpeSteps { get; }

    public Job Job => Encoding.Job;

    /// <summary>Format 2 is that of a sum of squares: it prices whole steps, and a file's manifest has a certificate.</summary>
    private int Format => Encoding.Spectrum is null ? 1 : 2;

    public CostUnit Unit => CostUnit.For(Recipe.Compiler);

    /// <summary>In <see cref="Unit"/>.</summary>
    public double QpeCost => QpeSteps * Unit.Of(Step);

    /// <summary>Where the energy bound comes from, in a few words.</summary>
    public string BoundName => Recipe.Encoding.EnergyBound is not null ? "the given bound"
        : Encoding.Options.EnergyBound is null ? "the Fermi sea"
        : "the orbitals' determinant";

    /// <summary>The manifest of a file, which for a sum of squares ends with the certificate that verify tests.</summary>
    public void WriteCertifiedManifest(Utf8JsonWriter json)
    {
        WriteManifest(json);
        if (stateAlone is null && Encoding.Spectrum is not null && Encoding.Construction.Certify() is SquaresCertificate plan)
        {
            json.WriteCertificate(plan);
        }
    }

    public void WriteManifest(Utf8JsonWriter json)
    {
        if (stateAlone is not null)
        {
            stateAlone.WriteManifest(json);
            return;
        }

        json.WriteManifest(registers, Counts, Encoding.Lambda, Encoding.Shift, Format);
        json.WriteJob(Job);
        json.WriteString("construction", ChoiceWords.Constructions[(int)Recipe.Encoding.Construction]);
        foreach (var part in LambdaPart.All)
        {
            json.WriteNumber(part.Key, Encoding.LambdaOf(part.Part));
        }

        if (Encoding.Spectrum is { } spectrum)
        {
            json.WriteNumber("spin_up", spectrum.SpinUp);
            json.WriteNumber("floor", spectrum.Floor);
            json.WriteNumber("fermi_sea_energy", spectrum.FermiSeaEnergy);
            json.WriteNumber("energy_bound", spectrum.EnergyBound);
            json.WriteNumber("lambda_effective", Encoding.EffectiveLambda);
            json.WriteNumber("step_toffolis", Step.Toffolis);
            json.WriteNumber("step_t_gates", Step.TGates);
        }

        json.WritePrecision(Encoding.Precision);
        json.WriteNumber("mean_error_bound", Encoding.MeanErrorBound);
        json.WriteRounding(Encoding, Epsilon);
        json.WriteNumber("epsilon", Epsilon);
        json.WriteNumber("qpe_steps", QpeSteps);
        json.WriteNumber("qpe_toffolis", QpeSteps * Step.Toffolis);
        json.WriteNumber("qpe_t_gates", QpeSteps * Step.TGates);
        json.WriteConstantsAndWarnings(Job);
        Qpe?.Write(json);
        json.WriteStartObject("options");
        Recipe.Write(json);
        json.WriteEndObject();
        json.WriteString("version", Application.Version);
    }

    public Facts Summary()
    {
        if (stateAlone is not null)
        {
            return stateAlone.Summary();
        }

        var facts = new Facts(Job.Name, $"{Recipe.Kind}, {Figures.Size(Job)}");
        string perStep = Qpe is null ? "" : " a step";
        facts.Add(Unit.Name, Figures.Whole(Unit.Of(Counts)) + perStep);
        if (Counts.Rotations > 0)
        {
            facts.Add("Rotations", Figures.Whole(Counts.Rotations));
        }

        facts.Add("Depth", $"{Figures.Whole(Unit.DepthOf(Counts))} {Unit.Name}, "
            + Figures.Of(Counts.MeasurementDepth, "measurement") + perStep);
        facts.Add("Qubits", $"{Figures.Whole(Counts.Qubits)} ({Figures.Whole(Job.Electrons * Job.Bits.Sum)} hold the electrons)");
        facts.Add("λ", $"{Figures.Real(Encoding.Lambda)} hartree");
        AddSpectrum(facts);
        facts.Add("Phase estimation", $"{Figures.Real(QpeCost)} {Unit.Name} for ε = {Figures.Real(Epsilon)} hartree"
            + (Qpe?.Experiment is not null ? ", each run" : Qpe is null ? ", in one run" : $". {ExperimentRecord.OneRun}"));
        Qpe?.AddTo(facts);
        facts.Add("Potentials", string.Join(", ", Job.Species.Select(species => $"{species.Element} {species.Potential.Name}")));
        facts.AddRounding(Encoding, Epsilon);
        if (Recipe.Encoding.Construction == Construction.Tiled)
        {
            facts.Add("Cheaper", "--construction squares usually takes far fewer Toffolis, for an antisymmetric input");
        }

        return facts;
    }

    private void AddSpectrum(Facts facts)
    {
        if (Encoding.Spectrum is not { } spectrum)
        {
            return;
        }

        int down = Job.Electrons - spectrum.SpinUp;
        if (Step != Counts)
        {
            facts.Add("Walk step", $"{Figures.Whole(Unit.Of(Step))} {Unit.Name}; phase estimation repeats that (--circuit walk)");
        }

        facts.Add("Height", $"{Figures.Real(spectrum.Gap)} hartree, from the floor at {Figures.Real(spectrum.Floor)} "
            + $"to {BoundName} at {Figures.Real(spectrum.EnergyBound)}");
        facts.Add("λ_effective", $"{Figures.Real(Encoding.EffectiveLambda)} hartree, for energies up to that bound");
        facts.Add("Input", $"must be antisymmetric in each spin: {Figures.Of(spectrum.SpinUp, "electron")} up, "
            + $"then {Figures.Whole(down)} down");
    }
}
