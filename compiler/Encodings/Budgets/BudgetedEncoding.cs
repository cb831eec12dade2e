using Umklapp.Encodings.Budgets;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Encodings;

/// <summary>The block encoding, and the way to compile it, that give the cheapest phase estimation within a budget.</summary>
public sealed class BudgetedEncoding
{
    internal BudgetedEncoding(Budget budget, TableChoice table, CompilerOptions compiler, GateCounts counts, long gates)
    {
        (Budget, Encoding, Program) = (budget, table.Encoding, table.Program);
        (Compiler, Counts, Gates) = (compiler, counts, gates);
    }

    /// <summary>The limits that it was chosen for.</summary>
    public Budget Budget { get; }

    /// <summary>The encoding. Its tables may be smaller than without a budget, and its λ then greater.</summary>
    public BlockEncoding Encoding { get; }

    /// <summary>The program that fits: the encoding's own, or the one that was built around it.</summary>
    public QuantumProgram Program { get; }

    /// <summary>The options with which a <see cref="CircuitCompiler"/> makes <see cref="Program"/> fit.</summary>
    public CompilerOptions Compiler { get; }

    /// <summary>The counts of that circuit.</summary>
    public GateCounts Counts { get; }

    /// <summary>Its gates, as <see cref="Budget.MaxGates"/> counts them.</summary>
    public long Gates { get; }

    /// <summary>
    /// Chooses the size of the tables and what to compute twice, for the least <see cref="BlockEncoding.EffectiveLambda"/> ×
    /// Toffolis that fits. The same arguments always give the same circuit.
    /// </summary>
    /// <param name="job">The job.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="options">The construction and the other choices for the encoding.</param>
    /// <param name="compiler">The gate set and the other choices for the compiler.</param>
    /// <param name="around">
    /// The program that must fit, if it is not the encoding's own; for instance that of <see cref="EnergyEstimation.Of"/>.
    /// </param>
    /// <exception cref="InputException">Nothing fits, and the message says what the least is; or the job is refused.</exception>
    public static BudgetedEncoding Cheapest(
        Job job, Budget budget, EncodingOptions? options = null, CompilerOptions? compiler = null,
        Func<BlockEncoding, QuantumProgram>? around = null) =>
        new BudgetSearch(job, options ?? new(), compiler ?? new(), around).Cheapest(budget);

    /// <summary>
    /// <see cref="Cheapest"/> for several limits on the qubits, from the least possible to no limit. Qubits rise, and the cost
    /// falls.
    /// </summary>
    internal static ImmutableArray<BudgetedEncoding> Curve(
        Job job, EncodingOptions? options = null, CompilerOptions? compiler = null,
        Func<BlockEncoding, QuantumProgram>? around = null, int points = 12) =>
        new BudgetSearch(job, options ?? new(), compiler ?? new(), around).Curve(points);
}
