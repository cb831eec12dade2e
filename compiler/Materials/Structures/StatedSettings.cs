using Umklapp.Materials.Potentials;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Structures;

/// <summary>
/// What a file says of its calculation, beside the structure. Where it is not used, the job must be held against it.
/// </summary>
internal sealed record StatedSettings
{
    /// <summary>Its k-points, unless they are Γ alone.</summary>
    public Setting<KPoints>? KPoints { get; init; }

    public IReadOnlyList<StatedFunctional> Functionals { get; init; } = [];

    /// <summary>The functional whose bundled potentials serve where neither the file nor the user names any.</summary>
    public string? DefaultFunctional { get; init; }

    public IReadOnlyList<StatedPotential> Potentials { get; init; } = [];

    /// <summary>An ultrasoft or PAW potential's file. Its cutoff is far too low for a GTH potential.</summary>
    public Setting<string>? SoftPotential { get; init; }

    /// <summary>The net charge of one cell.</summary>
    public Setting<double>? Charge { get; init; }
}

/// <summary>A Monkhorst-Pack mesh or, with none, a list of points.</summary>
internal sealed record KPoints(Int3? Mesh, bool IsShifted = false)
{
    /// <summary>The point, in fractions of the reciprocal vectors, if there is just one.</summary>
    public Vec3? Only { get; init; }
}

/// <summary>A functional, in the spelling of potentials' names, and the words that state it.</summary>
/// <param name="Family">Such as LDA or PBESOL.</param>
/// <param name="Source">Such as "input_dft = 'pbesol'".</param>
/// <param name="Element">The element that it is stated for, or null for all.</param>
/// <param name="Place">Where.</param>
internal sealed record StatedFunctional(string Family, string Source, string? Element, Place Place);
