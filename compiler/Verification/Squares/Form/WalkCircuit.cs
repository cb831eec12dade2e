using Umklapp.Ir;

namespace Umklapp.Verification;

/// <summary>
/// A step of the measured walk, cut at its six layers of h into the seven parts of docs/output-format.md: V, a scatter, the
/// mirror, that scatter undone and V†, a scatter, the reflection about the start, and that scatter undone.
/// </summary>
internal sealed class WalkCircuit
{
    private const string Form = "walk form";

    /// <exception cref="VerificationFault">The circuit is outside the walk form.</exception>
    public WalkCircuit(Circuit circuit, NamedRegister place)
    {
        (Circuit, Place) = (circuit, place);
        int[] places = [.. place.Qubits], mirror = [.. circuit.QubitsWith(RegisterRole.Mirror)];
        int[] selectors = [.. circuit.QubitsWith(RegisterRole.Selector)];
        VerificationFault.Unless(mirror.Length > 0, "the circuit has no mirror selector");
        VerificationFault.Unless(
            place.Width is > 0 and <= PlaceCount.MostBits, "the place has too many qubits to count, or none");

        var layers = new HadamardLayers(circuit);
        layers.RequireCount(places, 6, Form);
        layers.RequireCount(mirror, 4, Form);
        layers.RequireCount(selectors.Except(mirror), 2, Form);
        Parts = layers.Cut(
            [
                [.. layers.Of(places, 0)],
                [.. layers.Of(places, 1), .. layers.Of(mirror, 1)],
                [.. layers.Of(places, 2), .. layers.Of(mirror, 2)],
                [.. layers.Of(places, 3)],
                [.. layers.Of(places, 4), .. layers.Of(selectors, ^1)],
                [.. layers.Of(places, 5)],
            ],
            layers.Ends(selectors, withLast: false));
    }

    public Circuit Circuit { get; }

    public NamedRegister Place { get; }

    private Gate[][] Parts { get; }

    /// <summary>The gates of a part, by its number from 1 to 7.</summary>
    public Gate[] this[int part] => Parts[part - 1];

    /// <summary>A circuit's place register; null if it is not a measured walk.</summary>
    public static NamedRegister? PlaceOf(Circuit circuit) =>
        circuit.Registers.FirstOrDefault(register => register.Role == RegisterRole.Place);

    /// <summary>The mirror touches no electron, so the first scatter may as well stand after it, beside its undoing.</summary>
    public MirrorCircuit Mirrored() => new(Circuit, this[1], this[3], [.. this[2], .. this[4]], [.. Place.Qubits]);
}
