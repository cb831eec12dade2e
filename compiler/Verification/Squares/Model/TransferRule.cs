using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>What a <see cref="TransferSet"/> means: one of each ±ν, and the moves that are lost at the basis's edge.</summary>
internal sealed class TransferRule(TransferSet set)
{
    /// <summary>The <see cref="FarAxis"/> of a transfer that is near.</summary>
    public const int NoAxis = 3;

    private readonly int[] axes = [set.Axes.X, set.Axes.Y, set.Axes.Z];

    /// <summary>The box around the basis.</summary>
    public TransferBox Bounds { get; } = new(set.Lowest, set.Highest);

    /// <summary>The box of all ν that join two points of that.</summary>
    public TransferBox All { get; } = TransferBox.Around(set.Highest - set.Lowest);

    /// <summary>The half space, as three boxes.</summary>
    public IEnumerable<TransferBox> Boxes => new[]
    {
        All.Slice(axes[0], low: 1),
        All.Slice(axes[0], 0, 0).Slice(axes[1], low: 1),
        All.Slice(axes[0], 0, 0).Slice(axes[1], 0, 0).Slice(axes[2], low: 1),
    }.Where(box => !box.IsEmpty);

    public double Count => (All.Volume - 1) / 2;

    public bool Contains(Int3 nu) =>
        All.Contains(nu) && (nu[axes[0]] != 0 ? nu[axes[0]] : nu[axes[1]] != 0 ? nu[axes[1]] : nu[axes[2]]) > 0;

    /// <summary>The first axis on which ν is outside <see cref="Bounds"/>.</summary>
    public int FarAxis(Int3 nu)
    {
        foreach (int axis in axes)
        {
            if (IsOutside(nu, axis))
            {
                return axis;
            }
        }

        return NoAxis;
    }

    /// <summary>Whether a move is rejected, as it leaves <see cref="Bounds"/> along its far axis.</summary>
    public bool IsLost(Int3 q, Int3 nu) => FarAxis(nu) is not NoAxis and var axis && IsOutside(q + nu, axis);

    private bool IsOutside(Int3 p, int axis) => p[axis] < set.Lowest[axis] || p[axis] > set.Highest[axis];
}
