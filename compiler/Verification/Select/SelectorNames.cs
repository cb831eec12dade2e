namespace Umklapp.Verification;

/// <summary>The selectors of the tiled and the paper's construction, as docs/output-format.md names them.</summary>
internal static class SelectorNames
{
    public const string Threshold = "threshold", Direction = "direction", Exchange = "exchange";
    public const string Atom = "atom", FirstElectron = "first_electron", SecondElectron = "second_electron";
    public const string Tile = "tile", TileOffset = "tile_offset";
    public const string TermAndBox = "term_and_box", ShellPoint = "shell_point";
    public const string CoulombBox = "coulomb_box", CoulombPoint = "coulomb_point", CoulombThreshold = "coulomb_threshold";
}
