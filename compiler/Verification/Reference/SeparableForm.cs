using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>One l of an atom's nonlocal part: Σ_ij Coupling_ij R_i(|k_p|) R_j(|k_q|) (2l + 1) P_l(cos θ) / 4π.</summary>
internal sealed record RadialChannel(int L, Func<int, int, double> Coupling, Func<double, double>[] Radial);

/// <summary>
/// An atom's nonlocal part as ⟨p|·|q⟩ = Σ_rs b_r(p) C_rs b_s(q). Each b is a radial function times a real spherical harmonic,
/// by the addition theorem.
/// </summary>
internal sealed class SeparableForm
{
    private static readonly double Root3 = Math.Sqrt(3), Root15 = Math.Sqrt(15);
    private static readonly double Root3Over8 = Math.Sqrt(3.0 / 8), Root5Over8 = Math.Sqrt(5.0 / 8);

    private readonly RadialChannel[] channels;

    public SeparableForm(IEnumerable<RadialChannel> channels)
    {
        this.channels = [.. channels];
        var labels = (
            from channel in this.channels
            from i in Enumerable.Range(0, channel.Radial.Length)
            from m in Enumerable.Range(0, 2 * channel.L + 1)
            select (channel, i, m)).ToArray();
        Coupling = (r, s) =>
            (labels[r].channel.L, labels[r].m) == (labels[s].channel.L, labels[s].m)
                ? labels[r].channel.Coupling(labels[r].i, labels[s].i) * (2 * labels[r].channel.L + 1) / (4 * Math.PI)
                : 0;
        Count = labels.Length;
    }

    /// <summary>C.</summary>
    public Func<int, int, double> Coupling { get; }

    public int Count { get; }

    /// <summary>Writes every b at a wavevector.</summary>
    public void Evaluate(Vec3 k, Span<double> values)
    {
        double length = k.Length;
        var direction = length == 0 ? Vec3.Along(2) : 1 / length * k;
        int next = 0;
        foreach (var channel in channels)
        {
            foreach (var function in channel.Radial)
            {
                double radial = function(length);
                for (int m = 0; m <= 2 * channel.L; m++)
                {
                    values[next++] = radial * Harmonic(channel.L, m, direction.X, direction.Y, direction.Z);
                }
            }
        }
    }

    /// <summary>On the unit sphere, scaled so that the products of one l add up to P_l.</summary>
    private static double Harmonic(int l, int m, double x, double y, double z) => (l, m) switch
    {
        (0, _) => 1,
        (1, 0) => x,
        (1, 1) => y,
        (1, _) => z,
        (2, 0) => Root3 * x * y,
        (2, 1) => Root3 * y * z,
        (2, 2) => Root3 * x * z,
        (2, 3) => Root3 * (x * x - y * y) / 2,
        (2, _) => (3 * z * z - 1) / 2,
        (_, 0) => Root5Over8 * y * (3 * x * x - y * y),
        (_, 1) => Root5Over8 * x * (x * x - 3 * y * y),
        (_, 2) => Root15 * x * y * z,
        (_, 3) => Root15 * z * (x * x - y * y) / 2,
        (_, 4) => Root3Over8 * y * (5 * z * z - 1),
        (_, 5) => Root3Over8 * x * (5 * z * z - 1),
        _ => z * (5 * z * z - 3) / 2,
    };
}
