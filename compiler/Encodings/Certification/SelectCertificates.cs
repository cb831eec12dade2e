using Umklapp.Encodings.Paper;
using Umklapp.Encodings.Terms;
using Umklapp.Encodings.Tiled;
using Umklapp.Ir;
using Umklapp.Verification;

namespace Umklapp.Encodings.Certification;

/// <summary>The plans of the tiled and the paper's construction, in the verifier's words.</summary>
internal static class SelectCertificates
{
    public static TiledCertificate Of(TiledPlan plan)
    {
        var table = plan.Table;
        var rows = table.Rows.Select((tile, row) =>
            new CertifiedTile(SummandOf(plan.Profile.Terms[tile.Term]), tile.Low, tile.SideBits, plan.Bound(row)));
        return new([.. rows], table.BlockBits, table.Weights, plan.HalfAxis);
    }

    public static PaperCertificate Of(PaperPlan plan, QuantumProgram withoutAmplification)
    {
        var rows =
            plan.Rows.Select((row, index) => new CertifiedShell(SummandOf(plan.Terms[row.Term]), row.Box, plan.Bound(index)));
        var coulomb = plan.Coulomb is { } state
            ? new CertifiedCoulombState(
                state.Weights.Counts, [.. state.Bounds.Select(bound => bound * plan.Select.Norm.Unit)], state.Round.Angle,
                state.InverseNormSum)
            : null;
        return new([.. rows], plan.Weights.Counts, [.. plan.Boxes.Boxes.Select(box => box.Bits)], coulomb, withoutAmplification);
    }

    /// <summary>Only a term's label crosses over, and none of its numbers.</summary>
    public static Summand SummandOf(Term term) => term.Kind switch
    {
        TermKind.Kinetic => new(new(PartKind.Kinetic)),
        TermKind.ScreenedCharge => new(new(PartKind.ScreenedCharge, term.Species)),
        TermKind.LocalGaussian => new(new(PartKind.LocalGaussian, term.Species, term.J)),
        TermKind.Projector => new(new(PartKind.Projector, term.Species, term.L), term.I, term.J),
        _ => new(new(PartKind.Pair)),
    };
}
