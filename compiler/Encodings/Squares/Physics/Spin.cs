using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>The electrons of one spin: so many, from an index on. The first of them is the spin's front.</summary>
internal readonly record struct Spin(bool IsDown, int First, int Count)
{
    /// <summary>The spins that have an electron, up first.</summary>
    public static ImmutableArray<Spin> Of(Job job) =>
        [.. new Spin[] { new(false, 0, job.SpinUp), new(true, job.SpinUp, job.SpinDown) }.Where(spin => spin.Count > 0)];
}
