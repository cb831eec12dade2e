using Umklapp.Materials.Text;

namespace Umklapp.Materials;

/// <summary>A pseudopotential, in atomic units. A bare nucleus has a zero radius and no other terms.</summary>
/// <param name="Name">Its name in the library, such as GTH-PADE-q10.</param>
/// <param name="Charge">The ion's charge Z: its number of valence electrons.</param>
/// <param name="LocalRadius">r_loc.</param>
/// <param name="LocalCoefficients">C1 to C4, or fewer.</param>
/// <param name="Channels">The projectors, by angular momentum l from 0 to at most 3.</param>
public sealed record Potential(
    string Name,
    int Charge,
    double LocalRadius,
    ImmutableArray<double> LocalCoefficients,
    ImmutableArray<ProjectorChannel> Channels)
{
    /// <summary>Set for a potential that is given as numbers. It then has no GTH terms: a zero radius, and empty lists.</summary>
    public NumericalPotential? Numerical { get; init; }

    /// <summary>The psp8 or UPF file that it was read from, which an export can pass on whole.</summary>
    internal SourceText? Source { get; init; }

    internal bool IsBareNucleus => this is { LocalRadius: 0, LocalCoefficients: [], Channels: [], Numerical: null };

    /// <summary>The number of projectors for each l, from 0.</summary>
    internal int[] ProjectorCounts => Numerical is not { Projectors: var all }
        ? [.. Channels.Select(channel => channel.Coupling.Length)]
        : [.. Enumerable.Range(0, all.Select(each => each.AngularMomentum + 1).DefaultIfEmpty().Max())
            .Select(l => all.Count(each => each.AngularMomentum == l))];
}

/// <summary>The projectors of one angular momentum.</summary>
/// <param name="Radius">r_l.</param>
/// <param name="Coupling">The whole symmetric matrix E_l, of 0 to 3 rows.</param>
public sealed record ProjectorChannel(double Radius, ImmutableArray<ImmutableArray<double>> Coupling);
