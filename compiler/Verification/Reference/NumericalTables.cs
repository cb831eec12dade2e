using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The transforms of a potential that is given as numbers, as <see cref="NumericalPotential"/> defines them.</summary>
/// <param name="ShortRange">S(k).</param>
/// <param name="Channels">By l, each projector's e and B(k).</param>
internal sealed record NumericalTables(BesselTable ShortRange, (double Energy, BesselTable Transform)[][] Channels)
{
    public RadialChannel Channel(int l, double volume) => new(
        l, (i, j) => i == j ? Channels[l][i].Energy : 0,
        [.. Channels[l].Select(projector => (Func<double, double>)(k => projector.Transform.At(k) / Math.Sqrt(volume)))]);

    /// <summary>Null for a GTH potential.</summary>
    public static NumericalTables? Of(Job job, Potential potential)
    {
        if (potential.Numerical is not { } numerical)
        {
            return null;
        }

        const int ChannelCount = 4;
        double fastest = job.SphereCutoff is { } cutoff
            ? Math.Sqrt(2 * cutoff)
            : TransferBox.Around(job.Reach).Corners.Max(p => job.Wavevector(p).Length);
        var channels = Enumerable.Range(0, ChannelCount).Select(l => numerical.Projectors
            .Where(projector => projector.AngularMomentum == l)
            .Select(projector => (projector.Energy, Table(l, projector.Values, fastest)))
            .ToArray());
        return new(Table(0, numerical.ShortRange, 2 * fastest), [.. channels]);

        BesselTable Table(int l, ImmutableArray<double> values, double greatestK) =>
            new(l, numerical.Radii, numerical.Weights, values, greatestK);
    }
}
