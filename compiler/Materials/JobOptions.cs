namespace Umklapp.Materials;

/// <summary>Choices that override those of an input file. What is null is left to the file.</summary>
public sealed record JobOptions
{
    /// <summary>The plane-wave cutoff with its unit (Ry, Ha or eV), such as "80Ry". Excludes <see cref="Bits"/>.</summary>
    public string? Cutoff { get; init; }

    /// <summary>Qubits for each momentum component, sign included. Excludes <see cref="Cutoff"/>.</summary>
    public Int3? Bits { get; init; }

    /// <summary>Whether the basis is the cutoff's sphere, or the box around it, which is the default.</summary>
    public BasisShape? Shape { get; init; }

    /// <summary>Overrides <see cref="Job.Twist"/>. It is in fractions of the supercell's reciprocal vectors.</summary>
    public Vec3? Twist { get; init; }

    /// <summary>How often the cell is repeated along each lattice vector.</summary>
    public Int3? Supercell { get; init; }

    /// <summary>
    /// The gap between periodic images, along each axis for which an XYZ file has no periodic cell: a length with its unit
    /// (A, bohr or nm), such as "10A". A bare number is in ångström.
    /// </summary>
    public string? Vacuum { get; init; }

    /// <summary>
    /// "LDA", "PBE", or another that the bundled library or the file of potentials has. Replaces the potentials that the input
    /// names for another functional.
    /// </summary>
    public string? Functional { get; init; }

    /// <summary>Potentials by element: a name such as "GTH-PBE-q18", a file such as "Fe.psp8", or "all-electron".</summary>
    public IReadOnlyDictionary<string, string>? Potentials { get; init; }

    /// <summary>
    /// A file of potentials, relative to the current directory: CP2K's or ABINIT's layout, psp8 or UPF. Or a folder that holds
    /// the files which the input names, and then <see cref="OwnPotentials"/> is implied.
    /// </summary>
    public string? PotentialsFile { get; init; }

    /// <summary>Whether to use the UPF files that a pw.x input names, in place of GTH potentials.</summary>
    public bool OwnPotentials { get; init; }

    /// <summary>Whether the potentials keep all their projectors, which is the default.</summary>
    public Projectors? Projectors { get; init; }

    /// <summary>The number of electrons in the whole supercell.</summary>
    public int? Electrons { get; init; }

    /// <summary>The net charge of the whole supercell: the electrons that it lacks. Excludes <see cref="Electrons"/>.</summary>
    public int? Charge { get; init; }

    /// <summary>Overrides <see cref="Job.Magnetisation"/>, for the whole supercell.</summary>
    public int? Magnetisation { get; init; }

    /// <summary>Jellium's r_s in bohr. The cell, which must have no atoms, is scaled to 4π r_s³ / 3 for each electron.</summary>
    public double? Jellium { get; init; }

    /// <summary>Overrides <see cref="Precision.Bits"/>.</summary>
    public int? PrecisionBits { get; init; }

    /// <summary>Overrides <see cref="Precision.InterpolationOrder"/>.</summary>
    public int? InterpolationOrder { get; init; }

    /// <summary>Overrides <see cref="Precision.InterpolationPoints"/>.</summary>
    public int? InterpolationPoints { get; init; }
}
