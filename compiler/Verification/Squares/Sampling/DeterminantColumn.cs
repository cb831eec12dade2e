using System.Numerics;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>An electron, and the momentum that a path has given it.</summary>
internal readonly record struct PathMove(int Electron, Int3 To);

/// <summary>
/// The column of H - floor for one determinant of plane waves, as a sum for each part of H. It gives those sums from H itself,
/// and says what each path of the circuit adds to them.
/// </summary>
/// <remarks>
/// The kinetic part stands for the whole diagonal. The pair part sums the moves of two electrons by a short ν. Each other part
/// sums the moves of one electron to a slow momentum, with each element turned back by that part's own phase.
/// </remarks>
/// <param name="h">H.</param>
/// <param name="floor">What the block takes out of H.</param>
/// <param name="ions">The structure factors.</param>
/// <param name="targets">The slow momenta.</param>
/// <param name="momenta">The determinant, electron by electron.</param>
internal sealed class DeterminantColumn(
    ReferenceHamiltonian h, double floor, ReferenceIons ions, HashSet<Int3> targets, Int3[] momenta)
{
    private static readonly TransferBox ShortTransfers = TransferBox.Around(new(3, 3, 3));

    private readonly ReferencePart[] parts = [.. h.Parts];
    private readonly int spinUp = h.Job.SpinUp;

    public IReadOnlyList<Int3> Momenta => momenta;

    public PartSums NewSums() => new(parts.Length);

    /// <summary>Adds a path that is kept.</summary>
    /// <exception cref="VerificationFault">No term of H makes those moves.</exception>
    public void AddPath(PartSums sums, List<PathMove> moves, Complex phase)
    {
        phase *= Reorder(moves);
        VerificationFault.Unless(moves.Count <= 2, "a path that is kept moves more than two electrons");
        VerificationFault.Unless(moves.All(move => h.IsInBasis(move.To)), "a path that is kept leaves the basis");
        switch (moves)
        {
            case []:
                sums.Add(IndexOf(PartKind.Kinetic), phase.Real);
                break;

            case [var move] when IsTarget(move):
                foreach (var (part, weight) in Weights(Elements(move)).Index())
                {
                    sums.Add(part, (weight * phase).Real);
                }

                break;

            case [var first, var second]:
                bool keepsMomentum = Transfer(first) + Transfer(second) == default;
                VerificationFault.Unless(keepsMomentum, "a path that is kept moves two electrons by different ν");
                sums.Add(IndexOf(PartKind.Pair), ShortTransfers.Contains(Transfer(first)) ? phase.Real : 0);
                break;
        }
    }

    /// <summary>The sums in H. Each square is the least that the paths' variance can be, over one path's energy.</summary>
    public PartSums Exact()
    {
        var sums = NewSums();
        for (int electron = 0; electron < momenta.Length; electron++)
        {
            foreach (var move in targets.Select(to => new PathMove(electron, to)).Where(IsTarget))
            {
                var elements = Elements(move);
                var whole = elements.Aggregate(Complex.Add);
                foreach (var (part, weight) in Weights(elements).Index())
                {
                    sums.Add(part, (weight * whole).Real, Math.Pow(weight.Magnitude, 2) * whole.Magnitude);
                }
            }
        }

        var (exchange, pairMoves) = PairTerms();
        double diagonal = momenta.Sum(h.Diagonal) - exchange - floor;
        sums.Add(IndexOf(PartKind.Kinetic), diagonal, square: diagonal);
        if (momenta.Length > 1)
        {
            sums.Add(IndexOf(PartKind.Pair), pairMoves, square: pairMoves);
        }

        return sums;
    }

    /// <summary>Where an electron has taken the momentum of another of its spin that also moved, exchanges the two.</summary>
    /// <returns>The sign of the exchanges.</returns>
    private int Reorder(List<PathMove> moves)
    {
        for (int a = 0; a < moves.Count; a++)
        {
            for (int b = 0; b < moves.Count; b++)
            {
                if (HaveOneSpin(moves[a].Electron, moves[b].Electron) && TakesPlaceOf(moves[a], moves[b]))
                {
                    moves[a] = moves[a] with { To = moves[b].To };
                    moves.RemoveAt(b);
                    moves.RemoveAll(move => Transfer(move) == default);
                    return -Reorder(moves);
                }
            }
        }

        return 1;
    }

    /// <summary>For each part, its element's conjugate over the sum of all parts' magnitudes.</summary>
    private static Complex[] Weights(Complex[] elements)
    {
        double size = elements.Sum(Complex.Abs);
        return [.. elements.Select(element => size > 0 ? Complex.Conjugate(element) / size : 0)];
    }

    /// <summary>Each part's element for one electron's move, over all of its atoms.</summary>
    private Complex[] Elements(PathMove move)
    {
        var start = momenta[move.Electron];
        Complex[] ofSpecies = [.. h.Job.Species.Select((_, species) => ions.StructureFactor(species, start - move.To))];
        return [.. parts.Select(part => part.Species < 0 ? 0 : h.Element(part, move.To, start) * ofSpecies[part.Species])];
    }

    /// <summary>The exchange energy, and Σ v over the pairs' moves by a short ν that give another determinant.</summary>
    private (double Exchange, double Moves) PairTerms()
    {
        var coulomb = ShortTransfers.Points.Select(nu => (Nu: nu, V: h.Coulomb(nu))).ToList();
        double exchange = 0, moves = 0;
        for (int i = 0; i < momenta.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                Int3 p = momenta[i], q = momenta[j];
                foreach (var (nu, v) in coulomb)
                {
                    moves += h.IsInBasis(p + nu) && h.IsInBasis(q - nu) ? v : 0;
                }

                // The move that swaps two momenta of one spin belongs to the diagonal.
                double ofSwap = HaveOneSpin(i, j) ? h.Coulomb(p - q) : 0;
                exchange += ofSwap;
                moves -= ShortTransfers.Contains(q - p) ? ofSwap : 0;
            }
        }

        return (exchange, moves);
    }

    /// <summary>A move onto a momentum that its spin already has is not antisymmetric.</summary>
    private bool IsTarget(PathMove move)
    {
        var ofSpin = move.Electron < spinUp ? momenta.AsSpan(0, spinUp) : momenta.AsSpan(spinUp);
        return targets.Contains(move.To) && !ofSpin.Contains(move.To);
    }

    private Int3 Transfer(PathMove move) => move.To - momenta[move.Electron];

    private bool TakesPlaceOf(PathMove move, PathMove other) => move.To == momenta[other.Electron];

    private bool HaveOneSpin(int i, int j) => (i < spinUp) == (j < spinUp);

    private int IndexOf(PartKind kind) => Array.IndexOf(parts, new(kind));
}
