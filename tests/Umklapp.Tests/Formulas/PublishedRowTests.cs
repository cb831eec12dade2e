using System.Globalization;
using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;
using static Umklapp.Tests.Estimates;

namespace Umklapp.Tests.Formulas;

/// <summary>The 25 rows of the paper's tables of Toffolis and λ.</summary>
public sealed class PublishedRowTests
{
    private static readonly IReadOnlyDictionary<string, PublishedRow> Published = PublishedRow.ByJob;

    public static TheoryData<string> Rows => [.. Published.Keys];

    [Fact]
    public void EveryPaperJobHasARow() => Assert.Equal(Examples.PaperJobs, Published.Keys.Order(StringComparer.Ordinal));

    [Theory]
    [MemberData(nameof(Rows))]
    public void ToffolisAreExactByPartAndByStep(string job)
    {
        PaperEstimate estimate = Of(job);
        Assert.Equal(Published[job].Toffolis, estimate.Toffolis);
        Assert.Equal(Published[job].Toffolis, estimate.Parts.Sum(part => part.Toffolis));
        Assert.Equal(Published[job].Toffolis, estimate.Steps.Sum(step => step.Toffolis));
        Assert.Equal(
            Enumerable.Range(1, 16).Select(step => step.ToString(CultureInfo.InvariantCulture)),
            estimate.Steps.Take(16).Select(step => step.Key));
    }

    [Theory]
    [MemberData(nameof(Rows))]
    public void LambdasAndShiftsReproduce(string job)
    {
        (PublishedRow row, PaperEstimate estimate) = (Published[job], Of(job));
        AssertClose(row.LambdaKinetic, estimate.LambdaKinetic, 1e-7);
        AssertClose(row.LambdaCoulomb, estimate.LambdaCoulomb, 1e-7);
        AssertClose(row.LambdaLocal, estimate.LambdaLocal, 1e-7);
        AssertClose(row.LambdaNonlocalRecomputed, estimate.LambdaNonlocal, 5e-4);
        Assert.Null(Job(job).BoxShifts);
        Assert.Equal(new Int3(row.BoxShifts[0], row.BoxShifts[1], row.BoxShifts[2]), estimate.BoxShifts);
    }

    [Theory]
    [MemberData(nameof(Rows))]
    public void PhaseEstimationDiffersOnlyThroughTheNonlocalLambda(string job)
    {
        (PublishedRow row, PaperEstimate estimate) = (Published[job], Of(job));
        double printedLambda = estimate.Lambda - estimate.LambdaNonlocal + row.LambdaNonlocal;
        double toffolis = estimate.QpeToffolis * printedLambda / estimate.Lambda;

        // The paper cuts its figures off after five digits.
        double unit = Math.Pow(10, Math.Floor(Math.Log10(toffolis)) - 4);
        AssertClose(row.QpeToffolis, Math.Floor(toffolis / unit) * unit, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Rows))]
    public void PrintedNonlocalLambdaIsForOneMoreBitAnAxis(string name)
    {
        Job job = Job(name);
        NestedBoxes boxes = NestedBoxes.Of(job with { Bits = job.Bits + new Int3(1, 1, 1) });

        // The rows of Pt 4×4 also count the 12 platinum atoms of the 2×2 slab in place of their own 48.
        int Atoms(Species species) =>
            name.StartsWith("pt-4x4", StringComparison.Ordinal) && species.Element == "Pt" ? 12 : species.Sites.Length;
        double lambda = job.Electrons * job.Species.Sum(
            species => Atoms(species) * new NonlocalLambda(PotentialTerm.Of(species.Potential, job.Cell)).OverBoxes(boxes));

        // The paper's maxima are over the grid, so they are a little lower. The next test has the 5-bit rows exactly.
        Assert.InRange(lambda / Published[name].LambdaNonlocal, 0.99999, job.Bits.Max == 5 ? 1.023 : 1.008);
    }

    [Theory]
    [InlineData("lno-c2m-555")]
    [InlineData("lno-p21c-555")]
    [InlineData("lno-p2c-555")]
    public void PrintedNonlocalLambdaAtFiveBitsIsTheSumOfTheSixBitTable(string name)
    {
        Job job = Job(name);
        double sum = PaperTables.Atoms.Where(row => row.Job == name)
            .Sum(row => row.Boxes * job.Species[IndexOf(job, row.Element)].Sites.Length);
        AssertClose(Published[name].LambdaNonlocal, job.Electrons * sum, 2e-5);
    }
}
