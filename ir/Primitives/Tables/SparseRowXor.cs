namespace Umklapp.Ir;

/// <summary>
/// Target ^= the value that a table lists for Address, or 0 if it lists none. It is made for few gates and few qubits, where
/// <see cref="Lookup"/> is made for few Toffolis: a row or a bit that is 0 takes no gate.
/// </summary>
/// <remarks>
/// The lowest MarkBits of the address are decoded to one-hot marks, and the rest by unary iteration over the blocks that hold
/// a row. Within a block, an output bit is an xor of marks, and one Toffoli copies it to the target.
/// </remarks>
/// <param name="Address">Unsigned.</param>
/// <param name="Rows">By rising address.</param>
/// <param name="MarkBits">
/// At most the address's width. The work qubits are 2^MarkBits + 1, and one for each other address bit.
/// </param>
/// <param name="Target">Wide enough for every value.</param>
internal sealed record SparseRowXor(Register Address, ImmutableArray<SparseRow> Rows, int MarkBits, Register Target)
    : InPlacePrimitive
{
    /// <summary>
    /// An upper bound: the marks, and for each block a product for each address bit above them and each output bit.
    /// </summary>
    public override long Toffolis => Decoder.Toffolis(1 << MarkBits, Bit.One)
        + (long)Rows.DistinctBy(row => row.Address >> MarkBits).Count() * (Address.Width - MarkBits + Target.Width);

    public override IEnumerable<Register> Reads => [Address];

    public override IEnumerable<Register> Changes => [Target];

    public override FormattableString Describe(Func<Register, string> name) =>
        $"{name(Target)} ^= row {name(Address)} of {Rows.Length} that are not 0";
}

/// <summary>A row of a <see cref="SparseRowXor"/>.</summary>
internal readonly record struct SparseRow(long Address, long Value);
