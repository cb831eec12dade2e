using System.Globalization;
using Umklapp.Encodings;
using Umklapp.Encodings.Budgets;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Tests.Budgets;

public class BudgetTests
{
    private static readonly Job Job = Estimates.Job("small/h2-cubic");

    private static readonly Compiled Unlimited = Compiled.Of(Job);

    [Fact]
    public void ABudgetThatDoesNotBindChangesNoGate()
    {
        var budget = new Budget { MaxQubits = Unlimited.Circuit.QubitCount, MaxGates = Unlimited.Circuit.Gates.Length };
        Assert.Equal(Unlimited.Circuit.Gates.ToArray(), Compile(BudgetedEncoding.Cheapest(Job, budget)).Gates.ToArray());
    }

    [Fact]
    public void AlongTheCurveEachCircuitFitsAndCostsLessThanTheLast()
    {
        var curve = BudgetedEncoding.Curve(Job, points: 5);
        Assert.Equal(5, curve.Length);
        Assert.All(curve, point => Assert.InRange(Compile(point).QubitCount, 0, point.Budget.MaxQubits!.Value));
        Assert.All(curve.Zip(curve.Skip(1)), pair => Assert.True(Cost(pair.First) > Cost(pair.Second)));
        Assert.Equal(Unlimited.Circuit.Count().Toffolis, curve[^1].Counts.Toffolis);
        Assert.Equal(Compile(curve[1]).Gates.ToArray(), Compile(BudgetedEncoding.Cheapest(Job, curve[1].Budget)).Gates.ToArray());
        new Compiled(curve[0].Encoding, Compile(curve[0])).AssertVerifies(paths: 1 << 12);
    }

    [Fact]
    public void OnTheQubitsOfReplayingEverythingItTakesFewerToffolis()
    {
        var replayed = Compiled.Of(Job, compiler: new() { Uncomputation = Uncomputation.Replay }).Circuit.Count();
        var fitted = BudgetedEncoding.Cheapest(Job, new() { MaxQubits = replayed.Qubits });
        Assert.True(Cost(fitted) < Unlimited.Encoding.Lambda * replayed.Toffolis);
    }

    [Fact]
    public void TheLeastThatARefusalNamesFitsAndOneLessDoesNot()
    {
        var search = new BudgetSearch(Job, new(), new() { Gates = GateSet.CliffordT }, around: null);
        int qubits = (int)Least(new() { MaxQubits = 1 });
        Assert.Equal(qubits, Compile(search.Cheapest(new() { MaxQubits = qubits })).QubitCount);
        Assert.Equal(qubits, Least(new() { MaxQubits = qubits - 1 }));

        long gates = Least(new() { MaxQubits = qubits + 50, MaxGates = 1 });
        Assert.Equal(gates, Compile(search.Cheapest(new() { MaxQubits = qubits + 50, MaxGates = gates })).Gates.Length);
        Assert.Equal(gates, Least(new() { MaxQubits = qubits + 50, MaxGates = gates - 1 }));

        long Least(Budget budget)
        {
            string message = Assert.Throws<InputException>(() => search.Cheapest(budget)).Message;
            return long.Parse(message.Split("the least possible is ")[1], NumberStyles.Number, CultureInfo.InvariantCulture);
        }
    }

    [Fact]
    public void FewerGatesTakeASmallerTableAndAGreaterLambda()
    {
        var fitted = BudgetedEncoding.Cheapest(Job, new() { MaxGates = Unlimited.Circuit.Gates.Length - 1 });
        Assert.InRange(Compile(fitted).Gates.Length, 0, Unlimited.Circuit.Gates.Length - 1);
        Assert.True(fitted.Encoding.Lambda > Unlimited.Encoding.Lambda);
    }

    [Fact]
    public void TheWholeAlgorithmFitsToo()
    {
        int limit = Unlimited.Circuit.QubitCount / 2;
        var fitted = BudgetedEncoding.Cheapest(
            Job, new() { MaxQubits = limit }, around: encoding => EnergyEstimation.Of(encoding).Program);
        Assert.InRange(Compile(fitted).QubitCount, 0, limit);
        Assert.True(fitted.Counts.Toffolis > fitted.Encoding.PhaseEstimationSteps() * Unlimited.Circuit.Count().Toffolis);
    }

    [Fact]
    public void ALimitThatMakesNoSenseIsRefused()
    {
        Assert.Throws<InputException>(() => BudgetedEncoding.Cheapest(Job, new() { MaxGates = 0 }));
        Assert.Throws<InputException>(() =>
            BudgetedEncoding.Cheapest(Job, new() { MaxQubits = 9999 }, compiler: new() { Uncomputation = Uncomputation.Replay }));
    }

    private static double Cost(BudgetedEncoding fitted) => fitted.Encoding.EffectiveLambda * fitted.Counts.Toffolis;

    /// <summary>Compiles it as a user would, and holds it to the counts that the search gave.</summary>
    private static Circuit Compile(BudgetedEncoding fitted)
    {
        var circuit = new CircuitCompiler(fitted.Compiler with { CheckEachPass = true }).Compile(fitted.Program);
        Assert.Equal(
            (fitted.Counts.Qubits, fitted.Counts.Toffolis, fitted.Gates),
            (circuit.QubitCount, circuit.Count().Toffolis, circuit.Gates.Length));
        return circuit;
    }
}
