using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;
using static System.FormattableString;

namespace Umklapp.Encodings.Budgets;

/// <summary>
/// Goes down a ladder of table sizes, and compiles each with the replays that fit. Smaller tables take fewer gates and
/// qubits, but raise λ. Every figure that is compared with a limit is a count of a finished circuit.
/// </summary>
internal sealed class BudgetSearch(
    Job job, EncodingOptions options, CompilerOptions compiler, Func<BlockEncoding, QuantumProgram>? around)
{
    /// <summary>The cost has one minimum in the table size, but for rounding; so many rises in a row end the search.</summary>
    private const int MostRises = 2;

    private readonly List<TableChoice> ladder = [];
    private BlockEncoding? smallest;
    private int mostRows;

    public BudgetedEncoding Cheapest(Budget budget)
    {
        Check(budget);
        var (table, attempt) = Find(budget) ?? throw Refusal(budget);
        return new(budget, table, attempt.Compiler, attempt.Counts, attempt.Gates);
    }

    public ImmutableArray<BudgetedEncoding> Curve(int points)
    {
        int least = LeastQubits(), most = Tables().First().Unlimited.Counts.Qubits;
        List<BudgetedEncoding> curve = [];
        double lowest = double.PositiveInfinity;
        for (int point = 0; point < points; point++)
        {
            // The curve is steepest at its narrow end, so the points crowd there.
            double share = Math.Pow((double)point / (points - 1), 2);
            var budget = new Budget { MaxQubits = least + (int)Math.Ceiling(share * (most - least)) };
            Check(budget);
            var (table, attempt) = Find(budget)!.Value;
            if (attempt.Cost < lowest)
            {
                curve.RemoveAll(earlier => earlier.Counts.Qubits >= attempt.Counts.Qubits);
                curve.Add(new(budget, table, attempt.Compiler, attempt.Counts, attempt.Gates));
                lowest = attempt.Cost;
            }
        }

        return [.. curve];
    }

    private void Check(Budget budget)
    {
        if (budget.MaxQubits < 1 || budget.MaxGates < 1)
        {
            throw new InputException("a limit on the qubits or the gates must be positive");
        }

        if (budget.MaxQubits is not null && compiler.Uncomputation == Uncomputation.Replay)
        {
            throw new InputException("a limit on the qubits chooses what to replay, so it cannot go with replaying everything");
        }
    }

    private (TableChoice Table, Attempt Attempt)? Find(Budget budget)
    {
        (TableChoice Table, Attempt Attempt)? best = null;
        int rises = 0;
        foreach (var table in Tables())
        {
            // Replays only add gates, so a table that has too many without them is not planned.
            var attempt = table.Unlimited.Gates > budget.MaxGates ? null : table.Within(budget.MaxQubits);
            bool fits = attempt is not null && !(attempt.Gates > budget.MaxGates);
            if (fits && (best is null || attempt!.Cost < best.Value.Attempt.Cost))
            {
                (best, rises) = ((table, attempt!), 0);
            }
            else if (best is not null && ++rises == MostRises)
            {
                break;
            }

            // A budget that does not bind changes nothing.
            if (fits && table == ladder[0] && attempt == table.Unlimited)
            {
                break;
            }
        }

        return best;
    }

    private InputException Refusal(Budget budget)
    {
        int leastQubits = budget.MaxQubits is null ? 0 : LeastQubits();
        if (budget.MaxQubits < leastQubits)
        {
            string limit = Amount(budget.MaxQubits, "qubit");
            return new(Invariant($"no circuit fits in {limit}; the least possible is {leastQubits:N0}"));
        }

        long leastGates = Tables().Min(table =>
            table.Within(budget.MaxQubits) is { } attempt ? Math.Max(attempt.Gates, table.Unlimited.Gates) : long.MaxValue);
        string onQubits = budget.MaxQubits is { } qubits ? $" on {Amount(qubits, "qubit")}" : "";
        string gates = Amount(budget.MaxGates, "gate");
        return new(Invariant($"no circuit fits in {gates}{onQubits}; the least possible is {leastGates:N0}"));

        static string Amount(long? count, string unit) => Invariant($"{count:N0} {unit}{(count == 1 ? "" : "s")}");
    }

    private int LeastQubits() => Tables().Min(table => Math.Min(table.Narrowest.Counts.Qubits, table.Unlimited.Counts.Qubits));

    /// <summary>The encoding without a budget, then with ever smaller tables until they shrink no more.</summary>
    private IEnumerable<TableChoice> Tables()
    {
        for (int rung = 0; rung < ladder.Count || TryExtendLadder(); rung++)
        {
            yield return ladder[rung];
        }
    }

    private bool TryExtendLadder()
    {
        if (ladder.Count == 0)
        {
            mostRows = Add(BlockEncoding.Of(job, options)).Rows;
            return true;
        }

        // Tables are told apart by their λ. The largest one need not be the one that the limit on rows shrinks.
        double lambda = ladder[^1].Encoding.Lambda;
        smallest ??= BlockEncoding.Of(job, options with { MostTableRows = 1 });
        while (lambda != smallest.Lambda && mostRows > 1)
        {
            mostRows = SizeBelow(mostRows);
            var encoding = BlockEncoding.Of(job, options with { MostTableRows = mostRows });
            if (encoding.Lambda != lambda)
            {
                Add(encoding);
                return true;
            }
        }

        return false;
    }

    private TableChoice Add(BlockEncoding encoding)
    {
        ladder.Add(new(encoding, around?.Invoke(encoding) ?? encoding.Program, compiler));
        return ladder[^1];
    }

    /// <summary>The next smaller of 2^k and 1.5 × 2^k.</summary>
    private static int SizeBelow(int rows)
    {
        int half = 1 << Math.Max(0, int.Log2(rows - 1) - 1);
        return (rows - 1) / half * half;
    }
}
