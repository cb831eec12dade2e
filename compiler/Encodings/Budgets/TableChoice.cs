using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Encodings.Budgets;

/// <summary>The counts of one compiled circuit.</summary>
/// <param name="Compiler">What it was compiled with.</param>
/// <param name="Counts">Its counts.</param>
/// <param name="Gates">How many gates are written.</param>
/// <param name="Cost">A number that is proportional to the Toffolis, or T gates, of phase estimation.</param>
internal sealed record Attempt(CompilerOptions Compiler, GateCounts Counts, long Gates, double Cost);

/// <summary>An encoding with tables of one size, and what it comes to on each number of qubits.</summary>
internal sealed class TableChoice
{
    private readonly CompilerOptions compiler;
    private readonly Lazy<ReplayPlanner> planner;
    private readonly Lazy<Attempt> unlimited;
    private readonly Dictionary<int, Attempt> attempts = [];

    // The whole algorithm already has all its steps; a block or a walk runs a number of times that is proportional to λ.
    private readonly double steps;

    public TableChoice(BlockEncoding encoding, QuantumProgram program, CompilerOptions compiler)
    {
        (Encoding, Program, this.compiler) = (encoding, program, compiler);
        planner = new(() => new(new GramianSimplification().Run(program)));
        unlimited = new(() => Compile(program, compiler, target: null));
        steps = program.Registers.Any(register => register.Role == RegisterRole.Phase) ? 1 : encoding.EffectiveLambda;
    }

    public BlockEncoding Encoding { get; }

    public QuantumProgram Program { get; }

    /// <summary>The rows of the encoding's largest table.</summary>
    public int Rows => Encoding.Program.Body.SelectMany(operation => operation.Primitives()).OfType<Lookup>()
        .Select(lookup => lookup.Shape.Rows).DefaultIfEmpty().Max();

    /// <summary>The circuit as it is without a limit on the qubits.</summary>
    public Attempt Unlimited => unlimited.Value;

    /// <summary>The circuit on as few qubits as any plan takes.</summary>
    public Attempt Narrowest => For(planner.Value.Curve.Least);

    /// <summary>The cheapest circuit on so many qubits at most; null if there is none.</summary>
    public Attempt? Within(int? qubits)
    {
        if (qubits is not { } limit || Unlimited.Counts.Qubits <= limit)
        {
            return Unlimited;
        }

        // A plan counts the qubits that lowering uses. Later passes save a few, or for Clifford+T borrow one.
        int least = planner.Value.Curve.Least;
        for (int target = limit; target > least; target--)
        {
            if (For(target).Counts.Qubits <= limit)
            {
                return For(target);
            }
        }

        return Narrowest.Counts.Qubits <= limit ? Narrowest : null;
    }

    private Attempt For(int target)
    {
        if (!attempts.TryGetValue(target, out var attempt))
        {
            // The plan is already made, and only lowering understands it.
            var options = compiler with { CheckEachPass = false };
            attempts[target] = attempt = Compile(planner.Value.Plan(target), options, target);
        }

        return attempt;
    }

    private Attempt Compile(QuantumProgram program, CompilerOptions options, int? target)
    {
        var circuit = new CircuitCompiler(options).Compile(program);
        var (counts, gates) = (circuit.Count(), circuit.Gates.Length);
        circuit.Recycle();
        return new(compiler with { QubitTarget = target }, counts, gates, steps * (counts.Toffolis + counts.TGates));
    }
}
