using MathNet.Numerics.Distributions;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The momenta that the checks give to electrons.</summary>
internal static class TrialMomenta
{
    /// <summary>
    /// Rest; then ever faster ones, up to past where projectors act; then one anywhere; then a corner of the grid.
    /// </summary>
    public static ImmutableArray<Int3> Pool(Job job, Random random)
    {
        double radius = job.Species.SelectMany(species => species.Potential.Channels)
            .Where(channel => channel.Coupling.Length > 0)
            .Select(channel => channel.Radius).DefaultIfEmpty(0.5).Average();
        double[] speeds = [0.6, 1.2, 1.7, 2.3, 3.2];
        return
        [
            default,
            .. speeds.Select(speed => Near(job, speed / radius, random)),
            Int3.From(axis => random.Next(-job.Reach[axis], job.Reach[axis] + 1)),
            Corner(job, random),
        ];
    }

    public static Int3 Corner(Job job, Random random) => Int3.From(axis => job.Reach[axis] * (2 * random.Next(2) - 1));

    /// <summary>A grid point near a wavevector of a given length and random direction.</summary>
    public static Int3 Near(Job job, double length, Random random)
    {
        var k = new Vec3(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
        return Int3.From(axis => (int)Math.Clamp(
            Math.Round(length / k.Length * k.Dot(job.Cell.Vectors[axis]) / Math.Tau), -job.Reach[axis], job.Reach[axis]));
    }
}
