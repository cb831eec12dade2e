using Umklapp.Ir;

namespace Umklapp.Encodings.Paper;

/// <summary>
/// One round of amplitude amplification on a uniform register whose values pass a test with a known chance. A round is
/// exact at 1/4, so a greater chance is first damped towards that by rotating a further qubit through an angle φ. The
/// chance p then becomes 1 - (1 - p)(1 - 4p cos²φ)². The paper's Section VI A prepares a shell in this way.
/// </summary>
/// <param name="Chance">The share of the values that pass.</param>
internal readonly record struct Amplification(double Chance)
{
    /// <summary>The paper's b_r. It leaves less than 0.5% to fail, and the narrowest gradient holds it.</summary>
    public const int AngleBits = 7;

    /// <summary>The rotation in turns, rounded. It takes the damper to cos |0⟩ + i sin |1⟩.</summary>
    public double Angle
    {
        get
        {
            if (Chance is <= 0.25 or 1)
            {
                return 0;
            }

            // p cos²φ = 1/4.
            double exactTurns = double.AcosPi(0.5 / Math.Sqrt(Chance)) / 2;
            return Math.ScaleB(Math.Round(Math.ScaleB(exactTurns, AngleBits)), -AngleBits);
        }
    }

    /// <summary>The chance to pass afterwards, with the rounded angle. All values that pass are still equally likely.</summary>
    public double Success
    {
        get
        {
            // This is 1 - (1 - Chance)(1 - 4 damped)², in a form that keeps its digits when the chance is small.
            double damped = Chance * Math.Pow(double.CosPi(2 * Angle), 2);
            return Chance + (1 - Chance) * 8 * damped * (1 - 2 * damped);
        }
    }

    public static TableColumn Angles(IEnumerable<Amplification> rounds) =>
        TableColumn.Reals(rounds.Select(round => round.Angle), AngleBits);
}
