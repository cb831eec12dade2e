using System.Collections.Concurrent;
using Umklapp.Encodings;
using Umklapp.Ir;
using Umklapp.Passes;

namespace Umklapp.Tests;

/// <summary>An example's costs, compiled once for all the tests. It keeps neither program nor gates, which are large.</summary>
internal sealed record Counted(GateCounts Counts, double Lambda, double Steps, Dictionary<HamiltonianPart, double> LambdaOf)
{
    private static readonly ConcurrentDictionary<(string, Construction), Lazy<Counted>> Known = new();

    public double EffectiveLambda { get; private init; }

    public double RoundingEnergy { get; private init; }

    public static Counted Of(string example, Construction construction = Construction.Tiled) =>
        Known.GetOrAdd((example, construction), _ => new(() => Compile(example, construction))).Value;

    private static Counted Compile(string example, Construction construction)
    {
        // A sum of squares is priced by whole steps of its walk.
        var circuit = construction == Construction.Squares ? CircuitKind.Walk : CircuitKind.Block;
        var encoding = BlockEncoding.Of(Estimates.Job(example), new() { Construction = construction, Circuit = circuit });
        var counts = new CircuitCompiler().Compile(encoding.Program).Count();
        var byPart = Enum.GetValues<HamiltonianPart>().ToDictionary(part => part, encoding.LambdaOf);
        return new(counts, encoding.Lambda, encoding.PhaseEstimationSteps(), byPart)
        {
            EffectiveLambda = encoding.EffectiveLambda,
            RoundingEnergy = encoding.RoundingEnergy,
        };
    }
}
