using Umklapp.Encodings.Formulas;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;
using static Umklapp.Tests.Estimates;

namespace Umklapp.Tests.Formulas;

/// <summary>The paper's per-atom tables and success probabilities. docs/formulas.md explains each departure.</summary>
public sealed class PerAtomTableTests
{
    public static TheoryData<string> Elements => [.. PaperTables.Elements.Select(row => row.Element)];

    public static TheoryData<string> Structures => [.. PaperTables.Successes.Select(row => row.Job)];

    [Theory]
    [MemberData(nameof(Elements))]
    public void IntegralsReproduce(string element)
    {
        ElementRow row = PaperTables.Elements.Single(row => row.Element == element);
        AtomLambda atom = Atom(PaperTables.Atoms.First(row => row.Element == element), 6);
        AssertClose(row.Local, atom.LocalIntegral!.Value, 5e-6);
        AssertClose(row.Nonlocal, atom.NonlocalIntegral, 2e-5);
    }

    [Theory]
    [MemberData(nameof(Elements))]
    public void TightLocalIntegralWasPrintedWithTheChargeReversed(string element)
    {
        double printed = PaperTables.Elements.Single(row => row.Element == element).LocalTight;
        Job job = Job(PaperTables.Atoms.First(row => row.Element == element).Job);
        Potential potential = job.Species[IndexOf(job, element)].Potential;
        double Tight(Potential of) => new LocalLambda(PotentialTerm.Of(of, job.Cell)).Integral(job.Cell, tight: true)!.Value;

        AssertClose(printed, Tight(potential with { Charge = -potential.Charge }), 5e-6);
        Assert.Equal(potential.LocalCoefficients.IsEmpty, Math.Abs(Tight(potential) / printed - 1) < 0.4);
    }

    [Theory]
    [MemberData(nameof(Structures))]
    public void LocalSumsAndTheirErrorsReproduceAtFiveBits(string name)
    {
        // The captions say n = 6, counting ν's sign bit: the sums stop at |ν_i| = 31.
        Job job = Job(name, 5) with { Precision = new Precision { InterpolationOrder = 2, InterpolationPoints = 64 } };
        var estimate = PaperEstimate.Of(job);
        Assert.All(Rows(name), row =>
        {
            AtomLambda atom = estimate.PerAtom[IndexOf(job, row.Element)];
            AssertDigits(row.Local, atom.Local, 5);
            AssertClose(row.Error * 1e-9, atom.LocalError, 1.5e-3);
        });
    }

    [Theory]
    [MemberData(nameof(Structures))]
    public void NonlocalSumsLieJustAboveThePapers(string name) => Assert.All(Rows(name), row =>
    {
        AtomLambda atom = Atom(row, 6);
        Assert.InRange(atom.NonlocalPointwise / row.Tight, 1, 1.11);
        Assert.InRange(atom.Nonlocal / row.Boxes, 1, 1.04);
    });

    [Theory]
    [MemberData(nameof(Structures))]
    public void NonlocalSumsReproduceWithMaximaOverTheGrid(string name)
    {
        Job job = Job(name, 6);
        var search = new GridSearch(job);
        Assert.All(Rows(name), row =>
        {
            PotentialTerm[] terms = Projectors(job, row.Element);
            AssertClose(row.Tight, terms.Sum(term => search.Pointwise(term, terms.Length > 2 ? 200 : 2000)), 1.5e-3);

            // With l = 2 the search takes up to 20 s in a large cell, so two small cells stand for the others.
            if (terms.All(term => term.L < 2) || name is "lno-c2m-555" or "pt-2x2-667")
            {
                AssertClose(row.Boxes, terms.Sum(term => search.OverBoxes(term, NestedBoxes.Of(job), 5e-4)), 5e-4);
            }
        });
    }

    [Fact]
    public void TheTableCaptionedAsTightKeepsTheTermsApart() => Assert.All(
        PaperTables.Atoms.Where(row => row.Element is "Al" or "Mn" or "Ni" or "Pt" or "Pd" or "Rh"),
        row => Assert.InRange(Atom(row, 6).NonlocalTight / row.Tight, 0.2, 0.71));

    [Theory]
    [MemberData(nameof(Structures))]
    public void SuccessProbabilitiesReproduceWithoutNegativeZeros(string name)
    {
        SuccessRow row = PaperTables.Successes.Single(row => row.Job == name);
        Assert.All([(5, row.Five), (6, row.Six), (7, row.Seven)], ((int Bits, double Printed) entry) =>
        {
            PaperEstimate estimate = Of(name, entry.Bits);
            AssertDigits(entry.Printed, estimate.SuccessProbability, 5);
            Assert.InRange(estimate.SuccessProbabilityWithNegativeZeros / entry.Printed, 0.85, 0.97);
        });
    }

    private static IEnumerable<AtomRow> Rows(string job) => PaperTables.Atoms.Where(row => row.Job == job);
}
