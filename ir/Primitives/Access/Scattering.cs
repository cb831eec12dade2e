namespace Umklapp.Ir;

/// <summary>
/// A reflection about the antisymmetric states, for one network of swaps. Let S_i send the first of n items to place i, times
/// the permutation's sign. On a state x whose other items are antisymmetric, the mean of the S_i is the projector P on the
/// antisymmetric states. So a scatter, and then a reflection of the place about |+⟩, give
/// <code>
/// (2|+⟩⟨+| - 1) Σ_i |i⟩ S_i x = Σ_i |i⟩ S_i (2P - 1) x
/// </code>
/// Every place then holds the same state, permuted. So the place can be measured, and S_i undone with Cliffords.
/// </summary>
public static class Scattering
{
    /// <summary>
    /// In place: in each group of n items, sends the first to the index floor(place × n / 2^width), by a permutation that only
    /// the place decides, and gives that permutation's sign. Cost: n - 1 Toffolis for each bit of an item, and place × n.
    /// </summary>
    /// <exception cref="ArgumentException">A group's items differ in width, or outnumber the place's values.</exception>
    public static void Scatter(this ProgramBuilder program, Register place, params IEnumerable<IEnumerable<Register>> groups) =>
        program.WithLayers(place, groups, layers =>
        {
            foreach (var layer in layers.Reverse())
            {
                program.Swap(layer.Lower, layer.Upper, layer.Control);
                program.FlipSign(layer.IsOdd ? layer.Control : Bit.Zero);
            }
        });

    /// <summary>
    /// Undoes <see cref="Scatter"/>, sign included, by measuring the place, and returns that to 0. Every value of the place must
    /// hold the same state, scattered. Its swaps cost no Toffoli. It has no adjoint, so it stands in no compute half.
    /// </summary>
    /// <inheritdoc cref="Scatter" path="/exception"/>
    public static void GatherByMeasuring(
        this ProgramBuilder program, Register place, params IEnumerable<IEnumerable<Register>> groups)
    {
        program.WithLayers(place, groups, layers =>
        {
            foreach (var layer in layers)
            {
                program.Add(new MeasuredSwap(layer.Control, layer.Lower, layer.Upper));
                program.FlipSign(layer.IsOdd ? layer.Control : Bit.Zero);
            }
        });
        program.Add(new Discard(place));
    }

    /// <summary>The value floor(place × count / 2^width).</summary>
    internal static Register IndexAt(this ProgramBuilder program, Register place, int count) => program
        .Evaluate(count * Polynomial.Of(place.As(false)), new(NumberFormat.Index(count).Width, false, -place.Width)).As(false);

    /// <summary>
    /// In place: brings the item at an index to the front, with no sign. The others are shuffled, which its adjoint undoes.
    /// </summary>
    internal static void Gather(this ProgramBuilder program, Register index, ImmutableArray<Register> items)
    {
        foreach (var layer in Layers(index, [items]))
        {
            program.Swap(layer.Lower, layer.Upper, layer.Control);
        }
    }

    private static void WithLayers(
        this ProgramBuilder program, Register place, IEnumerable<IEnumerable<Register>> groups, Action<ImmutableArray<Layer>> use)
    {
        var all = groups.Select(group => group.ToImmutableArray()).Where(items => items.Length > 1).ToList();
        bool hasFewValues = all.Exists(items => NumberFormat.Index(items.Length).Width > place.Width);
        if (hasFewValues || all.Exists(items => items.Any(item => item.Width != items[0].Width)))
        {
            throw new ArgumentException("A group's items must have one width, and the place a value for each.", nameof(groups));
        }

        // Groups of one size share their index.
        program.Compute(
            () => all.GroupBy(items => items.Length)
                .SelectMany(alike => Layers(program.IndexAt(place, alike.Key), [.. alike]))
                .ToImmutableArray(),
            use);
    }

    /// <summary>
    /// The layers that gather: each bit of the index, from the highest, swaps the upper half of what is left down.
    /// </summary>
    private static IEnumerable<Layer> Layers(Register index, ImmutableArray<ImmutableArray<Register>> groups)
    {
        for (int level = index.Width - 1; level >= 0; level--)
        {
            int half = 1 << level, swaps = Math.Min(half, groups[0].Length - half);
            yield return new(
                index[level],
                Register.Join(groups.SelectMany(items => items.Slice(0, swaps))),
                Register.Join(groups.SelectMany(items => items.Slice(half, swaps))),
                IsOdd: int.IsOddInteger(swaps * groups.Length));
        }
    }

    private sealed record Layer(Bit Control, Register Lower, Register Upper, bool IsOdd);
}

/// <summary>
/// Measures Control, and exchanges X and Y if it is 1. Cliffords only; a unitary circuit has a controlled swap instead.
/// </summary>
internal sealed record MeasuredSwap(Bit Control, Register X, Register Y) : InPlacePrimitive
{
    public override long Toffolis => 0;

    public override IEnumerable<Register> Reads => [Control];

    public override IEnumerable<Register> Changes => [X, Y];

    public override FormattableString Describe(Func<Register, string> name) =>
        $"swap {name(X)}, {name(Y)} if measured {name(Control)}";
}

/// <summary>
/// Returns to 0 a register in |+⟩ that nothing else depends on, by measuring it. A unitary circuit has Hadamards instead.
/// </summary>
internal sealed record Discard(Register Target) : InPlacePrimitive
{
    public override long Toffolis => 0;

    public override IEnumerable<Register> Reads => [];

    public override IEnumerable<Register> Changes => [Target];

    public override FormattableString Describe(Func<Register, string> name) => $"discard {name(Target)}";
}
