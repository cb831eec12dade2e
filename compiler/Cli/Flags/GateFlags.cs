using System.CommandLine;
using Umklapp.Passes;

namespace Umklapp.Cli;

/// <summary>The flags that choose the gates of any circuit.</summary>
internal sealed class GateFlags
{
    private readonly Choice gates = new("--gates", "The gate set.", ChoiceWords.Gates);
    private readonly Choice uncompute = new(
        "--uncompute", "Measure has the fewest Toffolis, replay has fewer qubits, and unitary has no measurement or reset.",
        ChoiceWords.Uncomputations);

    public Flag[] All => [gates, uncompute];

    public CompilerOptions Read(ParseResult parsed) =>
        new() { Gates = (GateSet)gates.Index(parsed), Uncomputation = (Uncomputation)uncompute.Index(parsed) };
}
