using Umklapp.Materials;
using Umklapp.Verification;
using static Umklapp.Tests.Verification.SquaresSubject;

namespace Umklapp.Tests.Verification;

/// <summary>
/// Faults in the plan of a sum of squares. A construction would build gates that obey such a plan, so the sums must find each of
/// them with no gates at all.
/// </summary>
public sealed class SquaresPlanFaultTests
{
    private static readonly SquaresCertificate Plan = Walk.Plan;
    private static readonly Claims Sound = Walk.Claims;

    [Fact]
    public void TheSoundPlanPasses() => Assert.Empty(Faults(Sound));

    [Fact]
    public void TheDefaultEnergyBoundAtAQuarterOfItsHeight()
    {
        var stated = Sound.Spectrum!;
        double height = (stated.EnergyBound - stated.Floor) / 4;
        double effective = Math.Sqrt(height * (2 * Sound.Lambda - height));
        var halved = stated with { EnergyBound = stated.Floor + height, EffectiveLambda = effective };
        AssertCaught("the energy bound is stated", Sound with { Spectrum = halved });
        AssertCaught(
            "the Fermi sea's energy is stated", Sound with { Spectrum = halved with { FermiSeaEnergy = halved.EnergyBound } });
    }

    [Fact]
    public void AFloorThatIsOffByAMillihartree() => AssertCaught("but the squares need", Sound with
    {
        EnergyShift = Sound.EnergyShift + 1e-3,
        Spectrum = Sound.Spectrum! with { Floor = Sound.Spectrum.Floor + 1e-3 },
    });

    [Fact]
    public void ALambdaThatIsOffByAHundredThousandth() => AssertCaught(
        "can move an energy",
            Sound with { Lambda = Sound.Lambda * (1 + 1e-5), EnergyShift = Sound.EnergyShift + Sound.Lambda * 1e-5 });

    [Fact]
    public void ARoundingEnergyThatIsTenTimesTooSmall() =>
        AssertCaught("can move an energy", Sound with { RoundingEnergy = Sound.RoundingEnergy / 10 });

    [Fact]
    public void AThousandthOfOneFamilysChanceGivenToAnother()
    {
        int from = Walk.Model.Drawn(SquareKind.Charge).First(), to = Walk.Model.Drawn(SquareKind.Hole).First();
        long values = Plan.Families[from].Count / 1000;
        var moved = Plan.Families.Select((family, index) =>
            family with { Count = family.Count + (index == to ? values : index == from ? -values : 0) });
        AssertCaught("can move an energy", Plan with { Families = [.. moved] });
    }

    [Fact]
    public void ATileThatIsMissingOrIsThereTwice()
    {
        var index = Walk.Model.Tiles.Select(tile => Plan.Families[tile.Family].FirstMember + tile.Member).ToList();
        AssertCaught("has no charge square", Plan with { Tiles = Plan.Tiles.SetItem(index[0], new(default, default)) });
        AssertCaught("in two tiles", Plan with { Tiles = Plan.Tiles.SetItem(index[0], Plan.Tiles[index[1]]) });
    }

    [Fact]
    public void OneRowOfTheKineticTableOffByAThousandth()
    {
        var table = Plan.Kinetic.MaxBy(each => each.Values.Max())!;
        int row = table.Values.IndexOf(table.Values.Where(value => value > 0).Min());
        var wrong = table with { Values = table.Values.SetItem(row, table.Values[row] + table.Values.Max() / 1000) };
        AssertCaught("most comes from the kinetic squares", Plan with { Kinetic = Plan.Kinetic.Replace(table, wrong) });
    }

    [Fact]
    public void OneRowOfARadialFunctionOffByAThousandth()
    {
        var (model, nu) = (Walk.Model, new Int3(1, 1, 1));
        int family = model.Tiles.Single(tile => tile.Box.Contains(nu)).Family;
        int hole = model.Drawn(SquareKind.Hole).MaxBy(model.Chance);
        AssertCaught("most comes from the electrons' move", Lowered(model.OfCharge(family, model.Electrons, nu)));
        AssertCaught("most comes from the nuclei", Lowered(model.OfCharge(family, species: 0, nu)));
        AssertCaught("most comes from the projectors", Lowered(model.OfProjector(model.Projector(hole), nu)));

        SquaresCertificate Lowered(AmplitudeSource source)
        {
            var (function, row) = (Plan.Radial.Functions[source.Function], model.Amplitudes.Row(source)!);
            var rows = function.Rows.Replace(row, row with { Coefficients = [.. row.Coefficients.Select(c => c - c / 1000)] });
            var functions = Plan.Radial.Functions.SetItem(source.Function, function with { Rows = rows });
            return Plan with { Radial = Plan.Radial with { Functions = functions } };
        }
    }

    [Fact]
    public void AProjectorThatIsMissingInOneSpinOrHasTheWrongSign()
    {
        int index = Walk.Model.Drawn(SquareKind.Hole).MinBy(Walk.Model.Chance);
        foreach (var kind in new[] { SquareKind.None, SquareKind.Particle })
        {
            AssertCaught("can move an energy",
                Plan with { Families = Plan.Families.SetItem(index, Plan.Families[index] with { Kind = kind }) });
        }
    }

    /// <summary>With twice the amplitude and a quarter of the weight, the mean would be right if nothing were clipped.</summary>
    [Fact]
    public void AnEnvelopeThatClips()
    {
        var projector = Walk.Model.Projector(Walk.Model.Drawn(SquareKind.Particle).MaxBy(Walk.Model.Chance));
        var source = Walk.Model.H.Basis.Select(p => (Source: Walk.Model.OfProjector(projector, p), Ranks: Ranks(p)))
            .MaxBy(point =>
                point.Ranks == 0 ? 0 : Math.Abs(Walk.Model.Amplitudes.Mean(point.Source, point.Ranks).Centre) / point.Ranks);
        var (sound, doubled) = (Mean(source.Source), Mean(source.Source with { Halvings = source.Source.Halvings - 1 }));
        Assert.InRange(sound.Radius / Math.Abs(sound.Centre), 0, 1e-3);
        Assert.InRange(doubled.Radius / Math.Abs(sound.Centre), 0.1, 2);

        long Ranks(Int3 p) => Walk.Model.Folds.Ranks(Walk.Model.Folds.BoxOf(projector, Walk.Model.Folds.Sheared(projector, p)));

        Enclosure Mean(AmplitudeSource of) => Walk.Model.Amplitudes.Mean(of, source.Ranks);
    }

    [Fact]
    public void AnAtomElsewhere()
    {
        var moved = Crystal.Species[1] with { Sites = [Crystal.Species[1].Sites[0] + new Vec3(1e-4, 0, 0)] };
        AssertCaught("can move an energy", Sound with { Job = Sound.Job with { Species = Crystal.Species.SetItem(1, moved) } });
    }

    [Fact]
    public void AMoveOverTheEdgeThatAlwaysPasses() => AssertCaught(
        "over the edge", Plan with { EdgeThresholds = Plan.EdgeThresholds.SetItem(1, 1L << Plan.Draws.Threshold) });

    [Fact]
    public void DrawsThatFavourOneSpinOrOneTermOfAHole()
    {
        AssertCaught(
            "in proportion to their electrons", Plan with { SpinDraw = Plan.SpinDraw with { Split = Plan.SpinDraw.Split - 1 } });
        var hole = Plan.Families.First(family => family.Kind == SquareKind.Hole);
        var uneven = hole with { ExchangeDraw = hole.ExchangeDraw with { End = hole.ExchangeDraw.End - 1 } };
        AssertCaught("as often as none", Plan with { Families = Plan.Families.Replace(hole, uneven) });
    }

    /// <summary>The sums rest on the claim that the mean of the exact test is the plain polynomial.</summary>
    [Fact]
    public void TheMeanOfATestIsThatOfItsCountsOverEveryRandomBit()
    {
        var row = new RadialRow(Halvings: 0, [-40, 170, 55]);
        var small = Plan with
        {
            Draws = Plan.Draws with { Amplitude = 20 },
            Radial = new(
                NormBits: 10, SegmentBits: 1, [new(2, 3), new(0, 2)], [new(FirstSegment: 0, [.. Enumerable.Repeat(row, 20)])]),
            Product = new(Dithers: [2, 3], PlaneDither: 2, PlaneBits: [8, 8], FractionBits: 22),
        };
        var (model, random) = (new AmplitudeModel(small), new Random(1));
        for (int trial = 0; trial < 20; trial++)
        {
            ImmutableArray<Plane> planes = [new(13, -6, 7, 2), new(-9, 21, 3, -5)];
            var source = new AmplitudeSource(Walk.Model.H.Grid.RandomPoint(random), random.Next(2, 1024), 0, 0, planes);
            double mean = Enumerable.Range(0, 1 << 14)
                .Select(u => model.Signed(source, [u & 7, u >> 3 & 3, u >> 5 & 3, u >> 7 & 3, u >> 9 & 3, u >> 11]))
                .Average(y => Math.Sign(y) * AmplitudeModel.Count(y));
            var (centre, radius) = Math.ScaleB(1, 20) * model.Mean(source, 1 << 20);
            Assert.InRange(mean, centre - radius, centre + radius);
            Assert.InRange(radius, 0, 1);
        }
    }

    private static void AssertCaught(string cause, SquaresCertificate plan) =>
        AssertCaught(cause, Sound with { Certificate = plan });

    private static void AssertCaught(string cause, Claims claims) =>
        Assert.Contains(cause, string.Join('\n', Faults(claims)), StringComparison.Ordinal);

    private static ImmutableArray<string> Faults(Claims claims)
    {
        var (run, plan) = (new Examination(claims, new(), new(1, null, default)), (SquaresCertificate)claims.Certificate!);
        try
        {
            run.Add(EnergyBoundCheck.Run(run));
            new CertificateCheck(plan, run.H).Run();
            new EnergyCheck(run, new(plan, run.H, isWalk: true)).Report();
            return run.Report.Faults;
        }
        catch (VerificationFault fault)
        {
            return [fault.Message];
        }
    }
}
