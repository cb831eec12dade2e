namespace Umklapp.Encodings.Select;

/// <summary>
/// The names of the outermost scopes of the tiled and the paper's construction. A number is a step of the paper's Section V.
/// </summary>
internal static class Steps
{
    public const string Selectors = "spread selectors";
    public const string DrawTerm = "draw term";
    public const string LookUpTerm = "look up term";
    public const string DrawTransfer = "draw transfer";
    public const string DrawAtom = "draw atom";
    public const string LookUpPosition = "look up position";
    public const string OrderMomenta = "order momenta";
    public const string NewMomenta = "compute new momenta";
    public const string Norms = "norms and products";
    public const string Exponential = "exponential";
    public const string Projectors = "projector polynomials";
    public const string Legendre = "select Legendre polynomial";
    public const string Factors = "multiply factors";
    public const string ScaleDraw = "scale threshold";
    public const string Divide = "divide by norm";
    public const string Inequality = "inequality test";
    public const string Sign = "sign";
    public const string DrawElectrons = "draw electrons";
    public const string AccessElectrons = "access electrons";
    public const string CoulombState = "prepare 1/k state";
    public const string Move = "move electrons";
    public const string NuclearPhase = "nuclear phase";
    public const string Reflection = "reflection";
    public const string Gradient = "prepare gradient";

    private static readonly Dictionary<string, string> PaperKeys = new()
    {
        [Selectors] = "1",
        [DrawTerm] = "1",
        [LookUpTerm] = "2",
        [DrawTransfer] = "3",
        [DrawAtom] = "4",
        [LookUpPosition] = "5",
        [OrderMomenta] = "6",
        [NewMomenta] = "7",
        [Norms] = "8",
        [Exponential] = "9",
        [Projectors] = "10",
        [Legendre] = "11",
        [Factors] = "12",
        [ScaleDraw] = "13",
        [Divide] = "14",
        [Inequality] = "15",
        [Sign] = "16",
        [DrawElectrons] = "electrons",
        [AccessElectrons] = "swaps",
        [CoulombState] = "coulomb",
        [Move] = "move",
        [NuclearPhase] = "phase",
    };

    /// <summary>
    /// The key of the <see cref="Formulas.PaperStep"/> that does the same work; null if the paper's count has none.
    /// </summary>
    public static string? PaperKey(string step) => PaperKeys.GetValueOrDefault(step);
}
