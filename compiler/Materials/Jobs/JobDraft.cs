using Umklapp.Materials.Potentials;
using Umklapp.Materials.Structures;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Jobs;

/// <summary>What a file and the options ask for, before the defaults are filled in.</summary>
internal sealed record JobDraft(Place File, Structure Structure)
{
    public string? Name { get; init; }

    public Setting<Int3>? Supercell { get; init; }

    /// <summary>In bohr. The structure has it already, if it could use it.</summary>
    public Setting<double>? Vacuum { get; init; }

    public Setting<int>? Electrons { get; init; }

    /// <summary>Of the whole supercell, in place of <see cref="Electrons"/>.</summary>
    public Setting<int>? Charge { get; init; }

    public Setting<int>? Magnetisation { get; init; }

    /// <summary>r_s, in bohr.</summary>
    public double? Jellium { get; init; }

    public BasisShape Shape { get; init; }

    public Setting<Vec3>? Twist { get; init; }

    public Setting<Int3>? Bits { get; init; }

    /// <summary>In hartree.</summary>
    public Setting<double>? Cutoff { get; init; }

    public PotentialRequest Potentials { get; init; } = new();

    public Precision Precision { get; init; } = new();

    public Int3? BoxShifts { get; init; }

    public JobDraft With(JobOptions options)
    {
        Place place = Place.Nowhere;
        Precision precision = (options.PrecisionBits is { } given ? Precision with { Bits = given } : Precision) with
        {
            InterpolationOrder = options.InterpolationOrder ?? Precision.InterpolationOrder,
            InterpolationPoints = options.InterpolationPoints ?? Precision.InterpolationPoints,
        };
        Limits.CheckPrecision(precision, place);
        JobDraft draft = this with
        {
            Supercell = options.Supercell is { } repeats ? new(repeats, place) : Supercell,
            Magnetisation = options.Magnetisation is { } magnetisation ? new(magnetisation, place) : Magnetisation,
            Jellium = options.Jellium,
            Shape = options.Shape ?? Shape,
            Twist = options.Twist is { } twist ? new(twist, place) : Twist,
            Potentials = Potentials.With(options),
            Precision = precision,
        };
        draft = options switch
        {
            { Shape: { } shape } when !Enum.IsDefined(shape) => throw place.Error("the shape must be box or sphere"),
            { Electrons: not null, Charge: not null } => throw place.Error("give either electrons or a charge, not both"),
            { Electrons: { } electrons } => draft with { Electrons = new(electrons, place), Charge = null },
            { Charge: { } charge } => draft with { Electrons = null, Charge = new(charge, place) },
            _ => draft,
        };
        return options switch
        {
            { Bits: not null, Cutoff: not null } => throw place.Error("give either bits or a cutoff, not both"),
            { Bits: not null } when draft.Shape == BasisShape.Sphere =>
                throw place.Error("a sphere needs a cutoff, which sets its bits; give one in their place, or pass --shape box"),
            { Bits: { } bits } => draft with { Bits = new(bits, place), Cutoff = null },
            { Cutoff: { } cutoff } => draft with { Bits = null, Cutoff = Basis.ParseCutoff(cutoff, place) },
            _ => draft,
        };
    }
}
