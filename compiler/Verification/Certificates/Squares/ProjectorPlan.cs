using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>One χ(p) of a species, up to a factor: its radial function times its planes, over 2^Halvings.</summary>
/// <param name="Function">The row of <see cref="RadialTable.Functions"/>.</param>
/// <param name="NormOffset">Is added to the norm of p before the table is read.</param>
/// <param name="Halvings">Is added to the halvings of the table's row.</param>
/// <param name="Planes">One for each of <see cref="ProductFormat.PlaneBits"/>. Those that l does not need are constants.</param>
/// <param name="Folds">For x, y and z.</param>
internal sealed record ProjectorPlan(
    int Function, long NormOffset, int Halvings, ImmutableArray<Plane> Planes, ImmutableArray<Fold> Folds)
{
    /// <summary>Shears of its own, in the order of their axes, which follow those of all projectors.</summary>
    public ImmutableArray<Shear> OwnShears { get; init; } = [];
}

/// <summary>X p_x + Y p_y + Z p_z + Constant, in units of 2^-<see cref="ProductFormat.PlaneDither"/>.</summary>
internal readonly record struct Plane(long X, long Y, long Z, long Constant);

/// <summary>t_Axis += floor((Slopes · t + Offset) / 2^FractionBits), modulo 2^n. The axis's own slope is 0.</summary>
internal sealed record Shear(int Axis, Int3 Slopes, int Offset, int FractionBits);

/// <summary>
/// How one component of t is drawn. Some of its bits, the residue, are uniform. The others, its image, have a distribution that
/// depends on the residue's bin.
/// </summary>
/// <param name="Mask">The residue's bits: some lowest ones, and perhaps the sign bit.</param>
/// <param name="BinBits">
/// The lowest bits of the residue, which its bin leaves out. The other bits of the residue, in order, number the bin.
/// </param>
/// <param name="Bins">For each bin, its images, which take consecutive values of the uniform number from 0 up.</param>
internal sealed record Fold(int Mask, int BinBits, ImmutableArray<ImmutableArray<Image>> Bins);

/// <summary>The bits of t outside the residue, in their places, and how many values of the uniform number draw them.</summary>
internal readonly record struct Image(int Bits, int Count);
