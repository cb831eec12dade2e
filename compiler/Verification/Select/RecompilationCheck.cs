using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// Paths cannot follow the paper's amplified states, so its checks run on a circuit that is compiled with plain Hadamards in
/// their place. They speak for the user's circuit only if that is, gate for gate, what the job compiles to.
/// </summary>
internal static class RecompilationCheck
{
    /// <summary>The options that give the circuit: those that are stated, or else any gate set and uncomputation.</summary>
    /// <exception cref="VerificationFault">None do.</exception>
    public static CompilerOptions CompilerOf(QuantumProgram program, Circuit circuit, CompilerOptions? stated)
    {
        var gateSet = circuit.Count().TGates > 0 ? GateSet.CliffordT : GateSet.CliffordToffoli;
        var candidates = Enum.GetValues<Uncomputation>()
            .Select(way => new CompilerOptions { Gates = gateSet, Uncomputation = way });

        // OpenQASM 2 spells its swaps out, and no file keeps its scopes.
        var spelledOut = circuit.WithoutSwaps();
        var apartFromScope = EqualityComparer<Gate>.Create((a, b) => a with { Scope = b.Scope } == b);
        return (stated is null ? candidates : candidates.Prepend(stated)).FirstOrDefault(options =>
            new CircuitCompiler(options).Compile(program).WithoutSwaps().Gates.SequenceEqual(spelledOut.Gates, apartFromScope))
            ?? throw new VerificationFault("the gates are not those that the job compiles to");
    }
}
