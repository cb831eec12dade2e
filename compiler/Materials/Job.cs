using Umklapp.Materials.Jobs;

namespace Umklapp.Materials;

/// <summary>A crystal with its basis and potentials: all that defines the Hamiltonian.</summary>
/// <param name="Name">A label for reports.</param>
/// <param name="Cell">The periodic cell.</param>
/// <param name="Species">The atoms, by element. Jellium has none.</param>
/// <param name="Electrons">The number of electrons η.</param>
/// <param name="Bits">Qubits for each momentum component, sign included.</param>
public sealed record Job(string Name, Cell Cell, ImmutableArray<Species> Species, int Electrons, Int3 Bits)
{
    /// <summary>The precision of the arithmetic.</summary>
    public Precision Precision { get; init; } = new();

    /// <summary>The shifts δ of the paper's nested boxes, or null to choose them from the cell.</summary>
    public Int3? BoxShifts { get; init; }

    /// <summary>
    /// If set, the basis is the plane waves with |k|²/2 at most this many hartree, as in a DFT code, and <see cref="Bits"/> must
    /// hold them all. Otherwise it is the whole box that the bits hold.
    /// </summary>
    public double? SphereCutoff { get; init; }

    /// <summary>The k-point, in fractions of the reciprocal vectors: k_p = Σ (p_i + twist_i) g_i. The default is Γ.</summary>
    public Vec3 Twist { get; init; }

    /// <summary>The electrons with spin up, less those with spin down. If not set it is 0, or 1 for an odd number.</summary>
    public int? Magnetisation { get; init; }

    /// <summary>What was doubtful in the input. It is empty for a clean input, and for a job that is built in code.</summary>
    public ImmutableArray<InputWarning> Warnings { get; init; } = [];

    /// <summary>The cutoff in hartree that gave <see cref="Bits"/>, if one did.</summary>
    internal double? Cutoff { get; init; }

    /// <summary>The files that its potentials were read from.</summary>
    internal ImmutableArray<string> PotentialFiles { get; init; } = [];

    /// <summary>Whether the electrons move in a uniform background, with no atoms.</summary>
    internal bool IsJellium => Species.IsEmpty;

    /// <summary>The electrons that the cell lacks. Jellium's background makes it neutral.</summary>
    internal int NetCharge =>
        IsJellium ? 0 : Species.Sum(species => species.Potential.Charge * species.Sites.Length) - Electrons;

    /// <summary>The first thing in the job that only the sum-of-squares construction can encode, or null.</summary>
    internal string? NeedsSquares =>
        SphereCutoff is not null ? "a sphere of plane waves"
        : Twist != default ? "a twist"
        : IsJellium ? "jellium"
        : Species.Any(species => species.Potential.Numerical is not null) ? "a numerical potential"
        : null;

    /// <summary>
    /// Whether the sum-of-squares construction is the default. The others take a magnetisation too: their H has no spin in it.
    /// </summary>
    internal bool PrefersSquares => NeedsSquares is not null || SpinUp - SpinDown != Electrons % 2;

    /// <summary>The first so many electrons have spin up, and the rest down.</summary>
    internal int SpinUp => (Electrons + (Magnetisation ?? Electrons % 2)) / 2;

    internal int SpinDown => Electrons - SpinUp;

    /// <summary>The size of the basis. For a sphere it is counted at each call.</summary>
    internal long PlaneWaves => Sphere?.Count ?? (2L * Reach.X + 1) * (2L * Reach.Y + 1) * (2L * Reach.Z + 1);

    internal CutoffSphere? Sphere => SphereCutoff is { } cutoff ? CutoffSphere.Of(Cell, Twist, cutoff) : null;

    /// <summary>The largest Miller index on each axis, 2^(n-1) - 1.</summary>
    internal Int3 Reach => Int3.From(axis => (1 << (Bits[axis] - 1)) - 1);

    /// <summary>An electron's k_p, with the twist. A transfer has none: see <see cref="Cell.Wavevector(Int3)"/>.</summary>
    internal Vec3 Wavevector(Int3 p) => Cell.Wavevector(p, Twist);

    /// <summary>Refuses a job that only the sum-of-squares construction can encode.</summary>
    /// <param name="who">What cannot take it, such as "the tiled construction".</param>
    internal void RefuseIfNeedsSquares(string who)
    {
        if (NeedsSquares is { } option)
        {
            throw new InputException($"{who} cannot encode {option}; use --construction squares, which can");
        }
    }

    /// <summary>Whether a plane wave is in the basis.</summary>
    internal bool Holds(Int3 p)
    {
        var (reach, k) = (Reach, Wavevector(p));
        bool isInBox = Math.Abs((long)p.X) <= reach.X && Math.Abs((long)p.Y) <= reach.Y && Math.Abs((long)p.Z) <= reach.Z;
        return isInBox && !(k.Dot(k) / 2 > SphereCutoff);
    }
}

/// <summary>The atoms of one element.</summary>
/// <param name="Element">The chemical symbol.</param>
/// <param name="Potential">The potential of each atom.</param>
/// <param name="Sites">Fractional coordinates.</param>
public sealed record Species(string Element, Potential Potential, ImmutableArray<Vec3> Sites);
