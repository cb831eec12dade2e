namespace Umklapp.Encodings.Squares;

/// <summary>The names of the sum-of-squares circuit's outermost scopes. A step of V holds its gates in V† too.</summary>
internal static class SquareSteps
{
    public const string Selectors = "spread selectors";
    public const string DrawSquare = "draw square";
    public const string DrawTransfer = "draw transfer";
    public const string DrawBranch = "draw branch";
    public const string Scatter = "scatter electrons";
    public const string AccessElectron = "access electrons";
    public const string MoveElectron = "move electrons";
    public const string Residue = "shear and residue";
    public const string DrawImage = "draw image";
    public const string Norm = "norm";
    public const string Radial = "radial function";
    public const string Harmonic = "harmonic";
    public const string AmplitudeTest = "amplitude test";
    public const string NuclearPhase = "nuclear phase";
    public const string KineticTest = "kinetic test";
    public const string Mirror = "mirror";
}
