using Umklapp.Materials;

namespace Umklapp.Encodings;

/// <summary>How H is written as a circuit.</summary>
public enum Construction
{
    /// <summary>The paper's sum of terms, drawn from a table of tiles. Its block is H's on every state.</summary>
    Tiled,

    /// <summary>The paper's nested boxes, amplitude amplification and controlled swaps.</summary>
    Paper,

    /// <summary>
    /// H as a sum of squares: by far the cheapest phase estimation. Its block is H's on states that are antisymmetric in each
    /// spin.
    /// </summary>
    Squares,
}

/// <summary>What the circuit is.</summary>
public enum CircuitKind
{
    /// <summary>The block encoding U.</summary>
    Block,

    /// <summary>U, then the reflection about the all-zero selectors and flags under a control qubit.</summary>
    Walk,

    /// <summary>U if a control qubit is 1, and the identity if it is 0.</summary>
    Controlled,
}

/// <summary>Choices for a block encoding beyond the job.</summary>
public sealed record EncodingOptions
{
    private readonly Construction? construction;

    /// <summary>
    /// The construction. If it is not set, it reads as <see cref="Construction.Tiled"/>, but a job with a sphere, a twist, a
    /// magnetisation, jellium or a numerical potential takes <see cref="Construction.Squares"/>.
    /// </summary>
    public Construction Construction { get => construction ?? Construction.Tiled; init => construction = value; }

    /// <summary>The block encoding itself, a step of its walk, or the block encoding under a control.</summary>
    public CircuitKind Circuit { get; init; }

    /// <summary>Whether the circuit prepares the phase gradient from 0, with rotations, and returns it to 0 at the end.</summary>
    public bool Standalone { get; init; }

    /// <summary>
    /// If set, the precision is the least with which <see cref="BlockEncoding.RoundingEnergy"/> is at most this many hartree.
    /// For <see cref="Construction.Squares"/> it is 4e-4, unless the job sets its own <see cref="Precision.Bits"/>.
    /// </summary>
    public double? Accuracy { get; init; }

    /// <summary>
    /// For <see cref="Construction.Squares"/>: an upper bound, in hartree, on the energy sought. The default is the energy of the
    /// Fermi sea, which bounds the ground state's.
    /// </summary>
    public double? EnergyBound { get; init; }

    /// <summary>
    /// If set, the table of tiles has at most this many rows, or as few as its terms need if that is more. Fewer
    /// rows take fewer gates and qubits, and a greater λ.
    /// </summary>
    internal int? MostTableRows { get; init; }

    /// <summary>The same options with the construction that a job takes.</summary>
    internal EncodingOptions For(Job job) =>
        construction is null && job.PrefersSquares ? this with { Construction = Construction.Squares } : this;
}
