namespace Umklapp.Encodings.Squares;

/// <summary>
/// The functions of the radial table: 1/|k| for the electrons of a charge square, g/|k| for each species' nuclei, and R for
/// each projector mode. It also says what errors in them do. If the electrons' amplitude has the relative error ρ, then for a
/// state ψ at most the height h above the floor the stack of all squares is off by
/// <code>
/// ‖δO ψ‖ ≤ ρ √h + sqrt( (ρ sqrt(Σ v |n|²) + Σ_species sqrt(Σ v |δg S|²))² + Σ_spins Σ_atoms Σ_χ |e| ‖δχ‖² )
/// </code>
/// The last sum does not grow with η, since by Pauli's principle ‖a(φ)‖ = ‖φ‖.
/// </summary>
internal sealed class RadialCurves
{
    /// <summary>The place of the electrons' function. Those of the species follow, and then those of the modes.</summary>
    public const int Electrons = 0;

    private readonly SumOfSquares squares;
    private readonly double height;

    /// <param name="squares">The functions.</param>
    /// <param name="height">h.</param>
    /// <param name="segmentBits">log2 of the segments of an octave.</param>
    /// <param name="allowedTails">The ‖δO ψ‖ that may be spent on ending the functions early.</param>
    public RadialCurves(SumOfSquares squares, double height, int segmentBits, double allowedTails)
    {
        (this.squares, this.height, SegmentBits) = (squares, height, segmentBits);
        double ofEach = Math.Pow(allowedTails / (squares.Ions.Length + Math.Sqrt(squares.Modes.Length) + 1), 2);
        var transfers = squares.Transfers;
        var electrons = Cut(norm => 1 / Math.Sqrt(norm), offset: 0, transfers.GreatestNorm, new(), 0);
        var others = squares.Ions.Select(OfIon).Concat(squares.Modes.Select(OfMode));
        All = [electrons, .. others.Select(curve => curve.Trimmed(ofEach))];
    }

    public int SegmentBits { get; }

    public ImmutableArray<RadialCurve> All { get; }

    public int Rows => All.Sum(curve => curve.Segments.Length);

    /// <summary>‖δO ψ‖ from the tails.</summary>
    public double TailError => Combined(0, function => All[function].Tail);

    private double CoulombNumerator => 4 * Math.PI / squares.Job.Cell.Volume;

    public static int OfSpecies(int species) => 1 + species;

    public int OfMode(int mode) => 1 + squares.Ions.Length + mode;

    /// <summary>The mode of a function; null for those of a charge square.</summary>
    public ModeOnBasis? ModeOf(int function) => function < OfMode(0) ? null : squares.Modes[function - OfMode(0)];

    /// <summary>‖δO ψ‖, given the greatest error of each function in each of its segments.</summary>
    public double Error(Func<int, int, RadialSegment, double> errorIn)
    {
        double relative = All[Electrons].Segments
            .Select((segment, row) => errorIn(Electrons, row, segment) * Math.Sqrt(segment.High))
            .Max();
        return Combined(relative, function =>
            SumOver(function, (row, segment) => segment.Weight * Math.Pow(errorIn(function, row, segment), 2)));
    }

    /// <summary>‖δO ψ‖, given the greatest error of a nuclear phase at a norm. The atoms' errors may all add up.</summary>
    public double PhaseError(Func<double, double> errorAt) => Combined(0, function => SumOver(function, (_, segment) =>
    {
        double weight = ModeOf(function) is not null
            ? segment.Weight
            : CoulombNumerator * Math.Pow(squares.Ions[function - 1].Sites.Length, 2)
                * Between(squares.IonSums.Counts, segment.Low, segment.High);
        return weight * Math.Pow(segment.Bound * errorAt(segment.High), 2);
    }));

    /// <summary>‖δO ψ‖, given Σ_χ of the squared error of a mode's harmonics at a norm.</summary>
    public double HarmonicError(Func<ModeOnBasis, double, double> squaredErrorAt)
    {
        return Combined(0, function => ModeOf(function) is { } mode ? SumOver(function, (_, segment) => In(mode, segment)) : 0);

        double In(ModeOnBasis mode, RadialSegment segment) =>
            squares.Spins.Length * mode.Strength * Between(mode.Counts, segment.Low, segment.High)
            * segment.Bound * segment.Bound * squaredErrorAt(mode, segment.High);
    }

    private double SumOver(int function, Func<int, RadialSegment, double> term) =>
        All[function].Segments.Select((segment, row) => term(row, segment)).Sum();

    private double Combined(double relative, Func<int, double> squaredErrorOf)
    {
        double ofIons = squares.Ions.Select((_, species) => Math.Sqrt(squaredErrorOf(OfSpecies(species)))).Sum();
        double ofModes = squares.Modes.Select((_, mode) => squaredErrorOf(OfMode(mode))).Sum();
        ofIons += relative * Math.Sqrt(squares.IonSums.Energy);
        return relative * Math.Sqrt(height) + Math.Sqrt(ofIons * ofIons + ofModes);
    }

    /// <summary>The weight of the points that a rounded norm can take into a segment.</summary>
    private double Between(NormHistogram weights, double low, double high)
    {
        double margin = RadialCurve.NormMargin * Math.Max(high, squares.Transfers.LeastNorm);
        return weights.Between(low - margin, high + margin);
    }

    private RadialCurve OfIon(IonCharge ion, int species) => Cut(
        norm => ion.Shape.At(norm) / Math.Sqrt(norm),
        offset: 0,
        Math.Min(ion.Shape.End, squares.Transfers.GreatestNorm),
        squares.IonSums.StructureFactors[species],
        CoulombNumerator);

    private RadialCurve OfMode(ModeOnBasis mode)
    {
        var (radial, transfers) = (mode.Mode.Radial, squares.Transfers);
        double smooth = Math.Max(2 * transfers.LeastNorm, Math.Min(radial.SmoothBelow, 2 * squares.Basis.GreatestNorm));
        double offset = Math.ScaleB(transfers.Octave, Math.ILogB(smooth / transfers.Octave));
        double end = Math.Min(radial.End, squares.Basis.GreatestNorm);
        return Cut(radial.At, offset, end, mode.Harmonics, squares.Spins.Length * mode.Strength);
    }

    /// <summary>A function of a transfer has no offset, and starts with the least of them.</summary>
    private RadialCurve Cut(Func<double, double> function, double offset, double end, NormHistogram weights, double factor)
    {
        var transfers = squares.Transfers;
        double start = offset > 0 ? offset : transfers.LeastNorm * (1 - RadialCurve.NormMargin);
        int first = SegmentAt(start);
        int last = SegmentAt((offset + end) * (1 + RadialCurve.NormMargin));
        last = offset == 0 && double.IsFinite(transfers.Cutoff) ? Math.Min(last, SegmentAt(transfers.Cutoff) - 1) : last;
        ImmutableArray<RadialSegment> segments = [.. Enumerable.Range(first, Math.Max(1, last - first + 1)).Select(Segment)];

        double reach = segments[^1].High, greatest = offset > 0 ? squares.Basis.GreatestNorm : transfers.GreatestNorm;
        return new(offset, first, segments, reach < greatest ? factor * weights.SquaresFrom(reach, function) : 0);

        int SegmentAt(double shifted) => RadialCurve.SegmentOf(shifted / transfers.Octave, SegmentBits);

        RadialSegment Segment(int number)
        {
            double low = RadialCurve.StartOf(number, SegmentBits) * transfers.Octave - offset;
            double high = RadialCurve.StartOf(number + 1, SegmentBits) * transfers.Octave - offset;
            return new(low, high, Chebyshev.Of(function, low, high), factor * Between(weights, low, high));
        }
    }
}
