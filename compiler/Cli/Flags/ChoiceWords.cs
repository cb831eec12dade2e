namespace Umklapp.Cli;

/// <summary>The words for each choice, on the command line and in a manifest, in the order of the library's enum.</summary>
internal static class ChoiceWords
{
    public static readonly string[] Constructions = ["tiled", "paper", "squares"];
    public static readonly string[] Circuits = ["block", "walk", "controlled", QpeRecipe.Word, QpeRecipe.StateWord];
    public static readonly string[] Gates = ["clifford+toffoli", "clifford+t"];
    public static readonly string[] Uncomputations = ["measure", "replay", "unitary"];
}
