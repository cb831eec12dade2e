using Umklapp.Encodings.Select;
using Umklapp.Ir;

namespace Umklapp.Encodings;

/// <summary>
/// A step of a qubitised walk, but for its reflection 2|0⟩⟨0| - 1 on the <see cref="Ancillas"/>. A lone step puts that under a
/// control, and phase estimation under its counter.
/// </summary>
/// <param name="Before">What comes before the reflection. For most constructions that is U.</param>
/// <param name="After">What comes after it.</param>
internal sealed record WalkStep(ImmutableArray<Operation> Before, ImmutableArray<Operation> After)
{
    /// <summary>The step of any self-inverse block encoding U.</summary>
    public static WalkStep Of(ProgramBuilder program, Action block) => new(program.Record(block), []);

    /// <summary>All that the reflection watches: the selectors, the flags and the place.</summary>
    public static Register Ancillas(ProgramBuilder program) => Register.Join(
        program.Declared(RegisterRole.Selector), program.Declared(RegisterRole.Flag), program.Declared(RegisterRole.Place));

    /// <summary>Adds the step, with a given way to reflect its ancillas.</summary>
    public void Add(ProgramBuilder program, Action<Register> reflect)
    {
        program.AddAll(Before);
        program.Scope(Steps.Reflection, () => reflect(Ancillas(program)));
        program.AddAll(After);
    }
}
