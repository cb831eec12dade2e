using Umklapp.Encodings;
using Umklapp.Encodings.Select;

namespace Umklapp.Tests.Paper;

/// <summary>The counted gates and the true λ against the paper's figures.</summary>
public sealed class PaperCostTests
{
    public static TheoryData<string> Rows => [.. Examples.PaperJobs];

    [Theory]
    [MemberData(nameof(Rows))]
    public void ToffolisAndLambdaAreCloseToThePapers(string name)
    {
        var (ours, estimate) = (Counted.Of(name, Construction.Paper), Estimates.Of(name));
        var counts = ours.Counts;
        Assert.InRange(counts.Toffolis, 0, 1.15 * PublishedRow.ByJob[name].Toffolis);
        Assert.Equal(0, counts.TGates + counts.Rotations);
        Assert.All(counts.Scopes, step => Assert.NotNull(Steps.PaperKey(step.Name)));
        Assert.Equal(counts.Toffolis, counts.Scopes.Sum(step => step.Toffolis));
        Assert.Equal(
            estimate.Steps.Single(step => step.Key == "swaps").Toffolis,
            counts.Scopes.Single(step => step.Name == Steps.AccessElectrons).Toffolis);

        // The kinetic term is centred, the 1/|k| state sometimes fails, and the paper's λ_loc is not over boxes.
        Assert.InRange(ours.LambdaOf[HamiltonianPart.Kinetic] / estimate.LambdaKinetic, 0.5, 0.51);
        Assert.InRange(ours.LambdaOf[HamiltonianPart.Coulomb] / estimate.LambdaCoulomb, 1, 1.07);
        Assert.InRange(ours.LambdaOf[HamiltonianPart.Nonlocal] / estimate.LambdaNonlocal, 1, 1.005);
        Assert.InRange(ours.Lambda / estimate.Lambda, 1, 1.2);
    }
}
