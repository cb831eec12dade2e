using Umklapp.Encodings.Parts;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The mirror's draws of a spin, of a hole's exchange and of a nucleus. Each is exact, as it rejects what is left over.
/// </summary>
internal sealed class UniformDraws
{
    // A further bit costs about as much, relative to the whole circuit, as losing this share of an amplitude.
    private const double AcceptableLoss = 1.0 / 1024;

    // The nuclei are a small part of Λ, and a bit of their draw costs a row of a product.
    private const double AcceptableLossOfAtoms = 1.0 / 64;

    private readonly int electrons;

    public UniformDraws(SumOfSquares squares)
    {
        electrons = squares.Job.Electrons;
        Atom = UniformRegister.For([1, .. squares.Ions.Select(ion => ion.Sites.Length)], AcceptableLossOfAtoms);
        var termsOfHoles = squares.Modes.Any(mode => mode.IsHole) ? squares.Spins.Select(spin => spin.Count + 1) : [];

        // Only the ratio of the spins matters, so equal ones take a single bit.
        int common = (int)System.Numerics.BigInteger.GreatestCommonDivisor(squares.Job.SpinUp, squares.Job.SpinDown);
        Branch = new(Math.Max(Atom.Bits, UniformRegister.For([electrons / common, .. termsOfHoles], AcceptableLoss).Bits));
        SpinDraw = Between(squares.Job.SpinUp / common, squares.Job.SpinDown / common);
    }

    public UniformRegister Branch { get; }

    public UniformRegister Atom { get; }

    /// <summary>Spin up or down, as η_up to η_down.</summary>
    public TwoWayDraw SpinDraw { get; }

    /// <summary>What that draw gives each electron.</summary>
    public double ChanceOfElectron => Math.ScaleB(SpinDraw.End, -Branch.Bits) / electrons;

    /// <summary>No exchange or one, as 1 to η_σ.</summary>
    public TwoWayDraw ExchangeDraw(Spin spin) => Between(1, spin.Count);

    private TwoWayDraw Between(int first, int second)
    {
        long each = (1L << Branch.Bits) / (first + second);
        return new(each * first, each * (first + second));
    }
}
