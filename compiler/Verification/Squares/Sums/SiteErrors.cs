using System.Numerics;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>The certificate's positions of one species, against the job's.</summary>
internal sealed class SiteErrors
{
    private readonly Vec3[] positions;
    private readonly Vec3 greatestError;
    private readonly double roundingStep;

    public SiteErrors(SquaresModel model, int species)
    {
        var (table, sites) = (model.Plan.Sites, model.Job.Species[species].Sites);
        double unit = Math.ScaleB(1, -table.TurnBits - table.Dither);
        positions =
        [
            .. table.Positions.Skip(model.FirstSites[species]).Take(sites.Length).Select(f => unit * new Vec3(f[0], f[1], f[2])),
        ];
        greatestError = new(Error(0), Error(1), Error(2));
        roundingStep = table.Dither == 0 ? 0 : Math.ScaleB(1, -table.TurnBits);

        double Error(int axis) =>
            positions.Zip(sites).Max(pair => Math.Abs(Math.IEEERemainder(pair.First[axis] - pair.Second[axis], 1)));
    }

    /// <summary>exp(2πi p·f) of each atom, for the mean of its rounded position.</summary>
    public IEnumerable<Complex> Phases(Int3 p) => positions.Select(f => MomentumPacking.Phase(f.Dot(new(p.X, p.Y, p.Z))));

    /// <summary>
    /// How far any atom's mean phase factor is from exp(2πi p·f). A random angle that spans w has a variance of at most w²/4, and
    /// its mean factor is within half of that of its mean's.
    /// </summary>
    public double At(Int3 p)
    {
        var size = new Vec3(Math.Abs(p.X), Math.Abs(p.Y), Math.Abs(p.Z));
        double span = Math.Tau * roundingStep * (size.X + size.Y + size.Z);
        return Math.Tau * size.Dot(greatestError) + span * span / 8;
    }
}
