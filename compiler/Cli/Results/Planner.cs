using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Cli;

/// <summary>Applies a recipe to an input: it reads the job and the state, and settles what the flags left open.</summary>
internal sealed class Planner
{
    /// <summary>The share of ε that rounding may take in phase estimation, unless a precision is given.</summary>
    private const double RoundingShare = 0.25;

    private readonly Job job;
    private readonly double epsilon;
    private readonly Activity activity;

    // The recipe's, with the bound that the orbitals give.
    private readonly EncodingOptions options;

    public Planner(Recipe recipe, string input, double epsilon, Activity activity)
    {
        (job, this.epsilon, this.activity) = (activity.Load(input, recipe.Job), epsilon, activity);
        options = recipe.Encoding.For(job);
        bool isSquares = options.Construction == Construction.Squares;
        if (options.EnergyBound is not null && !isSquares)
        {
            throw new InputException("--energy-bound needs --construction squares");
        }

        // A manifest records this choice, so one that has none is from a version that kept the job's precision.
        bool isOpen = options.Accuracy is null && !job.Precision.HasOwnBits && !recipe.IsRecorded;
        if (recipe.Qpe is { IsStateAlone: false } && !isSquares && isOpen)
        {
            if (IsInReach(RoundingShare * epsilon))
            {
                options = options with { Accuracy = RoundingShare * epsilon };
            }
            else
            {
                recipe = recipe with { Job = recipe.Job with { PrecisionBits = Limits.MaxPrecisionBits } };
                job = job with { Precision = job.Precision with { Bits = Limits.MaxPrecisionBits } };
            }
        }

        Recipe = recipe with { Encoding = options };
        Start = recipe.Qpe?.Start(job, activity);
        options = isSquares ? options with { EnergyBound = options.EnergyBound ?? Start?.Energy?.Total } : options;
    }

    /// <summary>With the construction and the accuracy that the job takes.</summary>
    public Recipe Recipe { get; }

    /// <summary>Set if the circuit has an initial state.</summary>
    public StartingState? Start { get; }

    /// <summary>The qubits that a program has free while the state is prepared.</summary>
    public static int WorkQubits(QuantumProgram program, int qubits) =>
        qubits - program.Registers.Sum(register => register.Width);

    public Plan Plan()
    {
        activity.Report(Recipe.Budget is null ? "planning" : "fitting the budget");
        var fitted = Recipe.Budget is null ? null : Fitted(Recipe.Budget);
        var encoding = fitted?.Encoding ?? BlockEncoding.Of(job, options);
        WarnOf(encoding);
        var plan = new Plan(Recipe, encoding, fitted?.Compiler ?? Recipe.Compiler, encoding.Program, epsilon) { Start = Start };
        if (Recipe.Qpe is not { } qpe)
        {
            return plan;
        }

        var state = Start!.Counted;
        if (state.Occupied is not null)
        {
            // The orbitals' tables take only the qubits that the walk has anyway.
            int qubits = fitted?.Counts.Qubits ?? new CircuitCompiler(Recipe.Compiler).Compile(encoding.Program).QubitCount;
            activity.Report("rounding the orbitals");
            state = state.Within(qpe.IsStateAlone
                ? qubits - job.Electrons * job.Bits.Sum
                : WorkQubits(fitted?.Program ?? encoding.Program, qubits));
        }

        if (qpe.IsStateAlone)
        {
            return plan with { Program = state.Program(job), Compiler = Recipe.Compiler };
        }

        var estimation = qpe.Estimation(encoding, epsilon, state);
        return plan with { Program = estimation.Program, Estimation = estimation };
    }

    /// <summary>
    /// The circuit that fits the budget. With none, circuits from the fewest qubits to the fewest Toffolis. Orbitals have most
    /// of the gates, and are left out of each: see <see cref="StartingState.Count"/>.
    /// </summary>
    public ImmutableArray<BudgetedEncoding> Choices()
    {
        activity.Report("trying qubit budgets");
        var choices = Recipe.Budget is { } budget ? [Fitted(budget)]
            : Counting(() => BudgetedEncoding.Curve(job, options, Recipe.Compiler, Around));
        WarnOf(choices[^1].Encoding);
        return choices;
    }

    private static T Counting<T>(Func<T> search)
    {
        try
        {
            return search();
        }
        catch (OverflowException)
        {
            throw new InputException("the gates of phase estimation overflow a 64-bit count; raise --epsilon");
        }
    }

    /// <summary>
    /// Each bit halves the rounding. Within a factor of 1.5 of the limit, the highest precision is the answer anyway.
    /// </summary>
    private bool IsInReach(double accuracy) =>
        1.5 * Math.ScaleB(
            BlockEncoding.Of(job, options).RoundingEnergy, job.Precision.Bits - Limits.MaxPrecisionBits) <= accuracy;

    private BudgetedEncoding Fitted(Budget budget)
    {
        if (Recipe.Qpe is { IsStateAlone: true })
        {
            budget = budget with { MaxGates = null };
        }
        else if (budget.MaxGates is { } most && Start?.Orbitals is not null)
        {
            int ofState = Start.Count(int.MaxValue, Recipe.Compiler).Gates;
            budget = ofState < most ? budget with { MaxGates = most - ofState } : throw new InputException(
                $"no circuit fits in {Figures.Of(most, "gate")}: "
                + $"the orbitals alone take {Figures.Whole(ofState)}; see --fidelity");
        }

        return Counting(() => BudgetedEncoding.Cheapest(job, budget, options, Recipe.Compiler, Around));
    }

    /// <summary>With all of phase estimation, it is the whole program that must fit a budget.</summary>
    private QuantumProgram Around(BlockEncoding encoding) => Recipe.Qpe is not { IsStateAlone: false } qpe
        ? encoding.Program
        : qpe.Estimation(encoding, epsilon, Start!.Orbitals is null ? Start.Counted : InitialState.None).Program;

    private void WarnOf(BlockEncoding encoding)
    {
        activity.Warn(BoundDoubt.Of(encoding, Recipe.Encoding.EnergyBound, Start?.Energy));
        if (Recipe.Qpe is { IsStateAlone: false })
        {
            activity.Warn([.. EnergyEstimation.Doubts(Start!.Counted, encoding)]);
        }
    }
}
