using Microsoft.Extensions.DependencyInjection;
using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>What a pass left: a program before lowering, and a circuit from then on.</summary>
internal readonly record struct Stage(string Pass, QuantumProgram Program, Circuit? Circuit)
{
    /// <summary>Whether its qubits are allocated, so that the circuit no longer shows when each is in use.</summary>
    public bool IsAllocated { get; init; }
}

/// <summary>Runs the passes that turn a program into a finished circuit.</summary>
public sealed class CircuitCompiler
{
    private readonly CompilerOptions options;
    private readonly ImmutableArray<IProgramPass> programPasses;
    private readonly Lowering lowering;
    private readonly ImmutableArray<ICircuitPass> circuitPasses;

    /// <summary>
    /// A compiler with the built-in passes, and any <see cref="IProgramPass"/> or <see cref="ICircuitPass"/> that
    /// <paramref name="configure"/> registers.
    /// </summary>
    /// <exception cref="ArgumentException">An option, or the stage of a pass, is not a member of its enumeration.</exception>
    public CircuitCompiler(CompilerOptions? options = null, Action<IServiceCollection>? configure = null)
    {
        this.options = options ?? new();
        if (!Enum.IsDefined(this.options.Uncomputation) || !Enum.IsDefined(this.options.Gates))
        {
            throw new ArgumentException("The uncomputation or the gate set is unknown.", nameof(options));
        }

        var services = new ServiceCollection().AddSingleton(this.options);
        services.AddSingleton<Lowering>();

        // Folding leaves pairs for cancellation. Both need products to be still `and` and `unand`.
        services.AddSingleton<ICircuitPass, ConstantFolding>();
        services.AddSingleton<ICircuitPass, GateCancellation>();

        // It borrows qubits, and makes `unand`s of its own.
        if (this.options.Gates == GateSet.CliffordT)
        {
            services.AddSingleton<ICircuitPass, ToffoliDecomposition>();
        }

        bool isUnitary = this.options.Uncomputation == Uncomputation.Unitary;
        services.AddSingleton<ICircuitPass>(isUnitary ? new UnitaryUncomputation() : new MeasuredUncomputation());

        // Last, so that a qubit whose gates all went away is never counted.
        services.AddSingleton<ICircuitPass, QubitAllocation>();
        configure?.Invoke(services);

        // The last program pass: norms, a user's too, become plain arithmetic, which is all that lowering knows.
        services.AddSingleton<IProgramPass, GramianSimplification>();

        // The passes outlive this call, so the provider that owns them is not disposed.
        var provider = services.BuildServiceProvider();
        programPasses = [.. provider.GetServices<IProgramPass>()];
        lowering = provider.GetRequiredService<Lowering>();
        circuitPasses = InOrder(provider.GetServices<ICircuitPass>());
    }

    /// <summary>The passes, in order.</summary>
    internal IEnumerable<string> PassNames =>
        [.. programPasses.Select(pass => pass.Name), Lowering.Name, .. circuitPasses.Select(pass => pass.Name)];

    /// <summary>The circuit for a program, as a graph. The same program and options always give the same gates.</summary>
    public CircuitDag CompileToDag(QuantumProgram program) => new(WithWarnings(Stages(program, keepEach: false).Last().Circuit!));

    /// <summary>The flat gates behind <see cref="CompileToDag"/>.</summary>
    public Circuit Compile(QuantumProgram program) => CompileToDag(program).Circuit;

    /// <summary>Runs the passes one at a time.</summary>
    /// <param name="program">What to compile.</param>
    /// <param name="keepEach">Whether a stage's circuit must stay readable once the next stage has been asked for.</param>
    internal IEnumerable<Stage> Stages(QuantumProgram program, bool keepEach = true)
    {
        foreach (var pass in programPasses)
        {
            program = pass.Run(program);
            yield return Checked(new(pass.Name, program, null));
        }

        var circuit = lowering.Run(program);
        yield return Checked(new(Lowering.Name, program, circuit));
        bool isAllocated = false;
        foreach (var pass in circuitPasses)
        {
            // A user's pass may hold on to what it saw.
            keepEach |= pass is not IPooledPass;
            isAllocated |= pass is QubitAllocation;
            var input = circuit;
            circuit = pass.Run(input);
            if (!keepEach && circuit != input)
            {
                input.Recycle();
            }

            yield return Checked(new(pass.Name, program, circuit) { IsAllocated = isAllocated });
        }
    }

    /// <summary>By stage, and within a stage as registered. A pass that names no stage stays behind all before it.</summary>
    private static ImmutableArray<ICircuitPass> InOrder(IEnumerable<ICircuitPass> registered)
    {
        List<(ICircuitPass Pass, PassStage Stage)> placed = [];
        var latest = PassStage.Simplified;
        foreach (var pass in registered)
        {
            var stage = pass.Stage ?? latest;
            if (!Enum.IsDefined(stage))
            {
                throw new ArgumentException($"The pass '{pass.Name}' has an unknown stage.");
            }

            placed.Add((pass, stage));
            latest = stage > latest ? stage : latest;
        }

        return [.. placed.OrderBy(entry => entry.Stage).Select(entry => entry.Pass)];
    }

    private Circuit WithWarnings(Circuit circuit)
    {
        int rotations = 0;
        foreach (var gate in options.Gates == GateSet.CliffordT ? circuit.Gates : [])
        {
            rotations += gate.Kind == GateKind.Phase ? 1 : 0;
        }

        return rotations == 0 ? circuit : circuit.WithWarning(
            FormattableString.Invariant($"{rotations} rotations are left in this Clifford+T circuit: ")
            + "they prepare a phase gradient, and must be synthesised separately");
    }

    private Stage Checked(Stage stage)
    {
        if (options.CheckEachPass && stage.Circuit is null)
        {
            ProgramCheck.Run(stage.Program);
        }
        else if (options.CheckEachPass)
        {
            CircuitCheck.Run(stage.Circuit!);
        }

        return stage;
    }
}
