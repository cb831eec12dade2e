using System.Numerics;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// A circuit with SELECT in it, and the amplitude that H asks of each of its draws. The block is the mean of the amplitudes
/// over the draws, so λ × a move's probability × its amplitude must be H's own element.
/// </summary>
internal sealed class SelectRunner : CircuitRunner
{
    private readonly NamedRegister direction;
    private readonly NamedRegister exchange;

    public SelectRunner(Claims claims, Circuit circuit, PrepareModel prepare) : base(claims.Job, circuit)
    {
        (Claims, Prepare, H) = (claims, prepare, new(claims.Job));
        Threshold = PrepareModel.Selector(circuit, SelectorNames.Threshold);
        direction = PrepareModel.Selector(circuit, SelectorNames.Direction);
        exchange = PrepareModel.Selector(circuit, SelectorNames.Exchange);
    }

    /// <summary>λ, the shift and the allowed error: what the checks are to bear out.</summary>
    public Claims Claims { get; }

    public PrepareModel Prepare { get; }

    public ReferenceHamiltonian H { get; }

    public NamedRegister Threshold { get; }

    public bool HasExchange => exchange.Width > 0;

    /// <summary>Gives every path an independent draw, with PREPARE's probabilities.</summary>
    public void Sample(PathState state, Random random)
    {
        RandomizeSelectors(state, random);
        Prepare.Amplify(state, random);
    }

    /// <summary>Null if the path's draw is unfair.</summary>
    public Draw? Read(PathState state, int path) => Prepare.Read(state, path) is { } draw
        ? draw with { IsReversed = IsSet(state, direction, path), IsExchanged = IsSet(state, exchange, path) }
        : null;

    public void Write(PathState state, int path, in Draw draw)
    {
        Prepare.Write(state, path, draw);
        state.Write(direction.Start, direction.Width, path, draw.IsReversed ? 1 : 0);
        state.Write(exchange.Start, exchange.Width, path, draw.IsExchanged ? 1 : 0);
    }

    /// <summary>The chance of a fair draw of a region's row and one ν in it.</summary>
    public double Chance(DrawRegion region, Int3 nu)
    {
        if (!region.FallsAsCoulomb)
        {
            return region.Chance;
        }

        var k = Job.Cell.Wavevector(nu);
        return region.Chance / k.Dot(k);
    }

    /// <summary>Those of some regions whose transfers are the likeliest.</summary>
    public List<DrawRegion> Likeliest(IEnumerable<DrawRegion> regions, int count) =>
        [.. regions.OrderByDescending(region => Chance(region, region.Box.Low)).Take(count)];

    /// <summary>
    /// Ψ, the element that an amplitude of 1 stands for: λ × the chance that one of H's moves is applied. That chance is spread
    /// evenly over the summand's occurrences in H, and halved by the direction bit for each of its ways.
    /// </summary>
    public double Bound(DrawRegion region, double chance) =>
        Claims.Lambda * chance / H.Occurrences(region.Summand) * region.Ways / 2;

    /// <summary>An element as the block holds it: each electron's kinetic energy has its share of the shift taken out.</summary>
    public double Shifted(ReferencePart part, double element) =>
        part.Kind == PartKind.Kinetic ? element - Claims.EnergyShift / Job.Electrons : element;

    /// <summary>Whether the electrons that a draw moves, from q and from <paramref name="partner"/>, stay on the grid.</summary>
    public bool StaysOnGrid(in Draw draw, Int3 q, Int3 partner) =>
        H.IsInBasis(q + draw.Step) && (!draw.Region.MovesPair || H.IsInBasis(partner - draw.Step));

    /// <summary>The amplitude that H asks of a draw whose electrons are at q and at <paramref name="partner"/>.</summary>
    public Complex RequiredAmplitude(in Draw draw, Int3 q, Int3 partner)
    {
        if (!StaysOnGrid(draw, q, partner))
        {
            return 0;
        }

        var (part, i, j) = draw.Region.Summand;
        var summand = draw.IsReversed == draw.IsExchanged ? new Summand(part, i, j) : new Summand(part, j, i);
        double element = H.Element(summand, Job.Cell.Wavevector(q + draw.Step), Job.Cell.Wavevector(q), draw.Nu == default);
        return Shifted(part, element) / Bound(draw.Region, Chance(draw.Region, draw.Nu)) * H.Phase(part, draw.Atom, draw.Step);
    }

    /// <summary>The amplitude that H asks of a path.</summary>
    public Complex RequiredAmplitude(PathState input, int path) => Read(input, path) is { } draw
        ? RequiredAmplitude(draw, Momentum(input, path, draw.First), Partner(input, path, draw))
        : 0;

    /// <summary>Each path's amplitude in the gates, by <see cref="CircuitRunner.Bisect"/>.</summary>
    public Complex[] RealisedAmplitudes(PathState input, PathState output) => Bisect(input, output, Threshold);

    /// <summary>Requires that each kept path has a fair draw, and moves just the drawn electrons, by the drawn ν.</summary>
    /// <returns>The draws of the kept paths, and null for the others.</returns>
    public Draw?[] RequireDrawnMoves(PathState input, PathState output)
    {
        var kept = Kept(output);
        var draws = new Draw?[PathState.Paths];
        foreach (int path in kept.Members())
        {
            var draw = Read(input, path) ?? throw new VerificationFault("a path is kept although its draw failed");
            Int3 q = Momentum(input, path, draw.First), partner = Partner(input, path, draw);
            VerificationFault.Unless(StaysOnGrid(draw, q, partner), "a path is kept although it leaves the grid");
            bool recoils = !draw.Region.MovesPair || Partner(output, path, draw) == partner - draw.Step;
            VerificationFault.Unless(
                Momentum(output, path, draw.First) == q + draw.Step && recoils,
                "a kept path moves an electron by another transfer than the drawn one");
            draws[path] = draw;
        }

        for (int electron = 0; electron < Job.Electrons; electron++)
        {
            foreach (int path in (Moved(input, output, electron) & kept).Members())
            {
                var draw = draws[path]!.Value;
                bool wasDrawn = electron == draw.First || (draw.Region.MovesPair && electron == draw.Second);
                VerificationFault.Unless(wasDrawn, "a kept path moves an electron that was not drawn");
            }
        }

        return draws;
    }

    private static bool IsSet(PathState state, NamedRegister bit, int path) => bit.Width > 0 && state.Qubits[bit.Start].Has(path);

    private Int3 Partner(PathState state, int path, in Draw draw) =>
        draw.Region.MovesPair ? Momentum(state, path, draw.Second) : default;
}
