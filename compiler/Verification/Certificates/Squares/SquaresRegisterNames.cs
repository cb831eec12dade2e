namespace Umklapp.Verification;

/// <summary>The registers of a sum-of-squares circuit. One of width 0 is not declared.</summary>
internal static class SquaresRegisterNames
{
    public const string Gradient = "gradient";

    // Outer selectors.
    public const string Family = "family", Member = "member", TileOffset = "tile_offset", Threshold = "threshold";
    public const string HoleResidue = "hole_residue", OuterPlace = "outer_place";

    // Mirror selectors.
    public const string Branch = "mirror_branch", Amplitude = "mirror_threshold", ParticleResidue = "mirror_residue";
    public const string HornerDither = "dither_horner", PlaneDither = "dither_planes", ProductDither = "dither_product";
    public const string SiteDither = "dither_site", MirrorPlace = "mirror_place";

    // Flags.
    public const string Slot = "slot", Edge = "edge", EdgePlace = "edge_place", Rejected = "rejected";

    public const string Place = "place";
}
