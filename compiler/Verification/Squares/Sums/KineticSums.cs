using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// Holds one spin's kinetic square against H, at every momentum. With the charge squares' self-energy it must be |k|²/2 plus a
/// constant, which the floor takes out again.
/// </summary>
internal sealed class KineticSums
{
    private readonly SquaresModel model;
    private readonly double unit;

    /// <exception cref="VerificationFault">A square is negative, or is clipped.</exception>
    public KineticSums(Examination run, SquaresModel model, SpinRange spin, Func<Int3, double> selfEnergy)
    {
        this.model = model;
        double chance = model.Drawn(SquareKind.Kinetic)
            .Where(family => model.Spin(model.Plan.Families[family].IsSpinDown) == spin)
            .Sum(family => model.Chance(family) * model.Plan.Families[family].Members);
        unit = Math.ScaleB(2 * run.Claims.Lambda * chance / spin.Count, -model.Plan.Draws.Threshold);

        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (var q in run.H.Basis)
        {
            double excess = At(q) + selfEnergy(q) - run.H.Norm(q) / 2;
            (least, most) = (Math.Min(least, excess), Math.Max(most, excess));
        }

        (Constant, Error) = (spin.Count * (least + most) / 2, spin.Count * (most - least) / 2);
    }

    /// <summary>What the spin's electrons add to H, in hartree.</summary>
    public double Constant { get; }

    /// <summary>By how much that may vary with their momenta.</summary>
    public double Error { get; }

    /// <summary>One electron's square, in hartree.</summary>
    public double At(Int3 q) => model.Kinetic(q) is >= 0 and var count && count <= 1L << model.Plan.Draws.Threshold
        ? unit * count
        : throw new VerificationFault($"the kinetic square at {TransferBox.Name(q)} is outside the range of its threshold");
}
