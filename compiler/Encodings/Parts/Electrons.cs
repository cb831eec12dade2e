using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Encodings.Parts;

/// <summary>The system register.</summary>
internal static class Electrons
{
    public const string Name = "momenta";

    public static ImmutableArray<Register> Declare(ProgramBuilder program, Job job) =>
        program.Declare(Name, new(job.Electrons * job.Bits.Sum)).Split(Enumerable.Repeat(job.Bits.Sum, job.Electrons));

    /// <summary>The index of the electron that has a given rank among all but <paramref name="first"/>.</summary>
    public static Register Other(ProgramBuilder program, Register first, Register rank) =>
        program.Evaluate(Polynomial.Of(rank) + (Register)!program.LessThan(rank, first), first.Format);
}
