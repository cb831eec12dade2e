using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// Shows, with no gates, that a certificate's squares and the floor add up to H. With O the stack of exact squares and O' the
/// certificate's, ‖O'ψ - Oψ‖ ≤ ρ ‖Oψ‖ + √D, and a state up to the energy bound has ‖Oψ‖² ≤ height. So its energy moves by at most
/// <code>
/// (√height (1 + ρ) + √D)² - height + the errors of the kinetic squares, of the moves over the edge and of the floor
/// </code>
/// ρ bounds the relative error of an electron's move, and D adds up the squares of all other errors of amplitudes.
/// </summary>
internal sealed class EnergyCheck
{
    private readonly Examination run;
    private readonly SquaresModel model;

    /// <exception cref="VerificationFault">A square is missing, or is there twice.</exception>
    public EnergyCheck(Examination run, SquaresModel model)
    {
        (this.run, this.model) = (run, model);
        Charges = new(run, model);
        var (spins, selfEnergy, species) = (run.H.Spins, Charges.SelfEnergy(), run.Job.Species.Length);
        Kinetic = [.. run.Work.Map("summing the kinetic squares", spins.Length, spin =>
            new KineticSums(run, model, spins[spin], selfEnergy))];
        var projectors = run.Work.Map("summing the projectors", spins.Length * species, index =>
            new ProjectorSums(run, model, index % species, spins[index / species]));
        Projectors = [.. spins.Select((_, spin) => projectors[(spin * species)..((spin + 1) * species)])];
    }

    public ChargeSums Charges { get; }

    /// <summary>By spin.</summary>
    public ImmutableArray<KineticSums> Kinetic { get; }

    /// <summary>By spin, and then by species.</summary>
    public ImmutableArray<ProjectorSums[]> Projectors { get; }

    /// <summary>The chance with which a move over the edge passes, over what it must be.</summary>
    public double EdgeFactor(SpinRange spin)
    {
        long threshold = model.Plan.EdgeThresholds[spin == model.Spin(isDown: true) ? 1 : 0];
        return model.IsWalk ? spin.Count * Math.Clamp(Math.ScaleB(threshold, -model.Plan.Draws.Threshold), 0, 1) : 1;
    }

    public void Report()
    {
        var (claims, projectors) = (run.Claims, Projectors.SelectMany(ofSpin => ofSpin).ToList());
        run.Add(CheckSummary.Exact("coverage", $"one charge square for each of {Charges.Count:N0} transfers, and none missing"));

        double stated = claims.EnergyShift - claims.Lambda, allowed = claims.RoundingEnergy;
        double floor = -Charges.IonEnergy - Kinetic.Sum(spin => spin.Constant) - projectors.Sum(each => each.HoleEnergy);
        run.Add(Finding.Of(
            CheckSummary.Of(
                "floor", $"summed point by point: {floor:F6}, which is {Math.Abs(floor - stated):G2} off", allowed, "hartree"),
            Math.Abs(floor - stated) <= allowed,
            $"the floor is stated as {stated:F6} hartree, but the squares need {floor:F6}"));

        double height = Math.Max(0, claims.Spectrum!.EnergyBound - floor);
        double ofEdge = run.H.Spins.Sum(spin => Math.Abs(EdgeFactor(spin) - 1) * spin.Count * Charges.Coulomb);
        double ofPlaces = Math.Pow(BlockUnevenness(), 2), ofProjectors = projectors.Sum(each => each.SquaredError);
        double energy = Charges.Bounds.Min(each => Moved((1 + each.Relative) * (1 + ofPlaces) - 1, each.Squared + ofProjectors))
            + ofEdge + Kinetic.Sum(spin => spin.Error) + projectors.Sum(each => each.Remainder) + Math.Abs(floor - stated);

        // What each source would do alone, to name the greatest.
        (string Name, double Energy)[] sources =
        [
            ($"the electrons' move by {TransferBox.Name(Charges.WorstElectron.Nu)}", Moved(Charges.WorstElectron.Error, 0)),
            ("the chance of a move over the edge", ofEdge),
            ("the uneven places", Moved(ofPlaces, 0)),
            ($"the nuclei, and of that most from {TransferBox.Name(Charges.WorstNuclei)}", Moved(0, Charges.SquaredError)),
            ("the kinetic squares", Kinetic.Sum(spin => spin.Error)),

            // A wrong square shifts the floor too, so the floor is named only if it stands out.
            ("the floor", Math.Abs(floor - stated) / 8),
            .. run.Job.Species.Select((species, index) => (
                $"the projectors of {species.Element}",
                Moved(0, Projectors.Sum(ofSpin => ofSpin[index].SquaredError))
                + Projectors.Sum(ofSpin => ofSpin[index].Remainder))),
        ];
        string most = sources.MaxBy(source => source.Energy).Name;
        run.Add(Finding.Of(
            CheckSummary.Of(
                "rounding", $"the mean of every amplitude against H: a bound of {energy:G2} hartree", allowed, "hartree"),
            energy <= allowed,
            $"the squares can move an energy by {energy:G3} hartree, above the {allowed:G3} allowed; most comes from {most}"));
        run.Report = run.Report with { MeanError = energy / claims.Lambda };

        double Moved(double rho, double squaredError)
        {
            double added = Math.Sqrt(height) * rho + Math.Sqrt(squaredError);
            return added * (2 * Math.Sqrt(height) + added);
        }
    }

    /// <summary>
    /// The most by which a block encoding's draw of an electron is uneven. Between antisymmetric states, only its square counts.
    /// </summary>
    private double BlockUnevenness() => model.IsWalk ? 0 : run.H.Spins.Max(spin =>
    {
        long values = 1L << model.Plan.Draws.BlockPlace, leftOver = values % spin.Count;
        return leftOver == 0 ? 0 : (double)Math.Max(leftOver, spin.Count - leftOver) / values;
    });
}
