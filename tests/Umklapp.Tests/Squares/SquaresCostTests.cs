using System.Globalization;
using Umklapp.Encodings;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Tests.Squares;

/// <summary>The counted costs of the sum-of-squares construction against the paper's published ones.</summary>
public sealed class SquaresCostTests
{
    [Fact]
    public void WholeStepsKeepTheirGainAtTheDefaultAccuracy()
    {
        Assert.All(Examples.PaperJobs, job => Assert.InRange(Counted.Of(job, Construction.Squares).RoundingEnergy, 2e-4, 4e-4));
        Assert.All(Examples.PaperJobs, job => Assert.True(Gain(job) >= 125));
        Assert.True(Math.Exp(Examples.PaperJobs.Average(job => Math.Log(Gain(job)))) >= 285);
    }

    [Theory]
    [InlineData(CircuitKind.Block)]
    [InlineData(CircuitKind.Walk)]
    public void LiNiO2HasFewEnoughGatesForOtherTools(CircuitKind circuit) =>
        Assert.InRange(Compiled.Of("lno-c2m-555", SquaresJobs.Options with { Circuit = circuit }).Circuit.Gates.Length, 1, 350_000);

    [Fact]
    public void ASphereCostsNoMoreThanItsBoxAndFollowsTheCutoff()
    {
        string path = Path.Combine(Examples.Folder, "small", "si-fcc.toml");
        double[] spheres = [.. Enumerable.Range(0, 6).Select(step => Cost(30 + 10 * step, BasisShape.Sphere))];
        Assert.Equal(spheres.Order(), spheres);
        Assert.All(spheres.Index(), sphere => Assert.True(sphere.Item <= Cost(30 + 10 * sphere.Index, BasisShape.Box)));

        double Cost(int rydberg, BasisShape shape)
        {
            var job = JobLoader.Load(path, new() { Cutoff = FormattableString.Invariant($"{rydberg}Ry"), Shape = shape });
            var walk = BlockEncoding.Of(job, SquaresJobs.Options with { Circuit = CircuitKind.Walk });
            return walk.PhaseEstimationSteps() * new CircuitCompiler().Compile(walk.Program).Count().Toffolis;
        }
    }

    [Fact]
    public void TheDocsHaveTodaysRows()
    {
        string page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "results.md"));
        string[] rows = [.. Examples.PaperJobs.Select(job =>
        {
            var ours = Counted.Of(job, Construction.Squares);
            return string.Create(CultureInfo.InvariantCulture, $"| {job} | {PaperToffolis(job):0.00e0} "
                + $"| {ours.Counts.Toffolis:N0} | {ours.Counts.Qubits:N0} | {ours.Lambda:0.00e0} | {ours.EffectiveLambda:0.00e0} "
                + $"| {ours.Steps * ours.Counts.Toffolis:0.00e0} | {Gain(job):F0} |");
        })];
        Assert.True(
            rows.All(row => page.Contains(row, StringComparison.Ordinal)),
            $"docs/results.md needs rows that start so:\n{string.Join('\n', rows)}");
    }

    /// <summary>The paper's count times the steps for its recomputed λ.</summary>
    private static double PaperToffolis(string job)
    {
        var row = PublishedRow.ByJob[job];
        return row.Toffolis * Math.Ceiling(Math.PI * row.LambdaWith(row.LambdaNonlocalRecomputed) / (2 * 1.6e-3));
    }

    private static double Gain(string job)
    {
        var ours = Counted.Of(job, Construction.Squares);
        return PaperToffolis(job) / (ours.Steps * ours.Counts.Toffolis);
    }
}
